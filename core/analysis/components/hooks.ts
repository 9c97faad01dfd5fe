import type { NodePath } from '@babel/traverse'
import { child, methodCalledBy } from '../shapes.js'
import { valueOf, type Source } from '../source.js'
import type { Facts } from './facts.js'

/** The hook that `callee` is, seeing through `useDispatch.withTypes()` and `() => useDispatch()`. */
export function hookAt(facts: Facts, source: Source, callee: NodePath): string | undefined {
  const origin = source.originOf(callee)
  if (origin?.kind !== 'binding') return source.apiOf(callee)
  const [home, value] = [facts.sources.get(origin.script.path), valueOf(origin.binding)]
  if (!home || !value) return undefined
  if (methodCalledBy(value) === 'withTypes') return home.apiOf(child(child(value, 'callee'), 'object'))
  if (!value.isArrowFunctionExpression() || value.node.params.length) return undefined
  const wrapped = home.apiCalledBy(child(value, 'body'))
  return /#use(Dispatch|Store)$/.test(wrapped ?? '') ? wrapped : undefined
}
