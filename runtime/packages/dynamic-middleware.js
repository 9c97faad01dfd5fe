// `createDynamicMiddleware` of @reduxjs/toolkit/react: the toolkit's own, with the hooks that add middleware to it.
import { createDynamicMiddleware as createWithoutHooks } from '@reduxjs/toolkit'
import { createDispatchHook } from '../hooks/redux.js'

/** @import { Middleware } from '@reduxjs/toolkit' */

export function createDynamicMiddleware() {
  const dynamic = createWithoutHooks()

  /** @param {Parameters<typeof createDispatchHook>[0]} [context] That of the store, if it is not the usual one. */
  function createDispatchWithMiddlewareHookFactory(context) {
    /** @param {Middleware[]} middleware */
    function createHook(...middleware) {
      dynamic.addMiddleware(...middleware)
      return createDispatchHook(context)
    }
    // Apps in TypeScript call `withTypes()` for its types alone.
    return Object.assign(createHook, { withTypes: () => createHook })
  }

  return {
    ...dynamic,
    createDispatchWithMiddlewareHookFactory,
    createDispatchWithMiddlewareHook: createDispatchWithMiddlewareHookFactory(),
  }
}
