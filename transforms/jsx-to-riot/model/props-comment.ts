// PropTypes do nothing in a tag, but tell its reader what it takes.
import type { Component } from '../../../core/analysis/components/component.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { bindingAt, valueOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'

const TYPE_NAMES: Record<string, string> = {
  func: 'function',
  bool: 'boolean',
  arrayOf: 'array',
  shape: 'object',
  exact: 'object',
  objectOf: 'object',
  node: 'markup',
  element: 'markup',
}

/** The props that PropTypes listed, as a comment. */
export function propsComment({ statics, source }: Component): string[] {
  const given = statics.get('propTypes')
  const types = (given && valueOf(bindingAt(given))) ?? given
  const props = (types?.isObjectExpression() ? childList(types, 'properties') : []).flatMap((item) => {
    if (!item.isObjectProperty()) return []
    const isRequired = keyOf(item.node.value) === 'isRequired'
    const type = isRequired ? child(child(item, 'value'), 'object') : child(item, 'value')
    const kind = keyOf((type.isCallExpression() ? child(type, 'callee') : type).node) ?? 'any'
    const detail = /^(oneOf|instanceOf)$/.test(kind) && childList(type, 'arguments')[0]
    const text = detail
      ? source.textOf(detail.node).replace(/\s+/g, ' ')
      : (TYPE_NAMES[kind] ?? kind.replace('oneOfType', 'any'))
    return `${keyOf(item.node)}${isRequired ? '' : '?'}: ${text}`
  })
  return props.length
    ? [props.length > 3 ? `\n  Props\n    ${props.join('\n    ')}\n` : `Props: ${props.join(', ')}`]
    : []
}
