// Makes nodes of the right kind for their place, which is inside HTML or inside SVG.

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg'

/**
 * Whether the children of `parent` are SVG.
 * @param {Node | null} parent
 */
export const inSvg = (parent) => parent instanceof SVGElement && parent.localName !== 'foreignObject'

/**
 * A new element that can stand in `parent`.
 * @param {Node | null} parent
 * @param {string} name Left out for an element that is only mounted on, and whose content then moves.
 */
export function elementFor(parent, name = inSvg(parent) ? 'g' : 'div') {
  const isSvg = name === 'svg' || inSvg(parent)
  return isSvg ? document.createElementNS(SVG_NAMESPACE, name) : document.createElement(name)
}

/**
 * Parses a template's HTML.
 * @param {string} html
 * @param {boolean} isSvg Whether it will stand inside SVG.
 * @returns {DocumentFragment}
 */
export function parseHtml(html, isSvg = false) {
  const holder = document.createElement('template')
  holder.innerHTML = isSvg ? `<svg>${html}</svg>` : html
  const { content } = holder
  if (isSvg) content.replaceChildren(...content.childNodes[0].childNodes)
  for (const node of content.querySelectorAll('*')) {
    // Here a custom element only holds a place, and must not come to life.
    if (!customElements.get(node.localName)) continue
    node.replaceWith(parseHtml(node.outerHTML.replaceAll(node.localName, 'slot'), isSvg))
  }
  return content
}
