// Reads middleware of the app's own as it would run for a function, which has none of an action's fields.
import type { Binding, NodePath } from '@babel/traverse'
import { isGlobal } from '../../core/analysis/callees.js'
import { child, childList, isMember } from '../../core/analysis/shapes.js'
import { middlewareLayers } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'

const [THUNK, NEXT, RESULT, UNKNOWN] = [Symbol('thunk'), Symbol('next'), Symbol('result'), Symbol('unknown')]
/** Any other value stands for itself. */
type Value = unknown

/** Thrown where the middleware may do something for a function. */
class Acts extends Error {}

const COMPARISONS: Record<string, (a: Value, b: Value) => boolean> = {
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
}
const DEEPEST = 4

class Run {
  handOvers = 0
  private readonly values = new Map<Binding | undefined, Value>()
  private depth = 0

  constructor(private readonly survey: Survey) {}

  bind(pattern: NodePath | undefined, value: Value): void {
    if (!pattern?.node) return
    if (pattern.isIdentifier()) return void this.values.set(pattern.scope.getBinding(pattern.node.name), value)
    if (pattern.isAssignmentPattern())
      return this.bind(child(pattern, 'left'), value === undefined ? this.evaluate(child(pattern, 'right')) : value)
    if (pattern.isObjectPattern())
      for (const item of childList(pattern, 'properties'))
        if (item.isObjectProperty()) this.bind(child(item, 'value'), this.fieldOf(value, keyOf(item.node)))
  }

  private fieldOf(value: Value, key: string | undefined): Value {
    if (value !== THUNK) return UNKNOWN
    return /^(name|length|call|apply|bind|constructor|hasOwnProperty)$/.test(key ?? '') ? UNKNOWN : undefined
  }

  private truthOf(path: NodePath): boolean {
    const value = this.evaluate(path)
    if (value === UNKNOWN || value === RESULT) throw new Acts()
    return Boolean(value)
  }

