import path, { posix } from 'node:path'
import type { Disk } from '../disk.js'
import { isStylePath } from '../file-roles.js'
import { optionOf, type ToolCall } from '../tool-calls.js'
import { escapeRegExp, readAliases, specifierFrom } from './aliases.js'
import { findConfig, pathFrom, readConfig } from './config-file.js'
import { readDefines } from './defines.js'
import type { Layout } from './layout.js'
import { remarkOnPlugins } from './passed-over.js'
import { readProxies } from './proxies.js'
import { readLessOptions, readStylePlugins } from './style-tools.js'
import { configuresPage, isWebpackForPage } from './subjects.js'
import { at, fieldsOf, Foreign, isFields, isKnown, listOf, textOf, textsOf, type Value } from './values.js'
import { loadersFor, optionsOfLoader } from './webpack-rules.js'

/** Entries that serve a development server, or browsers older than those Riot runs in. */
const NEEDLESS_ENTRY =
  /^(webpack|react-hot-loader|react-dev-utils|@?babel[-/]polyfill|core-js|regenerator-runtime|react-app-polyfill|whatwg-fetch)/

/** The configuration of the production build: the one that the build script names, or else the likeliest. */
export function findWebpackConfig(disk: Disk, builds: ToolCall[], starts: ToolCall[]): string | undefined {
  const named = (calls: ToolCall[]): string[] =>
    calls.flatMap((call) => (call.tool === 'webpack' ? (optionOf(call, '--config')?.value ?? []) : []))
  const likely = disk.list().filter((file) => /^((config|webpack|build)\/)?webpack[^/]*\.[cm]?[jt]s$/.test(file))
  const production = likely.filter((file) => file.includes('prod'))
  const names = [...named(builds), ...production, 'webpack.config', ...named(starts), ...likely]
  return names.flatMap((name) => findConfig(disk, name) ?? []).find((file) => configuresPage(disk, file))
}

const namePattern = (name: string): RegExp =>
  new RegExp(
    `^${posix
      .basename(name)
      .replace(/\?.*/, '')
      .split(/\[[^\]]*\]/)
      .map(escapeRegExp)
      .join('.+')}$`,
  )

function entriesOf(entry: Value, chunks: string[]): string[] {
  if (typeof entry === 'function') return entriesOf(entry(), chunks)
  if (!isFields(entry)) return textsOf(entry)
  return (
    Object.entries(entry)
      .filter(([name]) => !chunks.length || chunks.includes(name))
      .map(([, value]) => textsOf(at(value, 'import') ?? value))
      // A chunk of packages alone only splits the bundle.
      .filter((modules) => modules.some((module) => module.startsWith('.') || path.isAbsolute(module)))
      .flat()
  )
}

function readCopies(disk: Disk, layout: Layout, context: string, output: string, setting: Value): void {
  for (const pattern of listOf(at(setting, 'patterns') ?? setting)) {
    const source = textOf(at(pattern, 'from') ?? pattern)
    if (source === undefined) continue
    const from = pathFrom(disk, pathFrom(disk, context, textOf(at(pattern, 'context')) ?? '.'), source)
    const target = textOf(at(pattern, 'to'))?.replace(/\[name\].*/, '') ?? '.'
    const to = posix.relative(`/${output}`, `/${pathFrom(disk, output, target)}`) || '.'
    const intoFolder = disk.isFile(from) && !posix.extname(to)
    layout.copies.push({ from, to: intoFolder ? posix.join(to, posix.basename(from)) : to })
  }
}

const forBrowser = (exported: Value): Value => listOf(exported).find(isWebpackForPage)

/** An ejected Create React App mostly says what react-scripts said. Aliases and styles are what people eject for. */
export function readEjected(disk: Disk, layout: Layout): void {
  const file = findConfig(disk, 'config/webpack.config.prod', 'config/webpack.config')
  if (!file) return
  const config = forBrowser(readConfig(disk, file, 'production'))
  const own = Object.entries(fieldsOf(at(config, 'resolve.alias'))).filter(([, to]) =>
    path.isAbsolute(textOf(to) ?? ''),
  )
  layout.aliases.push(...readAliases(disk, '.', Object.fromEntries(own)))
  readRules(disk, layout, config, file)
  const { loadersOf } = layout
  layout.loadersOf = (source) => (isStylePath(source) ? loadersOf(source) : [])
}

