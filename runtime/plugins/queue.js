// The app's one scheduler. As in React, a change is not drawn at once: it waits here, and a flush draws all that wait.
//
// A flush goes through these phases, and starts over while they make further changes:
//
//   effects      the effects that are left from earlier updates run
//   beforeDraw   the page is still as it was
//   draw         whatever is due updates, parents first
//   afterDraw    the page has changed
//   commit       React draws its part of the page, if it has one
//   beforeLayout the work of the next phase is put in order
//   layout       the work that was given to `later` runs: refs, layout effects and lifecycle callbacks
//
// It ends with the phase `settle`, in which work that still waits asks for another flush.
//
// Other files join in through `onPhase` and `onQuestion`. None of them may count on its place among those that joined
// the same phase, so the order in which they load means nothing.
import { alwaysBatch } from '../settings.js'

/**
 * @typedef {() => unknown} Work
 * @typedef {Work & { node?: Node }} PlacedWork It may say where in the page it belongs.
 */

/**
 * A component that answers for the work queued during its update.
 * @typedef {object} Owner
 * @property {(work: Work) => void} runOwn Runs the work unless the component has gone, and deals with its errors.
 */

/**
 * @typedef {object} Queue
 * @property {Set<object>} due What waits to be drawn. Each member of the draw phase takes out what is its own.
 * @property {PlacedWork[]} layout The work for the next layout phase.
 * @property {object | null} updating During the draw phase, the member of `due` whose turn it is.
 * @property {Owner} [owner] The component that is being updated, in an app with hooks or context.
 * @property {number} holds How many calls are holding the next flush back. A flush is one of them.
 * @property {boolean} isFlushing
 * @property {boolean} [isInEffects] Whether the phase `effects` is under way.
 * @property {boolean} isDrawn Whether tags were drawn outside a flush. The next one then starts at its layout phase.
 */

/** @type {Queue} */
export const queue = {
  due: new Set(),
  layout: [],
  updating: null,
  holds: 0,
  isFlushing: false,
  isDrawn: false,
}

/** More rounds than this in one flush mean that updates keep causing each other. */
const MAX_ROUNDS = 50

/** @typedef {'effects' | 'beforeDraw' | 'draw' | 'afterDraw' | 'commit' | 'beforeLayout' | 'settle'} Phase */

/** @type {Partial<Record<Phase, Work[]>>} */
const phases = {}

/**
 * Has `work` run each time that the phase comes round.
 * @param {Phase} phase
 * @param {Work} work
 */
export function onPhase(phase, work) {
  phases[phase] ??= []
  phases[phase].push(work)
}

/** @param {Phase} phase */
export function runPhase(phase) {
  for (const work of phases[phase] ?? []) work()
}

/**
 * What the scheduler asks about the current event, to time a flush. One yes is enough.
 * - `isForeign`: is the current listener not one of the handlers in a plain tag's template?
 * - `isUrgent`: must the changes show before the browser goes on?
 * - `canWait`: may they show in a later task, even if a handler made them?
 * - `delaysFlush`: has the event further handlers to reach? Whoever says so asks for the flush again.
 * - `takesOverFlush`: will React start the flush, when its own batch ends?
 * @typedef {'isForeign' | 'isUrgent' | 'canWait' | 'delaysFlush' | 'takesOverFlush'} Question
 * @typedef {(event?: Event | null) => boolean} Answer
 */

/** @type {Partial<Record<Question, Answer[]>>} */
const answers = {}

/**
 * @param {Question} question
 * @param {Answer} answer
 */
export function onQuestion(question, answer) {
  answers[question] ??= []
  answers[question].push(answer)
}

/**
 * Everyone is asked, also after a yes, since an answer may start work of its own.
 * @param {Question} question
 * @param {Event | null} [event]
 */
export function ask(question, event = window.event) {
  return answers[question]?.map((answer) => answer(event)).includes(true)
}

let flushCount = 0

function updatePage() {
  if (queue.due.size) runPhase('effects')
  runPhase('beforeDraw')
  runPhase('draw')
  queue.updating = null
  runPhase('afterDraw')
  runPhase('commit')
}

