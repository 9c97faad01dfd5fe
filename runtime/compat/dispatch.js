// Handles an event that has reached the app's container. All its handlers share a batch, and the page updates after the
// last.
import { hold } from '../hooks/scheduler.js'
import { ACTION_SUFFIX, handledAs } from '../plugins/attribute-names.js'
import { typeOf } from '../plugins/field-types.js'
import { flush, queue } from '../plugins/queue.js'
import { canWait } from '../plugins/urgent-events.js'
import { reactVersion } from '../settings.js'
import { entersUnnoticed } from './entering.js'
import { callAll, callsFor, eventRules } from './handler-calls.js'

/** @import { Way } from './handler-calls.js' */

/** Containers may be nested, and each way of an event is handled at the first that it reaches. */
const handled = { down: new WeakSet(), up: new WeakSet() }

/**
 * What each field held before the edit that is under way.
 * @type {WeakMap<EventTarget, unknown>}
 */
const valuesBefore = new WeakMap()

/** @param {EventTarget} field */
const valueOf = (field) => ('value' in field ? field.value : undefined)

/**
 * A key that leaves the value as it was, such as the point after a number, is no change.
 * @param {EventTarget} field
 * @param {Way} way
 */
function isUnchanged(field, way) {
  const before = valuesBefore.get(field)
  if (way === 'up') valuesBefore.delete(field)
  return before !== undefined && before === valueOf(field)
}

/**
 * Such a field fires `input` and then `change`. Both kinds of handler wait for the second.
 * @param {EventTarget} target
 */
const isChoice = (target) => /^(checkbox|radio|select|file)/.test(typeOf(target))

/**
 * @param {Event} event
 * @param {EventTarget} target
 * @param {Way} way
 */
function findCalls(event, target, way) {
  const { type } = event
  const names = isChoice(target) && type === 'change' ? ['input', 'change'] : [handledAs(type), type + ACTION_SUFFIX]
  if (way === 'up') return eventRules.islands?.plans.get(event) ?? callsFor(event, names, 'up')
  eventRules.islands?.plan(event, () => callsFor(event, names, 'up'))
  return callsFor(event, names, 'down')
}

/**
 * @param {Event} event
 * @param {Way} way
 */
export function dispatch(event, way) {
  const { type, target } = event
  // An update that removes the focused element makes it fire `blur`.
  if (!target || queue.updating) return
  if (handled[way].has(event) || eventRules.portals?.staysInside(event) || entersUnnoticed(event)) return
  handled[way].add(event)

  if (type === 'beforeinput') valuesBefore.set(target, valueOf(target))
  if (type === 'input' && (isChoice(target) || isUnchanged(target, way))) return
  // Updating the page between a box's click and its change would undo the click.
  const waitsForChange = type === 'click' && isChoice(target)

  const calls = findCalls(event, target, way)
  // Each change then asks for its own flush, as it would from any listener.
  if (canWait(event) && !eventRules.islands) return callAll(event, calls)
  hold(() => callAll(event, calls))

  // From React 17 on, the way down is a batch of its own.
  const endsBatch = way === 'up' || (reactVersion >= 17 && calls.length > 0 && event.bubbles && !eventRules.islands)
  const hasWork = queue.due.size > 0 || queue.layout.length > 0
  if (endsBatch && hasWork && !waitsForChange) flush(true)
}
