// Finds the calls of functions that run hooks without being named like one, such as `useApi.get(…)` or `currentTheme()`.
import type { NodePath } from '@babel/traverse'
import { keyOf } from '../../project/origins.js'
import { child, isHookName, isMember } from '../shapes.js'
import { valueOf, type Source } from '../source.js'
import { lastNameOf } from './name-index.js'

/** A component or a hook is known by its name already. A default export has none, and may be either. */
function isHidden({ node, parent }: NodePath): boolean {
  const id = parent.type === 'VariableDeclarator' ? parent.id : 'id' in node ? node.id : undefined
  const name = lastNameOf(id) ?? keyOf(node) ?? (parent.type === 'ObjectProperty' ? keyOf(parent) : undefined)
  return name !== undefined && /^[^A-Z]/.test(name) && !isHookName(name)
}

function declaredAt(source: Source, path: NodePath): NodePath | undefined {
  const origin = source.originOf(path)
  if (origin?.kind !== 'binding') return origin?.kind === 'expression' ? origin.path : undefined
  return valueOf(origin.binding) ?? origin.binding.path
}

/** The function that `callee` names, by itself or as a property of an object literal. */
function functionAt(source: Source, callee: NodePath): object | undefined {
  const object = isMember(callee) ? declaredAt(source, child(callee, 'object'))?.node : undefined
  if (object?.type !== 'ObjectExpression') return declaredAt(source, callee)?.node
  const property = object.properties.findLast((item) => keyOf(item) === keyOf(callee.node))
  return property?.type === 'ObjectProperty' ? property.value : property
}

export function markHiddenHooks(sources: Source[]): void {
  const calls = sources.flatMap((source) =>
    [...source.allPaths()].filter((path) => path.isCallExpression()).map((path) => ({ source, path })),
  )
  const hidden = new Set<object | undefined>()
  for (let known = -1; known < hidden.size;) {
    known = hidden.size
    for (const { source, path } of calls) {
      if (known && hidden.has(functionAt(source, child(path, 'callee')))) source.hiddenHookCalls.add(path.node)
      const fn = source.isHookCall(path.node) && path.getFunctionParent()
      if (fn && isHidden(fn)) hidden.add(fn.node)
    }
  }
}
