// Hands out the names that a template uses, and keeps what its script has to provide under them.
import type { Binding, NodePath } from '@babel/traverse'
import { capitalised, freeName, TAG_MEMBERS, TEMPLATE_GLOBALS, wordsOf } from '../../../core/analysis/names.js'
import type { Env, Variable } from '../read/expr.js'
import type { Helper } from './conversion.js'

export type Given =
  | ({ kind: 'helper' } & Helper)
  | { kind: 'variable'; binding: Binding; path: NodePath }
  /** Code that the template cannot hold. With `params`, it is a function for the template to call. */
  | { kind: 'code'; path: NodePath; env: Env; params?: Variable[] }
  /** The `refs` of the class that markup is lifted from. */
  | { kind: 'refs' }

/**
 * Where a value lives: `shared` by all tags; as a `member` of the definition; as a `constant` that each instance is
 * given, since Riot would bind a function that is a member, and so make it another; or `derived` for each update.
 */
export type Home = 'shared' | 'member' | 'constant' | 'derived'

export interface Wish {
  /** Wishes with one key share a name. */
  key: unknown
  wanted: string
  given: Given
  home: Home
  /** The `return` that the code belongs to, where the script keeps several. */
  view?: string
}

export interface Provided {
  name: string
  given: Given
  home: Home
  /** The views that use it; `undefined` among them stands for any. */
  views: Set<string | undefined>
}

/** A component that is a value, as a tag that one template has for itself. */
export interface LocalTag {
  tag: string
  maker: Helper
  /** A component of the runtime that no file exports is known by its `tag`. */
  type: ({ kind: 'helper' } & Helper) | { kind: 'code'; path: NodePath } | { kind: 'tag'; tag: string }
}

export class Names {
  readonly locals = new Map<unknown, LocalTag>()
  private readonly byKey = new Map<unknown, Provided>()
  private readonly taken: Set<string>
  /** The template's own variables that are in scope. */
  private readonly variables = new Set<Variable>()
  private readonly variableNames = new Set<string>()

  constructor(
    readonly reserved: string[],
    /** A plain tag keeps all that its script provides as members. */
    private readonly isPlain: boolean,
    private readonly isGlobalTag: (tag: string) => boolean,
  ) {
    this.taken = new Set([...reserved, 'props', 'slots', 'ifZero', 'view'])
  }

  get provided(): Provided[] {
    return [...this.byKey.values()]
  }

  get variablesInScope(): Variable[] {
    return [...this.variables]
  }

  of(key: unknown): Provided | undefined {
    return this.byKey.get(key)
  }

  private isTaken(name: string): boolean {
    return this.taken.has(name) || TEMPLATE_GLOBALS.has(name)
  }

  /** The first of these names that is free, or else the first. */
  firstFree(names: string[]): string {
    return (
      names.find((name) => !this.isTaken(name) && !this.variableNames.has(name) && !TAG_MEMBERS.has(name)) ?? names[0]!
    )
  }

  claim(wanted: string, isMember = this.isPlain): string {
    const isTaken = (name: string): boolean =>
      this.isTaken(name) || this.variableNames.has(name) || (isMember && TAG_MEMBERS.has(name))
    const name = freeName(wanted, isTaken)
    this.taken.add(name)
    return name
  }

  private nameFor({ wanted, given }: Wish): string {
    // No other member can have the name of such a helper.
    if (given.kind === 'helper' && TAG_MEMBERS.has(wanted)) return wanted
    const clashes = given.kind === 'variable' && (this.isTaken(wanted) || (this.isPlain && TAG_MEMBERS.has(wanted)))
    return this.claim(clashes ? `own${capitalised(wanted)}` : wanted)
  }

  /** Has the script provide a value. Returns the name that it gets. */
  provide(wish: Wish): string {
    const { key, given, home, view } = wish
    const entry = this.byKey.get(key) ?? { name: this.nameFor(wish), given, home, views: new Set() }
    this.byKey.set(key, entry)
    entry.views.add(view)
    if (entry.home === 'member' && home !== 'shared') entry.home = home
    if (entry.home === 'shared' && entry.name !== wish.wanted) entry.home = 'member'
    if (entry.home === 'member' && given.kind !== 'helper' && TAG_MEMBERS.has(entry.name)) entry.home = 'constant'
    return entry.name
  }

  /** Registers a component with this tag alone, under the first of `wanted` that will do. Returns its name in the template. */
  local(key: unknown, wanted: string[], { maker, type }: Omit<LocalTag, 'tag'>): string {
    const known = this.locals.get(key)
    if (known) return known.tag
    const isTaken = (name: string): boolean =>
      this.isGlobalTag(name) || [...this.locals.values()].some((other) => other.tag === name)
    const names = wanted.map(wordsOf).flatMap((words) => (words.length > 1 ? words.join('-') : []))
    const tag = names.find((name) => !isTaken(name)) ?? freeName(names[0]!, isTaken, '-')
    this.locals.set(key, { tag, maker, type })
    return tag
  }

  /** Names variables of the template, which are in scope while `build` runs. */
  withVariables<T>(variables: Variable[], build: () => T, given?: string[]): T {
    for (const [at, variable] of variables.entries()) {
      const isTaken = (name: string): boolean =>
        this.isTaken(name) || this.variablesInScope.some((other) => other.name === name)
      variable.name = given?.[at] ?? freeName(variable.wanted, isTaken)
      this.variables.add(variable)
      this.variableNames.add(variable.name)
    }
    const result = build()
    for (const variable of variables) this.variables.delete(variable)
    return result
  }
}
