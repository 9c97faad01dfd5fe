// What a caller gives a tag for its slots, where that is not just what the source gave.
import { NUMBER } from '../../../../core/analysis/components/value-kinds.js'
import type { Plain } from '../../decide/means.js'
import { binary, literal, type Expr } from '../../read/expr.js'
import { optionsOf, type Attribute, type Call, type Markup, type Slot } from '../../read/markup.js'
import type { Reader } from '../../read/reader.js'
import { flattened } from '../../read/root.js'

/** A condition is printed without its double negations. */
function mayPrintZero(when: Expr, reader: Reader): boolean {
  const negated = when.kind === 'not' ? when.operand : undefined
  if (negated?.kind === 'not') return mayPrintZero(negated.operand, reader)
  if (negated?.kind === 'source' && negated.path.isUnaryExpression({ operator: '!' }))
    return mayPrintZero({ ...negated, path: negated.path.get('argument') }, reader)
  if (when.kind === 'binary' && (when.operator === '&&' || when.operator === '||'))
    return mayPrintZero(when.left, reader) || mayPrintZero(when.right, reader)
  return Boolean(reader.kindOf(when) & NUMBER)
}

/** Compat gives a slot that is one `if` the value of its condition while that is false, 0 included. */
export function compatSlotContent({ content }: Slot, reader: Reader): Markup[] {
  const [first, second, third] = content.length === 1 ? optionsOf(content[0]!) : []
  if (!first?.when || third || first.content.kind === 'text' || first.content.kind === 'value') return content
  if (second) {
    const onlyShowsZero = second.content.kind === 'value' && second.content.isZero && !second.when
    return onlyShowsZero ? [{ kind: 'choice', options: [first] }] : content
  }
  const when = mayPrintZero(first.when, reader) ? binary('||', first.when, literal(null)) : first.when
  return [{ kind: 'choice', options: [{ ...first, when }] }]
}

/** What a plain tag shows as a slot has to be given as one, also where it is only text. */
export function withValuesAsSlots({ attributes, slots }: Call, callee: Plain): Pick<Call, 'attributes' | 'slots'> {
  const isSlot = ({ name = '' }: Attribute): boolean => callee.slots.shown.has(name)
  const given = attributes.filter((item) => isSlot(item) && !slots.some(({ name }) => name === item.name))
  const values = given.map(({ name, value, when }): Slot => {
    const content: Markup =
      value.kind === 'literal' && typeof value.value === 'string'
        ? { kind: 'text', text: value.value }
        : { kind: 'value', expr: value }
    return { name: name!, content: [{ kind: 'choice', options: [{ when, content }] }] }
  })
  // Riot fills an empty slot from the caller's own slot of that name.
  const isFilled = ({ content }: Slot): boolean =>
    flattened(content).some((markup) =>
      optionsOf(markup).some((option) => option.content.kind !== 'text' || option.content.text),
    )
  return { attributes: attributes.filter((item) => !isSlot(item)), slots: [...slots, ...values].filter(isFilled) }
}

/** Riot's slot would be new to a compat tag on each update, where React gave it the same value. */
export function withValuesAsProps({ attributes, slots }: Call): Pick<Call, 'attributes' | 'slots'> {
  const valueIn = ({ params, content: [only, second] }: Slot): Expr | undefined =>
    only?.kind === 'value' && !only.isZero && !second && !params ? only.expr : undefined
  const values = slots.flatMap((slot) => (valueIn(slot) ? { name: slot.name, value: valueIn(slot)! } : []))
  return { attributes: [...attributes, ...values], slots: slots.filter((slot) => !valueIn(slot)) }
}
