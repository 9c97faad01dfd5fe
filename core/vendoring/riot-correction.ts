// The one change that is made to Riot as it is published.
//
// Riot 10.1.6 memoizes `getRootComputedAttributeNames` in a Map whose keys are the templates of mounted tags, so no tag
// is ever freed. The function only lists a root's attributes, and does as well without that cache.
import { posix } from 'node:path'
import { ownPackage, textIn } from '../packages/installed.js'

/** The name of `memoize`, minified or not, where it is called with that function. */
const MEMOIZE = /(?<![\w$])[\w$]+(?=\(\(?(\w+)\)?\s*=>\s*\{\s*const \w+\s*=\s*\1\?\.bindingsData\b)/g

/** Where that function is among Riot's ES modules. */
export const LEAKING_MODULE = /get-root-computed-attribute-names\.js$/

/** Takes that one call of `memoize` out of a file of Riot. */
export function withoutLeak(riot: string): string {
  if (riot.match(MEMOIZE)?.length !== 1) throw new Error('Riot is not as its correction expects')
  return riot.replace(MEMOIZE, '')
}

/** A file of Riot as apps get it, by its path in `vendor/`. */
export const riotText = (src: string): string => withoutLeak(textIn(ownPackage('riot'), posix.basename(src)))
