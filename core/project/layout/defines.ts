import type { Layout } from './layout.js'
import { fieldsOf, isFields, isKnown, type Value } from './values.js'

/** Reads constants in the form of webpack's DefinePlugin and Vite's `define`, where a string is code. */
export function readDefines(layout: Layout, setting: Value, prefix = ''): void {
  for (const [key, value] of Object.entries(fieldsOf(setting))) {
    const name = prefix + key
    if (name === 'process.env' || name === 'process') {
      if (isFields(value)) readDefines(layout, value, `${name}.`)
    } else layout.defines.set(name, isKnown(value) ? codeOf(value, layout.kind) : undefined)
  }
}

function codeOf(value: Value, kind: Layout['kind']): string {
  if (typeof value === 'string') return value
  if (kind === 'vite' || !isFields(value)) return JSON.stringify(value) ?? 'undefined'
  const fields = Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}: ${codeOf(inner, kind)}`)
  return `{ ${fields.join(', ')} }`
}
