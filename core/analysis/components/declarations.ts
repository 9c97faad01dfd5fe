// Finds what a file declares as components.
import type { Binding, NodePath } from '@babel/traverse'
import { posix } from 'node:path'
import { keyOf } from '../../project/origins.js'
import { camelCase, capitalised } from '../names.js'
import { child, childList, holdsJsx, isFunctionNode, isMember, walkOwn } from '../shapes.js'
import { bindingAt, usesOf, valueOf, type Source } from '../source.js'
import type { Component, Wrapping } from './component.js'

const CLASS_MAKERS = new Set(['react#createClass', 'create-react-class#default'])
const BASE_CLASSES = new Set(['react#Component', 'react#PureComponent'])
/** Statics that belong in the tag: those that React reads, and the mark of an earlier pass that has replaced all its uses. */
export const REACT_STATICS = new Set(
  'propTypes defaultProps displayName contextType contextTypes childContextTypes isInlined'.split(' '),
)

/** Whether the function at `path` wraps a component in a way that a tag's definition can be wrapped. */
function isWrapper(source: Source, path: NodePath): boolean {
  if (source.packages.replacementOf(source.apiOf(path))?.wraps === 'direct') return true
  const value = valueOf(bindingAt(path)) ?? path
  const called = source.apiCalledBy(value)
  if (/^(redux|@reduxjs\/toolkit)#compose$/.test(called ?? ''))
    return childList(value, 'arguments').every((argument) => isWrapper(source, argument))
  return source.packages.replacementOf(called)?.wraps === 'curried'
}

export function unwrap(source: Source, whole: NodePath): Wrapping {
  let core = whole
  while (core.isCallExpression() && core.node.arguments.length) {
    const callee = child(core, 'callee')
    if (!isWrapper(source, callee) && source.apiOf(callee) !== 'react#forwardRef') break
    core = childList(core, 'arguments')[0]!
  }
  return { whole, core }
}

/** The class or `createClass` object at `path`, if it is a React component. */
export function classDefinitionAt(source: Source, path: NodePath): NodePath | undefined {
  if (path.isClass())
    return path.node.superClass && BASE_CLASSES.has(source.apiOf(child(path, 'superClass')) ?? '') ? path : undefined
  if (!path.isCallExpression() || !CLASS_MAKERS.has(source.apiCalledBy(path) ?? '')) return undefined
  if (source.packages.isKeptAsReact(source.apiCalledBy(path)!.split('#')[0]!)) return undefined
  return childList(path, 'arguments').find((argument) => argument.isObjectExpression())
}

/** A function that returns a function or a class makes components, and is none itself. */
function returnsFunction({ node }: NodePath): boolean {
  if (!isFunctionNode(node)) return false
  const isMaker = (type?: string): boolean => /Function|Class/.test(type ?? '')
  let found = isMaker(node.body.type)
  walkOwn(node, (inner) => (found ||= inner.type === 'ReturnStatement' && isMaker(inner.argument?.type)))
  return found
}

export function nameFromFile(path: string): string {
  const stem = posix.basename(path, posix.extname(path))
  return capitalised(camelCase(stem === 'index' ? posix.basename(posix.dirname(path)) : stem)) || 'Component'
}

export function newComponent(source: Source, name: string, kind: Component['kind'], definition: NodePath): Component {
  const empty = { wrappings: [], statements: [], statics: new Map(), sites: [], usedAsValue: false, tag: '' }
  return { source, name, kind, definition, ...empty }
}

function declared(source: Source, statement: NodePath, value: NodePath, binding?: Binding): Component | undefined {
  const wrapping = unwrap(source, value)
  const { core } = wrapping
  const wrappings = core === value ? [] : [wrapping]
  const classDefinition = classDefinitionAt(source, core)
  const isFunction = core.isFunction() && !core.node.async && !core.node.generator && !returnsFunction(core)
  const isContainer = wrappings.length > 0 && (core.isIdentifier() || isMember(core))
  if (!classDefinition && !isFunction && !isContainer) return undefined
  if (binding && isFunction && !wrappings.length && !/^[A-Z_$]/.test(binding.identifier.name))
    if (!statement.isExportDefaultDeclaration() && !usesOf(binding).some(isExport)) return undefined

  // `let X = …; X = connect()(X)` wraps a component under its own name.
  const rewraps = (binding?.constantViolations ?? []).map((assignment) => {
    const inner = assignment.isAssignmentExpression() && unwrap(source, child(assignment, 'right'))
    return inner && assignment.parentPath!.parentPath!.isProgram() && bindingAt(inner.core) === binding && inner
  })
  if (!rewraps.every(Boolean)) return undefined
  wrappings.push(...(rewraps as Wrapping[]))

  const name = binding?.identifier.name ?? nameFromFile(source.script.path)
  const kind = classDefinition ? 'class' : isFunction ? 'function' : 'container'
  const statements = [statement, ...(binding?.constantViolations ?? []).map((path) => path.parentPath!)]
  const component = newComponent(source, name, kind, classDefinition ?? core)
  return Object.assign(component, { wrappings, binding, declaration: statement, statements })
}

export const isExport = (use: NodePath): boolean =>
  use.parentPath!.isExportSpecifier() || use.parentPath!.isExportDefaultDeclaration()

function declaredBy(source: Source, statement: NodePath): Component | undefined {
  const isExported = statement.isExportNamedDeclaration() || statement.isExportDefaultDeclaration()
  const declaration = isExported ? child(statement, 'declaration') : statement
  if (!declaration.node) return undefined
  const bindingOf = (id: NodePath): Binding | undefined =>
    id.isIdentifier() ? statement.scope.getProgramParent().getBinding(id.node.name) : undefined

  if (declaration.isVariableDeclaration()) {
    const [declarator, another] = childList(declaration, 'declarations')
    const [binding, init] = [bindingOf(child(declarator!, 'id')), child(declarator!, 'init')]
    return binding && init.node && !another ? declared(source, statement, init, binding) : undefined
  }
  if (declaration.isFunctionDeclaration() || declaration.isClassDeclaration())
    return declared(source, statement, declaration, bindingOf(child(declaration, 'id')))
  return statement.isExportDefaultDeclaration() ? declared(source, statement, declaration) : undefined
}

/** Moves `X.propTypes = …` and the like into the component, unless other code reads them. */
function takeStatics(component: Component, keepsNames: boolean): void {
  const isTaken = (name = ''): boolean => REACT_STATICS.has(name) && !(keepsNames && name === 'displayName')
  const members = (component.binding ? usesOf(component.binding) : [])
    .filter((use) => use.key === 'object' && isTaken(keyOf(use.parent)))
    .map((use) => use.parentPath!)
  const isRead = (name: string): boolean =>
    name === 'defaultProps' && members.some((other) => keyOf(other.node) === name)
  const { definition, kind } = component
  const inside =
    kind !== 'class'
      ? []
      : definition.isClass()
        ? childList(child(definition, 'body'), 'body')
        : childList(definition, 'properties')
  for (const member of inside) {
    const name = keyOf(member.node) ?? ''
    const isField = member.isClassProperty({ static: true }) || member.isObjectProperty()
    if (isField && isTaken(name) && !isRead(name)) component.statics.set(name, child(member, 'value'))
  }
  for (const member of members) {
    const name = keyOf(member.node)!
    const statement = member.parentPath!.parentPath!
    const isSet = member.key === 'left' && statement.isExpressionStatement() && statement.parentPath.isProgram()
    if (!isSet || (name === 'defaultProps' && members.filter((other) => keyOf(other.node) === name).length > 1))
      continue
    component.statics.set(name, child(member.parentPath!, 'right'))
    component.statements.push(statement)
  }
}

/** The components of a file, and the functions that may turn out to be some once their uses are known. */
export function candidatesIn(source: Source, keepsNames: boolean): Component[] {
  const found = source.statements.flatMap((statement) => declaredBy(source, statement) ?? [])
  const known = new Set(found.map(({ definition }) => definition.node))
  for (const path of source.allPaths()) {
    const definition = classDefinitionAt(source, path)
    if (!definition || known.has(definition.node)) continue
    const named = path.find((around) => Boolean((around.node as { id?: unknown }).id))
    const name = named ? source.textOf(child(named, 'id').node) : nameFromFile(source.script.path)
    found.push(newComponent(source, capitalised(name), 'class', definition))
  }
  for (const component of found) takeStatics(component, keepsNames)
  return found
}

/** Whether a candidate is a component, now that its uses are known. */
export function isComponent(
  { kind, definition, sites, wrappings, name, statics }: Component,
  isCalled: boolean,
): boolean {
  if (kind !== 'function' || wrappings.length || statics.has('isInlined')) return true
  // A function that is called stays one, and can still be used in JSX.
  if (isCalled) return false
  return (
    sites.length > 0 || (holdsJsx(definition.node) && childList(definition, 'params').length < 2 && /^[A-Z]/.test(name))
  )
}
