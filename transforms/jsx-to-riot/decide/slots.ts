// Compat hands markup to a tag as props. Riot has slots, which a tag can only show: this finds where they will do.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { definedAt, publicNameOf } from '../../../core/analysis/callees.js'
import { lacksKey, propsTakenApart, propUsesOf } from '../../../core/analysis/components/props.js'
import { child, childList, elementName, isCall, isMember, methodCalledBy } from '../../../core/analysis/shapes.js'
import { bindingAt, isWithin, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import { EMPTY_ENV, fromSource, member, type Expr } from '../read/expr.js'
import { NOTHING, type Attribute, type Call, type Markup, type Outlet, type Slot } from '../read/markup.js'
import { type Slots } from './means.js'
import { because, firstOf, type Reason } from './reasons.js'
import { mapMarkup } from './spots.js'
import { isOpen, solvedSets, type Survey, type Tag, type Use } from './survey.js'

/** Whether `expr` is all of a tag's props, or the rest of them, with `name` among them. */
function carries({ component }: Tag, expr: Expr, name: string): boolean | undefined {
  if (expr.kind === 'name') return expr.name === 'props'
  if (expr.kind !== 'source' || !propUsesOf(component).whole.includes(expr.path)) return undefined
  const binding = bindingAt(expr.path)
  const pattern = binding && component.source.pathOf(binding.identifier).parentPath!.parent
  return pattern?.type !== 'ObjectPattern' || !pattern.properties.some((item) => keyOf(item) === name)
}

/** Whether props go straight onto an element or a component, or there through the `props` of a styled class. */
function isOnlySpread(source: Source, use: NodePath): boolean {
  const call = use.listKey === 'arguments' && methodCalledBy(use.parentPath) === 'props' ? use.parentPath! : undefined
  const made = call && definedAt(source, child(child(call, 'callee'), 'object'))
  const maker = made && child(made.path, made.path.isTaggedTemplateExpression() ? 'tag' : 'callee')
  const isStyled = maker?.isCallExpression() && publicNameOf(made!.source, child(maker, 'callee')) === 'styledClass'
  return isStyled ? Boolean(elementName(call!.parentPath!.parent)) : use.parentPath!.isJSXSpreadAttribute()
}

const isWritten = ({ slots, attributes }: Call, name: string): boolean =>
  [...slots, ...attributes].some((item) => item.name === name)
const spreadsOf = ({ attributes }: Call): Attribute[] => attributes.filter(({ name }) => !name)

/** Whether a call hands the caller's own `name` on, in a spread. */
export const forwards = (caller: Tag | undefined, call: Call, name: string): boolean =>
  Boolean(caller) &&
  !call.slots.some((slot) => slot.name === name) &&
  spreadsOf(call).some(({ value }) => carries(caller!, value, name))

export const isAlwaysThere = (content: Markup[]): boolean =>
  content.length > 1 || content.some(({ kind }) => /^(element|call|fragment|text)$/.test(kind))

export const slotsGiven = ({ uses }: Tag, name: string): Slot[] =>
  uses.flatMap(({ call }) => call.slots.filter((slot) => slot.name === name))

export class SlotFacts {
  /** The props that a tag shows as slots, itself or through a tag that it spreads its props onto. */
  readonly shown: (tag: Tag) => ReadonlySet<string>
  /** The props that some use fills with markup. */
  private readonly given: (tag: Tag) => ReadonlySet<string>

  constructor(private readonly survey: Survey) {
    const tags = [...survey.tags.values()]
    this.given = solvedSets(tags, (tag, of) =>
      tag.uses.flatMap(({ call, caller }) => [
        ...call.slots.map(({ name }) => name),
        ...(isWritten(call, 'children') ? ['children'] : []),
        ...(caller && spreadsOf(call).length ? [...of(caller)].filter((name) => forwards(caller, call, name)) : []),
      ]),
    )
    this.shown = solvedSets(tags, (tag, of) =>
      tag.spots.flatMap(({ markup }) => {
        const callee = survey.calleeAt(markup)
        if (callee)
          return spreadsOf(markup as Call).length
            ? [...of(callee)].filter((name) => forwards(tag, markup as Call, name))
            : []
        return this.outletFor(tag, markup)?.name ?? []
      }),
    )
  }

  /** The slot that a node shows: one that was read as such, the children in a spread, or a render prop's result. */
  outletFor(tag: Tag, markup: Markup): (Outlet & { callee?: Node }) | undefined {
    if (markup.kind === 'slot') return markup
    if (markup.kind !== 'value' || markup.isZero) return undefined
    const { expr } = markup
    if (expr.kind === 'member' && expr.key === 'children' && carries(tag, expr.object, 'children'))
      return { kind: 'slot', name: 'children' }
    if (expr.kind !== 'source' || !isCall(expr.path)) return undefined
    const [callee, values] = [child(expr.path, 'callee'), childList(expr.path, 'arguments')]
    const name = tag.plan.reader.propOf(fromSource(callee, expr.env))
    if (!name || values.some((value) => value.isSpreadElement()) || !slotsGiven(tag, name).some(({ params }) => params))
      return undefined
    return { kind: 'slot', name, values: values.map((value) => fromSource(value, expr.env)), callee: callee.node }
  }

  isOutlet(tag: Tag, markup: Markup): boolean {
    return this.outletFor(tag, markup) !== undefined
  }

  private mayBeGiven(tag: Tag, name: string, seen = new Set<Tag>()): boolean {
    if (seen.has(tag)) return false
    seen.add(tag)
    return (
      this.given(tag).has(name) ||
      // One that nothing shows yet keeps its slot for the day that something does.
      (name === 'children' && (tag.component.usedAsValue || !tag.uses.length)) ||
      tag.uses.some(
        ({ call, caller }) =>
          isWritten(call, name) || (forwards(caller, call, name) && this.mayBeGiven(caller!, name, seen)),
      )
    )
  }

  /** The props that may be markup. */
  namesOf(tag: Tag): string[] {
    return [...new Set([...this.given(tag), ...this.shown(tag)])].filter((name) => this.mayBeGiven(tag, name))
  }

  private testsOf({ component, leftovers }: Tag, name: string): NodePath[] {
    return (propUsesOf(component).named.get(name) ?? []).filter(({ node }) => leftovers.tests.has(node))
  }

  /** Why the tag needs one of the props that are markup as a value. */
  private readsMarkup(tag: Tag): Reason | undefined {
    const { component, leftovers, spots } = tag
    const callees = new Set(spots.map(({ markup }) => this.outletFor(tag, markup)?.callee))
    const { named } = propUsesOf(component)
    return firstOf(this.namesOf(tag), (name) => {
      const read = (named.get(name) ?? []).find(({ node }) => leftovers.nodes.has(node) && !callees.has(node))
      if (read || this.readsIndirectly(tag, name, callees))
        return because('reads-slot', this.holderOf(tag, name) ?? read, name)
      const [test] = this.testsOf(tag, name)
      const isKnown = ({ call }: Use): boolean =>
        !spreadsOf(call).length &&
        call.attributes.every((item) => item.name !== name) &&
        call.slots.every((slot) => slot.name !== name || Boolean(slot.params) || isAlwaysThere(slot.content))
      return test && (isOpen(tag) || !tag.uses.every(isKnown)) && because('reads-slot', test, name)
    })
  }

  /** Where code gets all the props, with `name` among them. */
  private holderOf(tag: Tag, name: string): NodePath | undefined {
    const { component, leftovers } = tag
    return propUsesOf(component).whole.find(
      (path) =>
        leftovers.nodes.has(path.node) &&
        !isOnlySpread(component.source, path) &&
        carries(tag, { kind: 'source', path, env: EMPTY_ENV }, name),
    )
  }

  /** As in `pick(props)`, `nextProps.children`, or in what `connect` is given. */
  readsIndirectly(tag: Tag, name: string, harmless: ReadonlySet<Node | undefined>): boolean {
    const { component, leftovers, wrappers } = tag
    const { source, statics } = component
    if (this.holderOf(tag, name)) return true
    const direct = new Set(
      propUsesOf(component)
        .named.get(name)
        ?.map(({ node }) => node),
    )
    const isNamed = (node: Node): boolean => keyOf(node) === name && !harmless.has(node) && !direct.has(node)
    if ([...leftovers.nodes].some((node) => isNamed(node) && isMember(source.pathOf(node)))) return true
    const elsewhere = [
      statics.get('propTypes'),
      ...this.survey.facts.componentsOf(source).map(({ definition }) => definition),
    ]
    const isInWrapper = (node: Node): boolean =>
      isNamed(node) && !elsewhere.some((path) => path && isWithin(node, path.node))
    const isGivenProps = !Array.isArray(wrappers) || wrappers.some((item) => item.kind !== 'memo' || item.isSame)
    return isGivenProps && contains(source.script.ast.program, isInWrapper)
  }

  /** Why the tag cannot take its markup as Riot's slots. */
  limitOf(tag: Tag): Reason | undefined {
    const isUnknown = (caller: Tag | undefined, call: Call, name: string): boolean => {
      const last = call.attributes.findLastIndex((item) => item.name === name)
      return (
        !call.slots.some((slot) => slot.name === name) &&
        spreadsOf(call).some((spread) => {
          const carried = caller && carries(caller, spread.value, name)
          if (carried !== undefined) return carried && (last >= 0 || Boolean(spread.when))
          return (
            call.attributes.indexOf(spread) > last &&
            !(spread.value.kind === 'source' && lacksKey(spread.value.path, name))
          )
        })
      )
    }
    return (
      this.readsMarkup(tag) ??
      firstOf(
        this.shown(tag),
        (name) =>
          ((name !== 'children' && isOpen(tag)) ||
            tag.uses.some(({ caller, call, isStart }) =>
              isStart ? isWritten(call, name) : caller && isUnknown(caller, call, name),
            )) &&
          because('spread-slot', undefined, name),
      )
    )
  }

  /** Only a compat tag gets the parts of a slot. */
  takenApartLimit({ component }: Tag): Reason | undefined {
    const [name] = propsTakenApart(component)
    return name ? because('reads-slot', propUsesOf(component).named.get(name)![0], name) : undefined
  }

  slotsOf(tag: Tag): Omit<Slots, 'params'> {
    const tests = this.namesOf(tag).flatMap((name) => this.testsOf(tag, name).map(({ node }) => [node, name] as const))
    return { shown: new Set(this.shown(tag)), tests: new Map(tests) }
  }

  /** The names that a call gives as slots, its own or handed on. */
  givenBy(caller: Tag, call: Call): string[] {
    return [
      ...call.slots.map(({ name }) => name),
      ...this.namesOf(caller).filter((name) => forwards(caller, call, name)),
    ]
  }

  /** What a tag that has its slots as values shows for one. Its children keep their `<slot>`. */
  private asValue(markup: Markup, { name, values }: Outlet, isPlain: boolean): Markup {
    if (name === 'children' && !values) return { kind: 'slot', name }
    if (!isPlain) return markup
    const expr = markup.kind === 'value' ? markup.expr : member({ kind: 'name', name: 'props' }, name)
    return { kind: 'value', expr, isMarkup: true }
  }

  /** A template with slots for what it shows of its own props, and for what it spreads onto a tag that has Riot's. */
  withSlots(tag: Tag, isPlain: boolean, hasRiotsSlots: (tag: Tag) => boolean): Markup {
    const shownAs = (markup: Markup, outlet: Outlet): Markup => {
      if (!hasRiotsSlots(tag)) return this.asValue(markup, outlet, isPlain)
      if (markup.kind === 'slot') return markup
      return this.mayBeGiven(tag, outlet.name) ? { kind: 'slot', name: outlet.name, values: outlet.values } : NOTHING
    }
    return mapMarkup(tag.plan.body.markup, (markup) => {
      const outlet = this.outletFor(tag, markup)
      if (outlet) return shownAs(markup, outlet)
      const callee = this.survey.calleeAt(markup)
      if (markup.kind !== 'call' || !callee || !(hasRiotsSlots(tag) || hasRiotsSlots(callee))) return markup
      const handedOn = [...this.shown(callee)]
        .filter((name) => forwards(tag, markup, name) && (this.mayBeGiven(tag, name) || isOpen(tag)))
        .map((name): Slot => ({ name, content: [shownAs({ kind: 'slot', name }, { kind: 'slot', name })] }))
      return { ...markup, slots: [...markup.slots, ...handedOn] }
    })
  }
}
