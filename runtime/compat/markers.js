import { partner } from '../hooks/scheduler.js'

/** Whether a tag's root has the attribute `marker`. */
export function isMarked({ template }, marker) {
  const root = template.bindingsData?.[0]
  return Boolean(root && !root.selector && root.expressions?.some(({ name }) => name === marker))
}

partner.runs = (tag) => isMarked(tag, 'compat')
