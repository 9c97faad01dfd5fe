import { isFunction, isLiteral } from '@babel/types'
import type { Node } from '@babel/types'

/** The exports of the runtime whose calls have no effect. */
export const MAKERS = /^(styledClass5?|emotionClass|createContext|tag)$/

/**
 * Whether running a top-level statement sooner or later than the original did could make no difference.
 * `stable` says whether a name is the module's own, so that reading it gives the same at any time. `makers` are
 * the functions that do nothing but make a value of their arguments.
 */
export function isInert(
  node: Node | null | undefined,
  stable: (name: string) => boolean,
  makers?: Set<string>,
): boolean {
  const all = (nodes: (Node | null | undefined)[]): boolean => nodes.every((child) => isInert(child, stable, makers))
  const makes = (callee: Node): boolean =>
    callee.type === 'Identifier' ? Boolean(makers?.has(callee.name)) : callee.type === 'CallExpression' && all([callee])
  if (!node) return true
  if ('computed' in node && node.computed && 'key' in node && !isInert(node.key, stable)) return false
  if ('decorators' in node && node.decorators?.length) return false
  if (isFunction(node)) return true

  switch (node.type) {
    case 'EmptyStatement':
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
      return true
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return all([node.declaration])
    case 'VariableDeclaration':
      return node.declarations.every(({ id, init }) => id.type === 'Identifier' && all([init]))
    case 'Identifier':
      return node.name === 'undefined' || stable(node.name)
    case 'TemplateLiteral':
      return all(node.expressions)
    case 'CallExpression':
      return makes(node.callee) && all(node.arguments)
    case 'TaggedTemplateExpression':
      return makes(node.tag) && all([node.quasi])
    case 'ArrayExpression':
      return all(node.elements)
    case 'ObjectExpression':
      return all(node.properties)
    case 'ObjectProperty':
      return all([node.value])
    case 'UnaryExpression':
      return all([node.argument])
    case 'BinaryExpression':
      return all([node.left, node.right])
    case 'ClassDeclaration':
    case 'ClassExpression':
      return all([node.superClass, ...node.body.body])
    case 'ClassProperty':
    case 'ClassPrivateProperty':
      return !node.static || all([node.value])
    default:
      return isLiteral(node)
  }
}
