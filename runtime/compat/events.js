// Calls the handlers of templates. All those for one event share a batch, and the page updates after the last.
import { containers, hold, partner } from '../hooks/scheduler.js'
import { flush, queue } from '../plugins/queue.js'
import { reactVersion } from '../settings.js'

const HANDLERS = Symbol()
const valuesBefore = new WeakMap()
const types = new Set()
const seen = [new WeakSet(), new WeakSet()]

/**
 * `parentOf` gives the node that an event bubbles to, and portals redirect it. Islands `arrange` an event that is on
 * its way down, and then have `planned` the calls for its way up. `isInside` tells a move that crosses no border in the app.
 */
export const bubbling = { parentOf: (node) => node.parentNode }

function listen(container, type) {
  const passive = reactVersion > 16 && /^(touch[sm]|wheel)/.test(type)
  container.addEventListener(type, onCapture, { capture: true, passive })
  container.addEventListener(type, onUnplanned, { passive })
}

/** Starts to handle the events from inside `container`. */
export function listenOn(container) {
  if (reactVersion < 17) container = container.ownerDocument
  containers.add(container)
  for (const type of types) listen(container, type)
}

function expectEvent(type) {
  if (types.has(type)) return
  types.add(type)
  if (type === 'input') ['beforeinput', 'change'].forEach(expectEvent)
  for (const container of containers) listen(container, type)
}

/** Handles a `planned` event of this type after every other listener of the containers. */
export function listenLast(type) {
  for (const container of containers) {
    container.removeEventListener(type, onPlanned)
    container.addEventListener(type, onPlanned)
  }
}

/** `name` is an event's type, with `capture` after it for the way down. */
export function setHandler(node, name, handler) {
  ;(node[HANDLERS] ??= {})[name] = handler
  expectEvent(name.replace(/(?<!^(got|lost)pointer)capture$|:action/, ''))
}

const onCapture = (event) => (dispatch(event, true), event.bubbles || dispatch(event, false))
export const onBubble = (event) => dispatch(event, false)
const onPlanned = (event) => bubbling.planned.has(event) && onBubble(event)
const onUnplanned = (event) => bubbling.planned?.has(event) || onBubble(event)

/** A key that leaves the value as it was, such as the point after a number, is no change. */
function isUnchanged(field, capturing) {
  const before = valuesBefore.get(field)
  if (!capturing) valuesBefore.delete(field)
  return before !== undefined && before === field.value
}

function callsFor({ type, target }, names, capturing) {
  const staysPut = (/(enter|leave)$/.test(type) && !type.startsWith('drag')) || (reactVersion > 16 && type === 'scroll')
  const calls = []
  for (let node = target; node; node = staysPut && !capturing ? null : bubbling.parentOf(node))
    if (node[HANDLERS] && !(node.disabled && /click|mouse(down|up|move|enter)/.test(type)))
      for (const name of names) {
        const given = [node[HANDLERS][capturing ? `${name}capture` : name]].flat()
        // The first of a pair is an onInput, beside an onChange.
        for (const [at, handler] of given.entries())
          if (typeof handler === 'function') calls.push([node, handler, at < given.length - 1])
      }
  return capturing ? calls.reverse() : calls
}

function dispatch(event, capturing) {
  const { type, target } = event
  // An update that removes the focused element makes it fire blur.
  if (queue.updating || seen[+capturing].has(event) || bubbling.isInside?.(event)) return
  seen[+capturing].add(event)
  // A box or a select fires input and then change: both kinds of handler wait for the second.
  const isChoice = /^(checkbox|radio|select|file)/.test(target.type)
  if (type === 'beforeinput') valuesBefore.set(target, target.value)
  if (type === 'input' && (isChoice || isUnchanged(target, capturing))) return
  const names = isChoice && type === 'change' ? ['input', type] : [type, `${type}:action`]
  const calls = (!capturing && bubbling.planned?.get(event)) || callsFor(event, names, capturing)
  if (capturing) bubbling.arrange?.(event, () => callsFor(event, names, false))

  hold(() => callAll(event, calls))
  // From React 17 on, the way down is a batch of its own.
  const endsBatch = !capturing || (reactVersion > 16 && calls.length > 0 && event.bubbles && !bubbling.planned)
  // Updating the page between a box's click and its change would undo the click.
  if (endsBatch && !(isChoice && type === 'click') && (queue.due.size || queue.layout.length)) flush(true)
}

export const handlerOf = (node, name) => node[HANDLERS]?.[name]

export function callAll(event, calls) {
  const override = (name, value) => Object.defineProperty(event, name, { value, configurable: true })
  const { type } = event
  for (const [node, handler, keepsType] of calls) {
    override('type', keepsType ? 'input' : type === 'input' ? 'change' : type)
    if (event.cancelBubble && node !== event.currentTarget) break
    override('currentTarget', node)
    try {
      ;(partner.batched?.(handler) ?? handler)(event)
    } catch (error) {
      reportError(error)
    }
  }
  delete event.currentTarget
  delete event.type
}