export function readWebpack(disk: Disk, layout: Layout): void {
  const config = forBrowser(readConfig(disk, layout.config!, { production: true }, { mode: 'production' }))
  const context = pathFrom(disk, '.', textOf(at(config, 'context')) ?? '.')
  const output = pathFrom(disk, '.', textOf(at(config, 'output.path')) ?? 'dist')
  const plugins = (name: RegExp): Value[] =>
    listOf(at(config, 'plugins')).flatMap((item) =>
      item instanceof Foreign && name.test(item.name) ? [item.args?.[0] ?? {}] : [],
    )

  const [html, ...otherPages] = plugins(/^html-webpack-plugin/)
  const template = textOf(at(html, 'template'))?.split('!').at(-1)
  if (html) layout.pageOptions = fieldsOf(html)
  layout.page = [template ? pathFrom(disk, context, template) : 'src/index.ejs'].find(disk.isFile)
  for (const page of otherPages) {
    const message = `${textOf(at(page, 'filename')) ?? 'A second page'} is not migrated.`
    layout.remarks.push({ code: 'other-page', place: { file: layout.config! }, message })
  }

  layout.entries = entriesOf(at(config, 'entry'), textsOf(at(html, 'chunks')))
    .map((entry) => specifierFrom(disk, context, entry))
    .filter((entry) => !NEEDLESS_ENTRY.test(entry))
  const sheetNames = plugins(/extract/).map((options) => at(options, 'filename') ?? options)
  const chunks = isFields(at(config, 'entry')) ? Object.keys(fieldsOf(at(config, 'entry'))) : ['main']
  layout.bundleNames = textsOf([at(config, 'output.filename') ?? '[name].js', sheetNames])
    .flatMap((name) => chunks.map((chunk) => name.replace('[name]', chunk)))
    .map(namePattern)

  for (const setting of plugins(/^copy-webpack-plugin/)) readCopies(disk, layout, context, output, setting)
  const favicon = textOf(at(html, 'favicon'))
  if (favicon) readCopies(disk, layout, context, output, favicon)

  layout.aliases.push(...readAliases(disk, context, at(config, 'resolve.alias')))
  const roots = textsOf(['modules', 'root', 'modulesDirectories'].map((name) => at(config, `resolve.${name}`)))
  layout.packagesFirst = roots[0]?.includes('node_modules')
  layout.output = output
  readProxies(layout, at(config, 'devServer.proxy'))
  remarkOnPlugins(layout, at(config, 'plugins'))
  layout.moduleRoots.push(
    ...roots.filter((root) => !root.includes('node_modules')).map((root) => pathFrom(disk, '.', root)),
  )
  layout.extensions.unshift(...textsOf(at(config, 'resolve.extensions')).filter((ending) => /^\.\w/.test(ending)))

  for (const setting of plugins(/\.DefinePlugin$/)) readDefines(layout, setting)
  for (const [name, value] of plugins(/\.EnvironmentPlugin$/).flatMap((setting) => Object.entries(fieldsOf(setting))))
    layout.defines.set(`process.env.${name}`, isKnown(value) ? JSON.stringify(value) : undefined)
  for (const [name, value] of plugins(/\.ProvidePlugin$/).flatMap((setting) => Object.entries(fieldsOf(setting)))) {
    const [module, ...names] = textsOf(value)
    if (module && name !== 'process') layout.provides.set(name, [specifierFrom(disk, context, module), ...names])
  }
  for (const name of listOf(at(config, 'externals')).flatMap((item) => Object.keys(fieldsOf(item)))) {
    const message = `The bundle took ${name} from the page; now it is a package like any other.`
    layout.remarks.push({ code: 'build-setting', place: { file: layout.config! }, message })
  }
  readRules(disk, layout, config, layout.config!)
}

function readRules(disk: Disk, layout: Layout, config: Value, file: string): void {
  const rules = [at(config, 'module.rules'), at(config, 'module.loaders')]
  layout.loadersOf = (source) => loadersFor(rules, path.resolve(disk.root, source))
  for (const options of optionsOfLoader(rules, 'css-loader')) {
    const convention = at(options, 'modules.exportLocalsConvention') ?? at(options, 'localsConvention')
    layout.styles.classNames ??= textOf(convention) ?? (at(options, 'camelCase') ? 'camelCase' : undefined)
  }
  for (const options of optionsOfLoader(rules, 'less-loader')) readLessOptions(disk, layout, options, file)
  // Several rules tend to have the same list.
  const [postcss] = layout.kind === 'webpack' ? optionsOfLoader(rules, 'postcss-loader') : []
  const plugins = at(postcss, 'postcssOptions.plugins') ?? at(postcss, 'plugins')
  readStylePlugins(layout, typeof plugins === 'function' ? plugins() : plugins, file)
  for (const [loader, language] of [
    ['sass-loader', 'scss'],
    ['less-loader', 'less'],
  ] as const)
    for (const options of optionsOfLoader(rules, loader)) {
      layout.styles.preludes[language] ??= textOf(at(options, 'additionalData') ?? at(options, 'prependData'))
      const folders = textsOf(
        ['includePaths', 'sassOptions.includePaths', 'sassOptions.loadPaths'].map((name) => at(options, name)),
      )
      layout.styles.loadPaths.push(...folders.map((folder) => pathFrom(disk, '.', folder)))
    }
}
