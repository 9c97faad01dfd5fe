// Finds the components in a bundle that only put providers of contexts round their children. Those need no drawing.
import { isFunction, type Function as FunctionNode, type Node } from '@babel/types'
import { walkOwn } from '../analysis/shapes.js'
import { keyOf } from '../syntax/names.js'
import { walk } from '../syntax/walk.js'
import type { BundledCode } from './bundled-code.js'

const MAKES_ELEMENT = /^(createElement|jsxs?)$/

/** What a function may return. A bare `return` stands for itself. */
function resultsOf({ body }: FunctionNode): Node[] {
  const results: Node[] = body.type === 'BlockStatement' ? [] : [body]
  walkOwn(body, (node) => {
    if (node.type === 'ReturnStatement') results.push(node.argument ?? node)
  })
  return results.map((result) => (result.type === 'SequenceExpression' ? result.expressions.at(-1)! : result))
}

/** The value of the property `children`, in an object or a pattern. */
function childrenIn(node: Node | undefined): Node | undefined {
  if (node?.type !== 'ObjectExpression' && node?.type !== 'ObjectPattern') return undefined
  const found = node.properties.findLast((item) => item.type === 'ObjectProperty' && keyOf(item) === 'children')
  return found?.type === 'ObjectProperty' ? found.value : undefined
}

/** Whether `node` is the children that the component has been given. */
function isOwnChildren(node: Node, component: FunctionNode): boolean {
  const [props] = component.params
  const isProps = (part: Node | null | undefined): boolean =>
    part?.type === 'Identifier' && props?.type === 'Identifier' && part.name === props.name
  const isRead = (part: Node | null | undefined): boolean =>
    part?.type === 'MemberExpression' && keyOf(part) === 'children' && isProps(part.object)
  if (node.type !== 'Identifier') return isRead(node)

  const declared = [childrenIn(props)]
  walk(component.body, (part) => {
    if (part.type === 'VariableDeclarator' && isProps(part.init)) declared.push(childrenIn(part.id))
    if (part.type === 'VariableDeclarator' && isRead(part.init)) declared.push(part.id)
  })
  return declared.some((id) => id?.type === 'Identifier' && id.name === node.name)
}

/** The export of React that a node calls. */
const apiCalledBy = (code: BundledCode, node: Node): string | undefined =>
  node.type === 'CallExpression' ? code.apiAt(code.valueOf(node.callee)) : undefined

function provides(code: BundledCode, result: Node, component: FunctionNode): boolean {
  const api = apiCalledBy(code, result) ?? ''
  if (result.type !== 'CallExpression' || !MAKES_ELEMENT.test(api)) return false
  const [given, props, ...rest] = result.arguments
  const type = code.valueOf(given!)
  if (keyOf(type) !== 'Provider' && apiCalledBy(code, type) !== 'createContext') return false
  const [only, second] = api === 'createElement' && rest.length ? rest : [childrenIn(props)]
  return !second && (!only || isOwnChildren(only, component) || provides(code, only, component))
}

function isProvider(code: BundledCode, exported: Node): boolean {
  const component = code.valueOf(exported)
  if (!isFunction(component)) return false
  const results = resultsOf(component)
  return results.length > 0 && results.every((result) => provides(code, result, component))
}

/** As `package#export`. */
export const providersIn = (code: BundledCode): Set<string> =>
  new Set([...code.exports].filter(([, value]) => isProvider(code, value)).map(([name]) => name))
