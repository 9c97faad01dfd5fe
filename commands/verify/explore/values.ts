// What to put into a field: something that it accepts, or something that a user might try.
import type { Field } from '../snapshot.js'

/** These have tripped templates up. */
export const WORDS = ['milk', 'Read a book', 'a <b> & {c}', 'café', '42', 'a', 'e']

/** The first of each is what a whole form gets. Dates lie after the day on the page's clock. */
const BY_TYPE: Record<string, string[]> = {
  email: ['name@example.com'],
  password: ['Tr1cky-pass!'],
  url: ['https://example.com/a.png'],
  tel: ['2025550100'],
  date: ['2024-06-20', '2024-05-15', '2024-02-29'],
  time: ['14:30', '09:05'],
  month: ['2024-06'],
  week: ['2024-W25'],
  'datetime-local': ['2024-06-20T14:30'],
  color: ['#3366cc', '#cc6633'],
}

const BY_HINT: [RegExp, string[]][] = [
  [/e-?mail/, BY_TYPE.email!],
  [/passw/, BY_TYPE.password!],
  [/url|link|website|image|photo|avatar/, BY_TYPE.url!],
  [/phone|mobile|\btel/, ['2025550100', '+1 202-555-0100', '202-555-0100']],
  [/zip|postal|postcode/, ['10001']],
  [/card.?n(um|o)|cc-number/, ['4242424242424242']],
  [/cv[cv]/, ['123']],
  [/\bpin\b/, ['1234']],
  [/expir|mm.?yy/, ['12/30']],
  [/birth|\bdob\b/, ['1990-06-20']],
  [/\bdate/, BY_TYPE.date!],
  [/year/, ['2024']],
  [/\bage\b|amount|price|cost|quantity|qty|count\b|total|budget|number|numeric|decimal|bill/, ['25', '3']],
  [/user|login|nick/, ['robin42']],
  [/(first|last|sur).?name|city|country|state/, ['Robin']],
  [/search|filter|query/, ['a', 'e', 'milk']],
  [/address|street/, ['12 High Street']],
  [/descri|message|comment|content|body|note|bio/, ['A few words that say what this is about.']],
]

function numbersFor({ type, limits }: Field): string[] {
  const [min, max] = [
    Number(limits.min || (type === 'range' ? 0 : -Infinity)),
    Number(limits.max || (type === 'range' ? 100 : Infinity)),
  ]
  // A slider takes only values on its steps, as its ends are.
  const wanted = type === 'range' ? [max, min] : [25, 3, 1000, 0].map((value) => Math.min(Math.max(value, min), max))
  return [...new Set(wanted)].map(String)
}

function fits(value: string, { limits: { pattern } }: Field): boolean {
  try {
    return !pattern || new RegExp(`^(?:${pattern})$`, 'v').test(value)
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    // The browser passes over a pattern that is none, too.
    return true
  }
}

/** Values that the field can be expected to accept, the likeliest first. */
export function valuesFor(field: Field): string[] {
  const { type, hints, limits } = field
  if (type === 'number' || type === 'range') return numbersFor(field)
  if (/date|time|month|week/.test(type) && (limits.min ?? limits.max))
    return [limits.min, limits.max].flatMap((end) => end || [])
  const own = BY_TYPE[type] ?? BY_HINT.find(([hint]) => hint.test(hints))?.[1] ?? ['Read a book', 'Robin', '25']
  const [shortest, longest] = [Number(limits.minlength ?? 0), Number(limits.maxlength ?? Infinity)]
  const sized = (value: string): string => value.padEnd(shortest, value).slice(0, longest)
  const digits = Array.from({ length: 16 }, (_, length) => '1234567890123456'.slice(0, length + 1))
  const others = ['Robin', 'robin', 'ROBIN', 'Robin42', ...digits, ...BY_HINT.flatMap(([, values]) => values)]
  return (
    [own, others]
      .map((values) => values.map(sized).filter((value) => fits(value, field)))
      .find(({ length }) => length) ?? own
  )
}
