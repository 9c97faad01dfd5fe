import { parseEnv } from 'node:util'
import type { Disk } from '../disk.js'
import { readText, type Manifest } from '../packages.js'
import { readAliases, wildcardAlias } from './aliases.js'
import { findConfig, pathFrom, readConfig } from './config-file.js'
import type { Layout } from './layout.js'
import { at, fieldsOf, Foreign, isFields, listOf, textOf, textsOf, type Value } from './values.js'

/** Plugins whose work is not needed in today's browsers, is done here, or is reported where a sheet uses it. */
const KNOWN_POSTCSS_PLUGIN = /autoprefixer|cssnano|tailwind|postcss-(import|preset-env|flexbugs-fixes|nesting)/

export function readPostcss(disk: Disk, layout: Layout): void {
  const file = findConfig(disk, 'postcss.config', '.postcssrc')
  const plugins = file && at(readConfig(disk, file, {}), 'plugins')
  const names = isFields(plugins)
    ? Object.keys(plugins)
    : textsOf(listOf(plugins).map((plugin) => (plugin instanceof Foreign ? plugin.name : plugin)))
  for (const name of names.filter((plugin) => !KNOWN_POSTCSS_PLUGIN.test(plugin)))
    layout.remarks.push({
      code: 'build-setting',
      place: { file: file! },
      message: `The PostCSS plugin ${name} is not run.`,
    })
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
  if (file) layout.aliases.push(...readAliases(disk, '.', at(readConfig(disk, file, {}), 'webpack.alias')))
}

/** Adds the `#name` aliases of package.json. */
export function readSubpathImports(layout: Layout, manifest: Manifest | undefined): void {
  const targetsOf = (value: Value): string[] =>
    isFields(value)
      ? Object.entries(value).flatMap(([condition, inner]) =>
          /^(browser|import|production|default)$/.test(condition) ? targetsOf(inner) : [],
        )
      : textsOf(value)
  for (const [name, value] of Object.entries(fieldsOf(manifest?.imports as Value)))
    layout.aliases.push(wildcardAlias(name, targetsOf(value)))
}
