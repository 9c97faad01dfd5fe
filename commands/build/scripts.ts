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

/** Such a script means the same inside a function, since it makes no global by a declaration. */
const declaresNothing = ({ script }: Unit): boolean =>
  script.ast.program.body.every(({ type }) => type === 'ExpressionStatement' || type === 'EmptyStatement')

/**
 * Splits scripts into stretches that can share one bundle; each other script stands alone. A stretch of wrapped scripts
 * goes on past those that declare nothing, as it must past the packages that stand between the engine and the app.
 */
function runsOf(units: Unit[]): Unit[][] {
  const runs: Unit[][] = []
  for (const [index, unit] of units.entries()) {
    const next = unit.wrapper ? unit : units.slice(index).find((other) => other.wrapper || !declaresNothing(other))
    if (next?.wrapper && runs.at(-1)?.[0]!.wrapper) runs.at(-1)!.push(unit)
    else runs.push([unit])
  }
  return runs
}

const glue = (code: string): Minified => ({
  code: `${code}\n`,
  map: { version: 3, names: [], sources: [], mappings: '' },
  notices: '',
})

/** A bundle is strict, and the unwrapped scripts of its run may not be. So it gets them as functions, to call in turn. */
function withCalled(bundled: Minified, names: string[], scripts: Minified[]): Minified {
  if (!names.length) return bundled
  const functions = scripts.flatMap((script) => [glue('()=>{'), script, glue('},')])
  return join([glue(`((${names})=>{`), bundled, glue('})('), ...functions, glue(');')])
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
    riotGroup && riot.isPlain && riotRuns.length === 1 && [...riot.users].every(({ wrapper }) => wrapper)
      ? riotRuns[0]
      : undefined

  async function bundleRun(run: Unit[]): Promise<Minified> {
    const unwrapped = run.filter(({ wrapper }) => !wrapper)
    const callers = unwrapped.map((_, at) => `__script${at}`)
    const modules = run.map((unit): [string, string] => {
      if (!unit.wrapper) return [unit.file, `${callers[unwrapped.indexOf(unit)]}()`]
      const edits = relinker.moduleOf(unit)
      edits.append(run === importer ? `\nimport * as riot from ${JSON.stringify(RIOT)}` : '\nexport {}')
      return [unit.file, withMap(edits.toString(), [mapOf(edits), ...unit.maps], unit.file, unit.source)]
    })
    const entry = run.map(({ file }) => `import ${JSON.stringify(file)}`).join('\n')
    const bundled = await bundle(entry, { modules: new Map(modules), droppable })
    return withCalled(bundled, callers, await Promise.all(unwrapped.map(minify)))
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
