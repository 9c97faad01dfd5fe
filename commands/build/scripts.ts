import { bundle, join, minify, RIOT, withMap, type Minified } from './bundle.js'
import { findLinks } from './namespace.js'
import { Relinker } from './relink.js'
import { findRiotUse } from './riot.js'
import { mapOf, type Unit } from './unit.js'

export interface Surroundings {
  /** The group that Riot goes into, if the page loads it. */
  riotGroup?: Unit[]
  /** The page's code that is in no group. */
  elsewhere: string[]
}

/** Splits scripts into stretches that can share one bundle; each other script stands alone. */
function runsOf(units: Unit[]): Unit[][] {
  const runs: Unit[][] = []
  for (const unit of units) {
    if (unit.wrapper && runs.at(-1)?.[0]!.wrapper) runs.at(-1)!.push(unit)
    else runs.push([unit])
  }
  return runs
}

/** Joins and minifies each group of scripts. */
export async function joinScripts(
  groups: Unit[][],
  { riotGroup, elsewhere }: Surroundings,
): Promise<Map<Unit[], Minified>> {
  const units = groups.flat()
  const runsByGroup = groups.map(runsOf)
  const runs = runsByGroup.flat()
  const links = findLinks(runs, elsewhere)
  const relinker = new Relinker(links)
  const droppable = new Set(links.filter(({ isDroppable }) => isDroppable).map(({ unit }) => unit.file))

  const riot = findRiotUse(units, elsewhere)
  // Where one run alone needs Riot, it is imported there and no global is made.
  const riotRuns = runs.filter((run) => run.some((unit) => riot.users.has(unit)))
  const importer =
    riotGroup && riot.isPlain && riotRuns.length === 1 && riotRuns[0]![0]!.wrapper ? riotRuns[0] : undefined

  function bundleRun(run: Unit[]): Promise<Minified> {
    const modules = run.map((unit): [string, string] => {
      const edits = relinker.moduleOf(unit)
      edits.append(run === importer ? `\nimport * as riot from ${JSON.stringify(RIOT)}` : '\nexport {}')
      return [unit.file, withMap(edits.toString(), [mapOf(edits), ...unit.maps], unit.file, unit.source)]
    })
    const entry = run.map(({ file }) => `import ${JSON.stringify(file)}`).join('\n')
    return bundle(entry, { modules: new Map(modules), droppable })
  }
  const names = riot.names.join(', ')
  const globalRiot = (): Promise<Minified> =>
    bundle(`import { ${names} } from ${JSON.stringify(RIOT)}\nwindow.riot = { ${names} }`)

  const joined = groups.map(async (group, index): Promise<[Unit[], Minified]> => {
    const parts = runsByGroup[index]!.map((run) => (run[0]!.wrapper ? bundleRun(run) : minify(run[0]!)))
    return [group, join(await Promise.all(group === riotGroup && !importer ? [globalRiot(), ...parts] : parts))]
  })
  return new Map(await Promise.all(joined))
}
