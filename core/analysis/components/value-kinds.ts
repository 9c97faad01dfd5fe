// What kinds of value an expression may have. A template is simpler where a value is known to be plain text, or
// known not to be the number 0.
import type { Binding, NodePath } from '@babel/traverse'
import { keyOf } from '../../project/origins.js'
import { placeOf } from '../../project/project.js'
import { walk } from '../../syntax/walk.js'
import { functionCalledBy } from '../callees.js'
import { propertyKeyOf, stateKeyOf } from '../numberless.js'
import { attributeName, child, childList, isCall, isMember, methodCalledBy, thisMemberAt, walkOwn } from '../shapes.js'
import { bindingAt, isWithin, nameAt, usesOf, valueOf, type Source } from '../source.js'
import type { Component } from './component.js'
import type { Facts } from './facts.js'
import { hookAt } from './hooks.js'
import { propUsesOf } from './props.js'

export const [STRING, NUMBER, BOOLEAN, NOTHING, OBJECT] = [1, 2, 4, 8, 16]
export const ANY = STRING | NUMBER | BOOLEAN | NOTHING | OBJECT

const RESULTS: [RegExp, number][] = [
  [
    /^(String|join|to(Locale)?(Upper|Lower)Case|to\w*String|toFixed|toPrecision|trim\w*|pad(Start|End)|replace(All)?|substr(ing)?|charAt|repeat|stringify)$/,
    STRING,
  ],
  [
    /^(Number|parseInt|parseFloat|indexOf|findIndex|round|floor|ceil|abs|get(FullYear|Month|Date|Hours|Minutes|Seconds|Time))$/,
    NUMBER,
  ],
  [/^(Boolean|includes|some|every|has|test|startsWith|endsWith|isArray|isNaN)$/, BOOLEAN],
  [/^(filter|map|keys|values|entries|split)$/, OBJECT],
]
const PROP_TYPES: Record<string, number> = {
  string: STRING,
  number: NUMBER,
  bool: BOOLEAN,
  func: OBJECT,
  object: OBJECT,
  array: OBJECT,
  shape: OBJECT,
  arrayOf: OBJECT,
  element: OBJECT,
}

const union = (kinds: number[]): number => kinds.reduce((all, kind) => all | kind, 0)

export class ValueKinds {
  private readonly open = new Set<unknown>()

  constructor(private readonly facts: Facts) {}

  of(source: Source, path: NodePath): number {
    if (!path.node) return NOTHING
    // A value that is defined by itself adds no kind.
    if (this.open.has(path.node)) return 0
    if (this.open.size > 12) return ANY
    this.open.add(path.node)
    const kind = this.infer(source, path)
    this.open.delete(path.node)
    return this.isTypedAsNoNumber(source, path) ? kind & ~NUMBER || kind : kind
  }

  private isTypedAsNoNumber(source: Source, path: NodePath): boolean {
    const { numberless, project } = this.facts
    if (!numberless.size) return false
    const binding = path.isIdentifier() ? bindingAt(path) : undefined
    const declared = binding?.constant ? source.pathOf(binding.identifier) : undefined
    // A default value stands between a variable and its pattern.
    const holder = declared?.parentPath!.isAssignmentPattern() ? declared.parentPath.parent : declared?.parent
    const isState =
      holder?.type === 'ArrayPattern' && source.apiCalledBy(child(binding!.path, 'init')) === 'react#useState'
    if (isState) return numberless.has(stateKeyOf(project.locate(placeOf(source.script, binding!.identifier))))
    const name = keyOf(holder ?? path.node)
    return name !== undefined && numberless.has(propertyKeyOf(project.locate({ file: source.script.path }), name))
  }

