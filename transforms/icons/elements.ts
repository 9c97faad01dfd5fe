// Reads an icon that a package has as a compiled component: one `createElement('svg', …)`, with its shapes inside.
import type { CallExpression, Identifier, Node } from '@babel/types'
import { keyOf } from '../../core/syntax/names.js'
import type { Script } from '../../core/syntax/parse.js'
import { asFields, asText, literalOf, nodesIn, type Fields, type Literal } from './literals.js'
import type { Shape } from './print.js'
import { unreadable } from './refusal.js'

export interface Svg {
  /** The attributes that are the same for all props. */
  fixed: Fields
  /** The other attributes, each with the prop that it shows. */
  bound: Record<string, string>
  /** The values of props that are not given. */
  defaults: Fields
  /** Whether the prop `title` becomes a `<title>`, with `titleId` as its id. */
  hasTitle: boolean
  shapes: Shape[]
}

const isElement = (node: Node): node is CallExpression =>
  node.type === 'CallExpression' && keyOf(node.callee) === 'createElement'

function isElementOf(node: Node, tag: string): node is CallExpression {
  const [first] = isElement(node) ? node.arguments : []
  return first?.type === 'StringLiteral' && first.value === tag
}

function shapeOf(script: Script, node: Node): Shape {
  if (!isElement(node)) throw unreadable("an icon's content")
  const [tag, attributes, ...children] = node.arguments
  return {
    tag: asText(literalOf(script, tag)),
    attributes: asFields(literalOf(script, attributes) ?? {}),
    children: children.map((child) => shapeOf(script, child)),
  }
}

/** The prop that a variable holds: by a pattern, or as Babel writes one, with or without a default. */
function propIn(script: Script, node: Node): { name: string; fallback?: Literal } {
  if (node.type === 'MemberExpression' && keyOf(node)) return { name: keyOf(node)! }
  if (node.type === 'ConditionalExpression')
    return { ...propIn(script, node.alternate), fallback: literalOf(script, node.consequent) }
  const binding = node.type === 'Identifier' && script.paths.get(node)!.scope.getBinding(node.name)
  if (!binding) throw unreadable('an attribute of an icon')
  const declared = binding.path.node
  if (declared.type === 'VariableDeclarator' && declared.id === binding.identifier && declared.init)
    return propIn(script, declared.init)
  const targetOf = (value: Node): Node => (value.type === 'AssignmentPattern' ? value.left : value)
  const item = nodesIn([declared], 'ObjectProperty').find(({ value }) => targetOf(value) === binding.identifier)
  if (!item) throw unreadable('an attribute of an icon')
  const name = keyOf(item)!
  return item.value.type === 'AssignmentPattern' ? { name, fallback: literalOf(script, item.value.right) } : { name }
}

/** What `Icon.defaultProps` is set to. */
export function defaultPropsIn(script: Script): Fields | undefined {
  const assignments = nodesIn([script.ast.program], 'AssignmentExpression')
  const found = assignments.find(({ left }) => keyOf(left) === 'defaultProps')
  return found && asFields(literalOf(script, found.right))
}

function isTitle(script: Script, node: Node | undefined): boolean {
  if (node?.type !== 'ConditionalExpression' || !isElementOf(node.consequent, 'title')) return false
  const props = nodesIn([node.test, ...node.consequent.arguments], 'Identifier')
    .filter((name: Identifier) => script.paths.get(name)!.isReferencedIdentifier())
    .map((name) => propIn(script, name).name)
  return props.join() === 'title,titleId,title'
}

export function svgIn(script: Script): Svg {
  const calls = nodesIn([script.ast.program], 'CallExpression').filter((node) => isElementOf(node, 'svg'))
  const [, merged, ...children] = calls.length === 1 ? calls[0]!.arguments : []
  // `Object.assign({ … }, props)`, or Babel's helper for it.
  const [own, rest, ...others] = merged?.type === 'CallExpression' ? merged.arguments : []
  if (own?.type !== 'ObjectExpression' || rest?.type !== 'Identifier' || others.length) throw unreadable('an icon')

  const hasTitle = isTitle(script, children[0])
  const shapes = children.slice(hasTitle ? 1 : 0).map((child) => shapeOf(script, child))
  const svg: Svg = {
    fixed: {},
    bound: {},
    defaults: { ...defaultPropsIn(script) },
    hasTitle,
    shapes,
  }
  for (const item of own.properties) {
    const key = keyOf(item)
    if (item.type !== 'ObjectProperty' || !key) throw unreadable('an icon')
    if (key === 'ref') continue
    if (item.value.type !== 'Identifier') svg.fixed[key] = literalOf(script, item.value)
    else {
      const { name, fallback } = propIn(script, item.value)
      svg.bound[key] = name
      if (fallback !== undefined) svg.defaults[name] = fallback
    }
  }
  return svg
}
