import { isValidIdentifier } from '@babel/types'

/**
 * A key names a script or a package for the rest of the page: `actions`, `runtime/hooks`, `vendor/lodash/debounce`.
 * Packages are under `vendor` as `import` sees them, and under `commonjs` as `require` does.
 */
export const GROUPS = ['runtime', 'vendor', 'commonjs']

/** The namespace's own methods, and what Pods or any object gives a meaning to. */
const RESERVED = [...GROUPS, 'define', 'run', 'import', 'pod', 'Pod', ...Object.getOwnPropertyNames(Object.prototype)]

/** `['vendor', 'lodash/debounce']` for `vendor/lodash/debounce`. */
export function partsOf(key: string): string[] {
  const slash = key.indexOf('/')
  return slash < 0 ? [key] : [key.slice(0, slash), key.slice(slash + 1)]
}

export function camelCase(text: string): string {
  const [first = 'module', ...rest] = text.normalize('NFC').match(/[\p{L}\p{Nd}$]+/gu) ?? []
  return first + rest.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('')
}

/** `wanted`, or the like of it that is not yet in `taken`; it is added there. */
export function freshName(wanted: string, taken: Set<string>, suffix = 'Module'): string {
  const base = isValidIdentifier(wanted, false) ? wanted : `_${wanted}`
  let name = taken.has(base) || !isValidIdentifier(base) ? base + suffix : base
  for (let count = 2; taken.has(name); count++) name = base + suffix + count
  taken.add(name)
  return name
}

/** Names for a file, from its own name alone up to its whole path. */
export function candidatesFor(path: string): string[] {
  const words = path.replace(/\.[cm]?[jt]sx?$/, '').split('/')
  const group = words.length > 1 && words[0] === 'runtime' ? `${words.shift()}/` : ''
  if (words.length > 1 && words[0] === 'src') words.shift()
  if (words.length > 1 && words.at(-1) === 'index') words.pop()
  return words.map((_, index) => group + camelCase(words.slice(-index - 1).join('-')))
}

/** Gives each file the shortest key that sets it apart: `usersInfo` and `ordersInfo` for two `info.js`. */
export function chooseKeys(paths: string[], inUse: string[]): Map<string, string> {
  const keys = new Map<string, string>()
  const taken = new Set([...RESERVED, ...inUse])
  let open = paths.toSorted().map((path) => ({ path, candidates: candidatesFor(path) }))
  for (let depth = 0; open.length; depth++) {
    const at = (candidates: string[]): string => candidates[depth] ?? candidates.at(-1)!
    const counts = new Map<string, number>()
    for (const { candidates } of open) counts.set(at(candidates), (counts.get(at(candidates)) ?? 0) + 1)
    open = open.filter(({ path, candidates }) => {
      let key = at(candidates)
      if ((taken.has(key) || counts.get(key)! > 1) && depth < candidates.length - 1) return true
      for (let count = 2; taken.has(key); count++) key = at(candidates) + count
      keys.set(path, key)
      taken.add(key)
      return false
    })
  }
  return keys
}
