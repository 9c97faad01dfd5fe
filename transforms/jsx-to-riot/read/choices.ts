// React keeps an element or a component when both branches of a condition have one of its type in the same
// place. Riot would make it anew, so such branches are merged into one node with conditions inside it.
import { propsTakenApart, propUsesOf } from '../../../core/analysis/components/props.js'
import { binary, both, conditional, isSame, literal, member, not, type Expr } from './expr.js'
import {
  isKeyed,
  NOTHING,
  optionsOf,
  type Attribute,
  type Choice,
  type Element,
  type Fragment,
  type Loop,
  type Markup,
  type Option,
  type Slot,
  type Target,
} from './markup.js'
import { pairsByIndex, pairsOf } from './places.js'

type Content = Option['content']

const KEEPS_STATE = /^(a|button|input|select|textarea|details|summary|dialog|video|audio|canvas|iframe)$|-/

/** The attributes by which an app would notice a new element. */
const WATCHED_BY = /^(ref|tabIndex|contentEditable|on(Scroll|(Mouse|Pointer)(Enter|Leave|Over|Out)))$/

function isSameTarget(a: Target, b: Target): boolean {
  if (a.kind === 'component') return b.kind === 'component' && a.component === b.component
  if (a.kind === 'builtin') return b.kind === 'builtin' && a.tag === b.tag
  return b.kind === 'dynamic' && isSame(a.type, b.type)
}

const fillsOver = (one: Element, other: Element): boolean =>
  one.attributes.some(({ name }) => name === 'dangerouslySetInnerHTML') && other.children.length > 0

/** Whether a component could tell a prop that is absent from one that is undefined. */
const seesAbsence = (target: Target): boolean =>
  target.kind === 'dynamic' || (target.kind === 'component' && propUsesOf(target.component).whole.length > 0)

/** Whether a component tells its children by their places. */
const countsChildren = (target: Target): boolean =>
  target.kind === 'component' && propsTakenApart(target.component).includes('children')

function isSameType(a: Content, b: Content): boolean {
  if (
    isKeyed(a) &&
    isKeyed(b) &&
    (a.key || b.key) &&
    !(a.key && b.key && (isSame(a.key, b.key) || a.key.kind !== 'literal' || b.key.kind !== 'literal'))
  )
    return false
  // Raw HTML wipes out the places that a template's children need.
  if (a.kind === 'element') return b.kind === 'element' && a.name === b.name && !fillsOver(a, b) && !fillsOver(b, a)
  if (a.kind === 'call') {
    const functionsOf = ({ slots }: typeof a): string =>
      `${slots.flatMap(({ name, params }) => (params ? name : [])).sort()}`
    return b.kind === 'call' && isSameTarget(a.target, b.target) && functionsOf(a) === functionsOf(b)
  }
  if (a.kind === 'slot') return b.kind === 'slot' && a.name === b.name
  if (a.kind === 'value') return b.kind === 'value' && !a.isZero && !b.isZero && isSame(a.expr, b.expr)
  return (
    a.kind === b.kind && (a.kind === 'fragment' || (a.kind === 'loop' && Boolean(a.key) === Boolean((b as Loop).key)))
  )
}

/** Whether keeping the node, and not making it anew, could show: in focus, typed text, scrolling or a component's state. */
function sharesState(a: Content, b: Content): boolean {
  if (!isSameType(a, b)) return false
  // The element around a list may have been scrolled.
  if (a.kind === 'loop') return true
  if (!('children' in a) || !('children' in b)) return a.kind !== 'value' || a.expr.kind !== 'literal'
  const isWatched = ({ name }: Attribute): boolean => WATCHED_BY.test(name ?? 'ref')
  if (a.kind === 'element' && b.kind === 'element') {
    if (KEEPS_STATE.test(a.name) || [...a.attributes, ...b.attributes].some(isWatched) || (a.mayScroll && b.mayScroll))
      return true
  }
  return pairsOf(a.children, b.children).some((pair) => anyShareState(...pair))
}

