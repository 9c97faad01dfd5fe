// The props that a tag's defaults and wrappers may give it, beside those of its parent.
import type { NodePath } from '@babel/traverse'
import { definedAt } from '../../../core/analysis/callees.js'
import { child, childList, walkOwn } from '../../../core/analysis/shapes.js'
import type { Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { hasDefaults } from '../read/class.js'
import type { Wrapper } from './means.js'
import type { Tag } from './survey.js'
import { pluginWrappers } from './traits.js'

/** A key that cannot be seen is undefined. */
type Keys = (string | undefined)[]

const UNKNOWN: Keys = [undefined]

/** The keys of an object that is written out, or of those that a function returns. */
function keysOf(user: Source, given: NodePath): Keys {
  const { source, path } = given.isIdentifier()
    ? (definedAt(user, given) ?? { source: user, path: given })
    : { source: user, path: given }
  if (path.isNullLiteral() || path.isIdentifier({ name: 'undefined' })) return []
  if (path.isObjectExpression()) return path.node.properties.map(keyOf)
  if (/#bindActionCreators$/.test(source.apiCalledBy(path) ?? ''))
    return keysOf(source, childList(path, 'arguments')[0] ?? path)
  if (!path.isFunction()) return UNKNOWN
  const results = child(path, 'body').isBlockStatement() ? [] : [child(path, 'body')]
  walkOwn(path.node, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) results.push(source.pathOf(node.argument))
  })
  // A variable may be given further keys after it has been made.
  return results.flatMap((result) => (result.isIdentifier() ? UNKNOWN : keysOf(source, result)))
}

function addedBy(source: Source, wrapper: Wrapper): Keys {
  if (wrapper.kind === 'memo') return wrapper.isSame ? UNKNOWN : []
  const call = wrapper.callee.isIdentifier() ? definedAt(source, wrapper.callee)?.path : wrapper.callee
  if (wrapper.kind !== 'connect' || !call?.isCallExpression() || call.node.arguments.length > 2) return UNKNOWN
  return ['dispatch', ...childList(call, 'arguments').flatMap((given) => keysOf(source, given))]
}

/** Gives nothing if they may be any. */
export function keysAddedBy(tag: Tag, reactVersion: number): Set<string> | undefined {
  const { source, statics } = tag.component
  const defaults = statics.get('defaultProps')
  const keys = [
    ...(!hasDefaults(tag.component, reactVersion) ? [] : defaults ? keysOf(source, defaults) : UNKNOWN),
    ...pluginWrappers(tag).flatMap((wrapper) => addedBy(source, wrapper)),
  ]
  return keys.every((key) => key !== undefined) ? new Set(keys) : undefined
}
