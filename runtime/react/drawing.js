// The part of the engine that draws, and so needs compat: the views of React's components, and most of `react-dom`. An
// app whose packages give only hooks and providers does without it.
import '../compat/marked-tags.js'
import { unmount } from '../compat/mount.js'
import { createPortal } from '../compat/portal.js'
import { createRoot, findDOMNode, hydrateRoot, render as renderLater } from '../compat/roots.js'
import { INSTANCE } from '../compat/tag-members.js'
import { legacyContextAt } from '../hooks/context.js'
import { isElement } from '../hooks/elements.js'
import { currentInstance } from '../hooks/instance.js'
import { flushSync } from '../hooks/scheduler.js'
import { attachRef } from '../plugins/refs.js'
import { reactVersion } from '../settings.js'
import { cloneElement, createElement } from './elements.js'
import { modules, neighboursOf, ReactDOM } from './engine.js'
import { isClass } from './kinds.js'
import './views.js'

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

const client = { createRoot, hydrateRoot }

Object.assign(modules['react-dom/client'], client)
Object.assign(ReactDOM, { createPortal }, reactVersion === 18 && client, reactVersion < 19 && BEFORE_19)

// Packages read the engine through this file where the page has it, so that it has run before they do.
export { modules, neighboursOf }
