// A tag's script as data: its members in their order, and the steps of its set-up.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../../core/analysis/components/component.js'
import type { ClassMember } from '../../read/class.js'
import type { Env, Variable } from '../../read/expr.js'
import type { Native } from '../../read/native.js'
import type { Helper } from '../conversion.js'
import type { LocalTag, Names, Provided } from '../names.js'
import type { Owner } from '../owner.js'

export type Plugin =
  | ({ kind: 'helper' } & Helper)
  /** A wrapper such as `connect(…)`, which is a plugin as it stands. */
  | { kind: 'wrapper'; path: NodePath }
  | { kind: 'memo'; isSame: NodePath }

/** One thing that `onBeforeMount` does. `statement` has its comments. */
export type Step =
  /** A statement that first values need. */
  | { kind: 'first'; path: NodePath }
  | { kind: 'state'; states: Native['states'] }
  | { kind: 'ref'; name: string; initial?: NodePath; statement: NodePath }
  | { kind: 'watch'; fn: NodePath; deps: NodePath[]; statement: NodePath }
  | { kind: 'constant'; entry: Provided }
  | { kind: 'field'; member: ClassMember }
  | { kind: 'statement'; path: NodePath }
  /** Steps among which one may return. */
  | { kind: 'apart'; steps: Step[] }
  /** The body of a method, in its place. */
  | { kind: 'body'; fn: NodePath }
  | { kind: 'context'; param: NodePath }
  /** What is the same in each tag that has it. */
  | { kind: 'line'; text: string }

/** What runs for each update: the statements of the component's function that are left. */
export interface Derive {
  kind: 'derive'
  statements: NodePath[]
  /** The returns that tell the template which view to show. */
  views?: Map<Node, string | undefined>
  provides: Provided[]
  /** The variables that its code reads. */
  reads: Set<Binding>
}

export type Member =
  | { kind: 'plugins'; plugins: Plugin[] }
  | { kind: 'components'; locals: LocalTag[] }
  | { kind: 'provided'; entry: Provided }
  /** `defaultProps`: its code, a method that gives it, or its place on the component's value. */
  | { kind: 'defaults'; form: 'code' | 'getter' | 'value'; path: NodePath }
  | { kind: 'data'; name: string; value: NodePath; statement: NodePath }
  | { kind: 'state'; states: Native['states'] }
  | { kind: 'class-state'; value: NodePath; statement: NodePath }
  /** `param` is a constructor's. `reads` are the variables that a function's first values read. */
  | { kind: 'set-up'; steps: Step[]; param?: NodePath; reads?: Set<Binding> }
  | Derive
  /** `leading` are the variables of the template that it gets before its own parameters. */
  | { kind: 'method'; name: string; fn: NodePath; statement?: NodePath; env?: Env; leading?: Variable[] }
  | { kind: 'setter'; name: string; key: string }
  | { kind: 'class-method'; member: ClassMember; name?: string; hasComments: boolean }
  | { kind: 'accessors'; members: ClassMember[] }
  /** Without a `type`, it is the legacy context. */
  | { kind: 'context'; type?: NodePath }
  | { kind: 'exposed' }
  | { kind: 'pure-check' }
  | { kind: 'slot-test' }

export interface ScriptModel {
  component: Component
  owner: Owner
  names: Names
  members: Member[]
  /** Whether compat has to give it the store. */
  needsStore: boolean
}
