// Writes an icon as the component that a React developer would have written.
import { property, quote } from '../../core/analysis/names.js'
import type { Icon } from './icon-set.js'
import type { Fields, Literal } from './literals.js'
import { Refusal } from './refusal.js'

/** An element inside the `<svg>`, with React's names for its attributes. */
export interface Shape {
  tag: string
  attributes: Fields
  children: Shape[]
}

export interface Drawing {
  imports: string[]
  /** The attributes that the module keeps in its constant `attributes`. */
  attributes?: Fields
  /** The component's statements before its markup. */
  statements?: string[]
  /** The expressions that are spread onto the `<svg>`. */
  spreads: string[]
  /** The JSX inside it. */
  content: string[]
}

export function printLiteral(value: Literal): string {
  if (typeof value === 'string') return quote(value)
  if (Array.isArray(value)) return `[${value.map(printLiteral).join(', ')}]`
  if (!value || typeof value !== 'object') return String(value)
  return `{ ${printFields(value).join(', ')} }`
}

export const printFields = (fields: Fields): string[] =>
  Object.entries(fields).map(([key, value]) => `${property(key, '')}${printLiteral(value)}`)

function jsxName(name: string): string {
  if (!/^[a-z][\w-]*$/.test(name)) throw new Refusal(`an icon has \`${name}\`, which JSX cannot name`)
  return name
}

function printAttribute([name, value]: [string, Literal]): string {
  const text = typeof value === 'number' ? String(value) : value
  const isPlainText = typeof text === 'string' && !/["&\n\r]/.test(text)
  return `${jsxName(name)}=${isPlainText ? `"${text}"` : `{${printLiteral(value)}}`}`
}

export function printShape({ tag, attributes, children }: Shape): string {
  const given = Object.entries(attributes).filter(([name]) => name !== 'key')
  const opening = [jsxName(tag), ...given.map(printAttribute)].join(' ')
  return children.length ? `<${opening}>\n${children.map(printShape).join('\n')}\n</${tag}>` : `<${opening} />`
}

/** Lines of code, without those that are `false`. */
export const lines = (...all: (string | false)[]): string => all.filter((line) => line !== false).join('\n')

/** A ref reaches a tag among its props, and so goes onto the `<svg>` with those. */
export function printIcon({ component }: Icon, drawing: Drawing): Record<string, string> {
  const { imports, attributes, statements = [], spreads, content } = drawing
  const given = spreads.map((spread) => `{...${spread}}`)
  const body = lines('{', ...statements, `return (<svg ${given.join(' ')}>`, ...content, '</svg>)', '}')
  const text = lines(
    ...imports,
    '',
    attributes ? `const attributes = ${printLiteral(attributes)}\n` : false,
    `export default function ${component}(props) ${body}`,
  )
  return { [`${component}.jsx`]: text }
}
