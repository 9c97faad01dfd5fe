import { lacksKey, propUsesOf } from '../../../core/analysis/components/props.js'
import { bindingAt } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { binary, member, type Expr } from './expr.js'
import type { Attribute, Markup } from './markup.js'
import type { Reading } from './reading.js'

/** The children that spreads may bring to an element that is given none. */
export function spreadChildren(reader: Reading, attributes: Attribute[]): Markup[] {
  const given = attributes.flatMap(({ name, value }): Expr[] => {
    if (name) return name === 'children' ? [value] : []
    if (value.kind !== 'source') return [member(value, 'children', true)]
    if (lacksKey(value.path, 'children')) return []
    const binding = bindingAt(value.path)
    const pattern = binding && reader.source.pathOf(binding.identifier).parentPath!
    if (pattern?.isRestElement() && pattern.parentPath.isObjectPattern())
      return pattern.parentPath.node.properties.some((item) => keyOf(item) === 'children')
        ? []
        : [member(value, 'children')]
    const isProps = reader.facts
      .componentsOf(reader.source)
      .some((component) => propUsesOf(component).whole.includes(value.path))
    return [member(value, 'children', !isProps)]
  })
  const last = given.reduce<Expr | undefined>(
    (earlier, later) => (earlier ? binary('??', later, earlier) : later),
    undefined,
  )
  return last ? [{ kind: 'value', expr: last }] : []
}