  private evaluate(path: NodePath): Value {
    const { node } = path
    const part = (key: string): Value => this.evaluate(child(path, key))
    switch (node.type) {
      case 'StringLiteral':
      case 'BooleanLiteral':
      case 'NumericLiteral':
        return node.value
      case 'NullLiteral':
        return null
      case 'Identifier': {
        const binding = path.scope.getBinding(node.name)
        if (!binding) return node.name === 'undefined' ? undefined : UNKNOWN
        return this.values.has(binding) && binding.constant ? this.values.get(binding) : UNKNOWN
      }
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const object = part('object')
        return object === undefined ? undefined : this.fieldOf(object, node.computed ? undefined : keyOf(node))
      }
      case 'UnaryExpression': {
        if (node.operator === '!') return !this.truthOf(child(path, 'argument'))
        const value = part('argument')
        if (node.operator !== 'typeof') throw new Acts()
        return value === THUNK ? 'function' : typeof value === 'symbol' ? UNKNOWN : typeof value
      }
      case 'LogicalExpression': {
        const left = part('left')
        if (left === UNKNOWN || left === RESULT) throw new Acts()
        const isSettled = node.operator === '??' ? left != null : Boolean(left) === (node.operator === '||')
        return isSettled ? left : part('right')
      }
      case 'ConditionalExpression':
        return part(this.truthOf(child(path, 'test')) ? 'consequent' : 'alternate')
      case 'BinaryExpression':
        return this.compare(path, node.operator, part('left'), part('right'))
      case 'CallExpression':
      case 'OptionalCallExpression':
        return this.call(path)
      case 'ObjectExpression':
      case 'ArrayExpression':
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'RegExpLiteral':
        return UNKNOWN
      default:
        throw new Acts()
    }
  }

  private compare(path: NodePath, operator: string, left: Value, right: Value): Value {
    if (operator === 'in') return right === THUNK ? false : UNKNOWN
    if (operator === 'instanceof')
      return left === undefined
        ? false
        : left === THUNK
          ? ['Function', 'Object'].some((name) => isGlobal(child(path, 'right'), name))
          : UNKNOWN
    const isVague = left === UNKNOWN || right === UNKNOWN
    // What an action's field is compared with, such as a type, is not undefined.
    if (isVague && (!(operator in COMPARISONS) || (left !== undefined && right !== undefined))) return UNKNOWN
    if (operator in COMPARISONS) return COMPARISONS[operator]!(left, right)
    return left === -1 && typeof right === 'number'
      ? ({ '>': -1 > right, '>=': -1 >= right, '<': -1 < right }[operator] ?? UNKNOWN)
      : UNKNOWN
  }

  private call(path: NodePath): Value {
    const callee = child(path, 'callee')
    // A log line for the function itself is all that is lost.
    if (isMember(callee) && isGlobal(child(callee, 'object'), 'console')) return undefined
    const given = childList(path, 'arguments').map((item) => this.evaluate(item))
    const target = this.evaluate(callee)
    if (target === NEXT && given[0] === THUNK) return (this.handOvers++, RESULT)
    if (target === undefined && path.isOptionalCallExpression()) return undefined
    const method = isMember(callee) ? keyOf(callee.node) : undefined
    if (this.survey.publicNameOf(callee) === 'getState') return UNKNOWN
    if (/^(isArray|includes|has)$/.test(method ?? '') && (given[0] === undefined || given[0] === THUNK)) return false
    if (method === 'hasOwnProperty' && this.evaluate(child(callee, 'object')) === THUNK) return false
    if (method === 'indexOf' && given[0] === undefined) return -1
    const fn = this.survey.valueOf(callee)
    if (!fn.isFunction() || this.depth > DEEPEST) throw new Acts()
    childList(fn, 'params').forEach((param, at) => this.bind(param, given[at]))
    return this.resultOf(fn)
  }

  resultOf(fn: NodePath): Value {
    if ((fn.node as { async?: boolean }).async) throw new Acts()
    const body = child(fn, 'body')
    this.depth++
    const result = body.isBlockStatement() ? this.execute([body])?.value : this.evaluate(body)
    this.depth--
    return result
  }

  /** Gives nothing if the statements run through. */
  private execute(statements: NodePath[]): { value?: Value; isBreak?: boolean } | undefined {
    for (const path of statements) {
      const end = this.step(path)
      if (end) return end
    }
    return undefined
  }

  private step(path: NodePath): ReturnType<Run['execute']> {
    if (!path.node || path.isFunctionDeclaration() || path.isEmptyStatement()) return undefined
    if (path.isBlockStatement()) return this.execute(childList(path, 'body'))
    if (path.isBreakStatement()) return { isBreak: true }
    if (path.isReturnStatement())
      return { value: path.node.argument ? this.evaluate(child(path, 'argument')) : undefined }
    if (path.isExpressionStatement()) return void this.evaluate(child(path, 'expression'))
    if (path.isIfStatement())
      return this.step(child(path, this.truthOf(child(path, 'test')) ? 'consequent' : 'alternate'))
    if (path.isVariableDeclaration()) {
      for (const item of childList(path, 'declarations'))
        this.bind(child(item, 'id'), child(item, 'init').node ? this.evaluate(child(item, 'init')) : undefined)
      return undefined
    }
    if (!path.isSwitchStatement() || this.evaluate(child(path, 'discriminant')) !== undefined) throw new Acts()
    const cases = childList(path, 'cases')
    const first = cases.findIndex((item) => !child(item, 'test').node)
    const end = this.execute((first < 0 ? [] : cases.slice(first)).flatMap((item) => childList(item, 'consequent')))
    return end?.isBreak ? undefined : end
  }
}

/** Whether middleware does nothing with a function but hand it to `next`, and return that result or none. */
export function passesFunctionsOn(survey: Survey, path: NodePath): boolean {
  const layers = middlewareLayers(path)
  if (!layers) return false
  const run = new Run(survey)
  try {
    run.bind(childList(layers[1], 'params')[0], NEXT)
    run.bind(childList(layers[2], 'params')[0], THUNK)
    const result = run.resultOf(layers[2])
    return run.handOvers === 1 && (result === RESULT || result === undefined)
  } catch (error) {
    if (error instanceof Acts) return false
    throw error
  }
}
