// Compat hands markup to a tag as props. Riot has slots, which a tag can only show: this finds where they will do.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { lacksKey, propUsesOf } from '../../../analysis/components/props.js'
import { capitalised, TAG_MEMBERS, TEMPLATE_GLOBALS } from '../../../analysis/names.js'
import { child, childList, isCall, isMember } from '../../../analysis/shapes.js'
import { bindingAt, isWithin } from '../../../analysis/source.js'
import { keyOf } from '../../../project/origins.js'
import { contains } from '../../../syntax/walk.js'
import { fromSource, type Expr } from '../read/expr.js'
import { NOTHING, type Attribute, type Call, type Markup, type Outlet, type Slot } from '../read/markup.js'
import { PLUGIN_MEMBERS, type Slots } from './means.js'
import { because, firstOf, type Reason } from './reasons.js'
import { around, mapMarkup, type Spot } from './spots.js'
import { isOpen, solvedSets, type Survey, type Tag } from './survey.js'

/** Whether `expr` is all of a tag's props, or the rest of them, with `name` among them. */
function carries({ component }: Tag, expr: Expr, name: string): boolean | undefined {
  if (expr.kind === 'name') return expr.name === 'props'
  if (expr.kind !== 'source' || !propUsesOf(component).whole.includes(expr.path)) return undefined
  const binding = bindingAt(expr.path)
  const pattern = binding && component.source.pathOf(binding.identifier).parentPath!.parent
  return pattern?.type !== 'ObjectPattern' || !pattern.properties.some((item) => keyOf(item) === name)
}

const isWritten = ({ slots, attributes }: Call, name: string): boolean =>
  [...slots, ...attributes].some((item) => item.name === name)
const spreadsOf = ({ attributes }: Call): Attribute[] => attributes.filter(({ name }) => !name)

/** Whether a call hands the caller's own `name` on, in a spread. */
const forwards = (caller: Tag | undefined, call: Call, name: string): boolean =>
  Boolean(caller) &&
  !call.slots.some((slot) => slot.name === name) &&
  spreadsOf(call).some(({ value }) => carries(caller!, value, name))

const isAlwaysThere = (content: Markup[]): boolean =>
  content.length > 1 || content.some(({ kind }) => /^(element|call|fragment|text)$/.test(kind))

const isSimple = (expr: Expr): boolean => (expr.kind !== 'source' ? expr.kind !== 'member' : expr.path.isIdentifier())

export class SlotFacts {
  /** The props that a tag shows as slots, itself or through a tag that it spreads its props onto. */
  readonly shown: (tag: Tag) => ReadonlySet<string>
  /** The props that some use fills with markup. */
  private readonly given: (tag: Tag) => ReadonlySet<string>
  private readonly params = new Map<Tag, Map<string, string[]>>()

  constructor(private readonly survey: Survey) {
    const tags = [...survey.tags.values()]
    this.given = solvedSets(tags, (tag, of) => [
      ...tag.uses.flatMap(({ call, caller }) => [
        ...call.slots.map(({ name }) => name),
        ...(isWritten(call, 'children') ? ['children'] : []),
        ...(caller && spreadsOf(call).length ? [...of(caller)].filter((name) => forwards(caller, call, name)) : []),
      ]),
    ])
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

  private slotsGiven({ uses }: Tag, name: string): Slot[] {
    return uses.flatMap(({ call }) => call.slots.filter((slot) => slot.name === name))
  }

  /** The slot that a node shows: one that was read as such, the children in a spread, or a render prop's result. */
  private outletFor(tag: Tag, markup: Markup): (Outlet & { callee?: Node }) | undefined {
    if (markup.kind === 'slot') return markup
    if (markup.kind !== 'value' || markup.isZero) return undefined
    const { expr } = markup
    if (expr.kind === 'member' && expr.key === 'children' && carries(tag, expr.object, 'children'))
      return { kind: 'slot', name: 'children' }
    if (expr.kind !== 'source' || !isCall(expr.path)) return undefined
    const [callee, values] = [child(expr.path, 'callee'), childList(expr.path, 'arguments')]
    const name = tag.plan.reader.propOf(fromSource(callee, expr.env))
    if (
      !name ||
      values.some((value) => value.isSpreadElement()) ||
      !this.slotsGiven(tag, name).some(({ params }) => params)
    )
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
      (name === 'children' && tag.component.usedAsValue) ||
      tag.uses.some(
        ({ call, caller }) =>
          isWritten(call, name) || (forwards(caller, call, name) && this.mayBeGiven(caller!, name, seen)),
      )
    )
  }

