// `<Redirect>` and `<Prompt>` of React Router 4 and 5. Both show nothing: one leaves the address, and one asks before
// the user does.
import { componentsByTag } from '../../hooks/elements.js'
import { useLayoutEffect, useRef } from '../../hooks/hooks.js'
import { createLocation, generatePath, locationsAreEqual } from '../core.js'
import { sinceVersion } from '../routing.js'
import { useHistory } from './router.js'

/** @import { Location, Params, To } from '../routing.js' */
/** @import { Match } from './router.js' */

/**
 * Fills in the parameters of an address such as `/users/:id`.
 * @param {To} to
 * @param {Params} params
 */
function withParams(to, params) {
  if (typeof to === 'string') return generatePath(to, params)
  return { ...to, pathname: generatePath(to.pathname, params) }
}

/** @param {{ to: To, push?: boolean, computedMatch?: Match }} props A switch gives it the match of its `from`. */
export function Redirect({ to, push, computedMatch }) {
  const history = useHistory()
  const lastLocation = useRef(/** @type {Location | null} */ (null))

  useLayoutEffect(() => {
    const address = computedMatch ? withParams(to, computedMatch.params) : to
    const location = createLocation(address)
    if (lastLocation.current && locationsAreEqual(lastLocation.current, location)) return
    lastLocation.current = location

    // Version 4 leaves the address to the history, which resolves a relative one.
    const target = sinceVersion(5) ? location : address
    if (push) history.push(target)
    else history.replace(target)
  })
}
componentsByTag['router-redirect'] = Redirect

/** @param {{ message: unknown, when?: unknown }} props */
export function Prompt({ message, when = true }) {
  const history = useHistory()
  const isBlocking = Boolean(when)

  useLayoutEffect(() => {
    if (!isBlocking) return undefined
    const unblock = history.block(message)
    return unblock
  }, [isBlocking, message])
}
componentsByTag['router-prompt'] = Prompt