  private infer(source: Source, path: NodePath): number {
    const of = (key: string): number => this.of(source, child(path, key))
    const { node } = path
    switch (node.type) {
      case 'StringLiteral':
      case 'TemplateLiteral':
        return STRING
      case 'NumericLiteral':
        return NUMBER
      case 'BooleanLiteral':
        return BOOLEAN
      case 'NullLiteral':
        return NOTHING
      case 'JSXExpressionContainer':
        return of('expression')
      case 'UnaryExpression':
        return node.operator === '!' ? BOOLEAN : node.operator === 'typeof' ? STRING : NUMBER
      case 'BinaryExpression':
        return node.operator === '+'
          ? STRING | NUMBER
          : /^([!=]==?|[<>]=?|in|instanceof)$/.test(node.operator)
            ? BOOLEAN
            : NUMBER
      case 'ConditionalExpression':
        return of('consequent') | of('alternate')
      case 'LogicalExpression':
        return (of('left') & (node.operator === '&&' ? ~OBJECT : ~NOTHING)) | of('right')
      case 'Identifier':
        return node.name === 'undefined' ? NOTHING : (this.ofProp(source, path) ?? this.ofBinding(source, path))
    }
    if (isCall(path)) return this.ofCall(source, path)
    if (!isMember(path)) return /^(Object|Array|New|\w*Function)Expression$|^JSX/.test(node.type) ? OBJECT : ANY
    const [key, object] = [keyOf(node), child(path, 'object')]
    if (key && thisMemberAt(object) === 'state') return this.ofClassState(source, path, key)
    if (key === 'value' && isMember(object) && /^(target|currentTarget)$/.test(keyOf(object.node) ?? '')) return STRING
    return this.ofProp(source, path) ?? (key === 'length' ? NUMBER : ANY)
  }

  /** A method is taken for JavaScript's own of that name, unless it can be followed to one of the project's. */
  private ofCall(source: Source, call: NodePath): number {
    const callee = child(call, 'callee')
    const own = functionCalledBy(source, call)
    if (own) return this.ofResult(own.source, own.path) ?? ANY
    const isSelection = hookAt(this.facts, source, callee) === 'react-redux#useSelector'
    const result = this.ofResult(source, isSelection ? childList(call, 'arguments')[0] : callee)
    if (result !== undefined) return result
    if (thisMemberAt(callee)) return ANY
    const name = methodCalledBy(call) ?? (bindingAt(callee) ? '' : nameAt(callee))
    return RESULTS.find(([pattern]) => pattern.test(name))?.[1] ?? ANY
  }

  /** What a call of the project's own function at `path` returns. */
  private ofResult(from: Source, path: NodePath | undefined): number | undefined {
    const origin = path && from.originOf(path)
    const [script, fn] = origin?.kind === 'binding' ? [origin.script, valueOf(origin.binding)] : [from.script, path]
    if (!fn?.isFunction() || fn.node.async || fn.node.generator) return undefined
    const source = this.facts.sourceOf(script)
    if (!child(fn, 'body').isBlockStatement()) return this.of(source, child(fn, 'body'))
    let kind = NOTHING
    walkOwn(
      fn.node,
      (node) => node.type === 'ReturnStatement' && (kind |= this.of(source, child(source.pathOf(node), 'argument'))),
    )
    return kind
  }

  private componentAround(source: Source, path: NodePath): Component | undefined {
    return this.facts.componentsOf(source).find(({ definition }) => isWithin(path.node, definition.node))
  }

  private ofBinding(from: Source, path: NodePath): number {
    const origin = from.originOf(path)
    const source = origin?.kind === 'binding' && this.facts.sourceOf(origin.script)
    if (!source) return ANY
    const { binding } = origin
    const value = valueOf(binding)
    if (value) return this.of(source, value)
    const declarator = binding.path
    if (binding.kind === 'param')
      return declarator.key === 1 && methodCalledBy(declarator.parentPath!.parentPath) === 'map' ? NUMBER | STRING : ANY
    if (!declarator.isVariableDeclarator() || declarator.parentPath.key === 'left') return ANY
    const [id, init] = [child(declarator, 'id'), child(declarator, 'init')]
    if (id.isIdentifier()) {
      const assigned = binding.constantViolations.map((change) =>
        change.isAssignmentExpression({ operator: '=' }) && change.node.left.type === 'Identifier'
          ? this.of(source, child(change, 'right'))
          : ANY,
      )
      return union([this.of(source, init), ...assigned])
    }
    if (!binding.constant) return ANY
    if (
      id.isArrayPattern() &&
      id.node.elements[0] === binding.identifier &&
      source.apiCalledBy(init) === 'react#useState'
    )
      return this.ofState(source, init, childList(id, 'elements')[1])
    const key =
      id.isObjectPattern() && id.node.properties.find((item) => 'value' in item && item.value === binding.identifier)
    return key && thisMemberAt(init) === 'state' ? this.ofClassState(source, init, keyOf(key) ?? '') : ANY
  }