  private namesOf(tag: Tag): string[] {
    return [...new Set([...this.given(tag), ...this.shown(tag)])].filter((name) => this.mayBeGiven(tag, name))
  }

  private testsOf({ component, leftovers }: Tag, name: string): NodePath[] {
    return (propUsesOf(component).named.get(name) ?? []).filter(({ node }) => leftovers.tests.has(node))
  }

  /** Why the tag needs one of the props that are markup as a value. With `alone`, a test counts as that too. */
  readsMarkup(tag: Tag, alone = false): Reason | undefined {
    const { component, leftovers, spots } = tag
    const callees = new Set(spots.map(({ markup }) => this.outletFor(tag, markup)?.callee))
    const { named, whole } = propUsesOf(component)
    const names = this.namesOf(tag)
    const escaping = whole.find((use) => leftovers.nodes.has(use.node) && !use.parentPath!.isJSXSpreadAttribute())
    if (escaping && names.length) return because('reads-slot', escaping, names[0])
    return firstOf(names, (name) => {
      const read = (named.get(name) ?? []).find(({ node }) => leftovers.nodes.has(node) && !callees.has(node))
      // As in `nextProps.children`, or in what `connect` is given.
      const isNamed = (node: Node): boolean =>
        keyOf(node) === name &&
        node.type !== 'JSXAttribute' &&
        !callees.has(node) &&
        (isWithin(node, component.definition.node)
          ? leftovers.nodes.has(node) && isMember(component.source.pathOf(node))
          : component.wrappings.length > 0 && !isInTypes(node))
      const isInTypes = (node: Node): boolean => {
        const types = component.statics.get('propTypes')
        return (
          Boolean(types && isWithin(node, types.node)) ||
          this.survey.facts.componentsOf(component.source).some(({ definition }) => isWithin(node, definition.node))
        )
      }
      if (read || contains(component.source.script.ast.program, isNamed)) return because('reads-slot', read, name)
      const [test] = this.testsOf(tag, name)
      const isKnown = ({ call }: Tag['uses'][number]): boolean =>
        !spreadsOf(call).length &&
        call.attributes.every((item) => item.name !== name) &&
        call.slots.every((slot) => slot.name !== name || Boolean(slot.params) || isAlwaysThere(slot.content))
      return test && (alone || isOpen(tag) || !tag.uses.every(isKnown)) && because('reads-slot', test, name)
    })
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
      ) ??
      firstOf(this.namesOf(tag), (name) => this.renderPropLimit(tag, name))
    )
  }

  private renderPropLimit(tag: Tag, name: string): Reason | undefined {
    const slots = this.slotsGiven(tag, name)
    const outlets = tag.spots.flatMap((spot): [Spot, Outlet][] => {
      const outlet = this.outletFor(tag, spot.markup)
      return outlet?.name === name ? [[spot, outlet]] : []
    })
    if (!slots.some(({ params }) => params)) return undefined
    // Riot evaluates a slot's props once more as it goes, when their condition no longer holds.
    const isSafe = ([spot, { values }]: [Spot, Outlet]): boolean =>
      Boolean(values) && (values!.every(isSimple) || ![spot, ...around(spot)].some(({ when }) => when))
    const isNested = (spot: Spot): boolean =>
      around(spot).some(
        ({ markup }) =>
          markup.kind === 'call' &&
          markup.slots.some(({ params }) => params?.length) &&
          this.survey.calleeAt(markup) === tag,
      )
    const isInline = ({ call, spot }: Tag['uses'][number]): boolean =>
      Boolean(spot) &&
      !isNested(spot!) &&
      !spreadsOf(call).length &&
      call.attributes.every((item) => item.name !== name)
    const isForwarded = tag.spots.some(({ markup }) => markup.kind === 'call' && forwards(tag, markup, name))
    const fits =
      slots.every(({ params }) => params) &&
      outlets.every(isSafe) &&
      tag.uses.every(isInline) &&
      !isOpen(tag) &&
      !isForwarded
    return fits ? undefined : because('render-prop', undefined, name)
  }

  /** The names for a render prop's arguments: those of its first use, unless a caller has another use for them. */
  paramsOf(tag: Tag): Map<string, string[]> {
    if (this.params.has(tag)) return this.params.get(tag)!
    const callers = [...new Set(tag.uses.flatMap(({ caller }) => caller ?? []))]
    const isUsed = (name: string): boolean =>
      TAG_MEMBERS.has(name) ||
      TEMPLATE_GLOBALS.has(name) ||
      PLUGIN_MEMBERS.includes(name) ||
      /^(if|each|is|key|ref|slot|view|show)$/.test(name) ||
      callers.some(
        ({ component: { source, definition }, spots }) =>
          spots.some(({ markup }) => {
            const other = this.survey.calleeAt(markup)
            return other && other !== tag && [...(this.params.get(other)?.values() ?? [])].flat().includes(name)
          }) ||
          contains(definition.node, (node) => {
            const path = node.type === 'Identifier' && node.name === name ? source.pathOf(node) : undefined
            const binding = path && bindingAt(path)
            if (!path) return false
            return binding
              ? binding.kind !== 'param' ||
                  binding.scope.path === definition ||
                  binding.scope.path.listKey === 'arguments'
              : path.key === 'property' && child(path.parentPath!, 'object').isThisExpression()
          }),
      )
    const params = new Map<string, string[]>()
    for (const name of this.given(tag)) {
      const lists = this.slotsGiven(tag, name).flatMap((slot) => (slot.params ? [slot.params] : []))
      const longest = lists.toSorted((a, b) => b.length - a.length)[0]
      const free = (wanted: string): string => (isUsed(wanted) ? free(`given${capitalised(wanted)}`) : wanted)
      if (longest)
        params.set(
          name,
          longest.map(({ wanted }) => free(wanted)),
        )
    }
    this.params.set(tag, params)
    return params
  }

  slotsOf(tag: Tag): Slots {
    const tests = this.namesOf(tag).flatMap((name) => this.testsOf(tag, name).map(({ node }) => [node, name] as const))
    return { shown: new Set(this.shown(tag)), params: this.paramsOf(tag), tests: new Map(tests) }
  }

  /** The names that a call gives as slots, its own or handed on. */
  givenBy(caller: Tag, call: Call): string[] {
    return [
      ...call.slots.map(({ name }) => name),
      ...this.namesOf(caller).filter((name) => forwards(caller, call, name)),
    ]
  }

  /** A template with slots for what it shows of its own props, if `isPlain`, and for what it spreads onto a plain tag. */
  withSlots(tag: Tag, isPlain: (tag: Tag) => boolean): Markup {
    return mapMarkup(tag.plan.body.markup, (markup) => {
      const outlet = isPlain(tag) && markup.kind === 'value' ? this.outletFor(tag, markup) : undefined
      if (outlet)
        return this.mayBeGiven(tag, outlet.name) ? { kind: 'slot', name: outlet.name, values: outlet.values } : NOTHING
      const callee = this.survey.calleeAt(markup)
      if (markup.kind !== 'call' || !callee || !(isPlain(tag) || isPlain(callee))) return markup
      const handedOn = [...this.shown(callee)].filter(
        (name) => forwards(tag, markup, name) && (this.mayBeGiven(tag, name) || isOpen(tag)),
      )
      return {
        ...markup,
        slots: [...markup.slots, ...handedOn.map((name): Slot => ({ name, content: [{ kind: 'slot', name }] }))],
      }
    })
  }
}
