// Whether an object comes from a React-only package that makes elements, as the result of `useMessage()` does.
import type { NodePath } from '@babel/traverse'
import { depthFirst } from '../../project/depth-first.js'
import { child, childList, isCall, isMember } from '../shapes.js'
import type { Source } from '../source.js'
import { resultsOf } from '../store/functions.js'
import type { Facts } from './facts.js'

/** The code that a value is made from, within its module. */
function partsOf(path: NodePath): NodePath[] {
  if (isCall(path)) return [child(path, 'callee'), ...childList(path, 'arguments')]
  if (isMember(path)) return [child(path, 'object')]
  if (path.isFunction()) return resultsOf(path)
  if (path.isVariableDeclarator()) return path.node.init ? [child(path, 'init')] : []
  if (path.isObjectExpression()) return path.get('properties').filter((item) => item.isSpreadElement())
  if (path.isSpreadElement()) return [child(path, 'argument')]
  const isInPattern = path.isPattern() || (path.isObjectProperty() && path.parentPath.isPattern())
  return isInPattern && path.listKey !== 'params' ? [path.parentPath!] : []
}

/** `holder` is an expression, or a pattern that takes the object apart. */
export function mayHoldPackageMarkup(facts: Facts, from: Source, holder: NodePath): boolean {
  // Without the engine, a component that gets such an object is an island.
  if (!facts.packages.needsEngine) return false
  const sources = new Map([[holder, from]])
  let isFound = false

  function next(path: NodePath): NodePath[] {
    let source = sources.get(path)!
    const origin = path.isIdentifier() || isMember(path) ? source.originOf(path) : undefined
    if (origin?.kind === 'package') {
      isFound ||= facts.packages.mayGiveMarkup(source.script.path, origin)
      return []
    }
    let parts = partsOf(path)
    if (origin?.kind === 'binding' || origin?.kind === 'expression') {
      source = facts.sourceOf(origin.script)
      parts = [origin.kind === 'binding' ? origin.binding.path : origin.path]
    }
    for (const part of parts) sources.set(part, source)
    return parts
  }
  depthFirst([holder], { next })
  return isFound
}
