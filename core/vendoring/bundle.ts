import {
  build,
  type BuildFailure,
  type BuildOptions,
  type BuildResult,
  type Message,
  type Plugin,
  type PluginBuild,
} from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import { partsOf } from '../linking/keys.js'
import { isInstalled, OUR_PACKAGES } from '../packages/installed.js'
import { packageRoot } from '../project/paths.js'
import type { Project } from '../project/project.js'
import { packageNameOf, specifierOf, type Need } from './needs.js'
import { LEFT_EMPTY, NODE_GLOBALS, nodeModules } from './node-modules.js'
import { codeForKey, withEngine } from './with-engine.js'
import { withoutReact } from './without-react.js'

export interface BundleOptions {
  /** The namespace that the packages hang on; without one they are given to Pods. */
  namespace?: string
  /** Packages that the page loads by itself, each with the global that it makes. */
  globals: Map<string, string>
  /** Whether the page loads React. If not, a router is bundled without it. */
  hasReact: boolean
  /** The key of the runtime's engine, if packages get that in place of React. */
  engine?: string
}

export type Bundle = BuildResult<{ write: false; metafile: true }>

/** The prefix of the import by which the entry asks for a need; the need's key follows. */
export const NEED = 'need:'
const LAZY = 'lazy:'
const ASSETS = ['png', 'jpg', 'jpeg', 'gif', 'webp', 'avif', 'svg', 'woff', 'woff2', 'ttf', 'otf', 'eot']
const quote = JSON.stringify

/** The import that a need takes, and the code for its value. Naming each member lets esbuild drop the others. */
function codeFor({ key, members }: Need, name: string): [string, string] {
  if (key.startsWith('commonjs/')) return ['', `require(${quote(NEED + key)})`]
  const value = members ? `{${members.map((member) => `[${quote(member)}]:${name}[${quote(member)}]`).join()}}` : name
  return [`import * as ${name} from ${quote(NEED + key)};`, value]
}

function entryFor(needs: Need[], namespace: string | undefined): string {
  const lines = needs.map((need, index) => {
    const [group, name] = partsOf(need.key)
    const holder = `${namespace}.${group}`
    if (need.lazy) {
      const read = `() => require(${quote(LAZY + need.key)}).default`
      return namespace
        ? `Object.defineProperty(${holder}, ${quote(name)}, { get: ${read} });`
        : `Pod.define(${quote(need.key)}, ${read});`
    }
    const [imports, value] = codeFor(need, `package${index}`)
    return (
      imports + (namespace ? `${holder}[${quote(name)}] = ${value};` : `Pod.declare(${quote(need.key)}, ${value});`)
    )
  })
  return lines.join('\n')
}

const existingFolder = (folder: string): string =>
  fs.existsSync(folder) ? folder : existingFolder(path.dirname(folder))

function resolver(project: Project, needs: Need[], { globals }: BundleOptions): Plugin {
  const needOf = (id: string): Need => needs.find(({ key }) => key === id.slice(NEED.length))!

  function setup({ onResolve, onLoad, resolve }: PluginBuild): void {
    onResolve({ filter: /^need:/ }, async ({ path: id, kind }) => {
      const need = needOf(id)
      const steps = specifierOf(need).split('>')
      const isOurs = OUR_PACKAGES.includes(packageNameOf(steps[0]!))
      let resolveDir = isOurs ? packageRoot : existingFolder(path.join(project.root, need.place.file, '..'))
      for (const [index, step] of steps.entries()) {
        const isLast = index === steps.length - 1
        // The way to a package's own dependency leads through its real folder, even if it is loaded as a global.
        const found = await resolve(step, { kind, resolveDir, pluginData: { onDisk: !isLast } })
        if (found.errors.length) return { errors: [{ text: found.errors[0]!.text, detail: { need, step } }] }
        const warnings = found.namespace === LEFT_EMPTY ? [{ text: found.path, detail: { emptied: need } }] : []
        if (isLast) return { path: found.path, namespace: found.namespace, sideEffects: found.sideEffects, warnings }
        resolveDir = path.dirname(found.path)
      }
      return undefined
    })
    onResolve({ filter: /^lazy:/ }, ({ path: id }) => ({ path: id, namespace: 'lazy' }))
    onLoad({ filter: /^/, namespace: 'lazy' }, ({ path: id }) => {
      const [imports, value] = codeFor(needOf(id), 'whole')
      return { contents: `${imports} export default ${value}` }
    })
    // A hook costs a round trip for each import that it matches, so it matches these names alone.
    const names = [...globals.keys()].map((name) => name.replaceAll('.', '\\.'))
    onResolve({ filter: new RegExp(`^(${names.join('|')})$`) }, ({ path: name, pluginData }) =>
      pluginData?.onDisk ? undefined : { path: name, namespace: 'global' },
    )
    onLoad({ filter: /^/, namespace: 'global' }, ({ path: name }) => ({
      contents: `module.exports = window[${quote(globals.get(name))}]`,
    }))
  }
  return { name: 'vendor', setup }
}

function pluginsForReact({ engine, namespace, hasReact }: BundleOptions): Plugin[] {
  if (engine) return [withEngine(codeForKey(engine, namespace))]
  return hasReact ? [] : [withoutReact()]
}

/** Bundles packages as a production build for the browser would. If that fails, gives esbuild's messages. */
export async function bundle(
  project: Project,
  needs: Need[],
  options: BundleOptions,
  overrides: Pick<BuildOptions, 'minify' | 'minifySyntax' | 'external' | 'format'> = {},
): Promise<Bundle | Message[]> {
  try {
    return await build({
      stdin: { contents: entryFor(needs, options.namespace) },
      absWorkingDir: project.root,
      outfile: 'packages.js',
      write: false,
      metafile: true,
      bundle: true,
      minify: true,
      format: 'iife',
      platform: 'browser',
      conditions: ['module', 'production'],
      legalComments: 'eof',
      logLevel: 'silent',
      logOverride: { 'import-is-undefined': 'warning' },
      // The project's own settings for TypeScript are not those of its packages.
      tsconfigRaw: '{}',
      loader: Object.fromEntries(ASSETS.map((ending) => [`.${ending}`, 'dataurl' as const])),
      define: {
        global: 'globalThis',
        'process.browser': 'true',
        'process.env': '{"NODE_ENV":"production"}',
        'process.env.NODE_ENV': '"production"',
        // Packages mostly make an address from it as they load, and throw without one.
        'import.meta.url': 'document.baseURI',
        'import.meta.env': '{"MODE":"production","PROD":true,"DEV":false}',
      },
      inject: isInstalled(project, 'node-libs-browser') ? Object.keys(NODE_GLOBALS) : [],
      plugins: [resolver(project, needs, options), ...pluginsForReact(options), nodeModules(project.root)],
      ...overrides,
    })
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>
    if (!errors) throw error
    return errors
  }
}

/** The bundle as one script. A package's own styles go first in the page, so that the app's can override them. */
export function scriptOf({ outputFiles }: Bundle): string {
  const [script, styles] = ['.js', '.css'].map((end) => outputFiles.find((file) => file.path.endsWith(end))?.text)
  const element = `Object.assign(document.createElement("style"),{textContent:${quote(styles)}})`
  return (styles ? `document.head.prepend(${element});\n` : '') + script
}