const anyShareState = (a: Markup, b: Markup): boolean =>
  optionsOf(a).some((mine) => optionsOf(b).some((theirs) => sharesState(mine.content, theirs.content)))

/** `yes` where `test` holds, and otherwise `no`. */
export function choose(test: Expr, yes: Markup, no: Markup): Markup {
  if (test.kind === 'literal') return test.value ? yes : no
  const [mine, theirs] = [optionsOf(yes), [...optionsOf(no)]]
  if (yes.kind === 'text' && no.kind === 'text')
    return yes.text === no.text ? yes : { kind: 'value', expr: conditional(test, literal(yes.text), literal(no.text)) }

  const options = mine.map(({ when, content }): Option => {
    const at = theirs.findIndex((other) => sharesState(content, other.content))
    if (at < 0) return { when: both(test, when), content }
    const [other] = theirs.splice(at, 1) as [Option]
    return { when: eitherWay(test, when, other.when), content: merge(test, content, other.content) }
  })
  options.push(...theirs.map(({ when, content }) => ({ when: both(not(test), when), content })))
  return options.length === 1 && !options[0]!.when
    ? options[0]!.content
    : ({ kind: 'choice', options } satisfies Choice)
}

function eitherWay(test: Expr, yes: Expr | undefined, no: Expr | undefined): Expr | undefined {
  if (yes && no) return conditional(test, yes, no)
  return yes ? binary('||', not(test), yes) : no && binary('||', test, no)
}

const mergeChildren = (test: Expr, yes: Markup[], no: Markup[], keepsPlaces = false): Markup[] =>
  (keepsPlaces ? pairsByIndex : pairsOf)(yes, no).map((pair) => choose(test, ...pair))

function mergeAttributes(test: Expr, yes: Attribute[], no: Attribute[], keepsAbsent: boolean): Attribute[] {
  const absent = literal(undefined)
  const isAlike = (mine: Attribute, at: number): boolean => mine.name === no[at]!.name && !mine.when && !no[at]!.when
  if (yes.length === no.length && yes.every(isAlike))
    return yes.map(({ name, value }, at) => ({ name, value: conditional(test, value, no[at]!.value) }))
  if ([...yes, ...no].some(({ name, when }) => !name || when)) {
    // Beside a spread, order counts, and a prop that is absent differs from one that is undefined.
    const only =
      (when: Expr) =>
      (attribute: Attribute): Attribute => ({ ...attribute, when: both(when, attribute.when) })
    return [...yes.map(only(test)), ...no.map(only(not(test)))]
  }
  const valueIn = (attributes: Attribute[], name?: string): Expr =>
    attributes.findLast((other) => other.name === name)?.value ?? absent
  const names = new Set([...yes, ...no].map(({ name }) => name))
  const has = (attributes: Attribute[], name?: string): boolean => attributes.some((other) => other.name === name)
  return [...names].map((name) => {
    if (keepsAbsent && !has(no, name)) return { name, value: valueIn(yes, name), when: test }
    if (keepsAbsent && !has(yes, name)) return { name, value: valueIn(no, name), when: not(test) }
    return { name, value: conditional(test, valueIn(yes, name), valueIn(no, name)) }
  })
}

/** Several branches as one child, for a component that counts them. */
const asOneChild = (markup: Markup): Markup =>
  optionsOf(markup).length > 1
    ? {
        kind: 'choice',
        options: [{ when: literal(true), content: { kind: 'fragment', children: [markup], comments: [] } }],
      }
    : markup

