// What the app's code may get from the React-only packages on the engine: elements, or a promise that is thrown.
import type { NodePath } from '@babel/traverse'
import type { Export } from '../../packages/packages.js'
import { depthFirst } from '../../project/depth-first.js'
import { attributeName, child, childList, isCall, isMember, valueAt, walkOwn } from '../shapes.js'
import { bindingAt, type Located, type Source } from '../source.js'
import { resultsOf } from '../store/functions.js'
import type { Component } from './component.js'
import type { Facts } from './facts.js'

/** The code that a value is made from, within its module. */
function partsOf(path: NodePath): NodePath[] {
  if (isCall(path)) return [child(path, 'callee'), ...childList(path, 'arguments')]
  if (isMember(path)) return [child(path, 'object')]
  if (path.isFunction()) return resultsOf(path)
  if (path.isVariableDeclarator()) return path.node.init ? [child(path, 'init')] : []
  if (path.isObjectExpression()) return path.get('properties').filter((item) => item.isSpreadElement())
  if (path.isSpreadElement()) return [child(path, 'argument')]
  // What a package's component calls a function with is the package's too.
  const param = path.isIdentifier() ? bindingAt(path) : undefined
  const fn = param?.kind === 'param' ? param.scope.path : undefined
  const element = fn?.parentPath?.isJSXExpressionContainer() && fn.findParent((outer) => outer.isJSXElement())
  if (element) return [child(child(element, 'openingElement'), 'name')]
  const isInPattern = path.isPattern() || (path.isObjectProperty() && path.parentPath.isPattern())
  return isInPattern && path.listKey !== 'params' ? [path.parentPath!] : []
}

const isJsxName = (path: NodePath): boolean => path.isJSXIdentifier() || path.isJSXMemberExpression()

/** The exports of packages that `start` leads to, each with a file that imports it. */
function exportsBehind(
  facts: Facts,
  from: Source,
  start: NodePath,
  follow: (path: NodePath, source: Source) => NodePath[],
): [string, Export][] {
  // Without the engine, a component that uses such a package is an island.
  if (!facts.packages.needsEngine) return []
  const sources = new Map([[start, from]])
  const found: [string, Export][] = []

  function next(path: NodePath): NodePath[] {
    let source = sources.get(path)!
    const origin = path.isIdentifier() || isMember(path) || isJsxName(path) ? source.originOf(path) : undefined
    if (origin?.kind === 'package') {
      // The hooks of a package that the runtime could have replaced are known, and are dealt with by name.
      if (!facts.packages.isKeptAsReact(origin.specifier)) found.push([source.script.path, origin])
      return []
    }
    let parts = follow(path, source)
    if ((origin?.kind === 'binding' && origin.binding.kind !== 'param') || origin?.kind === 'expression') {
      source = facts.sourceOf(origin.script)
      parts = [origin.kind === 'binding' ? origin.binding.path : origin.path]
    }
    for (const part of parts) sources.set(part, source)
    return parts
  }
  depthFirst([start], { next })
  return found
}

/** As the result of `useMessage()` may. `holder` is an expression, or a pattern that takes an object apart. */
export const mayHoldPackageMarkup = (facts: Facts, source: Source, holder: NodePath): boolean =>
  exportsBehind(facts, source, holder, partsOf).some((found) => facts.packages.mayGiveMarkup(...found))

/** What the callers of a component write for one of its props. */
export const givenFor = (prop: [Component, string] | undefined): Located[] =>
  (prop?.[0].sites ?? []).flatMap(({ source, opening }) => {
    const attributes = opening.isJSXOpeningElement() ? childList(opening, 'attributes') : []
    const values = attributes.flatMap((item) => (attributeName(item.node) === prop![1] && valueAt(item)) || [])
    return values.map((path) => ({ source, path }))
  })

function hooksOrPartsOf(path: NodePath, source: Source): NodePath[] {
  if (!path.isFunction()) return partsOf(path)
  const hooks: NodePath[] = []
  walkOwn(path.node, (node) => {
    if (source.isHookCall(node)) hooks.push(child(source.pathOf(node), 'callee'))
  })
  return hooks
}

/** Whether it calls a package's hook that may wait, also through hooks of the app's. */
export const maySuspendInPackage = (facts: Facts, { source, definition }: Component): boolean =>
  exportsBehind(facts, source, definition, hooksOrPartsOf).some((found) => facts.packages.maySuspend(...found))
