// Who could tell how and when a tag updates. Riot evaluates props and slots anew on a tag's own update, and draws at
// once; where nobody can tell, that will do.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { changesOutside, isGlobal, publicNameOf, runsOwnCode } from '../../../core/analysis/callees.js'
import { hookAt } from '../../../core/analysis/components/hooks.js'
import {
  child,
  childList,
  containsOwn,
  isCall,
  isMember,
  isPrimitive,
  methodCalledBy,
  thisMemberAt,
} from '../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, valueOf, type Located } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import { isRepeatable } from '../read/aliases.js'
import { membersOf, thisUsesOf } from '../read/class.js'
import { EMPTY_ENV, type Expr } from '../read/expr.js'
import { runtimeTagOf, type Call, type Markup } from '../read/markup.js'
import { childrenOf, expressionsOf, leavesOf } from './spots.js'
import { solved, type Survey, type Tag } from './survey.js'
import { hasMember } from './traits.js'

/** How closely a tag, with those inside it, follows its parent's updates. */
export const [BLIND, COMPARES_PROPS, SEES_EACH] = [0, 1, 2]

const SEES_UPDATES = /^((UNSAFE_)?componentWill(ReceiveProps|Update)|componentDidUpdate|getDerivedStateFromProps)$/
const HAS_DEPENDENCIES = /^react#use(\w*Effect|Memo|Callback|ImperativeHandle)$/
const TAKES_FOCUS = /^(a|button|input|select|textarea|summary|audio|video|iframe)$|-/
const MAKES_NEW_VALUE = /^(random\w*|now|[cu]?uid\w*|v4|nanoid|shortid|uniq(ue)?Id|generate)$/i
/** Calls that end something, in whatever order. */
const ONLY_ENDS =
  /^(clear(Timeout|Interval)|cancel\w*|remove(Event)?Listener|unsubscribe|abort|disconnect|off|close|destroy)$/i

/** A call that reads the clock, or draws by chance. */
function makesNewValue({ source, path }: Located): boolean {
  if (path.isNewExpression()) return isGlobal(child(path, 'callee'), 'Date') && !path.node.arguments.length
  return path.isCallExpression() && MAKES_NEW_VALUE.test(publicNameOf(source, child(path, 'callee')) ?? '')
}

/** Whether two evaluations may give different values, though the tag has not been updated between them. */
function isUnsteady({ component }: Tag, expr: Expr): boolean {
  const isField = (name: string | undefined): boolean =>
    !/^(props|state)$/.test(name ?? 'props') &&
    Boolean(
      thisUsesOf(component)
        .get(name!)
        ?.some((use) => use.key === 'left' || use.key === 'argument'),
    )
  const changes = (node: Node): boolean => {
    if (!/^(New|Call|Member)Expression$/.test(node.type)) return false
    const { source } = component
    const path = source.pathOf(node)
    if (!isMember(path))
      return (
        makesNewValue({ source, path }) ||
        runsOwnCode(source, path, (at, fn) => makesNewValue(at) || changesOutside(at.path, fn))
      )
    return (
      keyOf(node) === 'current' ||
      (isField(thisMemberAt(path)) &&
        !membersOf(component).some(({ name, kind }) => kind === 'method' && name === thisMemberAt(path)))
    )
  }
  return leavesOf(expr).some(({ path }) => !path.isFunction() && containsOwn(path.node, changes))
}

export class Updates {
  readonly attention: (tag: Tag) => number
  /** The name of a class inside a tag whose `componentWillUnmount` may depend on the order, or on being in the page. */
  private readonly leaver: (tag: Tag) => string
  private readonly holdsFocus: (tag: Tag) => boolean

  constructor(private readonly survey: Survey) {
    const tags = [...survey.tags.values()]
    this.attention = solved(tags, BLIND, (tag, of) =>
      Math.max(this.ownAttention(tag), this.attentionIn(tag, tag.plan.body.markup, of)),
    )
    this.holdsFocus = solved(tags, false, (tag, of) => this.mayHoldFocus(tag.plan.body.markup, of))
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
    const { statements } = tag.plan.body
    const code = statements.map((path): Expr => ({ kind: 'source', path, env: EMPTY_ENV }))
    return this.attention(tag) === SEES_EACH || code.some((expr) => isUnsteady(tag, expr))
  }

  private ownAttention(tag: Tag): number {
    const { native } = tag.plan
    if (hasMember(tag.component, SEES_UPDATES)) return SEES_EACH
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

  /** The same, for a piece of a tag's template. */
  attentionIn(tag: Tag, markup: Markup, of = this.attention): number {
    const callee = this.survey.calleeAt(markup)
    let own = expressionsOf(markup).some((expr) => isUnsteady(tag, expr)) ? SEES_EACH : BLIND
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
