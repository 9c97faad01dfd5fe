// The scheduler's commit phase, which keeps the two renderers in step: tags update first, then React draws the islands,
// and effects wait for both.
import React from 'react'
import ReactDOM from 'react-dom'
import { drain, queues } from '../plugins/effect-queues.js'
import { flush, onPhase, onQuestion, runPhase, withoutFlush } from '../plugins/queue.js'
import { alwaysBatch } from '../settings.js'
import { outermost } from './island-portals.js'

/** @import { Queues } from '../plugins/effect-queues.js' */

/** @typedef {{ render(element: unknown): unknown }} ReactRoot */

/**
 * What differs between apps. island-packages.js fills it in.
 * @typedef {object} Setup
 * @property {((container: Element) => ReactRoot) | null} createRoot That of `react-dom/client`, from React 18 on.
 * @property {((element: unknown) => unknown) | null} wrap Puts providers round each island.
 */

/** @type {Setup} */
export const setup = { createRoot: null, wrap: null }

/**
 * Functions that each ask React for an update. They are called in one batch.
 * @type {Set<() => void>}
 */
const requests = new Set()

/** @param {() => void} request */
export function inNextCommit(request) {
  requests.add(request)
}

/** @type {(keyof Queues)[]} */
const QUEUE_NAMES = ['layout', 'cleanup', 'passive']

/**
 * The scheduler's work that waits for React, in one lot for each render of the root. Later lots are from deeper in the
 * page.
 * @type {Queues[]}
 */
const lots = []

/**
 * The lot that is being filled. There is one only while React has yet to render the root.
 * @type {Queues | null}
 */
let openLot = null

/** React may be busy, and then commits only later. What waits for the page is set aside until it has. */
function setWorkAside() {
  if (!openLot) {
    openLot = { layout: [], cleanup: [], passive: [] }
    lots.push(openLot)
  }
  for (const name of QUEUE_NAMES) {
    for (const work of queues[name].splice(0)) openLot[name].push(work)
  }
}

/** Sets queued work aside too, if React still has islands to show. */
export function waitForIslands() {
  if (openLot) setWorkAside()
}

function putWorkBack() {
  const deepestFirst = lots.splice(0).reverse()
  for (const name of QUEUE_NAMES) queues[name].unshift(...deepestFirst.flatMap((lot) => lot[name]))
}

/** @type {ReactRoot | null} */
let root = null

/** Counts the requests to render the root. */
let latestTurn = 0

/**
 * The page's one React root. It shows nothing itself, and tells when React has caught up.
 * @extends {React.Component<{ turn: number }>}
 */
class Root extends React.Component {
  render() {
    openLot = null
    return ReactDOM.createPortal ? outermost.render() : null
  }

  componentDidMount() {
    this.componentDidUpdate()
  }

  componentDidUpdate() {
    if (this.props.turn !== latestTurn) return
    putWorkBack()
    afterReact()
  }
}

/** @returns {ReactRoot} */
function createRoot() {
  const container = document.createElement('div')
  if (alwaysBatch && setup.createRoot) return setup.createRoot(container)
  return { render: (element) => ReactDOM.render(element, container) }
}

function renderRoot() {
  root ??= createRoot()
  latestTurn++
  root.render(React.createElement(Root, { turn: latestTurn }))
}

const seenEdits = new WeakSet()

/** A tag's field may have called a setter of React's. The field must not get its old text back before React has run. */
function isNewEdit() {
  const { event } = window
  const isEdit = event?.type === 'input' || event?.type === 'change'
  if (!alwaysBatch || !root || !isEdit || seenEdits.has(event)) return false
  seenEdits.add(event)
  return true
}

onPhase('commit', () => {
  if (!isNewEdit() && !requests.size) return
  const waiting = [...requests]
  requests.clear()
  setWorkAside()
  const inOneBatch = alwaysBatch ? ReactDOM.flushSync : ReactDOM.unstable_batchedUpdates
  inOneBatch(() => {
    for (const request of waiting) request()
    renderRoot()
  })
})

// Changes from a React handler apply as its batch ends. Any later, React would put a field's old text back first.
onQuestion('takesOverFlush', (event) => {
  const mayBeReactHandler = root !== null && (!alwaysBatch || event instanceof UIEvent)
  if (mayBeReactHandler) renderRoot()
  return mayBeReactHandler
})

/**
 * Runs the runtime's `work` from inside React's commit, and then whatever that has made due.
 * @param {() => void} [work]
 */
export function afterReact(work) {
  withoutFlush(() => {
    work?.()
    runPhase('commit')
    runPhase('beforeLayout')
    drain(queues.layout)
  })
  flush()
}
