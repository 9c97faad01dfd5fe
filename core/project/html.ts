import { parse, type DefaultTreeAdapterTypes as Html } from 'parse5'

export type HtmlElement = Html.Element

/** Every element of a page in document order, with its place in the text if it is written there. */
export function elementsOf(html: string): HtmlElement[] {
  const elements: HtmlElement[] = []
  const pending: Html.Node[] = [parse(html, { sourceCodeLocationInfo: true })]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if ('tagName' in node) elements.push(node)
    if ('childNodes' in node) for (const child of node.childNodes.toReversed()) pending.push(child)
  }
  return elements
}

export const attributeOf = (element: HtmlElement, name: string): string | undefined =>
  element.attrs.find((attribute) => attribute.name === name)?.value

export const escapeHtml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;')

/** Splits an address of the site itself into a file's path and what follows it. Nothing for any other address. */
export function localAddress(address: string): { path: string; suffix: string } | undefined {
  const [, path, suffix] = /^([^?#]*)(.*)$/s.exec(address.trim())!
  if (!path || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(path)) return undefined
  try {
    return { path: decodeURIComponent(path), suffix: suffix! }
  } catch (error) {
    if (!(error instanceof URIError)) throw error
    return { path, suffix: suffix! }
  }
}
