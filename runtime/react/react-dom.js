// What packages get for `react-dom` and `react-dom/client`.
import { unmount } from '../compat/mount.js'
import { createPortal } from '../compat/portal.js'
import { createRoot, findDOMNode, hydrateRoot, render as renderLater } from '../compat/roots.js'
import { INSTANCE } from '../compat/tag-members.js'
import { legacyContextAt } from '../hooks/context.js'
import { isElement } from '../hooks/elements.js'
import { currentInstance } from '../hooks/instance.js'
import { flushSync } from '../hooks/scheduler.js'
import { batch } from '../plugins/queue.js'
import { attachRef } from '../plugins/refs.js'
import { reactRelease, reactVersion } from '../settings.js'
import { cloneElement, createElement } from './elements.js'
import { isClass } from './kinds.js'

/** @import { ReactElement } from './elements.js' */

/**
 * The older `render`, which draws at once and returns the outermost class or element.
 * @param {unknown} content
 * @param {Element} container
 * @param {() => void} [done]
 * @param {(content: unknown) => unknown} wrap
 */
function render(content, container, done, wrap = (same) => same) {
  /** @type {unknown} */
  let outermost = null

  /** @param {unknown} target */
  function ref(target) {
    outermost = target
    return attachRef(/** @type {ReactElement} */ (content).ref, target)
  }
  const takesRef = isElement(content) && (typeof content.type === 'string' || isClass(content.type))
  const shown = wrap(takesRef ? cloneElement(content, { ref }) : content)
  flushSync(() => renderLater(shown, container, () => done?.call(outermost)))
  return outermost
}

/**
 * Gives its children the legacy context that a class in another tree gives its own.
 * @param {{ parent: object, children: unknown }} props
 */
function Inherited({ parent, children }) {
  currentInstance().self = { getChildContext: () => legacyContextAt(Reflect.get(parent, INSTANCE)) }
  return children
}

/** @type {(parent: object, content: unknown, container: Element, done?: () => void) => unknown} */
const renderSubtree = (parent, content, container, done) =>
  render(content, container, done, (children) => createElement(Inherited, { parent }, children))

const BEFORE_19 = {
  findDOMNode,
  hydrate: render,
  render,
  unmountComponentAtNode: unmount,
  unstable_renderSubtreeIntoContainer: renderSubtree,
}

export const client = { createRoot, hydrateRoot }

export const ReactDOM = {
  version: reactRelease,
  createPortal,
  flushSync,
  /** @type {<Given, Result>(work: (given: Given) => Result, given: Given) => Result} */
  unstable_batchedUpdates: (work, given) => batch(() => work(given)),
  ...(reactVersion === 18 && client),
  ...(reactVersion < 19 && BEFORE_19),
}
