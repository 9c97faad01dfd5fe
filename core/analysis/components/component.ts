import type { Binding, NodePath } from '@babel/traverse'
import type { Source } from '../source.js'

/** An expression that wraps a component, such as `connect(mapState)(core)`. */
export interface Wrapping {
  whole: NodePath
  core: NodePath
}

/** A use of a component in JSX. `opening` is the opening tag. */
export interface Site {
  source: Source
  opening: NodePath
}

export interface PropUses {
  /** The expressions that stand for one prop, by its name. */
  named: Map<string, NodePath[]>
  /** The expressions that stand for all props or the rest of them, where no name is picked. */
  whole: NodePath[]
}

/** A component of the project, which becomes one tag. */
export interface Component {
  source: Source
  name: string
  /** A `container` has no markup of its own: `definition` names the component that it wraps. */
  kind: 'function' | 'class' | 'container'
  /** The function, the class, or the object given to `createClass`. */
  definition: NodePath
  /** From the inside out. */
  wrappings: Wrapping[]
  /** The name by which modules know it as a value; a default export may have none. */
  binding?: Binding
  /** The top-level statement that declares it. One that is made inside a function has none. */
  declaration?: NodePath
  /** Every top-level statement that goes into its tag. */
  statements: NodePath[]
  /** The values of `propTypes`, `defaultProps` and the like, wherever they were assigned. */
  statics: Map<string, NodePath>
  sites: Site[]
  /** Whether some code needs it as a value, and not only in JSX. */
  usedAsValue: boolean
  tag: string
  /** The element that the tag is mounted on, once its template has been read. Without one it is hostless. */
  host?: string
  /** Where `propUsesOf` keeps its answer. */
  propUses?: PropUses
  /** Where `thisUsesOf` keeps its answer. */
  thisUses?: Map<string, NodePath[]>
}
