import { parseEnv } from 'node:util'
import type { Disk } from '../disk.js'
import { readJson, readText, type Manifest } from '../packages.js'
import { readAliases, longestFirst, wildcardAlias } from './aliases.js'
import { findConfig, pathFrom, readConfig } from './config-file.js'
import type { Layout } from './layout.js'
import { remark } from './passed-over.js'
import { readProxies } from './proxies.js'
import { readKit, readLessOptions, readStylePlugins } from './style-tools.js'
import { at, fieldsOf, Foreign, isFields, listOf, textOf, textsOf, type Fields, type Value } from './values.js'

function readBabelPlugins(disk: Disk, layout: Layout, plugins: Value, file: string): void {
  for (const plugin of Array.isArray(plugins) ? plugins : []) {
    const [name, options] = Array.isArray(plugin) ? [textOf(plugin[0]) ?? '', plugin[1]] : ['']
    if (/^(babel-plugin-)?import$/.test(name)) readKit(layout, options, file)
    if (!name.endsWith('module-resolver')) continue
    layout.aliases.push(...readAliases(disk, '.', at(options, 'alias')))
    layout.moduleRoots.push(...textsOf(at(options, 'root')).map((root) => pathFrom(disk, '.', root)))
  }
}

export function readBabel(disk: Disk, layout: Layout): void {
  const file = findConfig(disk, '.babelrc', 'babel.config')
  if (file) readBabelPlugins(disk, layout, at(readConfig(disk, file, new Foreign('babel')), 'plugins'), file)
  else readBabelPlugins(disk, layout, at(readJson<Fields>(disk, 'package.json'), 'babel.plugins'), 'package.json')
}

/** react-app-rewired hands webpack's configuration to a function, which customize-cra puts together from parts. */
function readOverrides(disk: Disk, layout: Layout): void {
  const file = findConfig(disk, 'config-overrides')
  if (!file) return
  const given = { resolve: { alias: {}, modules: [], extensions: [], plugins: [] }, plugins: [] }
  const exported = readConfig(disk, file, given, 'production')
  const override = at(exported, 'webpack') ?? exported
  const result = typeof override === 'function' ? override(given, 'production') : override
  const parts = result instanceof Foreign ? listOf(result.args) : []
  const givenTo = (helper: string): Value[][] =>
    parts.flatMap((part) => (part instanceof Foreign && part.name.endsWith(`.${helper}`) ? [part.args ?? []] : []))
  for (const aliases of [at(result, 'resolve.alias') ?? given.resolve.alias, ...givenTo('addWebpackAlias').flat()])
    layout.aliases.push(...readAliases(disk, '.', aliases))
  for (const [name, options] of givenTo('fixBabelImports'))
    readKit(layout, options, file, textOf(at(options, 'libraryName') ?? name))
  for (const [options] of givenTo('addLessLoader')) readLessOptions(disk, layout, options, file)
  for (const [plugins] of givenTo('addPostcssPlugins')) readStylePlugins(layout, plugins, file)
}

/** Create React App takes folders to import from out of .env, and aliases from CRACO. */
export function readCreateReactApp(disk: Disk, layout: Layout): void {
  const { NODE_PATH, SASS_PATH } = parseEnv(disk.isFile('.env') ? readText(disk, '.env') : '') as Record<string, string>
  const foldersIn = (list = ''): string[] =>
    list
      .split(/[:;]/)
      .filter((folder) => folder && !folder.includes('node_modules'))
      .map((folder) => pathFrom(disk, '.', folder))
  layout.moduleRoots.push(...foldersIn(NODE_PATH))
  layout.styles.loadPaths.push(...foldersIn(SASS_PATH))
  const proxy = readJson<Fields>(disk, 'package.json')?.proxy
  if (isFields(proxy)) readProxies(layout, proxy, 'package.json')
  const file = findConfig(disk, 'craco.config')
  Object.assign(layout, { packagesFirst: true, envPrefixes: ['REACT_APP_'] })
  readOverrides(disk, layout)
  if (!file) return
  const config = readConfig(disk, file, {})
  layout.aliases.push(...readAliases(disk, '.', at(config, 'webpack.alias')))
  readStylePlugins(layout, at(config, 'style.postcss.plugins'), file)
  readBabelPlugins(disk, layout, at(config, 'babel.plugins'), file)
  const plugins = listOf(at(config, 'plugins'))
  const forLess = plugins.filter((item) => at(item, 'options.lessLoaderOptions'))
  for (const item of forLess) readLessOptions(disk, layout, at(item, 'options.lessLoaderOptions'), file)
  if (plugins.length > forLess.length) remark(layout, file, "CRACO's setting plugins is not read.")
  for (const setting of ['webpack.configure', 'webpack.plugins', 'babel'])
    if (at(config, setting)) remark(layout, file, `CRACO's setting ${setting} is not read.`)
}

/** Adds the `#name` aliases of package.json. */
export function readSubpathImports(layout: Layout, manifest: Manifest | undefined): void {
  const targetsOf = (value: Value): string[] =>
    isFields(value)
      ? Object.entries(value).flatMap(([condition, inner]) =>
          /^(browser|import|production|default)$/.test(condition) ? targetsOf(inner) : [],
        )
      : textsOf(value)
  for (const [name, value] of longestFirst(fieldsOf(manifest?.imports as Value)))
    layout.aliases.push(wildcardAlias(name, targetsOf(value)))
}
