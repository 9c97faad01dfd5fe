import path, { posix } from 'node:path'
import { isOutside, type Disk } from '../disk.js'
import { findConfig, pathFrom } from './config-file.js'
import type { Alias } from './layout.js'
import { at, fieldsOf, textsOf, type Value } from './values.js'

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

/** A path of the project, written so that it cannot be taken for a package. */
export const asSpecifier = (file: string): string => (file.startsWith('../') ? file : `./${file}`)

/** A module that a configuration names, by a path or as a package. */
export function specifierFrom(disk: Disk, folder: string, target: string): string {
  if (!target.startsWith('.') && !path.isAbsolute(target)) return target
  const file = pathFrom(disk, folder, target)
  // Vite reads `/src` as a folder of the project.
  const inProject = posix.join(folder, target)
  const isRootRelative =
    target.startsWith('/') &&
    isOutside(file) &&
    (findConfig(disk, inProject) || disk.list().some((other) => other.startsWith(inProject)))
  if (isRootRelative) return asSpecifier(inProject)
  return file.includes('node_modules/')
    ? file.split('node_modules/').at(-1)!
    : asSpecifier(file + (target.endsWith('/') ? '/' : ''))
}

/** These stand in for React only while developing, or to save bytes. */
const isReactItself = (name: Value): boolean => typeof name === 'string' && /^react(-dom)?(\$|\/|$)/.test(name)

/** Reads aliases in the forms of webpack and Vite: `{ name: target }` or `[{ find, replacement }]`. */
export function readAliases(disk: Disk, folder: string, setting: Value): Alias[] {
  const pairs = Array.isArray(setting)
    ? setting.map((item) => [at(item, 'find') ?? at(item, 'name'), at(item, 'replacement') ?? at(item, 'alias')])
    : Object.entries(fieldsOf(setting))
  return pairs.flatMap(([name, value]) => {
    const targets = textsOf(value).map((target) => specifierFrom(disk, folder, target))
    if (!targets.length || isReactItself(name)) return []
    if (typeof name !== 'string') return name instanceof RegExp ? { pattern: name, targets } : []
    const end = name.endsWith('$') ? '$' : name.endsWith('/') ? '' : '(?=/|$)'
    return { pattern: new RegExp(`^${escapeRegExp(name.replace(/\$$/, ''))}${end}`), targets }
  })
}

/** An alias in the form of tsconfig `paths` and package.json `imports`, where `*` stands for any text. */
export function wildcardAlias(name: string, targets: string[]): Alias {
  const pattern = new RegExp(`^${name.split('*').map(escapeRegExp).join('(.*)')}$`)
  return { pattern, targets: targets.map((target) => target.replaceAll('$', '$$$$').replace('*', () => '$1')) }
}

/** Of the patterns that fit, Node and TypeScript take the one with the longest fixed start, and then the longest. */
export function longestFirst<T>(patterns: Record<string, T>): [string, T][] {
  const startOf = (name: string): number => (name.includes('*') ? name.indexOf('*') : Number.MAX_SAFE_INTEGER)
  return Object.entries(patterns).sort(([a], [b]) => startOf(b) - startOf(a) || b.length - a.length)
}
