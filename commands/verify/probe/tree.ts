// The tree that is compared: the page without what neither the user nor the app's layout can notice.

import { forEachChild, tagOn } from './tags.js'

const UNSEEN = new Set(['head', 'script', 'noscript', 'style', 'link', 'meta', 'title', 'template'])

export type Child = { element: Element; owner?: string } | { text: string; owner?: string }

/** A tag's own host that takes no room. An element with `is` was in the original too, hidden or not. */
function isTransparent(element: Element): boolean {
  if (!tagOn(element) || !element.localName.includes('-')) return false
  const { display } = getComputedStyle(element)
  const bare = element.getAttributeNames().every((name) => name === 'style' || name === 'hidden')
  return bare && (display === 'contents' || (display === 'none' && !element.children.length && !element.textContent))
}

/** What a `Suspense` hides behind its fallback. React keeps the old content there, and the runtime the new. */
const isSuspended = ({ style }: HTMLElement): boolean =>
  style?.display === 'none' && style.getPropertyPriority('display') === 'important'

function collect(parent: Node, outer: string | undefined, children: Child[]): void {
  forEachChild(parent, (node, hostless) => {
    const owner = hostless ?? outer
    if (node instanceof Text && node.data) {
      const last = children.at(-1)
      if (last && 'text' in last) last.text += node.data
      else children.push({ text: node.data, owner })
    } else if (node instanceof Element && !UNSEEN.has(node.localName) && !isSuspended(node as HTMLElement)) {
      if (isTransparent(node)) collect(node, tagOn(node), children)
      else children.push({ element: node, owner: tagOn(node) ?? owner })
    }
  })
}

export function childrenOf(element: Element, owner?: string): Child[] {
  const children: Child[] = []
  if (element.shadowRoot) collect(element.shadowRoot, owner, children)
  // A text area's content is only its first value.
  if (element.localName !== 'textarea') collect(element, owner, children)
  if (element !== document.body && element !== document.documentElement) return children
  // The white space between the page's script tags depends on how many there are.
  return children.flatMap((child): Child[] =>
    'text' in child ? (child.text.trim() ? [{ ...child, text: child.text.trim() }] : []) : [child],
  )
}

const elementsIn = (parent: Element): Element[] =>
  childrenOf(parent).flatMap((child) => ('element' in child ? [child.element] : []))

export function pathTo(element: Element): number[] {
  const parent = element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host
  return parent instanceof Element ? [...pathTo(parent), elementsIn(parent).indexOf(element)] : []
}

export function elementAt(path: number[]): Element {
  return path.reduce<Element>((parent, index) => elementsIn(parent)[index] ?? parent, document.documentElement)
}
