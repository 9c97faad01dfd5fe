// Redux Toolkit's dynamic middleware, with the hooks that add to it.
import { createDynamicMiddleware as createCore } from '@reduxjs/toolkit'
import { createDispatchHook } from '../hooks/redux.js'

export function createDynamicMiddleware() {
  const core = createCore()
  const typed = (maker) => Object.assign(maker, { withTypes: () => maker })
  const hookMakerFor = (context) =>
    typed((...middleware) => {
      core.addMiddleware(...middleware)
      return createDispatchHook(context)
    })
  return {
    ...core,
    createDispatchWithMiddlewareHookFactory: hookMakerFor,
    createDispatchWithMiddlewareHook: hookMakerFor(),
  }
}
