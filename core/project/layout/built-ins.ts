import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { fieldsOf, Foreign, isFields, isKnown, listOf, merged, UNKNOWN, type Callable, type Value } from './values.js'

/** A function of strings alone; with any other argument its result is unknown. */
const ofTexts =
  (work: (...texts: string[]) => Value): Callable =>
  (...args) =>
    args.length && args.every((arg) => typeof arg === 'string') ? work(...args) : UNKNOWN

const pathOfUrl = (url: string): Value => (url.startsWith('file:') ? fileURLToPath(url) : UNKNOWN)

/** Stand-ins for the few functions that configurations use to build their settings. None has an effect. */
export function builtIn(name: string, root: string): Value {
  if (/^(webpack-merge(\.merge|\.smart)?|vite(st\/config)?\.mergeConfig)$/.test(name))
    return (...parts) => listOf(parts).reduce(merged, {})
  if (/\.defineConfig$|^fs\.realpathSync$|^Object\.freeze$|^vite\.normalizePath$/.test(name)) return (value) => value
  const table: Record<string, Value> = {
    'path.join': ofTexts(path.join),
    'path.resolve': ofTexts((...parts) => path.resolve(root, ...parts)),
    'path.dirname': ofTexts(path.dirname),
    'url.fileURLToPath': ofTexts(pathOfUrl),
    'process.cwd': () => root,
    'process.env.NODE_ENV': 'production',
    'JSON.stringify': (value) => (isKnown(value) ? JSON.stringify(value) : UNKNOWN),
    'Object.assign': (target, ...sources) => Object.assign(fieldsOf(target), ...sources.map(fieldsOf)),
    URL: ofTexts((url, base) => (URL.canParse(url, base) ? new URL(url, base).href : UNKNOWN)),
    Boolean: (value) => Boolean(value),
  }
  table['url.URL'] = table.URL
  return Object.hasOwn(table, name) ? table[name] : new Foreign(name)
}

export function memberOf(object: Value, key: string, root: string): Value {
  if (object instanceof Foreign) return key === 'default' ? object : builtIn(`${object.name}.${key}`, root)
  if (isFields(object)) return Object.hasOwn(object, key) ? object[key] : undefined
  if (typeof object === 'function')
    return key === 'resolve' && 'resolve' in object
      ? (object.resolve as Callable)
      : /^(default|merge|smart)$/.test(key)
        ? object
        : UNKNOWN
  if (typeof object === 'string') return key === 'pathname' ? pathOfUrl(object) : key === 'href' ? object : UNKNOWN
  if (!Array.isArray(object)) return object === undefined ? undefined : UNKNOWN
  if (key === 'push' || key === 'unshift') return (...items) => object[key](...items)
  if (key === 'concat') return (...items) => object.concat(...items)
  if (key === 'filter') return (test) => (typeof test === 'function' ? object.filter((item) => test(item)) : object)
  if (key === 'map') return (change) => (typeof change === 'function' ? object.map((item) => change(item)) : UNKNOWN)
  return /^\d+$/.test(key) ? object[Number(key)] : UNKNOWN
}
