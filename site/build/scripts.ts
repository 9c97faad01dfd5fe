import remapping from '@jridgewell/remapping'
import { encodedMap, FlattenMap, type EncodedSourceMap } from '@jridgewell/trace-mapping'
import { build, transform, type Plugin } from 'esbuild'
import path from 'node:path'
import { toPosix } from '../../project/disk.js'
import { findLinks } from './namespace.js'
import { Relinker } from './relink.js'
import { findRiotUse, RIOT_MODULES, RIOT_WITHOUT_COMPILER } from './riot.js'
import { mapOf, type Unit } from './unit.js'

export interface Joined {
  code: string
  map: EncodedSourceMap
  /** Licence comments, which minifying takes out of the code. */
  notices: string
}

const MINIFY = {
  minify: true,
  charset: 'utf8',
  legalComments: 'external',
  logLevel: 'silent',
  sourcemap: 'external',
} as const
const RIOT = '\0riot'

function withMap(unit: Unit, code: string, maps: EncodedSourceMap[]): string {
  const map = { ...remapping(maps, () => null), sources: [unit.file], sourcesContent: [unit.source] }
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`
}

/** Bundles `entry`, which may import Riot and any of `modules`. */
async function bundle(
  entry: string,
  modules = new Map<string, string>(),
  droppable = new Set<string>(),
): Promise<Joined> {
  const plugin: Plugin = {
    name: 'site',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path: name }) =>
        name === RIOT || modules.has(name)
          ? { path: name, namespace: 'site', sideEffects: !droppable.has(name) }
          : undefined,
      )
      onLoad({ filter: /./, namespace: 'site' }, ({ path: name }) =>
        name === RIOT ? { contents: RIOT_WITHOUT_COMPILER, resolveDir: RIOT_MODULES } : { contents: modules.get(name) },
      )
    },
  }
  const { outputFiles } = await build({
    ...MINIFY,
    stdin: { contents: entry, sourcefile: 'site' },
    absWorkingDir: path.dirname(RIOT_MODULES),
    outfile: 'app.js',
    bundle: true,
    write: false,
    format: 'esm',
    // A bundle that imports and exports nothing is a classic script, once it has a scope and is strict again.
    banner: { js: '(()=>{"use strict";' },
    footer: { js: '})();' },
    plugins: [plugin],
  })
  const output = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? ''
  const map = JSON.parse(output('.map')) as EncodedSourceMap
  const sources = map.sources.map((source) =>
    toPosix(source!).replace(/^esm\/|^site:\0?/, (start) => (start === 'esm/' ? 'riot/' : '')),
  )
  return { code: output('.js'), map: { ...map, sources }, notices: output('.txt') }
}

/** A script that is no strict function of its own may declare globals, so it keeps its top-level names. */
async function minify({ file, script }: Unit): Promise<Joined> {
  const { code, map, legalComments = '' } = await transform(script.text, { ...MINIFY, sourcefile: file })
  return { code, map: JSON.parse(map), notices: legalComments }
}

function join(parts: Joined[]): Joined {
  let line = 0
  const sections = parts.map(({ code, map }) => {
    const section = { offset: { line, column: 0 }, map }
    line += code.split('\n').length - 1
    return section
  })
  return {
    code: parts.map(({ code }) => code).join(''),
    map: encodedMap(new FlattenMap({ version: 3, sections })),
    notices: parts.map(({ notices }) => notices).join(''),
  }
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

/**
 * Joins and minifies each group of scripts. Riot goes into `riotGroup`, if the page loads it.
 * `elsewhere` is the page's code that is in none of them.
 */
export async function joinScripts(
  groups: Unit[][],
  riotGroup: Unit[] | undefined,
  elsewhere: string[],
): Promise<Map<Unit[], Joined>> {
  const runsByGroup = groups.map(runsOf)
  const runs = runsByGroup.flat()
  const links = findLinks(runs, elsewhere)
  const relinker = new Relinker(links)
  const droppable = new Set(links.filter(({ isDroppable }) => isDroppable).map(({ unit }) => unit.file))
  const riot = findRiotUse(groups.flat(), elsewhere)
  const [user, ...otherUsers] = runs.filter((run) => run.some((unit) => riot.users.has(unit)))
  const importsRiot = !!riotGroup && riot.isPlain && !!user?.[0]!.wrapper && !otherUsers.length

  function bundleRun(run: Unit[]): Promise<Joined> {
    const modules = run.map((unit): [string, string] => {
      const edits = relinker.moduleOf(unit)
      edits.append(
        importsRiot && riot.users.has(unit) ? `\nimport * as riot from ${JSON.stringify(RIOT)}` : '\nexport {}',
      )
      return [unit.file, withMap(unit, edits.toString(), [mapOf(edits), ...unit.maps])]
    })
    return bundle(run.map(({ file }) => `import ${JSON.stringify(file)}`).join('\n'), new Map(modules), droppable)
  }
  const names = riot.names.join(', ')
  const globalRiot = (): Promise<Joined> =>
    bundle(`import { ${names} } from ${JSON.stringify(RIOT)}\nwindow.riot = { ${names} }`)

  const joined = groups.map(async (group, index): Promise<[Unit[], Joined]> => {
    const parts = runsByGroup[index]!.map((run) => (run[0]!.wrapper ? bundleRun(run) : minify(run[0]!)))
    return [group, join(await Promise.all(group === riotGroup && !importsRiot ? [globalRiot(), ...parts] : parts))]
  })
  return new Map(await Promise.all(joined))
}
