import { parse, type DefaultTreeAdapterTypes } from 'parse5'

export type PageElement = DefaultTreeAdapterTypes.Element

/** Parses with locations, so that a page can be edited in place. */
export const parsePage = (html: string): DefaultTreeAdapterTypes.Document =>
  parse(html, { sourceCodeLocationInfo: true })

/** Every element, in the order of the document. */
export const elementsOf = (parent: DefaultTreeAdapterTypes.ParentNode): PageElement[] =>
  parent.childNodes.flatMap((node) => ('tagName' in node ? [node, ...elementsOf(node)] : []))

export const attributeOf = (element: PageElement, name: string): string | undefined =>
  element.attrs.find((attribute) => attribute.name === name)?.value

/** Where to add something that must come before all of the page's own scripts and styles. */
export function headStart(elements: PageElement[]): number {
  const [head, first] = [
    elements.find(({ tagName }) => tagName === 'head')?.sourceCodeLocation,
    elements.find(({ tagName, sourceCodeLocation }) => sourceCodeLocation && tagName !== 'html')?.sourceCodeLocation,
  ]
  return head?.startTag?.endOffset ?? first?.startOffset ?? 0
}