  private ofState(source: Source, call: NodePath, setterName: NodePath | undefined): number {
    const setter: Binding | undefined = setterName?.node ? bindingAt(setterName) : undefined
    const given = (holder: NodePath): number => {
      const [value] = childList(holder, 'arguments')
      if (!value) return NOTHING
      return value.isFunction()
        ? child(value, 'body').isBlockStatement()
          ? ANY
          : this.of(source, child(value, 'body'))
        : this.of(source, value)
    }
    return union([
      given(call),
      ...(setter ? usesOf(setter) : []).map((use) => (use.key === 'callee' ? given(use.parentPath!) : ANY)),
    ])
  }

  /** Every object that a class gives as state is a literal in it, or the state may be anything. */
  private ofClassState(source: Source, at: NodePath, name: string): number {
    const component = this.componentAround(source, at)
    if (!component) return ANY
    let kind = NOTHING
    const read = (value: NodePath | undefined): void => {
      const object = value?.isArrowFunctionExpression() ? child(value, 'body') : value
      if (!object?.isObjectExpression()) return void (kind = ANY)
      for (const item of childList(object, 'properties'))
        if (keyOf(item.node) === undefined) kind = ANY
        else if (keyOf(item.node) === name)
          kind |= item.isObjectProperty() ? this.of(source, child(item, 'value')) : OBJECT
    }
    walk(component.definition.node, (node) => {
      const path = source.pathOf(node)
      if (thisMemberAt(path) === 'setState')
        read(path.key === 'callee' ? childList(path.parentPath!, 'arguments')[0] : undefined)
      else if (thisMemberAt(path) === 'state' && path.key === 'left') read(child(path.parentPath!, 'right'))
      else if (path.isClassProperty() && keyOf(node) === 'state') read(child(path, 'value'))
      else if (/^(getDerivedState|getInitialState)/.test(keyOf(node) ?? '')) kind = ANY
    })
    return kind
  }

  private ofProp(source: Source, path: NodePath): number | undefined {
    const component = this.componentAround(source, path)
    const name = component && [...propUsesOf(component).named].find(([, uses]) => uses.includes(path))?.[0]
    if (!name) return undefined
    const declared = declaredKind(component, name)
    if (declared) return declared | NOTHING
    const binding = bindingAt(path)
    const hasDefault = binding && source.pathOf(binding.identifier).key === 'left'
    if (
      hasDefault ||
      component.usedAsValue ||
      component.wrappings.length ||
      component.statics.has('defaultProps') ||
      name === 'children'
    )
      return ANY
    return union(
      component.sites.map(({ source: user, opening }) => {
        const attributes = opening.isJSXOpeningElement() ? childList(opening, 'attributes') : undefined
        if (!attributes || attributes.some((attribute) => attribute.isJSXSpreadAttribute())) return ANY
        const given = attributes.find((attribute) => attributeName(attribute.node) === name)
        return !given ? NOTHING : child(given, 'value').node ? this.of(user, child(given, 'value')) : BOOLEAN
      }),
    )
  }
}

/** What the component's PropTypes say. */
function declaredKind({ statics }: Component, name: string): number | undefined {
  const types = statics.get('propTypes')
  const entry = types?.isObjectExpression() && types.node.properties.find((item) => keyOf(item) === name)
  let type = entry && entry.type === 'ObjectProperty' ? entry.value : undefined
  if (type?.type === 'MemberExpression' && keyOf(type) === 'isRequired') type = type.object as typeof type
  return type && PROP_TYPES[keyOf(type.type === 'CallExpression' ? type.callee : type) ?? '']
}
