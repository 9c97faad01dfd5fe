// What the project as a whole does, which decides how its templates may be written.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import globals from 'globals'
import { definedAt, isGlobal } from '../../../core/analysis/callees.js'
import { handlersReadBy } from '../../../core/analysis/components/event-values.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { BOOLEAN, OBJECT } from '../../../core/analysis/components/value-kinds.js'
import { SEEN } from '../../../core/analysis/components/value-search.js'
import { child, childList, isCall, isMember, methodCalledBy } from '../../../core/analysis/shapes.js'
import { bindingAt, valueOf, type Located, type Source } from '../../../core/analysis/source.js'
import { hasOrdinaryBind, isOrdinary } from '../../../core/packages/ordinary-packages.js'
import { requirementsOf } from '../../../core/packages/react-packages.js'
import { keyOf } from '../../../core/project/origins.js'
import { packageNameOf } from '../../../core/project/resolver.js'
import type { Script } from '../../../core/syntax/parse.js'
import { contains } from '../../../core/syntax/walk.js'
import type { Expr } from '../read/expr.js'
import type { Element, Value } from '../read/markup.js'
import type { Reader } from '../read/reader.js'
import { pageReadsOf } from './page-reads.js'
import { eventsOf } from './spots.js'
import type { Survey } from './survey.js'

/** The commonest of the events whose changes React drew at once. */
const URGENT = /^(click|doubleclick|mouse(down|up)|key\w+|input|change|submit|reset|focus|blur)$/

export const isField = ({ name }: Element): boolean => /^(input|select|textarea)$/.test(name)

/** Whether the focus can only be on the element itself. */
export const isFocusLeaf = (element: Element): boolean => isField(element) || /^(a|button)$/.test(element.name)

export const firstString = ({ node }: { node: Node }): string | undefined => {
  const [first] = 'arguments' in node ? node.arguments! : []
  return first?.type === 'StringLiteral' ? first.value : undefined
}

/** `node.innerHTML = …`, where the app has made `node` itself. */
function isToNewElement(write: NodePath): boolean {
  const made = write.isAssignmentExpression() && valueOf(bindingAt(child(child(write, 'left'), 'object')))
  return Boolean(made && made.isCallExpression() && isGlobal(child(made, 'callee'), 'document.createElement'))
}

/** Whether a call of `preventDefault` may be given a click or a change. Where its event cannot be followed, it may. */
function mayPreventClick(facts: Facts, { source, path }: Located): boolean {
  const isClick = (name: string): boolean => /click|change/i.test(name)
  const handlers = handlersReadBy(facts, source, child(path, 'callee'))
  if (handlers.length) return handlers.some(({ name }) => isClick(name))
  const fn = path.getFunctionParent()
  const takers = fn ? facts.functions.reachOf(source, fn).takers : []
  const listened = takers.filter((taker) => methodCalledBy(taker.path) === 'addEventListener')
  return !listened.length || listened.some((taker) => isClick(firstString(taker.path) ?? 'click'))
}

export class Habits {
  /** Whether some element handles the changes, or the focus, of those inside it. */
  readonly hearsChanges: boolean
  readonly hearsFocus: boolean
  /** A form has its fields as members, so some names hide its own. */
  readonly hidingField?: string
  /** Whether the app itself replaces the text of some element. */
  readonly writesText: boolean
  readonly hasEditable: boolean
  /** Whether a click's default may be prevented, by an element that holds others or by a box's own `onChange`. */
  readonly preventsClicks: boolean
  /** Whether a field's `value` attribute counts: a form may be reset, or a selector asks for it. */
  readonly readsValueAttribute: boolean
  /** The events that the app listens for itself. Before React 17, such a listener ran before the update. */
  readonly listened: Set<string>
  /** Whether it hears a move of the pointer or the like, or listens for one of the browser's events itself. */
  readonly mindsUrgency: boolean
  private readonly hasImmutable: boolean
  /** Whether markup is handed to a function that may put it anywhere. */
  private readonly losesMarkup: boolean

  constructor(private readonly survey: Survey) {
    const { facts, values, looseMarkup } = survey
    const elements = [...survey.tags.values()].flatMap(({ spots }) =>
      spots.flatMap(({ markup }) => (markup.kind === 'element' ? markup : [])),
    )
    const handles = (element: Element, ...events: string[]): boolean =>
      eventsOf(element).some((event) => events.includes(event))
    this.hearsChanges = elements.some((element) => !isField(element) && handles(element, 'change'))
    this.hearsFocus = elements.some((element) => !isFocusLeaf(element) && handles(element, 'focus', 'blur'))
    this.hasEditable = elements.some(({ attributes }) => attributes.some(({ name }) => name === 'contentEditable'))
    this.preventsClicks = facts.callsOf('preventDefault').some((call) => mayPreventClick(facts, call))
    this.listened = new Set(
      facts.reactVersion < 17 ? facts.callsOf('addEventListener').flatMap(({ path }) => firstString(path) ?? '*') : [],
    )
    const names = elements.flatMap((element) =>
      element.attributes.flatMap(({ name, value }) =>
        /^(name|id)$/.test(name ?? '') && value.kind === 'literal' ? `${value.value}` : [],
      ),
    )
    this.hidingField = names.find((name) => /^(remove|attributes|tagName|childNodes|firstChild|parentNode)$/.test(name))
    this.writesText = ['textContent', 'innerText', 'innerHTML'].some((name) =>
      values.index.writes.get(name)?.some(({ script, node }) => !isToNewElement(facts.sourceOf(script).pathOf(node))),
    )
    this.readsValueAttribute =
      pageReadsOf(facts).selectsByValue ||
      values.index.calls.has('reset') ||
      elements.some(({ attributes }) =>
        attributes.some(({ name, value }) => name === 'type' && value.kind === 'literal' && value.value === 'reset'),
      )
    this.mindsUrgency =
      elements.some((element) => eventsOf(element).some((event) => !URGENT.test(event))) ||
      facts.callsOf('addEventListener').some(({ path }) => `on${firstString(path) ?? 'click'}` in globals.browser)
    this.hasImmutable = [...facts.index.packages].some(([specifier, from]) =>
      isOrdinary(specifier)
        ? packageNameOf(specifier) === 'immutable'
        : requirementsOf(facts.project, from, specifier).includes('immutable'),
    )
    this.losesMarkup = looseMarkup.some(([source, path]) => {
      const given = path.find((around) => around.listKey === 'arguments' || around.isStatement() || around.isFunction())
      const call =
        given?.listKey === 'arguments' && !given.isFunction() && isCall(given.parentPath)
          ? given.parentPath!
          : undefined
      return (
        call &&
        !/^(push|render)$/.test(methodCalledBy(call) ?? '') &&
        !facts.packages.replacementOf(source.apiCalledBy(call))
      )
    })
  }

