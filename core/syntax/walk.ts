import type { NodePath } from '@babel/traverse'
import { VISITOR_KEYS, type Node } from '@babel/types'

type Children = Record<string, Node | (Node | null)[] | null>

/** The node's direct children, in the order of Babel's visitor keys. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = []
  for (const key of VISITOR_KEYS[node.type] ?? []) {
    const value = (node as unknown as Children)[key]
    if (Array.isArray(value)) {
      for (const item of value) if (item) children.push(item)
    } else if (value) children.push(value)
  }
  return children
}

/** `path.get(key)`, untyped. For a path of any kind of node, TypeScript takes seconds to work out that call's type. */
export const pathAt = (path: NodePath, key: string): unknown => path.get<never>(key as never)

/** Visits every node, without the cost of paths and scopes. Return `false` to skip a node's children. */
export function walk(node: Node, visit: (node: Node, parent?: Node) => unknown, parent?: Node): void {
  if (visit(node, parent) === false) return
  // Without `childrenOf`, whose lists would be most of what a run allocates.
  for (const key of VISITOR_KEYS[node.type] ?? []) {
    const value = (node as unknown as Children)[key]
    if (Array.isArray(value)) {
      for (const item of value) if (item) walk(item, visit, node)
    } else if (value) walk(value, visit, node)
  }
}

export function contains(root: Node, test: (node: Node) => boolean): boolean {
  return test(root) || childrenOf(root).some((child) => contains(child, test))
}
