// Data that a component writes out anew on each render can be made once, if nothing could change it or tell one copy
// from another.
import type { Binding, NodePath } from '@babel/traverse'
import { child, childList, isMember, isPrimitive } from '../../../core/analysis/shapes.js'
import { bindingAt, isModuleConstant, usesOf, valueOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'

/** The members of a list that give a number, a text, a boolean or one of its items. */
const READS_LIST = /^(length|includes|indexOf|join)$/

/** Whether it is the same value each time. */
const isSteady = (value: NodePath): boolean =>
  isPrimitive(value.node) ||
  (value.isTemplateLiteral() && !value.node.expressions.length) ||
  (isModuleConstant(value) && bindingAt(value)!.kind === 'module')

const isRecord = (value: NodePath): boolean =>
  value.isObjectExpression() &&
  childList(value, 'properties').every(
    (item) => item.isObjectProperty({ computed: false }) && isSteady(child(item, 'value')),
  )

/** `use.key` or `use[key]`, as a value. */
function readsMember(use: NodePath): boolean {
  const member = use.parentPath!
  const isTarget =
    /^(Update|Assignment)Expression$|Pattern$|^RestElement$/.test(member.parent.type) && member.key !== 'right'
  const isInPattern = member.key === 'value' && member.parentPath!.parentPath!.isObjectPattern()
  const isDeleted = member.parentPath!.isUnaryExpression({ operator: 'delete' })
  return use.key === 'object' && isMember(member) && member.key !== 'callee' && !isTarget && !isInPattern && !isDeleted
}

/** `use.map((item) => …)`, whose function gets no more than the item and its index. Gives the item's parameter. */
function mappedAs(use: NodePath): { item?: NodePath } | undefined {
  const member = use.parentPath!
  const [fn] =
    use.key === 'object' && keyOf(member.node) === 'map' && member.key === 'callee'
      ? childList(member.parentPath!, 'arguments')
      : []
  return fn?.isArrowFunctionExpression() && fn.node.params.length < 3 ? { item: childList(fn, 'params')[0] } : undefined
}

function onlyReadsRecord(item: NodePath | undefined): boolean {
  if (!item || item.isObjectPattern()) return true
  const binding = bindingAt(item)
  return Boolean(binding?.constant) && usesOf(binding!).every(readsMember)
}

export function isFixedData(binding: Binding): boolean {
  const [value, uses] = [valueOf(binding), usesOf(binding)]
  if (!value || !uses.length) return false
  if (isPrimitive(value.node)) return true
  if (isRecord(value)) return uses.every(readsMember)
  const items = value.isArrayExpression() ? childList(value, 'elements') : undefined
  if (!items?.every(({ node }) => node)) return false
  const readsList = (use: NodePath): boolean => use.key === 'object' && READS_LIST.test(keyOf(use.parent) ?? '')
  if (items.every(isSteady)) return uses.every((use) => readsMember(use) || readsList(use) || mappedAs(use))
  return (
    items.every(isRecord) &&
    uses.every((use) => {
      const mapped = mappedAs(use)
      return mapped ? onlyReadsRecord(mapped.item) : readsMember(use) && keyOf(use.parent) === 'length'
    })
  )
}
