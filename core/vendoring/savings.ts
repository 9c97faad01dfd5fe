// Works out what the page would no longer load without the packages that force an island.
import type { Metafile } from 'esbuild'
import { isReactItself } from '../packages/react-packages.js'
import type { Findings } from '../project/project.js'
import { entryFilesOf } from './groups.js'
import { packageNameOf, specifierOf, type Need } from './needs.js'

/** The files that the needs lead to, without following the imports that `isDropped` holds for. */
function filesOf(metafile: Metafile, needs: Need[], isDropped: (specifier: string) => boolean): Set<string> {
  const entries = entryFilesOf(metafile)
  const files = new Set(needs.flatMap(({ key }) => entries.get(key) ?? []))
  for (const file of files)
    for (const { path, original } of metafile.inputs[file]?.imports ?? [])
      if (!isDropped(original ?? path)) files.add(path)
  return files
}

/** Sets each island's `bytesSaved`. React counts for an island whose packages are all that keeps it in the page. */
export function countSavings(islands: Findings['islands'], needs: Need[], metafile: Metafile): void {
  const sizes = new Map(Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs)))
  const bytesOf = (files: Set<string>): number =>
    [...files].reduce((sum, file) => sum + (sizes.get(file)?.bytesInOutput ?? 0), 0)
  const forcing = [...new Set(islands.flatMap(({ packages }) => packages))]
  const known = new Map<string, number>()

  function bytesWithout(packages: string[]): number {
    const isLast = packages.length > 0 && forcing.every((name) => packages.includes(name))
    const isDropped = (specifier: string): boolean =>
      isLast && (isReactItself(specifier) || specifier === 'react-redux')
    const isRemoved = (specifier: string): boolean =>
      isDropped(specifier) || (!isReactItself(specifier) && packages.includes(packageNameOf(specifier)))
    const key = packages.join()
    if (!known.has(key))
      known.set(
        key,
        bytesOf(
          filesOf(
            metafile,
            needs.filter((need) => !isRemoved(specifierOf(need))),
            isDropped,
          ),
        ),
      )
    return known.get(key)!
  }
  for (const island of islands) island.bytesSaved = bytesWithout([]) - bytesWithout(island.packages)
}
