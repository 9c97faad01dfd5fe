// Gives each expression of a template its place. It stays in the template if it can, and else moves to the script, as
// a method or as a value that the script provides.
import type { Binding, NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { PLUGIN_MEMBERS, freeName } from '../../../../core/analysis/names.js'
import { childList } from '../../../../core/analysis/shapes.js'
import { isWithin } from '../../../../core/analysis/source.js'
import type { RuntimeTag } from '../../../../core/packages/runtime-tags.js'
import { arrow, call, named, object, termOf, type Term } from '../../code/term.js'
import { TermPrinter } from '../../code/text.js'
import type { Plain } from '../../decide/means.js'
import { hasEffect } from '../../read/aliases.js'
import type { Env, Expr, Variable } from '../../read/expr.js'
import type { Conversion } from '../conversion.js'
import { Names } from '../names.js'
import { canBeMethod, holderOf, prefixOf, wantedNameOf, type Owner } from '../owner.js'
import type { Reach, Reads } from '../reach.js'
import { Inlining } from './inline.js'
import { isRiotSafe } from './riot-safe.js'
import { isSameCode } from './same-code.js'
import { nameOfResult, namesFor, type Subject } from './subject.js'

const LONGEST_IN_TEMPLATE = 80

export interface Use {
  /** A name for the expression, should it move to the script. */
  hint: string
  subject?: Subject
  /** Whether it is only evaluated under a condition. */
  isGuarded: boolean
  /** Whether it is the value of a property, where Riot's compiler takes less. */
  inObject?: boolean
}

/** A function of the markup that has become a method. It gets the template's variables that it uses first. */
export interface MarkupMethod {
  name: string
  fn: NodePath
  env: Env
  leading: Variable[]
}

type Leaf = Expr & { kind: 'source' }

/** Code that the script provides: as a function, if `isLazy`. */
interface Moved {
  leaf: Leaf
  isLazy: boolean
}

/** However long, `isOn ? 'a b' : 'c d'` reads best where it is used. */
const isChoiceOfTexts = (path: NodePath): boolean =>
  path.isConditionalExpression() &&
  [path.node.consequent, path.node.alternate].every(({ type }) => type === 'StringLiteral')

export class TemplateScope {
  readonly names: Names
  readonly methods: MarkupMethod[] = []
  /** The setters that the template passes on. */
  readonly setters = new Set<Binding>()
  /** The files of the runtime that the template needs on the page, and its tags. */
  readonly files = new Set<string>()
  readonly runtimeTags = new Set<RuntimeTag>()
  private readonly moved: Moved[] = []

  constructor(
    readonly conversion: Conversion,
    readonly reach: Reach,
    readonly owner: Owner,
    /** The names that the tag has already. */
    private readonly reserved: string[],
  ) {
    const { plain } = owner
    const own = plain ? [...PLUGIN_MEMBERS, ...plain.received] : ['show']
    this.names = new Names([...reserved, ...own], Boolean(plain), (tag) => conversion.facts.tags.has(tag))
  }

  /** The component whose own template this is. */
  get component(): Component | undefined {
    return this.owner.component
  }

  get plain(): Plain | undefined {
    return this.owner.plain
  }

  /** An export of the runtime, for the template to call. */
  helper(file: string, name: string): Term {
    const given = { kind: 'helper' as const, file, name }
    const home = this.owner.kind !== 'lifted' && this.conversion.settings.canShare(name) ? 'shared' : 'member'
    return named(prefixOf(this.owner) + this.names.provide({ key: `${file}#${name}`, wanted: name, given, home }))
  }

  /** The helper that shows a value among other text. */
  get show(): Term {
    if (this.plain) return this.helper('plugins/text.js', 'show')
    return named(this.reserved.includes('show') ? '$show' : 'show')
  }

  /** The object in which a class keeps its refs that are texts. */
  get refs(): Term {
    if (this.owner.kind !== 'lifted') return named('refs')
    return named(
      `props.${this.names.provide({ key: 'refs', wanted: 'refs', given: { kind: 'refs' }, home: 'derived' })}`,
    )
  }

  place(expr: Expr, use: Use): Term {
    return termOf(
      expr,
      (leaf, isGuarded) => {
        if (leaf.kind === 'name') return named(holderOf(this.owner, leaf.name))
        if (leaf.kind === 'variable') return leaf
        const reads = this.reach.readsOf(leaf)
        const params = this.names.variablesInScope.filter((variable) => reads.variables.has(variable))
        const own = { ...use, isGuarded }
        return this.inTemplate(leaf, own, params) ?? this.asMethod(leaf, own, params) ?? this.asValue(leaf, own, params)
      },
      use.isGuarded,
    )
  }

  /** Has the script keep the variables of its function that a method reads, so that the method can reach them. */
  keepReads({ uses }: Reads, method: NodePath): void {
    const { owner } = this
    if (!('roles' in owner)) return
    for (const { binding, path } of uses) {
      const isOwn = isWithin(binding.identifier, method.node) && binding.path !== method
      const isDerived =
        !isOwn && !owner.roles.has(binding) && binding.kind !== 'local' && isWithin(binding.scope.block, owner.fn.node)
      const given = { kind: 'variable' as const, binding, path }
      if (isDerived) this.names.provide({ key: binding, wanted: wantedNameOf(owner, binding), given, home: 'derived' })
    }
  }

  private inTemplate({ path, env }: Leaf, use: Use, params: Variable[]): Term | undefined {
    const { conversion, owner, names } = this
    const { source } = conversion
    const hasComment = source.script.ast.comments?.some((comment) => isWithin(comment as never, path.node))
    if (hasComment || hasEffect(source, path.node)) return undefined
    const inlining = new Inlining(conversion, owner, names.variablesInScope.length > 0, path, env)
    if (
      !inlining.isPossible ||
      !this.isFit(inlining, use, !isChoiceOfTexts(path) && (path.isFunction() || (!use.isGuarded && !params.length)))
    )
      return undefined

    for (const [wish, term] of inlining.wishes) term.name = prefixOf(owner) + names.provide(wish)
    for (const setter of inlining.setters) this.setters.add(setter)
    for (const file of inlining.files) this.files.add(file)
    return inlining.term
  }

  /** `movesEasily` says that the script could provide the code with no need of a call in the template. */
  private isFit({ term, locals }: Inlining, { inObject }: Use, movesEasily: boolean): boolean {
    const printer = new TermPrinter(this.conversion.source)
    const { text } = printer.code(term)
    const hidesName = [...locals].some(
      ({ identifier: { name } }) => /^(props|state|set|update)$/.test(name) || this.reserved.includes(name),
    )
    if (hidesName || (movesEasily && text.length > LONGEST_IN_TEMPLATE)) return false
    return isRiotSafe(inObject ? printer.print(object(['a', term])) : text)
  }

  private asMethod(leaf: Leaf, { hint, subject }: Use, leading: Variable[]): Term | undefined {
    const { owner, conversion } = this
    const { path: fn, env } = leaf
    const takesMethods = owner.kind === 'function' || owner.kind === 'class'
    if (!fn.isFunction() || !takesMethods || !canBeMethod(fn, owner, conversion)) return undefined
    const name = this.names.claim(this.names.firstFree(namesFor(hint, subject)), true)
    this.methods.push({ name, fn, env, leading })
    this.keepReads(this.reach.readsOf(leaf), fn)
    if (!leading.length) return named(name)

    const variables = leading.map((variable) => variable.name!)
    const [first, second] = childList(fn, 'params')
    const isOne = first && !second && !first.isRestElement()
    const given = isOne ? [freeName('event', (other) => variables.includes(other))] : first ? ['...values'] : []
    return arrow(given, call(named(name), ...[...variables, ...given].map(named)))
  }

  private asValue(leaf: Leaf, { hint, subject, isGuarded }: Use, params: Variable[]): Term {
    const { path, env } = leaf
    const isLazy = params.length > 0 || (isGuarded && !path.isFunction())
    const given = { kind: 'code' as const, path, env, params: isLazy ? params : undefined }
    const key = this.keyFor(leaf, isLazy)
    const wanted = this.names.firstFree(namesFor((hint === 'content' && nameOfResult(path)) || hint, subject))
    const name = named(
      prefixOf(this.owner) +
        this.names.provide({
          key,
          wanted,
          given,
          home: 'derived',
          view: env.view,
        }),
    )
    return isLazy ? call(name, ...params.map((variable): Term => ({ kind: 'variable', variable }))) : name
  }

  /** The same test stands before each branch that it guards, and the script provides it once. */
  private keyFor(leaf: Leaf, isLazy: boolean): unknown {
    const { source } = this.conversion
    const isLike = (other: Moved): boolean => other.isLazy === isLazy && isSameCode(source, other.leaf, leaf)
    const known = hasEffect(source, leaf.path.node) ? undefined : this.moved.find(isLike)
    if (!known) this.moved.push({ leaf, isLazy })
    return known ?? this.moved.at(-1)
  }
}
