// Lets a function that React runs use the runtime's hooks: the store, the router, and the app's own.
import React from 'react'
import { enter, Instance } from '../hooks/instance.js'
import { batch } from '../hooks/scheduler.js'
import { queue } from '../plugins/queue.js'
import { afterReact, inNextCommit, waitForIslands } from './commit.js'
import { Owner } from './owner.js'

/** Holds the records of the runtime's hooks. When they make it stale, it asks React for a new render. */
class Bridge extends Instance {
  get start() {
    return this.parent.start
  }

  render() {
    inNextCommit(this.redraw)
  }
}

function useBridge() {
  const parent = React.useContext(Owner)
  const [, redraw] = React.useReducer((count) => count + 1, 0)
  const [instance] = React.useState(() => Object.assign(new Bridge(), { parent, redraw }))
  React.useLayoutEffect(() =>
    afterReact(() => {
      instance.queueEffects()
      waitForIslands()
    }),
  )
  React.useEffect(() => void batch(queue.runEffects))
  React.useEffect(() => () => afterReact(() => instance.unmount()), [])
  return instance
}

/** Calls `body` as part of the React component that is rendering. */
export function runBridged(body) {
  if (!React.useState) return body()
  const instance = useBridge()
  const outer = enter(instance)
  try {
    instance.cursor = 0
    return body()
  } finally {
    enter(outer)
  }
}
