// Tags that show nothing: one leaves the address, and one asks before the user does.
import { scripted } from '../../hooks/elements.js'
import { useLayoutEffect, useRef } from '../../hooks/hooks.js'
import { createLocation, generatePath, locationsAreEqual } from '../core.js'
import { since } from '../routing.js'
import { useHistory } from './router.js'

function withParams(to, { params }) {
  return typeof to === 'string' ? generatePath(to, params) : { ...to, pathname: generatePath(to.pathname, params) }
}

export function Redirect({ to, push, computedMatch }) {
  const history = useHistory()
  const last = useRef()
  useLayoutEffect(() => {
    const target = computedMatch ? withParams(to, computedMatch) : to
    const location = createLocation(target)
    if (last.current && locationsAreEqual(last.current, location)) return
    last.current = location
    history[push ? 'push' : 'replace'](since(5) ? location : target)
  })
}
scripted['router-redirect'] = Redirect

export function Prompt({ message, when = true }) {
  const history = useHistory()
  useLayoutEffect(() => when && history.block(message), [Boolean(when), message])
}
scripted['router-prompt'] = Prompt