function mergeSlots(test: Expr, yes: Slot[], no: Slot[], keepsPlaces: boolean): Slot[] {
  const names = new Set([...yes, ...no].map(({ name }) => name))
  return [...names].map((name) => {
    const [first, second] = [yes, no].map((slots) => slots.find((slot) => slot.name === name))
    const [mine, theirs] = [first?.content ?? [], second?.content ?? []]
    const params = first?.params && [...first.params, ...second!.params!.slice(first.params.length)]
    for (const [at, variable] of (second?.params ?? []).entries())
      if (variable !== params![at]) variable.becomes = params![at]
    const whole = (children: Markup[]): Markup =>
      children.length > 1 ? { kind: 'fragment', children, comments: [] } : (children[0] ?? NOTHING)
    // One condition round the whole, so that the slot counts as absent on the other branch.
    const content =
      mine.length && theirs.length
        ? mergeChildren(test, mine, theirs, keepsPlaces)
        : [choose(test, whole(mine), whole(theirs))]
    return { name, params, content: keepsPlaces && content.length > 1 ? content.map(asOneChild) : content }
  })
}

/** React unwraps a fragment that is all of a result, so its first child has the place of a lone element. */
export function asWholeResult(markup: Markup): Markup {
  const options = optionsOf(markup)
  const isUnwrapped = ({ content }: Option): boolean => content.kind === 'fragment' && !content.key
  const group = options.find(isUnwrapped)
  const first = (group?.content as Fragment | undefined)?.children[0]
  const lone = first && options.find((option) => !isUnwrapped(option) && anyShareState(option.content, first))
  if (!lone?.when || !group!.when) return markup
  const content = merge(lone.when, { kind: 'fragment', children: [lone.content], comments: [] }, group!.content)
  const others = options.filter((option) => option !== lone && option !== group)
  const isAlways =
    !others.length &&
    [
      [lone, group!],
      [group!, lone],
    ].some(([a, b]) => isSame(not(a!.when!), b!.when!))
  return isAlways
    ? content
    : { kind: 'choice', options: [{ when: binary('||', lone.when, group!.when), content }, ...others] }
}

function merge(test: Expr, yes: Content, no: Content): Content {
  if (yes.kind === 'loop' && no.kind === 'loop') {
    no.item.becomes = yes.item
    no.index.becomes = yes.index
    const key = yes.key && no.key && conditional(test, yes.key, no.key)
    return { ...yes, list: conditional(test, yes.list, no.list), key, body: choose(test, yes.body, no.body) }
  }
  if (!isKeyed(yes) || !isKeyed(no)) return yes
  const merged = {
    ...yes,
    key: yes.key && no.key && conditional(test, yes.key, no.key),
    comments: [...yes.comments, ...no.comments],
  }
  if ('attributes' in merged && 'attributes' in no)
    merged.attributes = mergeAttributes(
      test,
      merged.attributes,
      no.attributes,
      yes.kind === 'call' && seesAbsence(yes.target),
    )
  if ('children' in merged && 'children' in no) merged.children = mergeChildren(test, merged.children, no.children)
  if ('slots' in merged && 'slots' in no)
    merged.slots = mergeSlots(test, merged.slots, no.slots, countsChildren(merged.target))
  return merged
}

/** `<Row {...row} />` takes its key from `row`, if that has one. */
function spreadKey(content: Content): Expr | undefined {
  const spread = 'attributes' in content ? content.attributes.findLast(({ name }) => !name)?.value : undefined
  return spread?.kind === 'variable' ? member(spread, 'key', true) : undefined
}

/** Takes the key off the root of a loop's body, whichever branch that root is on. */
export function takeKey(body: Markup): { body: Markup; key?: Expr } {
  const options = optionsOf(body)
  const keys = options.map(
    ({ content }) => (isKeyed(content) && (content.key ?? spreadKey(content))) || literal(undefined),
  )
  const isAlways = options.length === 1 || keys.every((key) => isSame(key, keys[0]!))
  const key = isAlways
    ? keys[0]
    : options.reduceRight<Expr>(
        (rest, { when }, at) => (when ? conditional(when, keys[at]!, rest) : rest),
        literal(undefined),
      )
  const bare = options.map(({ when, content }) => ({
    when,
    content: isKeyed(content) ? { ...content, key: undefined } : content,
  }))
  return {
    key: key?.kind === 'literal' ? undefined : key,
    body: body.kind === 'choice' ? { kind: 'choice', options: bare } : bare[0]!.content,
  }
}
