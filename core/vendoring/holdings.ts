// Sorts the scripts of `vendor/` into sets that are kept or replaced as one.
import { partsOf } from '../linking/keys.js'
import type { Manifest, VendorScript } from './manifest.js'
import { packageNameOf } from './needs.js'

export interface Holding {
  scripts: VendorScript[]
  packages: string[]
  /** Each copy of a package, as `name version`. */
  versions: string[]
  /** The keys that it gives the app. */
  keys: string[]
}

/** Whether a script comes with riot-migrate, and not from the project's packages. */
export const isOwn = ({ packages }: VendorScript): boolean => packages.includes('riot') || packages.includes('pods')

/** The package that has to be installed for a key: `react-router` for `vendor/react-router>history`. */
export const ownerOfKey = (key: string): string => packageNameOf(partsOf(key)[1]!.split('>')[0]!)

/** Whether the result was made with `--vendor cdn`. */
export const usesCdn = ({ scripts }: Manifest): boolean => scripts.some(({ integrity }) => integrity)

function homesOf(key: string, scripts: VendorScript[]): VendorScript[] {
  const recorded = scripts.filter(({ keys }) => keys?.includes(key))
  const unrecorded = scripts.filter(({ keys }) => !keys)
  const named = unrecorded.filter(({ packages }) => packages.includes(packageNameOf(partsOf(key)[1]!)))
  // A package that only passes on another's exports is named by no script, and may be in any.
  return [recorded, named].find((homes) => homes.length) ?? unrecorded
}

export function holdingsOf(manifest: Manifest): Holding[] {
  const scripts = manifest.scripts.filter((script) => !isOwn(script))
  const homes = Object.keys(manifest.exports).map((key) => ({ key, scripts: homesOf(key, scripts) }))
  // Any bundle may read the global that a script from the CDN makes.
  const sets = scripts.some(({ integrity }) => integrity) ? [scripts] : scripts.map((script) => [script])
  return sets.map((set) => ({
    scripts: set,
    packages: set.flatMap(({ packages }) => packages),
    versions: set.flatMap(({ versions = [] }) => versions),
    keys: homes.filter((home) => home.scripts.some((script) => set.includes(script))).map(({ key }) => key),
  }))
}
