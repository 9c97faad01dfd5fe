// Keeps the two renderers in step: tags update first, then React, and effects wait for both.
import React from 'react'
import ReactDOM from 'react-dom'
import { batch, partner } from '../hooks/scheduler.js'
import { drain, queues } from '../plugins/effect-queues.js'
import { alwaysBatch, flush } from '../plugins/queue.js'

/** What differs between apps: `createRoot`, and `wrap(element)` for providers that each island needs. */
export const setup = {}

const due = new Set()
/** Queued work that waits for React, in one lot for each of its commits. Later lots are from deeper in the page. */
const held = []
let lot
let root
let turn = 0

/** `work` asks React for an update. All such requests of one Riot update go into one batch. */
export const inNextCommit = (work) => void due.add(work)

/** The islands below one React component. Each is a portal from there, and so gets the providers above it. */
export class Portals {
  all = new Map()

  constructor(redraw) {
    this.redraw = redraw
  }

  set(island, portal) {
    if (portal) this.all.set(island, portal)
    else this.all.delete(island)
    this.list = null
    this.redraw?.()
  }

  render() {
    return (this.list ??= [...this.all.values()])
  }
}

export const outermost = new Portals()

/** The page's one React root. It shows nothing itself, and tells when React has caught up. */
class Root extends React.Component {
  render() {
    lot = null
    return ReactDOM.createPortal ? outermost.render() : null
  }

  componentDidMount() {
    this.componentDidUpdate()
  }

  componentDidUpdate() {
    if (this.props.turn !== turn) return
    const lots = held.splice(0).reverse()
    for (const name in queues) queues[name].unshift(...lots.flatMap((work) => work[name]))
    afterReact()
  }
}

function renderRoot() {
  const container = !root && document.createElement('div')
  root ??= alwaysBatch ? setup.createRoot(container) : { render: (element) => ReactDOM.render(element, container) }
  root.render(React.createElement(Root, { turn: ++turn }))
}

/** React may be busy, and then commits only later. What waits for the page is set aside until it has. */
function setAside() {
  if (!lot) held.push((lot = { layout: [], cleanup: [], passive: [] }))
  for (const name in queues) for (const work of queues[name].splice(0)) lot[name].push(work)
}

/** Sets queued work aside too, if React still has islands to show. */
export const waitForIslands = () => lot && setAside()

let lastEdit

/** A tag's field may have called a setter of React's. The field must not get its old text back before React has run. */
function isNewEdit() {
  const { event } = window
  if (!alwaysBatch || !root || event === lastEdit || !/^(input|change)$/.test(event?.type)) return false
  lastEdit = event
  return true
}

partner.commit = () => {
  if (!isNewEdit() && !due.size) return
  const requests = [...due]
  due.clear()
  setAside()
  const inOneBatch = alwaysBatch ? ReactDOM.flushSync : ReactDOM.unstable_batchedUpdates
  inOneBatch(() => {
    for (const request of requests) request()
    renderRoot()
  })
}

// Changes from a React handler apply as its batch ends. Any later, React would put a field's old text back first.
partner.defer = () => {
  const wanted = root && (!alwaysBatch || window.event instanceof UIEvent)
  if (wanted) renderRoot()
  return wanted
}

partner.listensOn = (node) =>
  node === document.documentElement || Object.keys(node).some((key) => key.startsWith('_reactListening'))

/** Runs Riot's `work` from inside React's commit, and then whatever that has made due. */
export function afterReact(work) {
  batch(
    () => {
      work?.()
      partner.commit()
      drain(queues.layout)
    },
    () => {},
  )
  flush()
}

// Before 18, React renders at each change that is made outside a handler of its own.
const batchedHandlers = new WeakMap()
if (!alwaysBatch)
  partner.batched = (handler) => {
    if (typeof handler !== 'function') return handler
    const apply = (...call) =>
      window.event?.target instanceof Node
        ? ReactDOM.unstable_batchedUpdates(() => Reflect.apply(...call))
        : Reflect.apply(...call)
    if (!batchedHandlers.has(handler)) batchedHandlers.set(handler, new Proxy(handler, { apply }))
    return batchedHandlers.get(handler)
  }
