import type { NodePath } from '@babel/traverse'
import { child, methodCalledBy } from '../shapes.js'
import { valueOf, type Source } from '../source.js'
import type { Facts } from './facts.js'

/** The hook that `callee` is. That of a package which the app keeps is as any other package's, and means nothing here. */
export function hookAt(facts: Facts, source: Source, callee: NodePath): string | undefined {
  const api = apiBehind(facts, source, callee)
  return api && source.packages.isKeptAsReact(api.split('#')[0]!) ? undefined : api
}

/** Sees through `useDispatch.withTypes()` and `() => useDispatch()`. */
function apiBehind(facts: Facts, source: Source, callee: NodePath): string | undefined {
  const origin = source.originOf(callee)
  if (origin?.kind !== 'binding') return source.apiOf(callee)
  const [home, value] = [facts.sources.get(origin.script.path), valueOf(origin.binding)]
  if (!home || !value) return undefined
  if (methodCalledBy(value) === 'withTypes') return home.apiOf(child(child(value, 'callee'), 'object'))
  if (!value.isArrowFunctionExpression() || value.node.params.length) return undefined
  const wrapped = home.apiCalledBy(child(value, 'body'))
  return /#use(Dispatch|Store)$/.test(wrapped ?? '') ? wrapped : undefined
}
