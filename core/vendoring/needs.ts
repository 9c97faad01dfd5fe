import type { Place } from '../diagnostics/diagnostic.js'
import { partsOf } from '../linking/keys.js'
import { packageNameOf as packageIn } from '../project/resolver.js'

/** What the app asks of one package specifier. */
export interface Need {
  /** `vendor/redux`, or `commonjs/redux` for what `require` gives. */
  key: string
  /** The exports that it reads; all of them, if this is left out. */
  members?: string[]
  /** It runs when it is first read, rather than before the app. */
  lazy: boolean
  /** The first use. */
  place: Place
}

export const isPackageKey = (key: string): boolean => key.startsWith('vendor/') || key.startsWith('commonjs/')

export const specifierOf = ({ key }: Need): string => partsOf(key)[1]!

/** `lodash` for `lodash/debounce`, and `history` for `react-router>history`. */
export const packageNameOf = (specifier: string): string => packageIn(specifier.split('>').at(-1)!)

/** One need for each key, in the order of first use. */
export function mergeNeeds(uses: Need[]): Need[] {
  const needs = new Map<string, Need>()
  for (const use of uses) {
    const known = needs.get(use.key) ?? use
    const members = known.members && use.members && [...new Set([...known.members, ...use.members])].sort()
    needs.set(use.key, { ...known, members, lazy: known.lazy && use.lazy })
  }
  return [...needs.values()]
}