  /** Whether a list may be a Map of Immutable, whose `map` gives values and whose iterator gives entries. */
  mayBeKeyed(reader: Reader, list: Expr): boolean {
    return this.hasImmutable && this.seenIn(reader, list) !== SEEN.object
  }

  /** Whether an error while drawing has a boundary to show something else. */
  get hasBoundary(): boolean {
    return ['componentDidCatch', 'getDerivedStateFromError'].some((name) => this.survey.values.index.writes.has(name))
  }

  /** Whether the app, or a package that it imports, may put something else in the place of `fetch`. */
  get mayReplaceFetch(): boolean {
    const { facts } = this.survey
    const definesFetch = ({ path }: Located): boolean =>
      childList(path, 'arguments')[1]?.isStringLiteral({ value: 'fetch' }) ?? false
    return (
      facts.index.writes.has('fetch') ||
      facts.usesOfGlobal('fetch').some(({ path }) => path.isAssignmentExpression()) ||
      facts.callsOf('defineProperty').some(definesFetch) ||
      ![...facts.index.packages.keys()].every(isOrdinary)
    )
  }

  /** Whether the function that `path` names may have a `bind` of its own, as lodash does. */
  mayHaveOwnBind(source: Source, path: NodePath): boolean {
    const origin = source.originOf(path)
    if (origin?.kind === 'package')
      return !source.packages.replacementsFor(origin.specifier) && !hasOrdinaryBind(origin.specifier, origin.names)
    if (this.survey.facts.index.writes.has('bind')) return true
    const made = definedAt(source, path)
    if (!made || !isCall(made.path)) return false
    // A package may make another of itself, as `_.runInContext()` does.
    let maker = made.path
    while (isCall(maker) || isMember(maker)) maker = child(maker, isCall(maker) ? 'callee' : 'object')
    return made.source.originOf(maker)?.kind === 'package' && this.mayHaveOwnBind(made.source, maker)
  }

  /** The script in which the project defines a custom element. */
  definitionOf(name: string): Script | undefined {
    return this.survey.values.index.calls.get('define')?.find((call) => firstString(call) === name)?.script
  }

  /** Whether the project defines a custom element, in a file where nothing waits for it to be connected. */
  isPassive(name: string): boolean {
    const ast = this.definitionOf(name)?.ast
    return Boolean(
      ast &&
      contains(ast, ({ type }) => type === 'ClassBody') &&
      !contains(
        ast,
        (node) =>
          keyOf(node) === 'connectedCallback' ||
          (node.type === 'ImportDeclaration' && !node.source.value.startsWith('react')),
      ),
    )
  }

  /** The bits of `SEEN` for an expression of a template. */
  seenIn(reader: Reader, expr: Expr): number {
    if (!(reader.kindOf(expr) & (BOOLEAN | OBJECT))) return 0
    const { values } = this.survey
    switch (expr.kind) {
      case 'source':
        return values.of(reader.source, expr.path)
      case 'conditional':
        return this.seenIn(reader, expr.yes) | this.seenIn(reader, expr.no)
      case 'binary':
        return expr.operator.includes('=')
          ? SEEN.boolean
          : this.seenIn(reader, expr.left) | this.seenIn(reader, expr.right)
      case 'member':
        return typeof expr.key === 'string' ? values.ofName(expr.key, 0)! : SEEN.lost | SEEN.opaque
      case 'literal':
      case 'not':
        return SEEN.boolean
      case 'variable':
      case 'name':
      case 'zero':
        return SEEN.lost | SEEN.opaque
    }
  }

  seenShown(reader: Reader, { expr, at, isZero }: Value): number {
    if (isZero || !(reader.kindOf(expr) & (BOOLEAN | OBJECT))) return 0
    return at ? this.survey.values.of(reader.source, at) : this.seenIn(reader, expr)
  }

  mayBeMarkup(seen: number): boolean {
    const { hasIslands } = this.survey.facts
    return Boolean(seen & (SEEN.markup | (hasIslands ? SEEN.opaque : 0) | (this.losesMarkup ? SEEN.lost : 0)))
  }
}
