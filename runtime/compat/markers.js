// A tag asks for compat by an attribute on its root: `compat`. With `hostless` too, it has no element of its own.
import { notRunByRiot } from '../hooks/riot-instance.js'
import { isSimple, templateOf } from './riot-internals.js'

/** @import { Tag } from '../plugins/plugin-list.js' */

/** These attributes are for the runtime, and do not reach the page. */
export const MARKERS = ['compat', 'hostless']

/**
 * @param {Pick<Tag, 'root'>} tag
 * @param {'compat' | 'hostless'} marker
 */
export function isMarked(tag, marker) {
  const first = templateOf(tag).bindingsData?.[0]
  if (!first || first.selector || !isSimple(first)) return false
  return first.expressions.some(({ name }) => name === marker)
}

notRunByRiot.push((tag) => isMarked(tag, 'compat'))
