// The key of an `each`. Riot's own rule will do where no item could tell it from React's, or the keys are seen to be
// there and to differ. Any other goes through `rowKey`.
import type { NodePath } from '@babel/traverse'
import { definedAt } from '../../../../core/analysis/callees.js'
import { child, childList, isMember } from '../../../../core/analysis/shapes.js'
import type { Source } from '../../../../core/analysis/source.js'
import { keyOf } from '../../../../core/project/origins.js'
import { call, type Term } from '../../code/term.js'
import { fromSource, type Expr } from '../../read/expr.js'
import type { Loop } from '../../read/markup.js'
import { isByRiot, type Setting } from './attributes.js'

/** The name of the item's property that is its key, or `''` if the item itself is. */
function propertyAsKey(key: Expr): string | undefined {
  if (key.kind === 'variable') return ''
  if (key.kind === 'member') return key.object.kind === 'variable' ? `${key.key}` : undefined
  const isOfItem =
    key.kind === 'source' && isMember(key.path) && fromSource(child(key.path, 'object'), key.env).kind === 'variable'
  return isOfItem ? keyOf(key.path.node) : undefined
}

/** The items of a list that is written out. */
function writtenItemsOf(source: Source, list: Expr): NodePath[] | undefined {
  const value = list.kind === 'source' ? (definedAt(source, list.path)?.path ?? list.path) : undefined
  return value?.isArrayExpression() ? childList(value, 'elements') : undefined
}

function hasWrittenKeys(source: Source, list: Expr, key: Expr): boolean {
  if (list.kind === 'conditional') return hasWrittenKeys(source, list.yes, key) && hasWrittenKeys(source, list.no, key)
  const [name, items] = [propertyAsKey(key), writtenItemsOf(source, list)]
  if (name === undefined || !items?.length) return false
  const keys = items.map((item) => {
    const property = item.isObjectExpression() ? item.node.properties.findLast((own) => keyOf(own) === name) : undefined
    const value = name ? property?.type === 'ObjectProperty' && property.value : item.node
    return value && (value.type === 'StringLiteral' || value.type === 'NumericLiteral') ? `${value.value}` : undefined
  })
  return !keys.includes(undefined) && new Set(keys).size === keys.length
}

/** Whether the key has to go through `rowKey`, which takes the index. */
export function needsRowKey(loop: Loop, setting: Setting): boolean {
  const { scope, reader } = setting
  if (!loop.key || !isByRiot(setting) || !scope.conversion.decisions.holdsState(loop)) return false
  return !hasWrittenKeys(reader.source, loop.list, loop.key)
}

export function keyTerm(loop: Loop, setting: Setting): Term {
  const { scope } = setting
  const given = scope.place(loop.key!, { hint: 'keyOf', isGuarded: true })
  if (!needsRowKey(loop, setting)) return given
  return call(scope.helper('plugins/keys.js', 'rowKey'), given, { kind: 'variable', variable: loop.index })
}
