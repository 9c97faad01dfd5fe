// What one mounted `Suspense` remembers: who waits below it, and what the page showed before they did.
import { currentInstance } from '../hooks/instance.js'
import { isPromise } from '../hooks/promises.js'
import { giveFocusBack } from '../plugins/focus.js'
import { nodesOf } from '../plugins/node-ranges.js'
import { flushAfterTask, queue } from '../plugins/queue.js'
import { alwaysBatch, reactVersion } from '../settings.js'
import { FunctionInstance } from './function-instance.js'

/** @import { SetPending } from '../hooks/hooks.js' */
/** @import { Instance } from '../hooks/instance.js' */

/** React 19 keeps a fallback up for at least this long, so that it does not flicker. */
const SHORTEST_FALLBACK_MS = 300

/**
 * React kept the old content on the screen while a transition waited. Here a copy of it stands in.
 * @typedef {object} Transition
 * @property {ChildNode[]} copies
 * @property {SetPending | undefined} setPending That of its `useTransition`.
 */

/** @type {(node: Node) => node is Node & ElementCSSInlineStyle} */
const hasStyle = (node) => 'style' in node

/**
 * Hides an element or a text. Returns the function that shows it again.
 * @param {ChildNode} node
 * @returns {() => void}
 */
function hide(node) {
  if (hasStyle(node)) {
    const { display } = node.style
    node.style.setProperty('display', 'none', 'important')
    return () => node.style.setProperty('display', display)
  }
  const text = node.nodeValue
  node.nodeValue = ''
  return () => {
    node.nodeValue = text
  }
}

export class Boundary {
  instance = currentInstance()

  /**
   * The instances below whose promise has not settled.
   * @type {Set<Instance>}
   */
  waiting = new Set()

  /** When the first of them began to wait. */
  waitingSince = 0

  /**
   * Whether the content keeps its state behind the fallback. That holds once it has been shown, and under the old
   * `ReactDOM.render` from the start. Otherwise it is dropped, and mounted anew.
   */
  keepsContent = !alwaysBatch

  isHidden = false

  /**
   * The transition whose update is under way.
   * @type {Transition | null}
   */
  startedTransition = null

  /**
   * The transition whose update has had to wait.
   * @type {Transition | null}
   */
  waitingTransition = null

  constructor() {
    this.instance.catch = (thrown, source) => {
      if (!isPromise(thrown)) return false
      this.waitFor(thrown, source)
      return true
    }
  }

  /** The view of the content, which comes before that of the fallback. */
  contentView() {
    return this.instance instanceof FunctionInstance ? this.instance.outlet.views[0] : undefined
  }

  /** @param {SetPending} [setPending] */
  prepareTransition(setPending) {
    const content = this.contentView()
    if (!content || !this.keepsContent || this.isHidden) return
    const copies = nodesOf(content).map((node) => /** @type {ChildNode} */ (node.cloneNode(true)))
    this.startedTransition = { copies, setPending }
    queue.layout.push(() => {
      this.startedTransition = null
    })
    flushAfterTask()
  }

  /**
   * @param {PromiseLike<unknown>} promise
   * @param {Instance} source The one that threw it.
   */
  waitFor(promise, source) {
    this.waiting.add(source)
    this.waitingTransition ??= this.startedTransition
    this.waitingTransition?.setPending?.(true)
    this.instance.invalidate()
    // One fallback may stand for several waits in a row.
    if (this.waiting.size === 1 && !this.isHidden) this.waitingSince = Date.now()

    const onSettled = () => {
      const showsFallback = !this.waitingTransition
      if (reactVersion < 19 || !showsFallback) return this.retry(source)
      setTimeout(() => this.retry(source), this.waitingSince + SHORTEST_FALLBACK_MS - Date.now())
    }
    promise.then(onSettled, onSettled)
  }

  /** @param {Instance} source */
  retry(source) {
    this.waiting.delete(source)
    if (!this.waiting.size) this.waitingTransition?.setPending?.(false)
    source.invalidate()
    this.instance.invalidate()
  }

  isWaiting() {
    // A part that has left the content while it waited holds nothing back.
    for (const source of this.waiting) {
      if (this.keepsContent && source.isGone) this.waiting.delete(source)
    }
    return this.waiting.size > 0
  }

  noteContentShown() {
    this.isHidden = false
    this.waitingTransition?.setPending?.(false)
    this.waitingTransition = null
    this.keepsContent = true
  }

  /** Hides the content, if that is kept. Returns the function that shows it again. */
  hideContent() {
    this.isHidden = true
    const content = this.contentView()
    if (!content || !this.keepsContent) return undefined
    // The update that has just been drawn may have removed a part that waits.
    if ([...this.waiting].some((source) => source.isGone)) this.instance.invalidate()

    const copies = this.waitingTransition?.copies ?? []
    // React did not hide what a transition kept on the screen, so that did not lose the focus.
    const focused = copies.length ? document.activeElement : null
    const undos = nodesOf(content).map(hide)
    content.end.after(...copies)
    return () => {
      for (const copy of copies) copy.remove()
      for (const undo of undos) undo()
      if (focused) giveFocusBack(focused)
    }
  }
}
