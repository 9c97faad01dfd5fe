import type { Identifier, Node, StringLiteral } from '@babel/types'

export const exportedName = (node: Identifier | StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value

function keyNodeOf(node: Node): Node | undefined {
  if ('key' in node) return node.key
  return 'property' in node ? node.property : undefined
}

/** The key of a property or member, if it can be read without running anything. */
export function keyOf(node: Node): string | undefined {
  const key = keyNodeOf(node)
  if (!key) return undefined
  if (key.type === 'StringLiteral') return key.value
  const computed = 'computed' in node && node.computed
  return !computed && (key.type === 'Identifier' || key.type === 'JSXIdentifier') ? key.name : undefined
}
