// The entries of the tables of known packages.

/** A component `shows` its children or nothing, `calls` them as a function, or is a `link` round them. */
export type AsTag = 'shows' | 'calls' | 'link'

/** What takes the place of one export of a package. */
export interface Replacement {
  /** The file of runtime/ that exports it, or the package itself for an export that needs no React. */
  helper: string
  /** The file that a plain tag takes it from, if that differs. */
  plain?: string
  /** Its name there, if that differs. */
  name?: string
  /** The tag under which a template uses it. */
  tag?: string
  /** How a plain template uses that tag. Without this, only compat can. */
  asTag?: AsTag
  /** Compat runs it, but it only shows the markup that it is given, so a plain tag can have it as a local component. */
  isLocal?: boolean
  /** The props that only compat can give it. */
  compatProps?: string[]
  /** The component around it reads its props, so it must not be hidden in a tag of its own. */
  isData?: boolean
  /** It takes a fragment among its children for one child, which a template writes as this tag. */
  groupTag?: string
  /**
   * It wraps a component, and can wrap a tag's definition just as well:
   * `direct` as in `memo(X)`, `curried` as in `connect(…)(X)`.
   */
  wraps?: 'direct' | 'curried'
}

/** By name. `*` stands for every export that is not listed. */
export type Exports = Record<string, Replacement>
export type KnownPackages = Record<string, Exports | ((major: number) => Exports | undefined)>
