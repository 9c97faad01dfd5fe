// Starts an app whose outermost component is compat, as `ReactDOM.render` did. It first waits for the page's tags.
// marked-tags.js is loaded for the compat tags that its plain tags show.
import { element, Fragment } from '../hooks/elements.js'
import { batch, flush, runPhase } from '../plugins/queue.js'
import { reactVersion } from '../settings.js'
import { loadTags } from '../tags.js'
import { listenOn } from './events.js'
import { FunctionInstance } from './function-instance.js'
import './marked-tags.js'
import { removeView } from './outlet.js'

/** @import { ElementType } from '../hooks/elements.js' */

/** The top of an app's tree. It shows its `children`. */
class RootInstance extends FunctionInstance {
  /** @param {Element} container */
  constructor(container) {
    const anchor = new Text()
    container.replaceChildren(anchor)
    super(Fragment, anchor)
    /** @type {undefined} */
    this.parent = undefined
    this.container = container
    this.catch = this.removeApp.bind(this)
    listenOn(container)
  }

  /**
   * An app that is half updated does more harm than none, so an error that nothing catches removes it.
   * @param {unknown} error
   */
  removeApp(error) {
    this.show(undefined)
    reportError(error)
    return true
  }

  /** @param {unknown} content */
  show(content) {
    this.given = { children: content }
    this.force()
  }

  refresh() {
    super.refresh()
    // React 15 marked the app's outermost element, and style sheets select by that.
    if (reactVersion < 16) this.container.firstElementChild?.setAttribute('data-reactroot', '')
  }
}

/** @type {WeakMap<Element, RootInstance>} */
const roots = new WeakMap()

let areTagsLoaded = false

/**
 * Shows `content` in `container`, in place of what was there. Resolves once it is in the page.
 * @param {unknown} content
 * @param {Element} container
 */
export async function place(content, container) {
  // Once they are loaded, this draws before it returns.
  if (!areTagsLoaded) await loadTags()
  areTagsLoaded = true
  const root = roots.get(container) ?? new RootInstance(container)
  roots.set(container, root)
  batch(() => root.show(content), flush)
}

/**
 * Mounts a tag or a component inside `container`.
 * @param {ElementType} type
 * @param {Element} container
 * @param {object} [props]
 */
export const mount = (type, container, props) => place(element(type, props), container)

/**
 * Removes the app from `container`. Returns whether there was one.
 * @param {Element} container
 */
export function unmount(container) {
  const root = roots.get(container)
  if (root) removeView(root)
  // Its islands leave now too.
  runPhase('commit')
  flush()
  return roots.delete(container)
}
