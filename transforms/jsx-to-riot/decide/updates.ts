// Who could tell how and when a tag updates. Riot evaluates props and slots anew on a tag's own update, and draws at
// once; where nobody can tell, that will do.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { publicNameOf } from '../../../core/analysis/callees.js'
import { hookAt } from '../../../core/analysis/components/hooks.js'
import { child, childList, isCall, isPrimitive, methodCalledBy } from '../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, valueOf } from '../../../core/analysis/source.js'
import { contains } from '../../../core/syntax/walk.js'
import { isRepeatable } from '../read/aliases.js'
import { membersOf, thisUsesOf } from '../read/class.js'
import { EMPTY_ENV, type Expr } from '../read/expr.js'
import { runtimeTagOf, type Attribute, type Call, type Markup } from '../read/markup.js'
import { onlyKeepsElement } from './fields.js'
import { ONLY_ENDS } from './handovers.js'
import { childrenOf, expressionsOf, leavesOf } from './spots.js'
import { isSteady } from './steady.js'
import { solved, type Survey, type Tag } from './survey.js'
import { hasMember, updatesItself, waitsForPage } from './traits.js'

/** How closely a tag, with those inside it, follows its parent's updates. */
export const [BLIND, COMPARES_PROPS, SEES_EACH] = [0, 1, 2]

const SEES_UPDATES = /^((UNSAFE_)?componentWill(ReceiveProps|Update)|componentDidUpdate|getDerivedStateFromProps)$/
const HAS_DEPENDENCIES = /^react#use(\w*Effect|Memo|Callback|ImperativeHandle)$/
const TAKES_FOCUS = /^(a|button|input|select|textarea|summary|audio|video|iframe)$|-/
/** What the browser remembers of an element, besides the focus: by its name, and by what the app does with it. */
const REMEMBERS = /^(details|dialog|canvas)$/
const WATCHES_ELEMENT = /^(ref|on(Scroll|Mouse|Pointer|Drag|Touch|Animation|Transition)\w*)$/

/** Whether two evaluations may give different values, though the tag has not been updated between them. */
function isUnsteady({ component }: Tag, expr: Expr): boolean {
  function steadyMember(name: string): NodePath | boolean {
    if (component.kind !== 'class') return false
    if (/^(props|state|context)$/.test(name)) return true
    const value = membersOf(component).find((member) => member.name === name)?.value
    const isAssigned = thisUsesOf(component)
      .get(name)
      ?.some((use) => use.key === 'left' || use.key === 'argument')
    return value?.isFunction() ? value : !isAssigned
  }
  return leavesOf(expr).some(({ path }) => !isSteady(component.source, path, steadyMember))
}

export class Updates {
  readonly attention: (tag: Tag) => number
  /** The name of a class inside a tag whose `componentWillUnmount` may depend on the order, or on being in the page. */
  private readonly leaver: (tag: Tag) => string
  private readonly holdsFocus: (tag: Tag) => boolean
  private readonly holdsState: (tag: Tag) => boolean

  constructor(private readonly survey: Survey) {
    const tags = [...survey.tags.values()]
    this.attention = solved(tags, BLIND, (tag, of) =>
      Math.max(this.ownAttention(tag), this.attentionIn(tag, tag.plan.body.markup, of)),
    )
    this.holdsFocus = solved(tags, false, (tag, of) => this.mayHoldFocus(tag.plan.body.markup, of))
    this.holdsState = solved(
      tags,
      false,
      (tag, of) =>
        tag.component.kind === 'class' ||
        updatesItself(tag) ||
        waitsForPage(tag) ||
        this.mayHoldState(tag.plan.body.markup, of),
    )
    this.leaver = solved<string>(
      tags,
      '',
      (tag, of) => (this.mindsOrder(tag) ? tag.component.name : this.leaverIn(tag.plan.body.markup, of)),
      Boolean,
    )
  }