/**
 * Draws all that is due, and runs what waited for that. Does nothing while the queue is held.
 * @param {boolean} isForEvent Whether the changes were made by a handler, or are as urgent as those.
 */
export function flush(isForEvent = false) {
  if (queue.holds) return
  queue.holds++
  queue.isFlushing = true
  flushCount++
  try {
    for (let round = 0; queue.due.size || queue.layout.length; round++) {
      if (round > MAX_ROUNDS) throw new Error('Update loop')
      if (round > 0 || !queue.isDrawn) updatePage()
      runPhase('beforeLayout')
      for (const work of queue.layout.splice(0)) work()
    }
    // From React 18 on, the effects of a click or a key run at once, so that the next one sees their result.
    if (isForEvent && alwaysBatch) runPhase('effects')
    runPhase('settle')
  } finally {
    queue.holds--
    queue.updating = null
    queue.isFlushing = false
    queue.isDrawn = false
  }
}

// A message starts a new task, without the delay that browsers add to timers.
const channel = new MessageChannel()
channel.port1.onmessage = () => {
  runPhase('effects')
  flush()
}

/** Flushes in a task of its own, before which the browser may paint. */
export function flushAfterTask() {
  channel.port2.postMessage(null)
}

/**
 * Flushes once the code that runs has returned, and its event has no more handlers to reach.
 * @param {Event | null} [event]
 */
export function flushAfterEvent(event = window.event) {
  const askedAt = flushCount
  queueMicrotask(() => {
    // What the effects of a flush in between have changed is for a later task.
    if (askedAt === flushCount && !ask('delaysFlush', event)) flush(true)
  })
}

/** Flushes as early as React did: in a microtask if it batched everything, and otherwise at once. */
function flushPromptly() {
  if (alwaysBatch) flushAfterEvent(null)
  const isTakenOver = ask('takesOverFlush')
  if (!alwaysBatch && !isTakenOver) flush()
}

/** Sees to it that a change which has just been made gets its flush. */
export function requestFlush(isUrgent = ask('isUrgent')) {
  // An element that is not in the page, such as a `new Image()`, has no handlers of React's.
  const node = window.event?.currentTarget
  const isInHandler = node instanceof Element && node.isConnected && !ask('isForeign')
  if (isInHandler && (isUrgent || !ask('canWait'))) flushAfterEvent()
  else if (isUrgent || !alwaysBatch) flushPromptly()
  else flushAfterTask()
}

/** Notes that tags were drawn outside a flush, as they are by `riot.mount`, and asks for the phases after that. */
export function finishDrawing() {
  queue.isDrawn = true
  flushAfterEvent()
}

/**
 * Runs `work`, during which no flush starts. What it makes due is left to the caller.
 * @template T
 * @param {() => T} work
 */
export function withoutFlush(work) {
  queue.holds++
  try {
    return work()
  } finally {
    queue.holds--
  }
}

/**
 * Runs `work`, and has all its changes drawn together.
 * @template T
 * @param {() => T} work
 * @param {() => void} [request] Asks for the flush. It is not called inside another batch, or if nothing is due.
 */
export function batch(work, request = requestFlush) {
  try {
    return withoutFlush(work)
  } finally {
    if (!queue.holds && queue.due.size) request()
  }
}

/**
 * Ties `work` to a component: by default the one that is being updated, if any.
 * @param {Work} work
 * @returns {Work}
 */
export function owned(work, owner = queue.owner) {
  return owner ? () => owner.runOwn(work) : work
}

/**
 * Adds to a list of waiting work. The first entry asks for the flush that leads to all of them.
 * @param {Work[]} list
 * @param {Work} work
 */
export function addWork(list, work) {
  list.push(work)
  if (list.length === 1 && !queue.holds) flushAfterEvent()
}

/**
 * Runs `work` in the layout phase, when the whole page is current.
 * @param {Work} work
 * @param {Node} [node] Where a ref or a callback belongs.
 */
export function later(work, node) {
  addWork(queue.layout, Object.assign(owned(work), { node }))
}
