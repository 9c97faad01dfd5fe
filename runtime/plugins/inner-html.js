const shown = new WeakMap()

/** `ref={ rawHtml(text) }` fills an element with markup, unchecked. */
export const rawHtml = (html) => (node) => {
  if (!node || shown.get(node) === html) return
  shown.set(node, html)
  node.innerHTML = html ?? ''
}
