// A render prop is a slot with props in Riot. The tag that shows it names those, and its callers use the same names.
import type { Node } from '@babel/types'
import { capitalised, PLUGIN_MEMBERS, TAG_MEMBERS, TEMPLATE_GLOBALS } from '../../../core/analysis/names.js'
import { thisMemberAt } from '../../../core/analysis/shapes.js'
import { bindingAt } from '../../../core/analysis/source.js'
import { contains } from '../../../core/syntax/walk.js'
import type { Expr } from '../read/expr.js'
import { because, firstOf, type Reason } from './reasons.js'
import { forwards, slotsGiven, type SlotFacts } from './slots.js'
import { around, hasSpread, type Spot } from './spots.js'
import { isOpen, type Survey, type Tag, type Use } from './survey.js'

const RIOTS_OWN = /^(if|each|is|key|ref|slot|view|show)$/

const isSimple = (expr: Expr): boolean => (expr.kind === 'source' ? expr.path.isIdentifier() : expr.kind !== 'member')

/** Whether a component has a use for a name, other than for the parameter of a function in its markup. */
function usesName({ component: { source, definition } }: Tag, name: string): boolean {
  return contains(definition.node, (node: Node) => {
    if (node.type !== 'Identifier' || node.name !== name) return false
    const path = source.pathOf(node)
    const binding = bindingAt(path)
    if (!binding) return thisMemberAt(path.parentPath!) === name
    return binding.kind !== 'param' || binding.scope.path === definition || binding.scope.path.listKey === 'arguments'
  })
}

export class RenderProps {
  private readonly params = new Map<Tag, Map<string, string[]>>()

  constructor(
    private readonly survey: Survey,
    private readonly slots: SlotFacts,
  ) {}

  /** The names for each render prop's arguments: those that a caller gave them, unless another has a use for them. */
  paramsOf(tag: Tag): Map<string, string[]> {
    if (this.params.has(tag)) return this.params.get(tag)!
    const callers = [...new Set(tag.uses.flatMap(({ caller }) => caller ?? []))]
    const isTaken = (name: string): boolean =>
      TAG_MEMBERS.has(name) ||
      TEMPLATE_GLOBALS.has(name) ||
      PLUGIN_MEMBERS.includes(name) ||
      RIOTS_OWN.test(name) ||
      callers.some(
        (caller) => usesName(caller, name) || this.receivedBy(caller, (other) => this.params.get(other)).includes(name),
      )
    const free = (wanted: string): string => (isTaken(wanted) ? free(`given${capitalised(wanted)}`) : wanted)

    const params = new Map<string, string[]>()
    for (const { name, params: given } of tag.uses.flatMap(({ call }) => call.slots))
      if (given && given.length >= (params.get(name)?.length ?? 0))
        params.set(
          name,
          given.map(({ wanted }) => free(wanted)),
        )
    this.params.set(tag, params)
    return params
  }

  /** The names of the slot props that a tag's template receives. */
  receivedBy({ spots }: Tag, paramsOf = (tag: Tag): Map<string, string[]> | undefined => this.paramsOf(tag)): string[] {
    return spots.flatMap(({ markup }) => {
      const callee = this.survey.calleeAt(markup)
      return [...((callee && paramsOf(callee))?.values() ?? [])].flat()
    })
  }

  limitOf(tag: Tag): Reason | undefined {
    return firstOf(
      this.paramsOf(tag).keys(),
      (name) => !this.fits(tag, name) && because('render-prop', undefined, name),
    )
  }

  private fits(tag: Tag, name: string): boolean {
    // Riot evaluates a slot's props once more as it goes, when their condition no longer holds.
    const isSafe = (spot: Spot): boolean => {
      const outlet = this.slots.outletFor(tag, spot.markup)
      if (outlet?.name !== name) return true
      return Boolean(
        outlet.values && (outlet.values.every(isSimple) || ![spot, ...around(spot)].some(({ when }) => when)),
      )
    }
    // One use inside another would hide the outer one's props.
    const isNested = (spot: Spot): boolean => around(spot).some(({ markup }) => this.survey.calleeAt(markup) === tag)
    const isInline = ({ call, spot }: Use): boolean =>
      Boolean(spot && !isNested(spot)) && !hasSpread(call) && call.attributes.every((item) => item.name !== name)
    return (
      slotsGiven(tag, name).every(({ params }) => params) &&
      tag.spots.every(isSafe) &&
      tag.uses.every(isInline) &&
      !isOpen(tag) &&
      !tag.spots.some(({ markup }) => markup.kind === 'call' && forwards(tag, markup, name))
    )
  }
}
