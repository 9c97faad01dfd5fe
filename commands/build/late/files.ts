// The form of a late file, and the code in the first one that fetches it.
import { readHelper } from '../../../core/packages/runtime-files.js'
import { bundle, join, type Minified } from '../bundle.js'
import type { Chunk } from './index.js'
import { LATE } from './piece.js'

const LOADER = 'loader/late-files.js'

const line = (code: string): Minified => ({
  code: `${code}\n`,
  map: { version: 3, names: [], sources: [], mappings: '' },
  notices: '',
})

/** Files arrive in any order, so each only hands its code to the loader. */
export const asLateFile = (code: Minified): Minified =>
  join([line('document.currentScript.run=function(){'), code, line('}')])

/** The start of a late file's name: the key that it is for, as far as an address can hold that. */
export const labelOf = ({ keys }: Chunk): string =>
  keys.length > 1 ? 'shared' : keys[0]!.replace(/[^\w-]+/g, '-').slice(0, 60)

export function loaderFor(files: string[]): Promise<Minified> {
  const entry = `
    import { load } from ${JSON.stringify(LOADER)}
    const files = ${JSON.stringify(files)}
    window.${LATE} = { load: (...numbers) => load(numbers.map((number) => files[number])), shared: {} }`
  return bundle(entry, { modules: new Map([[LOADER, readHelper(LOADER)]]) })
}
