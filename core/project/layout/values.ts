/** Something that a configuration file gets from a package, or that cannot be known without running it. */
export class Foreign {
  /** `name` is the way to it, such as `webpack.DefinePlugin`; `args` are there once it has been called. */
  constructor(
    readonly name: string,
    readonly args?: Value[],
  ) {}
}

export type Callable = (...args: Value[]) => Value
export type Fields = { [key: string]: Value }
/** What an expression of a configuration file stands for. */
export type Value = undefined | null | boolean | number | string | RegExp | Foreign | Callable | Value[] | Fields

export const UNKNOWN = new Foreign('?')

export const isFields = (value: Value): value is Fields =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Foreign || value instanceof RegExp)

export const fieldsOf = (value: Value): Fields => (isFields(value) ? value : {})

export const textOf = (value: Value): string | undefined => (typeof value === 'string' ? value : undefined)

/** Settings take one value or a list of them, and lists hold `false` for what is switched off. */
export const listOf = (value: Value): Value[] => (Array.isArray(value) ? value.flatMap(listOf) : value ? [value] : [])

export const textsOf = (value: Value): string[] => listOf(value).filter((item) => typeof item === 'string')

/** The value at a dotted path, such as `resolve.alias`. */
export const at = (value: Value, path: string): Value =>
  path.split('.').reduce((inner: Value, key) => fieldsOf(inner)[key], value)

/** Whether a value is plain data, all the way down. */
export function isKnown(value: Value): boolean {
  if (value instanceof Foreign || typeof value === 'function') return false
  const parts = Array.isArray(value) ? value : Object.values(fieldsOf(value))
  return parts.every(isKnown)
}

/** Joins configurations as webpack-merge and Vite's `mergeConfig` do. */
export function merged(base: Value, over: Value): Value {
  if (Array.isArray(base) && Array.isArray(over)) return [...base, ...over]
  // What cannot be known does not replace what is.
  if (over === undefined || over instanceof Foreign) return base ?? over
  if (!isFields(base) || !isFields(over)) return over
  const changed = Object.entries(over).map(([key, value]) => [key, merged(base[key], value)])
  return { ...base, ...Object.fromEntries(changed) }
}
