// Riot's compiler prefixes the free names of a template expression with the component, and misses some: in computed
// keys, and in members of what it takes for a global or a parameter. Such code has to go into the script.
import { parseExpression } from '@babel/parser'
import type { Node } from '@babel/types'
import { TEMPLATE_GLOBALS } from '../../../../core/analysis/names.js'
import { contains, walk } from '../../../../core/syntax/walk.js'

type Member = Node & { type: 'MemberExpression' | 'OptionalMemberExpression' }

const isMember = (node: Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
const isDotted = (node: Node): boolean =>
  node.type === 'Identifier' || (node.type === 'MemberExpression' && !node.computed && isDotted(node.object))

function isSafeMember(node: Member, params: Set<string>): boolean {
  let root: Node = node
  let hasComputedName = false
  while (isMember(root)) {
    hasComputedName ||= root.computed && !/^(String|Numeric)Literal$/.test(root.property.type)
    root = root.object
  }
  if (root.type === 'Identifier') return !hasComputedName || !(params.has(root.name) || TEMPLATE_GLOBALS.has(root.name))
  // The compiler prints an object at the start of an expression as if it were a block.
  if (root.type === 'ObjectExpression') return false
  if (root.type.endsWith('Literal') && root.type !== 'TemplateLiteral') return !hasComputedName
  const isOuterParam = (inner: Node): boolean =>
    inner.type === 'Identifier' && params.has(inner.name) && !isOwnParam(root, inner.name)
  if (root.type !== 'NewExpression' && !contains(root, isOuterParam)) return true
  // The compiler takes this root for a global, and goes on only into the arguments of a call right under the member.
  return node.object === root && !hasComputedName && 'arguments' in root && root.arguments.length > 0
}

const paramsOf = (node: Node): string[] =>
  node.type === 'ArrowFunctionExpression'
    ? node.params.map((param) => (param.type === 'Identifier' ? param.name : ''))
    : []

const isOwnParam = (root: Node, name: string): boolean => contains(root, (node) => paramsOf(node).includes(name))

function isSafeNode(node: Node, params: Set<string>): boolean {
  if (isMember(node)) return isSafeMember(node, params)
  switch (node.type) {
    case 'ArrowFunctionExpression':
      return !paramsOf(node).includes('') && !node.async
    case 'ObjectProperty':
      return !node.computed && (!isMember(node.value) || isDotted(node.value))
    case 'RegExpLiteral':
      return !/["'`{}]/.test(node.pattern)
    case 'ObjectMethod':
    case 'TaggedTemplateExpression':
    case 'MetaProperty':
    case 'Import':
      return false
    default:
      return true
  }
}

export function isRiotSafe(text: string): boolean {
  if (text.includes('\n')) return false
  // This only spares the parse: everything unsafe has one of these.
  if (!/=>|[[{/`]|new |import/.test(text)) return true
  const expression = parseExpression(text, { allowImportExportEverywhere: true, sourceType: 'module' })
  const params = new Set<string>()
  walk(expression, (node) => paramsOf(node).forEach((name) => params.add(name)))
  return !contains(expression, (node) => !isSafeNode(node, params))
}
