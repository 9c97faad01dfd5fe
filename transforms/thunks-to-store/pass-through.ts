import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { middlewareLayers, parameterName } from '../../analysis/store/functions.js'

/**
 * Whether middleware of the app's own does nothing with a function but return `next(action)`. It is read as it
 * would run for a function, whose `type`, `payload` and `meta` are all undefined.
 */
export function passesFunctionsOn(path: NodePath): boolean {
  const layers = middlewareLayers(path)
  if (!layers) return false
  const [next, action] = [parameterName(layers[1].node, 0), parameterName(layers[2].node, 0)]
  const isName = (node: Node | null | undefined, name?: string): boolean =>
    node?.type === 'Identifier' && node.name === name
  const isField = (node: Node): boolean =>
    (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') &&
    (isName(node.object, action) || isField(node.object))
  const isHandOver = (node?: Node | null): boolean =>
    node?.type === 'CallExpression' && isName(node.callee, next) && isName(node.arguments[0], action)

  function truthOf(test: Node): boolean | undefined {
    if (isField(test)) return false
    if (test.type === 'UnaryExpression' && test.operator === '!') {
      const operand = truthOf(test.argument)
      return operand === undefined ? undefined : !operand
    }
    if (test.type === 'LogicalExpression') {
      const left = truthOf(test.left)
      return left === undefined || left === (test.operator !== '&&') ? left : truthOf(test.right)
    }
    if (test.type !== 'BinaryExpression' || !isField(test.left)) return undefined
    if (isName(test.right, 'undefined') || test.right.type === 'NullLiteral') return undefined
    return test.operator.startsWith('==') ? false : test.operator.startsWith('!=') || undefined
  }

  let result: string | undefined
  /** True or false once that is settled, and nothing if the statement is passed over. */
  function run(node?: Node | null): boolean | undefined {
    if (!node) return undefined
    switch (node.type) {
      case 'BlockStatement':
        return node.body.reduce<boolean | undefined>((settled, statement) => settled ?? run(statement), undefined)
      case 'IfStatement':
      case 'ConditionalExpression': {
        const truth = truthOf(node.test)
        return truth === undefined ? false : run(truth ? node.consequent : node.alternate)
      }
      case 'SwitchStatement':
        return isField(node.discriminant) ? node.cases.find(({ test }) => !test)?.consequent.map(run)[0] : false
      case 'VariableDeclaration': {
        const [first, second] = node.declarations
        if (second || first!.id.type !== 'Identifier' || !isHandOver(first!.init)) return false
        result = first!.id.name
        return undefined
      }
      case 'BreakStatement':
        return undefined
      case 'ReturnStatement':
        return run(node.argument) ?? false
      default:
        return isHandOver(node) || isName(node, result)
    }
  }
  return !layers[2].node.async && run(layers[2].node.body) === true
}
