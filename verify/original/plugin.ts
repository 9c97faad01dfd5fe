import type { OnLoadResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import { relativeTo } from '../../project/disk.js'
import { isStylePath } from '../../project/file-roles.js'
import type { Project } from '../../project/project.js'
import { isScriptPath } from '../../syntax/parse.js'
import { loadScript } from './scripts.js'
import { compileStylesheet, sheetsWithExports, type Stylesheet } from './styles.js'
import { svgComponent } from './svg.js'

/** Marks an import that one of the modules made here asks of its own file. */
const OWN = 'own:'

/** Does for esbuild what the project's bundler did: aliases, types, styles and assets. */
class Bundler {
  private readonly cssModules = new Set<string>()
  private readonly sheets = new Map<string, Promise<Stylesheet>>()

  constructor(
    private readonly project: Project,
    private readonly build: PluginBuild,
  ) {}

  async resolve({
    path: request,
    importer,
    kind,
    resolveDir,
    pluginData,
  }: OnResolveArgs): Promise<OnResolveResult | undefined> {
    if (pluginData === this) return undefined
    if (request.startsWith(OWN)) return { path: importer.split('?')[0], suffix: `?${request.slice(OWN.length)}` }
    const inStyles = kind === 'url-token' || kind === 'import-rule'
    if (inStyles && /^([a-z]+:|\/\/|#)/i.test(request)) return { external: true }
    const from = relativeTo(this.project.root, importer)
    if (!inStyles && !this.project.has(from)) return undefined

    const [specifier = '', query] = (inStyles ? request.replace(/^~(?!\/)|[?#].*/g, '') : request).split('?')
    const suffix = kind === 'url-token' ? '?url' : query && `?${query}`
    for (const candidate of inStyles ? [`./${specifier}`, specifier] : [specifier]) {
      const found = this.project.has(from) ? this.project.resolve(from, candidate) : undefined
      if (found?.kind === 'file') return { path: path.join(this.project.root, found.path), suffix }
      const name = found?.kind === 'package' ? found.specifier : candidate
      const result = await this.build.resolve(name, { kind, resolveDir, importer, pluginData: this })
      if (!result.errors.length) return { ...result, suffix }
    }
    // A stylesheet may name a public file, or one that was never there.
    return inStyles ? { external: true } : undefined
  }

  async load(file: string, query: string): Promise<OnLoadResult | undefined> {
    const relative = relativeTo(this.project.root, file)
    const isOwn = this.project.has(relative)
    const text = (): string => (isOwn ? this.project.read(relative) : fs.readFileSync(file, 'utf8'))

    if (query === '?raw') return { contents: text(), loader: 'text' }
    if (query === '?url') return { contents: fs.readFileSync(file), loader: 'file' }
    if (isScriptPath(file)) {
      if (!isOwn) return undefined
      for (const sheet of sheetsWithExports(this.project, relative)) this.cssModules.add(sheet)
      return loadScript(this.project, relative)
    }
    if (file.endsWith('.json')) return { contents: text(), loader: 'json' }
    if (isStylePath(file)) {
      const isModule = /\.module\.\w+$/.test(file) || this.cssModules.has(relative)
      if (!this.sheets.has(file)) this.sheets.set(file, compileStylesheet(this.project, file, text(), isModule))
      const { css, names } = await this.sheets.get(file)!
      if (query === '?inline') return { contents: css, loader: 'text' }
      if (!names || query === '?css') return { contents: css, loader: 'css' }
      return { contents: `require('${OWN}css'); module.exports = ${JSON.stringify(names)}` }
    }
    if (!file.endsWith('.svg'))
      return path.extname(file) ? { contents: fs.readFileSync(file), loader: 'file' } : undefined
    if (query === '?react') return { contents: svgComponent(text()) }
    return { contents: `export { default } from '${OWN}url'; export { default as ReactComponent } from '${OWN}react'` }
  }
}

export const projectPlugin = (project: Project): Plugin => ({
  name: 'project',
  setup(build) {
    const bundler = new Bundler(project, build)
    build.onResolve({ filter: /./ }, (request) => bundler.resolve(request))
    build.onLoad({ filter: /./, namespace: 'file' }, ({ path: file, suffix }) => bundler.load(file, suffix))
  },
})
