// Listens for the events that compat templates have handlers for. As React did, it listens only at containers: the
// elements in which an app or a portal is mounted.
import { eventFor, handledAs } from '../plugins/attribute-names.js'
import { appEdge } from '../plugins/bubbling.js'
import { later, onQuestion } from '../plugins/queue.js'
import { reactVersion } from '../settings.js'
import { dispatch } from './dispatch.js'
import { eventRules, handlers } from './handler-calls.js'

/**
 * The types that some handler has been set for.
 * @type {Set<string>}
 */
const types = new Set()

/**
 * The containers are held weakly, since that of a portal may leave the page.
 * @type {Set<WeakRef<Node>>}
 */
const containerRefs = new Set()
const containers = new WeakSet()

function allContainers() {
  const alive = []
  for (const ref of containerRefs) {
    const container = ref.deref()
    if (container) alive.push(container)
    else containerRefs.delete(ref)
  }
  return alive
}

onQuestion('isForeign', (event) => event?.currentTarget != null && containers.has(event.currentTarget))

/** @param {Event} event */
const isPlanned = (event) => Boolean(eventRules.islands?.plans.has(event))

/** @param {Event} event */
function onWayDown(event) {
  dispatch(event, 'down')
  // Such an event will not come back to the container.
  if (!event.bubbles) dispatch(event, 'up')
}

/** @param {Event} event */
function onWayUp(event) {
  if (!isPlanned(event)) dispatch(event, 'up')
}

/** @param {Event} event */
function onWayUpLast(event) {
  if (isPlanned(event)) dispatch(event, 'up')
}

/**
 * @param {Node} container
 * @param {string} type
 */
function listen(container, type) {
  const passive = reactVersion >= 17 && ['touchstart', 'touchmove', 'wheel'].includes(type)
  container.addEventListener(type, onWayDown, { capture: true, passive })
  container.addEventListener(type, onWayUp, { passive })
}

/** @param {Element} element */
function addContainer(element) {
  const container = reactVersion >= 17 ? element : element.ownerDocument
  if (containers.has(container)) return
  containerRefs.add(new WeakRef(container))
  containers.add(container)
  for (const type of types) listen(container, type)
}

/**
 * Starts to handle the events from inside an element.
 * @param {Element} element
 */
export function listenOn(element) {
  addContainer(element)
  appEdge.reachesBody ||= element === document.body && reactVersion >= 17
}

/**
 * Starts to handle the events of a part of a plain app. That is done inside the body, whose listeners came after React's.
 * @param {Node} node It is in the page by the layout phase.
 */
export function listenAround(node) {
  // An island's portal has its handlers on the body, and compat's come after those.
  if (eventRules.islands) return listenOn(document.body)
  addContainer(document.body)
  later(() => {
    const outermost = node.parentElement?.closest('body > *')
    if (outermost) addContainer(outermost)
  })
}

/** @param {string} type */
function expectEvent(type) {
  if (types.has(type)) return
  types.add(type)
  if (type === 'input') {
    // These two tell whether an `input` was a change.
    expectEvent('beforeinput')
    expectEvent('change')
  }
  for (const container of allContainers()) listen(container, type)
}

/**
 * Has an event that islands have planned handled after every other listener of the containers.
 * @param {string} type
 */
export function listenLast(type) {
  for (const container of allContainers()) {
    container.removeEventListener(type, onWayUpLast)
    container.addEventListener(type, onWayUpLast)
  }
}

/**
 * @param {Element} node
 * @param {string} name The attribute without its `on`.
 * @param {unknown} handler
 */
export function setHandler(node, name, handler) {
  const own = handlers.get(node) ?? {}
  own[name] = handler
  handlers.set(node, own)
  const { type } = eventFor(name)
  // Beside React, the order of `blur` and `focus` is that of its own listeners.
  expectEvent(eventRules.islands ? handledAs(type) : type)
}
