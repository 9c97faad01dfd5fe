import type { Identifier, Node, StringLiteral } from '@babel/types'

export const exportedName = (node: Identifier | StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value

/** The key of a property or member, if it can be read without running anything. */
export function keyOf(node: Node): string | undefined {
  const key = 'key' in node ? node.key : 'property' in node ? node.property : undefined
  if (!key) return undefined
  if (key.type === 'StringLiteral') return key.value
  const computed = 'computed' in node && node.computed
  return !computed && (key.type === 'Identifier' || key.type === 'JSXIdentifier') ? key.name : undefined
}
