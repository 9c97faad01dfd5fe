// A tag is mounted on its root element, unless that is all that keeps it from being plain.
import { hasLooseNames, leaksAttributes } from './inputs.js'
import type { Regions } from './regions.js'
import { isInSvg, svgLimit } from './svg-limits.js'
import type { Tag } from './survey.js'

/** The same tag, with its root element inside it. */
const withoutHost = (tag: Tag): Tag => ({
  ...tag,
  plan: { ...tag.plan, root: undefined },
  component: { ...tag.component, host: undefined },
})

export function dropHostIfInWay(tag: Tag, regions: Regions): void {
  const { plan, component, uses } = tag
  const hasSvgLimit = (form: Tag): boolean => regions.spotsOfRiot(tag).some((spot) => svgLimit(form, spot, () => false))
  if (!plan.root || uses.some(({ spot }) => spot && isInSvg(spot))) return
  const isInWay =
    (leaksAttributes(tag) && hasLooseNames(tag, regions)) || (plan.root.name === 'svg' && hasSvgLimit(tag))
  if (!isInWay || hasSvgLimit(withoutHost(tag))) return
  plan.root = undefined
  component.host = undefined
}
