import type { Plugin, PluginBuild } from 'esbuild'
import { builtinModules } from 'node:module'
import { packageRoot } from '../project/paths.js'

/** Marks the warning about a module of Node.js that was left empty. */
export const LEFT_EMPTY = 'left-empty'

/** The packages that webpack 4 put in place of Node's modules, where their names differ. */
const POLYFILLS: Record<string, string | undefined> = {
  constants: 'constants-browserify',
  crypto: 'crypto-browserify',
  http: 'stream-http',
  https: 'https-browserify',
  os: 'os-browserify/browser',
  path: 'path-browserify',
  querystring: 'querystring-es3',
  stream: 'stream-browserify',
  timers: 'timers-browserify',
  tty: 'tty-browserify',
  vm: 'vm-browserify',
  zlib: 'browserify-zlib',
}

export const polyfillOf = (name: string): string => POLYFILLS[name] ?? name

/** For esbuild's `inject`: the globals that webpack 4 gave to any package that used them. */
export const NODE_GLOBALS: Record<string, string> = {
  'node-global:process': "export const process = /* @__PURE__ */ (() => require('process'))()",
  'node-global:Buffer': "export const Buffer = /* @__PURE__ */ (() => require('buffer').Buffer)()",
}

/** Gives packages the modules of Node.js as bundlers do: a polyfill if there is one, and else an empty module. */
export function nodeModules(root: string): Plugin {
  function setup({ onResolve, onLoad, resolve }: PluginBuild): void {
    const filter = new RegExp(`^(node:)?(${builtinModules.join('|')})$`)
    onResolve({ filter }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData?.asWritten) return undefined
      const name = path.replace(/^node:/, '')
      const polyfill = polyfillOf(name)
      const find = async (specifier: string, folder: string): Promise<string | undefined> => {
        const found = await resolve(specifier, { kind, resolveDir: folder, pluginData: { asWritten: true } })
        return found.errors.length ? undefined : found.path
      }
      // The importer's `browser` field may replace it, or a package may have its name.
      if (await find(path, resolveDir)) return undefined
      const file = (await find(polyfill, root)) ?? (name === 'events' && (await find(name, packageRoot)))
      if (file) return { path: file }
      return { path: name, namespace: LEFT_EMPTY, warnings: [{ text: name, detail: LEFT_EMPTY }] }
    })
    onLoad({ filter: /^/, namespace: LEFT_EMPTY }, () => ({ contents: 'module.exports = {}' }))
    onResolve({ filter: /^node-global:/ }, ({ path }) => ({ path, namespace: 'node-global', sideEffects: false }))
    onLoad({ filter: /^/, namespace: 'node-global' }, ({ path }) => ({
      contents: NODE_GLOBALS[path],
      resolveDir: root,
    }))
  }
  return { name: 'node-modules', setup }
}
