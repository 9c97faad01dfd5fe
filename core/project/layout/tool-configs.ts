import { parseEnv } from 'node:util'
import type { Disk } from '../disk.js'
import { readText, type Manifest } from '../packages.js'
import { readAliases, longestFirst, wildcardAlias } from './aliases.js'
import { findConfig, pathFrom, readConfig } from './config-file.js'
import type { Layout } from './layout.js'
import { remark } from './passed-over.js'
import { at, fieldsOf, Foreign, isFields, isKnown, listOf, textOf, textsOf, type Value } from './values.js'

/** Plugins whose work is not needed in today's browsers, is done here, or is reported where a sheet uses it. */
const KNOWN_POSTCSS_PLUGIN = /autoprefixer|cssnano|tailwind|postcss-(import|preset-env|flexbugs-fixes|nesting)/

/** PostCSS takes its plugins by name in an object, or in a list: as names, as pairs, or made already. */
export function readStylePlugins(layout: Layout, plugins: Value, file: string): void {
  const entryOf = (plugin: Value): [string, Value] =>
    plugin instanceof Foreign
      ? [plugin.name, plugin.args?.[0]]
      : Array.isArray(plugin)
        ? [textOf(plugin[0]) ?? '?', plugin[1]]
        : [textOf(plugin) ?? '?', undefined]
  const entries = isFields(plugins)
    ? Object.entries(plugins)
    : (Array.isArray(plugins) ? plugins : listOf(plugins)).filter(Boolean).map(entryOf)
  for (const [name, options] of entries) {
    if (KNOWN_POSTCSS_PLUGIN.test(name) || options === false) continue
    if (/^[@\w]/.test(name) && isKnown(options)) layout.styles.plugins.push({ name, options, file })
    else remark(layout, file, `The PostCSS plugin ${name === '?' ? 'that is made here' : name} is not run.`)
  }
}

export function readPostcss(disk: Disk, layout: Layout): void {
  const file = findConfig(disk, 'postcss.config', '.postcssrc')
  // Create React App has a list of its own.
  if (file && layout.kind !== 'create-react-app')
    readStylePlugins(layout, at(readConfig(disk, file, {}), 'plugins'), file)
}

export function readBabel(disk: Disk, layout: Layout): void {
  const file = findConfig(disk, '.babelrc', 'babel.config')
  const plugins = file && at(readConfig(disk, file, new Foreign('babel')), 'plugins')
  for (const plugin of Array.isArray(plugins) ? plugins : []) {
    if (!Array.isArray(plugin) || !textOf(plugin[0])?.endsWith('module-resolver')) continue
    layout.aliases.push(...readAliases(disk, '.', at(plugin[1], 'alias')))
    layout.moduleRoots.push(...textsOf(at(plugin[1], 'root')).map((root) => pathFrom(disk, '.', root)))
  }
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
  const added = parts.map((part) => part instanceof Foreign && part.name.endsWith('.addWebpackAlias') && part.args?.[0])
  for (const aliases of [at(result, 'resolve.alias') ?? given.resolve.alias, ...added])
    layout.aliases.push(...readAliases(disk, '.', aliases))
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
  const file = findConfig(disk, 'craco.config')
  Object.assign(layout, { packagesFirst: true, envPrefixes: ['REACT_APP_'] })
  readOverrides(disk, layout)
  if (!file) return
  const config = readConfig(disk, file, {})
  layout.aliases.push(...readAliases(disk, '.', at(config, 'webpack.alias')))
  readStylePlugins(layout, at(config, 'style.postcss.plugins'), file)
  for (const setting of ['webpack.configure', 'webpack.plugins', 'babel', 'plugins'])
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
