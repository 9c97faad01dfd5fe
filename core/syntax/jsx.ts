import type { JSXElement, JSXFragment, Node } from '@babel/types'

export type Jsx = JSXElement | JSXFragment

export const isJsx = (node: Node): node is Jsx => node.type === 'JSXElement' || node.type === 'JSXFragment'

/**
 * What React shows for the `value` of a JSXText node. Spaces and tabs that touch a line break go, lines left empty
 * go, and the rest are joined by one space. An empty result is no child at all.
 */
export function jsxText(raw: string): string {
  return raw
    .split(/[ \t]*(?:\r\n?|\n)[ \t]*/)
    .filter(Boolean)
    .join(' ')
}