  /** Whether it may make a new object each time. A variable of the component does so for each of its updates. */
  private isFresh(tag: Tag, path: NodePath, followsVariables: boolean): boolean {
    if (path.isConditionalExpression() || path.isLogicalExpression())
      return ['consequent', 'alternate', 'left', 'right'].some(
        (key) => key in path.node && this.isFresh(tag, child(path, key), followsVariables),
      )
    const { source } = tag.component
    if (isCall(path))
      return hookAt(this.survey.facts, source, child(path, 'callee'))?.includes('#use')
        ? false
        : !isRepeatable(source, path.node) || methodCalledBy(path) === 'slice'
    const binding = followsVariables ? bindingAt(path) : undefined
    if (!binding || isTopLevel(binding))
      return /^(Object|Array|New|\w*Function)(Expression|Declaration)$/.test(path.type)
    if (tag.plan.native?.roles.has(binding)) return false
    const declared = binding.path.isVariableDeclarator() ? child(binding.path, 'init') : undefined
    if (/^react#use(State|Reducer)$/.test(source.apiCalledBy(declared) ?? '')) return false
    const value = valueOf(binding)
    if (value) return this.isFresh(tag, value, true)
    const id = source.pathOf(binding.identifier)
    const hasFixedDefault = id.parent.type === 'AssignmentPattern' && isPrimitive(id.parent.right)
    return !binding.constant || (hasFixedDefault ? id.parentPath! : id).key !== 'value'
  }

  givesFresh(caller: Tag, { attributes }: Call, followsVariables: boolean): boolean {
    return attributes.some(({ value }) =>
      leavesOf(value).some(({ path }) => this.isFresh(caller, path, followsVariables)),
    )
  }

  /** A caller that skips an update has new values, which its template has not given yet. */
  givesUnsteady(caller: Tag, { attributes }: Call): boolean {
    return (
      hasMember(caller.component, /^shouldComponentUpdate$/) ||
      attributes.some(({ value }) => isUnsteady(caller, value))
    )
  }

  /** Whether drawing a tag again, with nothing changed, could show. */
  noticesRedraw(tag: Tag): boolean {
    return this.attention(tag) === SEES_EACH
  }

  private ownAttention(tag: Tag): number {
    const { native } = tag.plan
    const code = tag.plan.body.statements.map((path): Expr => ({ kind: 'source', path, env: EMPTY_ENV }))
    if (hasMember(tag.component, SEES_UPDATES) || code.some((expr) => isUnsteady(tag, expr))) return SEES_EACH
    if (native?.hooks) return this.attentionOfHooks(tag)
    const deps = native?.effects.flatMap((effect) => effect.deps) ?? []
    if (deps.some((dep) => this.isFresh(tag, dep, true))) return SEES_EACH
    const isOwn = (dep: NodePath): boolean => {
      const binding = bindingAt(dep)
      return Boolean(binding) && (native!.roles.get(binding!)?.kind ?? 'props') !== 'props'
    }
    return deps.every(isOwn) ? BLIND : COMPARES_PROPS
  }

  /** A hook of the app's own may hold any effect. Of React's, only those with a list of dependencies follow updates. */
  private attentionOfHooks(tag: Tag): number {
    const { source, definition } = tag.component
    const seesEach = (node: Node): boolean => {
      if (node.type !== 'CallExpression' || !source.isHookCall(node)) return false
      const call = source.pathOf(node)
      const hook = hookAt(this.survey.facts, source, child(call, 'callee'))
      if (!hook || !HAS_DEPENDENCIES.test(hook)) return !hook
      const deps = childList(call, 'arguments').at(-1)
      return !deps?.isArrayExpression() || childList(deps, 'elements').some((dep) => this.isFresh(tag, dep, true))
    }
    return contains(definition.node, seesEach) ? SEES_EACH : COMPARES_PROPS
  }

  /** React called a ref again whenever it was another function. */
  private isNewRef(tag: Tag, { name, value }: Attribute): boolean {
    return (
      name === 'ref' && leavesOf(value).some(({ path }) => this.isFresh(tag, path, true) && !onlyKeepsElement(path))
    )
  }

  /** The same, for a piece of a tag's template. */
  attentionIn(tag: Tag, markup: Markup, of = this.attention): number {
    const callee = this.survey.calleeAt(markup)
    const conditions = markup.kind === 'choice' ? markup.options.flatMap(({ when }) => when ?? []) : []
    let own = [...expressionsOf(markup), ...conditions].some((expr) => isUnsteady(tag, expr)) ? SEES_EACH : BLIND
    if (markup.kind === 'element' && markup.attributes.some((item) => this.isNewRef(tag, item))) own = SEES_EACH
    // A provider updates its consumers when its value is another object.
    const ofRuntime = { shows: COMPARES_PROPS, calls: BLIND, link: BLIND, none: SEES_EACH }
    if (markup.kind === 'call')
      own = Math.max(own, callee ? of(callee) : ofRuntime[runtimeTagOf(markup)?.asTag ?? 'none'])
    if (own === COMPARES_PROPS && this.givesFresh(tag, markup as Call, true)) own = SEES_EACH
    return Math.max(own, ...childrenOf(markup).map((inner) => this.attentionIn(tag, inner, of)))
  }

  mayHoldFocus(markup: Markup, of = this.holdsFocus): boolean {
    const callee = this.survey.calleeAt(markup)
    const isOwn =
      markup.kind === 'element'
        ? TAKES_FOCUS.test(markup.name) ||
          markup.attributes.some(({ name = 'tabIndex' }) => /^(tabIndex|contentEditable)$/.test(name))
        : markup.kind === 'slot' || (markup.kind === 'call' && (!callee || of(callee)))
    return isOwn || childrenOf(markup).some((inner) => this.mayHoldFocus(inner, of))
  }

  /** Only elements that take no input, and components that do nothing but show such, can be made anew unseen. */
  mayHoldState(markup: Markup, of = this.holdsState): boolean {
    const callee = this.survey.calleeAt(markup)
    const isOwn =
      markup.kind === 'element'
        ? REMEMBERS.test(markup.name) || markup.attributes.some(({ name = 'ref' }) => WATCHES_ELEMENT.test(name))
        : Boolean(callee && of(callee))
    return isOwn || this.mayHoldFocus(markup) || childrenOf(markup).some((inner) => this.mayHoldState(inner, of))
  }

  private mindsOrder({ component }: Tag): boolean {
    const method =
      component.kind === 'class' ? membersOf(component).find(({ name }) => name === 'componentWillUnmount') : undefined
    const matters = (node: Node): boolean =>
      node.type === 'CallExpression' &&
      !ONLY_ENDS.test(publicNameOf(component.source, component.source.pathOf(node.callee)) ?? '')
    return Boolean(method && contains(method.path.node, matters))
  }

  leaverIn(markup: Markup, of = this.leaver): string {
    const callee = this.survey.calleeAt(markup)
    return (
      (callee && of(callee)) ||
      (childrenOf(markup)
        .map((inner) => this.leaverIn(inner, of))
        .find(Boolean) ??
        '')
    )
  }
}
