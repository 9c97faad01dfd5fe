import type { NodePath } from '@babel/traverse'
import { child, isMember } from '../../../../core/analysis/shapes.js'
import { valueOf, type Source } from '../../../../core/analysis/source.js'

/** Whether what `path` names can be seen to be no function. */
export function isData(source: Source, path: NodePath, seen = new Set<unknown>()): boolean {
  if (/^(Object|Array|Binary|Unary)Expression$|Literal$/.test(path.type)) return true
  if (path.isNewExpression()) return !child(path, 'callee').isIdentifier({ name: 'Proxy' })
  if (path.isConditionalExpression())
    return ['consequent', 'alternate'].every((key) => isData(source, child(path, key), seen))
  const origin =
    (path.isIdentifier() || path.isJSXIdentifier() || isMember(path)) && !seen.has(path.node)
      ? source.originOf(path)
      : undefined
  if (origin?.kind !== 'binding' && origin?.kind !== 'expression') return origin?.kind === 'module'
  const value = origin.kind === 'binding' ? valueOf(origin.binding) : origin.path
  return Boolean(value) && isData(source.sourceOf(origin.script), value!, seen.add(path.node))
}
