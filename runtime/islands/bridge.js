// Lets a function that React runs use the runtime's hooks: the store, the router, and the app's own.
import React from 'react'
import { enter, Instance } from '../hooks/instance.js'
import { batch } from '../hooks/scheduler.js'
import { runPhase } from '../plugins/queue.js'
import { afterReact, inNextCommit, waitForIslands } from './commit.js'
import { OwnerContext } from './owner.js'

/** @import { ReactContext } from 'react' */

/** Holds the records of the runtime's hooks. When they have a new value, it asks React for a new render. */
class Bridge extends Instance {
  /**
   * @param {Instance | undefined} parent
   * @param {() => void} redraw
   */
  constructor(parent, redraw) {
    super()
    this.parent = parent
    this.redraw = redraw
  }

  render() {
    inNextCommit(this.redraw)
    return false
  }
}

/** @param {ReactContext<Instance | undefined>} ownerContext */
function useBridge(ownerContext) {
  const parent = React.useContext(ownerContext)
  const [, redraw] = React.useReducer((count) => count + 1, 0)
  const [bridge] = React.useState(() => new Bridge(parent, redraw))

  React.useLayoutEffect(() => {
    afterReact(() => {
      bridge.queueEffects()
      waitForIslands()
    })
  })
  // The runtime's effects run when React's do.
  React.useEffect(() => {
    batch(() => runPhase('effects'))
  })
  React.useEffect(() => {
    return () => afterReact(() => bridge.unmount())
  }, [])
  return bridge
}

/** Hooks came with React 16.8. An app from before has none to bridge. */
export const hasHooks = 'useState' in React

/**
 * Calls `body` as part of the React component that is rendering.
 * @template T
 * @param {() => T} body
 */
export function runBridged(body) {
  if (!hasHooks || !OwnerContext) return body()
  const bridge = useBridge(OwnerContext)
  const outer = enter(bridge)
  try {
    bridge.cursor = 0
    return body()
  } finally {
    enter(outer)
  }
}
