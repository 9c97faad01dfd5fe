import type * as t from '@babel/types'
import { exportedName, keyOf } from '../origins.js'
import { builtIn, memberOf } from './built-ins.js'
import { fieldsOf, Foreign, isFields, UNKNOWN, type Fields, type Value } from './values.js'

/** Variables by name. An inner scope has the outer one as its prototype. */
export type Scope = Fields

const MAX_CALLS = 500

/**
 * Works out what the expressions of a configuration file stand for, without running it: it knows literals, paths
 * and plain functions, reaches nothing outside its own values, and calls everything else unknown.
 */
export class Evaluator {
  private calls = 0

  constructor(private readonly root: string) {}

  /** Follows the statements, and gives what they return, if they do. */
  run(statements: t.Statement[], scope: Scope): { value: Value } | undefined {
    for (const node of statements)
      if (node.type === 'FunctionDeclaration') scope[node.id!.name] = this.value(node, scope)
    for (const node of statements) {
      const result = this.statement(node, scope)
      if (result) return result
    }
    return undefined
  }

  private statement(node: t.Statement, scope: Scope): { value: Value } | undefined {
    const exports = fieldsOf(scope.exports)
    switch (node.type) {
      case 'ReturnStatement':
        return { value: this.value(node.argument, scope) }
      case 'BlockStatement':
        return this.run(node.body, scope)
      case 'IfStatement': {
        const branch = this.holds(node.test, scope) ? node.consequent : node.alternate
        return branch ? this.statement(branch, scope) : undefined
      }
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) this.assign(id, this.value(init, scope), scope)
        break
      case 'ExpressionStatement':
        this.value(node.expression, scope)
        break
      case 'ImportDeclaration': {
        const module = this.call(scope.require, [node.source.value])
        for (const item of node.specifiers) {
          const name = item.type === 'ImportSpecifier' ? exportedName(item.imported) : 'default'
          scope[item.local.name] = memberOf(module, name, this.root) ?? (name === 'default' ? module : undefined)
        }
        break
      }
      case 'ExportDefaultDeclaration':
        exports.default = this.value(node.declaration, scope)
        break
      case 'ExportNamedDeclaration':
        if (node.declaration) this.run([node.declaration], scope)
        for (const item of node.specifiers)
          if (item.type === 'ExportSpecifier') exports[exportedName(item.exported)] = this.value(item.local, scope)
        for (const item of node.declaration?.type === 'VariableDeclaration' ? node.declaration.declarations : [])
          if (item.id.type === 'Identifier') exports[item.id.name] = scope[item.id.name]
    }
    return undefined
  }

  /** What cannot be known is most often a switch in the environment, and off by default. */
  private holds(test: t.Node, scope: Scope): boolean {
    const value = this.value(test, scope)
    return Boolean(value) && !(value instanceof Foreign)
  }

  private value(node: t.Node | null | undefined, scope: Scope): Value {
    if (!node) return undefined
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value
      case 'NullLiteral':
        return null
      case 'RegExpLiteral':
        return new RegExp(node.pattern, node.flags.replace(/[gy]/g, ''))
      case 'TemplateLiteral':
        return node.quasis
          .flatMap(({ value, tail }, index) => [value.cooked, tail ? '' : this.value(node.expressions[index], scope)])
          .reduce(concatenated)
      case 'Identifier':
        return node.name in scope ? scope[node.name] : builtIn(node.name, this.root)
      case 'MetaProperty':
        return scope['import.meta']
      case 'ArrayExpression':
        return this.list(node.elements, scope)
      case 'ObjectExpression':
        return this.object(node, scope)
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return memberOf(this.value(node.object, scope), this.key(node, scope), this.root)
      case 'CallExpression':
      case 'NewExpression':
        return this.call(this.value(node.callee, scope), this.list(node.arguments, scope))
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
      case 'ObjectMethod':
        return (...args) => this.invoke(node, args, Object.create(scope))
      case 'ConditionalExpression':
        return this.value(this.holds(node.test, scope) ? node.consequent : node.alternate, scope)
      case 'LogicalExpression':
        return this.value(this.holds(node.left, scope) === (node.operator === '&&') ? node.right : node.left, scope)
      case 'UnaryExpression':
        return node.operator === '!' ? !this.holds(node.argument, scope) : UNKNOWN
      case 'BinaryExpression': {
        const [left, right] = [this.value(node.left, scope), this.value(node.right, scope)]
        if (node.operator === '+') return concatenated(left, right)
        return /^[!=]==?$/.test(node.operator) ? (left === right) === node.operator.startsWith('=') : UNKNOWN
      }
      case 'AssignmentExpression':
        return this.assign(node.left, node.operator === '=' ? this.value(node.right, scope) : UNKNOWN, scope)
      case 'AwaitExpression':
        return this.value(node.argument, scope)
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return this.value(node.expression, scope)
      default:
        return UNKNOWN
    }
  }

  private key(node: t.MemberExpression | t.OptionalMemberExpression | t.ObjectMember, scope: Scope): string {
    const key = keyOf(node) ?? this.value('key' in node ? node.key : node.property, scope)
    return (typeof key === 'string' && key !== '__proto__') || typeof key === 'number' ? String(key) : '?'
  }

  private list(nodes: (t.Node | null)[], scope: Scope): Value[] {
    return nodes.flatMap((node) =>
      node?.type === 'SpreadElement' ? this.value(node.argument, scope) : [this.value(node, scope)],
    )
  }

  private object({ properties }: t.ObjectExpression, scope: Scope): Fields {
    const fields: Fields = {}
    for (const node of properties) {
      if (node.type === 'SpreadElement') Object.assign(fields, fieldsOf(this.value(node.argument, scope)))
      else fields[this.key(node, scope)] = this.value(node.type === 'ObjectMethod' ? node : node.value, scope)
    }
    return fields
  }

  private call(callee: Value, args: Value[]): Value {
    if (typeof callee === 'function') return callee(...args)
    return callee instanceof Foreign ? new Foreign(callee.name, args) : UNKNOWN
  }

  private invoke({ params, body }: t.Function, args: Value[], scope: Scope): Value {
    if (++this.calls > MAX_CALLS) return UNKNOWN
    for (const [index, param] of params.entries())
      this.assign(param, param.type === 'RestElement' ? args.slice(index) : args[index], scope)
    return body.type === 'BlockStatement' ? this.run(body.body, scope)?.value : this.value(body, scope)
  }

  private assign(target: t.Node, value: Value, scope: Scope): Value {
    if (target.type === 'Identifier') scope[target.name] = value
    else if (target.type === 'RestElement') this.assign(target.argument, value, scope)
    else if (target.type === 'AssignmentPattern')
      this.assign(target.left, value ?? this.value(target.right, scope), scope)
    else if (target.type === 'MemberExpression') {
      const object = this.value(target.object, scope)
      if (isFields(object)) object[this.key(target, scope)] = value
    } else if (target.type === 'ObjectPattern')
      for (const item of target.properties)
        if (item.type === 'ObjectProperty')
          this.assign(item.value, memberOf(value, this.key(item, scope), this.root), scope)
    return value
  }
}

const isPrintable = (value: Value): value is string | number => typeof value === 'string' || typeof value === 'number'

function concatenated(left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return left + right
  return isPrintable(left) && isPrintable(right) ? `${left}${right}` : UNKNOWN
}
