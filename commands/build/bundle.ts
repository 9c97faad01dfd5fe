import remapping from '@jridgewell/remapping'
import { encodedMap, FlattenMap, type EncodedSourceMap } from '@jridgewell/trace-mapping'
import { build, transform, type Plugin } from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import { toPosix } from '../../core/project/disk.js'
import { LEAKING_MODULE, withoutLeak } from '../../core/vendoring/riot-correction.js'
import { RIOT_MODULES, RIOT_WITHOUT_COMPILER } from './riot.js'
import type { Unit } from './unit.js'

export interface Minified {
  code: string
  map: EncodedSourceMap
  /** Licence comments, which minifying takes out of the code. */
  notices: string
}

export interface BundleOptions {
  /** The code of each module that may be imported, by name. */
  modules?: Map<string, string>
  /** Modules that are left out unless one of their exports is used. */
  droppable?: Set<string>
}

/** The name under which a bundle imports Riot. No file can have it. */
export const RIOT = '\0riot'

const MINIFY = {
  minify: true,
  charset: 'utf8',
  legalComments: 'external',
  logLevel: 'silent',
  sourcemap: 'external',
} as const

/** Edited code with the map back to its source, which esbuild carries on. `maps` are nearest first. */
export function withMap(code: string, maps: EncodedSourceMap[], file: string, source: string): string {
  const map = { ...remapping(maps, () => null), sources: [file], sourcesContent: [source] }
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`
}

const pluginFor = ({ modules, droppable }: BundleOptions): Plugin => ({
  name: 'site',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^.]/ }, ({ path: name }) => ({
      path: name,
      namespace: 'site',
      sideEffects: !droppable?.has(name),
    }))
    onLoad({ filter: LEAKING_MODULE, namespace: 'file' }, ({ path: file }) => ({
      contents: withoutLeak(fs.readFileSync(file, 'utf8')),
    }))
    onLoad({ filter: /./ }, ({ path: name }) => {
      if (name === RIOT) return { contents: RIOT_WITHOUT_COMPILER, resolveDir: RIOT_MODULES }
      const contents = modules?.get(name)
      return contents === undefined ? undefined : { contents }
    })
  },
})

/** Makes one strict classic script of `entry` and what it imports. */
export async function bundle(entry: string, options: BundleOptions = {}): Promise<Minified> {
  const { outputFiles } = await build({
    ...MINIFY,
    stdin: { contents: entry, sourcefile: 'site' },
    absWorkingDir: path.dirname(RIOT_MODULES),
    outfile: 'app.js',
    bundle: true,
    write: false,
    // A module that imports and exports nothing is a classic script, once it has a scope and is strict again.
    format: 'esm',
    banner: { js: '(()=>{"use strict";' },
    footer: { js: '})();' },
    plugins: [pluginFor(options)],
  })
  const output = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? ''
  const map = JSON.parse(output('.map')) as EncodedSourceMap
  const sources = map.sources.map((source) =>
    toPosix(source!)
      .replace(/^esm\//, 'riot/')
      .replace(/^site:\0?/, ''),
  )
  return { code: output('.js'), map: { ...map, sources }, notices: output('.txt') }
}

/** For a script that is no strict function of its own: it may declare globals, so it keeps its top-level names. */
export async function minify({ file, source, script, maps }: Unit): Promise<Minified> {
  const text = maps.length ? withMap(script.text, maps, file, source) : script.text
  const { code, map, legalComments = '' } = await transform(text, { ...MINIFY, sourcefile: file })
  return { code, map: JSON.parse(map), notices: legalComments }
}

export function join(parts: Minified[]): Minified {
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
