import type { OnLoadResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import { isCssModule } from '../../../core/project/css-modules.js'
import { relativeTo } from '../../../core/project/disk.js'
import { isStylePath } from '../../../core/project/file-roles.js'
import { localAddress } from '../../../core/project/html.js'
import { isPageScript } from '../../../core/project/imports.js'
import { isInPackage } from '../../../core/project/package-files.js'
import type { Project } from '../../../core/project/project.js'
import { isScriptPath } from '../../../core/syntax/parse.js'
import { HARMLESS_MACRO } from '../../../transforms/bundler/module-imports.js'
import { Pipeline } from '../../../transforms/bundler/styles/pipeline.js'
import { providedGlobals } from './constants.js'
import { isClassic } from './page.js'
import { loadScript } from './scripts.js'
import { compileStylesheet, COPY, sheetsWithExports, type Stylesheet } from './styles.js'
import { svgComponent } from './svg.js'

/** Marks an import that one of the modules made here asks of its own file. */
const OWN = 'own:'

/** The module to give as esbuild's `inject`. */
export const PROVIDED = 'provided-globals'

/** By file, the names that are imported from it and that it lacks. webpack made those `undefined`. */
export type MissingExports = Map<string, Set<string>>

/** Does for esbuild what the project's bundler did: aliases, types, styles and assets. */
class Bundler {
  private readonly cssModules = new Set<string>()
  private readonly sheets = new Map<string, Promise<Stylesheet>>()

  constructor(
    private readonly project: Project,
    private readonly build: PluginBuild,
    private readonly missing: MissingExports,
    private readonly pipeline: Pipeline,
  ) {}

  async resolve(request: OnResolveArgs): Promise<OnResolveResult | undefined> {
    const { path: wanted, importer, kind, resolveDir, pluginData } = request
    // A request that a plugin has passed on would otherwise go round for ever.
    if (pluginData) return undefined
    if (wanted === PROVIDED) return { path: PROVIDED, namespace: PROVIDED }
    if (wanted.startsWith(OWN)) return { path: importer, suffix: `?${wanted.slice(OWN.length)}` }
    const from = path.isAbsolute(importer) ? relativeTo(this.project.root, importer) : ''
    if (kind === 'url-token' || kind === 'import-rule') return this.resolveInSheet(from, request)
    if (isInPackage(from)) return undefined

    // What stands before a `!` names webpack's loaders.
    const [specifier = '', query] = wanted.split('!').at(-1)!.split('?')
    const suffix = isPageScript(wanted) ? '?script' : query && `?${query}`
    const found = this.project.resolve(from, specifier)
    if (found.kind === 'file') return { path: path.join(this.project.root, found.path), suffix }
    const name = found.kind === 'package' ? found.specifier : specifier
    return {
      ...(await this.build.resolve(HARMLESS_MACRO.exec(name)?.[1] ?? name, {
        kind,
        resolveDir,
        importer,
        pluginData: this,
      })),
      suffix,
    }
  }

  private async resolveInSheet(from: string, { path: address, kind }: OnResolveArgs): Promise<OnResolveResult> {
    const name = localAddress(address)?.path.replace(/^~(?!\/)/, '')
    const { parts = [] } = (await this.sheets.get(from)) ?? {}
    const found = [from, ...parts]
      .flatMap((sheet) =>
        name ? [`./${name}`, name].map((specifier) => this.project.resolveAsset(sheet, specifier)) : [],
      )
      .find(Boolean)
    // A stylesheet may also name a public file, or one that was never there.
    if (!found) return { external: true }
    const copy = isClassic(this.project) ? COPY + encodeURIComponent(from) : ''
    return { path: path.join(this.project.root, found), suffix: kind === 'url-token' ? '?url' : copy }
  }

  private script(file: string, relative: string): OnLoadResult | undefined {
    const names = [...(this.missing.get(relative) ?? [])].map((name) => `notExported as ${JSON.stringify(name)}`)
    const ending = names.length ? `\n;let notExported; export { ${names.join(', ')} }` : ''
    if (isInPackage(relative) || !this.project.find(relative))
      return ending ? { contents: fs.readFileSync(file, 'utf8') + ending } : undefined
    for (const sheet of sheetsWithExports(this.project, relative)) this.cssModules.add(sheet)
    const { contents, loader } = loadScript(this.project, relative)
    return { contents: contents + ending, loader }
  }

  async load(file: string, query: string): Promise<OnLoadResult | undefined> {
    const relative = relativeTo(this.project.root, file)
    const text = (): string => this.project.read(this.project.find(relative) ?? relative)

    // A package's `browser` field may turn off a file, which esbuild then names without its extension.
    if (!fs.existsSync(file)) return undefined
    if (query === '?raw') return { contents: text(), loader: 'text' }
    if (query === '?script') return { contents: `(0, eval)(${JSON.stringify(text())})` }
    if (query === '?url') return { contents: fs.readFileSync(file), loader: 'file' }
    if (isScriptPath(file)) return this.script(file, relative)
    if (file.endsWith('.json')) return isInPackage(relative) ? undefined : { contents: text(), loader: 'json' }
    if (isStylePath(file)) {
      const isModule = isCssModule(this.project, relative) || (this.cssModules.has(relative) && !isInPackage(relative))
      if (!this.sheets.has(relative))
        this.sheets.set(
          relative,
          compileStylesheet(this.project, this.pipeline, this.project.find(relative) ?? relative, isModule),
        )
      const { css, names } = await this.sheets.get(relative)!
      if (query === '?inline') return { contents: css, loader: 'text' }
      if (!names || query === '?css' || query.startsWith(COPY)) return { contents: css, loader: 'css' }
      return { contents: `require('${OWN}css'); module.exports = ${JSON.stringify(names)}` }
    }
    if (!file.endsWith('.svg'))
      return path.extname(file) ? { contents: fs.readFileSync(file), loader: 'file' } : undefined
    if (query === '?react') return { contents: svgComponent(text(), this.project.layout.iconSize) }
    return { contents: `export { default } from '${OWN}url'; export { default as ReactComponent } from '${OWN}react'` }
  }
}

export const projectPlugin = (project: Project, missing: MissingExports): Plugin => ({
  name: 'project',
  setup(build) {
    const pipeline = new Pipeline(project)
    const bundler = new Bundler(project, build, missing, pipeline)
    build.onEnd(() => pipeline.close())
    build.onResolve({ filter: /./ }, (request) => bundler.resolve(request))
    build.onLoad({ filter: /./, namespace: PROVIDED }, () => ({
      contents: providedGlobals(project),
      resolveDir: project.root,
    }))
    build.onLoad({ filter: /./, namespace: 'file' }, ({ path: file, suffix }) => bundler.load(file, suffix))
  },
})
