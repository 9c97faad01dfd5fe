// React's `dangerouslySetInnerHTML`. The markup is not checked, so it must not come from a visitor.

/** @type {WeakMap<Element, unknown>} */
const shown = new WeakMap()

/**
 * `ref={ rawHtml(text) }` fills an element with markup, and again whenever that changes.
 * @param {string | null | undefined} html
 * @returns {(node: Element | null) => void}
 */
export const rawHtml = (html) => (node) => {
  if (!node || shown.get(node) === html) return
  shown.set(node, html)
  node.innerHTML = html ?? ''
}
