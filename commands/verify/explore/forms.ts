// Fills a whole form and sends it, one step at a time, since each step may change its fields.
import type { Step } from '../scenario.js'
import type { Screen, Target } from '../snapshot.js'
import { valuesFor } from './values.js'

const SENDS =
  /submit|save|add|next|create|send|log ?in|sign|register|continue|confirm|search|start|update|pay|^(ok|go|\+)$/i
/** A long list of boxes is a choice, and not a list of conditions to accept. */
const MOST_BOXES = 3
const MOST_FIELDS = 30

function stepOn({ action, selector, field }: Target, round: number): Step | undefined {
  const nth = (values: string[]): string => values[round % values.length]!
  if (!field) return undefined
  if (action === 'click') return field.isSet ? undefined : { click: selector }
  if (action === 'type' || action === 'fill') {
    const text = nth(valuesFor(field))
    // Nobody replaces a text with itself, and React takes that for no change.
    return text !== field.value ? { fill: selector, text } : action === 'type' ? { click: selector } : undefined
  }
  const options = field.options?.filter(Boolean) ?? []
  return action === 'select' && options.length ? { select: selector, value: nth(options) } : undefined
}

/** Fields that take the same words get different ones, since equal names often become equal keys. A repeat has to agree. */
function alikeBefore(target: Target, texts: Target[]): number {
  const wordsOf = ({ field }: Target): string => valuesFor(field!).join()
  if (!texts.includes(target) || target.field?.type !== 'text' || /mail|pass|confirm|repeat/.test(target.field.hints))
    return 0
  return texts.slice(0, texts.indexOf(target)).filter((other) => other.field && wordsOf(other) === wordsOf(target))
    .length
}

/** Each call gives the next step, or nothing once the form has been sent. Each `round` has other values. */
export function formFiller(form: string, round: number): (screen: Screen) => Step | undefined {
  const done = new Set<string>()
  let boxes = 0
  let calls = 0
  let isSent = false
  return ({ targets }) => {
    if (isSent) return undefined
    const own = targets.filter((target) => target.form === form)
    const texts = own.filter(({ action }) => action === 'type')
    const submits = own.filter(({ role }) => role === 'submit')
    // The boxes near a lone field are more likely those of the list that it adds to.
    const mostBoxes = texts.length > 1 || submits.length ? MOST_BOXES : 0
    // A demo often starts with the values that let one in, so a filled form is first sent as it is.
    const isReady = !round && !calls++ && texts.length > 0 && texts.every(({ field }) => field?.isSet)
    for (const target of done.size < MOST_FIELDS && !isReady ? own : []) {
      const step = done.has(target.selector) ? undefined : stepOn(target, round + alikeBefore(target, texts))
      if (!step || (target.field!.type === 'checkbox' && boxes++ >= mostBoxes)) continue
      done.add(target.selector)
      return step
    }
    isSent = !isReady
    const buttons = (among: Target[]): Target[] => among.filter(({ action, field }) => action === 'click' && !field)
    const sends = ({ label }: Target): boolean => SENDS.test(label)
    const button = submits.find(sends) ?? submits.at(-1) ?? buttons(own).find(sends)
    if (button) return { click: button.selector }
    const outside = buttons(targets).find((target) => !target.role && sends(target))
    if (outside && done.size > 1) return { click: outside.selector }
    return texts.length ? { type: texts.at(-1)!.selector, text: '\n' } : undefined
  }
}
