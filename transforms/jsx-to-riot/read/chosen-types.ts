// `const Tag = href ? 'a' : 'button'` and then `<Tag … />` become a choice between two elements, which a template can make.
import type { NodePath } from '@babel/traverse'
import { child } from '../../../core/analysis/shapes.js'
import { bindingAt, isModuleConstant, isTopLevel, usesOf, valueOf, type Source } from '../../../core/analysis/source.js'
import type { Edits } from '../../../core/syntax/edits.js'
import { contains } from '../../../core/syntax/walk.js'
import { isRepeatable } from './aliases.js'
import { childrenAt } from './elements.js'

/** The element is written twice, so it must be short. */
const LONGEST = 600

/** The name that JSX has for a type, if it has one. */
function jsxNameOf(source: Source, type: NodePath): string | undefined {
  if (type.isStringLiteral()) return /^[a-z][a-z\d]*$/.test(type.node.value) ? type.node.value : undefined
  let root = type
  while (root.isMemberExpression({ computed: false })) root = child(root, 'object')
  const name = source.textOf(type.node)
  return isModuleConstant(root) && /^[A-Z]/.test(name) ? name : undefined
}

export function splitChosenType(source: Source, edits: Edits, element: NodePath): boolean {
  if (!element.isJSXElement()) return false
  const { openingElement, closingElement } = element.node
  const binding = bindingAt(source.pathOf(openingElement.name))
  const choice = valueOf(binding)
  if (!choice?.isConditionalExpression() || isTopLevel(binding!)) return false
  const declaration = binding!.path.parentPath!
  const [yes, no] = ['consequent', 'alternate'].map((key) => jsxNameOf(source, child(choice, key)))
  const { test } = choice.node
  // The condition is now evaluated where the element is.
  const mayChange = contains(test, (node) => {
    const variable = bindingAt(source.pathOf(node))
    return Boolean(variable && (!variable.constant || element.scope.getBinding(variable.identifier.name) !== variable))
  })
  const isAlone =
    usesOf(binding!).every((use) => use.parentPath!.parentPath === element) &&
    declaration.isVariableDeclaration() &&
    declaration.node.declarations.length === 1 &&
    element.getFunctionParent() === declaration.getFunctionParent()
  const isShort =
    element.node.end! - element.node.start! < LONGEST && !childrenAt(element).some(({ comments }) => comments.length)
  if (!yes || !no || mayChange || !isRepeatable(source, test) || !isAlone || !isShort) return false

  const { text } = source.script
  const inner = text.slice(openingElement.name.end!, closingElement?.start ?? element.node.end!)
  const [first, second] = [yes, no].map((name) => `<${name}${inner}${closingElement ? `</${name}>` : ''}`)
  const code = `(${source.textOf(test)}) ? ${first} : ${second}`
  edits.replaceNode(element.node, element.listKey === 'children' ? `{${code}}` : `(${code})`)
  edits.removeStatement(declaration.node)
  return true
}
