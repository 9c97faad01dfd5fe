// Starts the app, once its tags are ready.
import { element, Fragment } from '../hooks/elements.js'
import { batch, partner, schedule } from '../hooks/scheduler.js'
import { flush } from '../plugins/queue.js'
import { reactVersion } from '../settings.js'
import { loadTags } from '../tags.js'
import { listenOn } from './events.js'
import { removeView } from './outlet.js'
import { FunctionInstance } from './views.js'
import './marked-tags.js'

const roots = new WeakMap()
let loaded

function createRoot(container) {
  const anchor = new Text()
  container.replaceChildren(anchor)
  listenOn(container)
  const root = new FunctionInstance(Fragment, anchor)
  root.parent = null
  root.container = container
  // An app that is half updated does more harm than none, so an error that nothing catches removes it.
  root.catch = (error) => {
    root.given = {}
    schedule(root)
    reportError(error)
    return true
  }
  // React 15 marked the app's outermost element, and style sheets select by that.
  if (reactVersion < 16)
    root.refresh = () => {
      FunctionInstance.prototype.refresh.call(root)
      container.firstElementChild?.setAttribute('data-reactroot', '')
    }
  roots.set(container, root)
  return root
}

/** Shows `content` in `container`, in place of what was there. Resolves once it is in the page. */
export async function place(content, container) {
  if (!loaded) await loadTags()
  loaded = true
  const root = roots.get(container) ?? createRoot(container)
  root.given = { children: content }
  batch(() => schedule(root), flush)
}

/** Mounts a tag inside `container`. */
export const mount = (type, container, props) => place(element(type, props), container)

export function unmount(container) {
  const root = roots.get(container)
  if (root) removeView(root)
  partner.commit?.()
  flush()
  return roots.delete(container)
}
