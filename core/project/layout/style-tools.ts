// Reads the settings of PostCSS and Less.
import type { Disk } from '../disk.js'
import { readJson } from '../packages.js'
import { findConfig, pathFrom, readConfig, UnreadableConfig } from './config-file.js'
import type { Layout } from './layout.js'
import { remark } from './passed-over.js'
import {
  at,
  fieldsOf,
  Foreign,
  isFields,
  isKnown,
  listOf,
  textOf,
  textsOf,
  UNKNOWN,
  type Fields,
  type Value,
} from './values.js'

const LESS_OPTIONS = ['javascriptEnabled', 'modifyVars', 'globalVars', 'math', 'strictMath', 'strictUnits']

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
  for (const [name, options] of entries) if (options !== false) layout.styles.plugins.push({ name, options, file })
}

/** YAML is left to postcss-load-config. */
function settingsIn(disk: Disk, file: string): Value {
  if (/\.ya?ml$/.test(file)) return undefined
  try {
    const settings = readConfig(disk, file, { env: 'production' })
    return file === 'package.json' ? at(settings, 'postcss') : settings
  } catch (error) {
    if (error instanceof UnreadableConfig) return undefined
    throw error
  }
}

export function readPostcss(disk: Disk, layout: Layout): void {
  // Create React App has a list of its own, and a list in the bundler's configuration takes the place of a file.
  if (layout.kind === 'create-react-app' || layout.styles.plugins.length) return
  const isInManifest = readJson<Fields>(disk, 'package.json')?.postcss
  const file = isInManifest
    ? 'package.json'
    : findConfig(disk, '.postcssrc', '.postcssrc.yaml', '.postcssrc.yml', 'postcss.config')
  if (!file) return
  layout.styles.postcssConfig = file
  const settings = settingsIn(disk, file)
  readStylePlugins(layout, isFields(settings) ? settings.plugins : UNKNOWN, file)
}

/** Takes the options of Less itself, or those of its loader. */
export function readLessOptions(disk: Disk, layout: Layout, given: Value, file: string): void {
  const options = fieldsOf(at(given, 'lessOptions') ?? given)
  layout.styles.loadPaths.push(...textsOf(options.paths).map((folder) => pathFrom(disk, '.', folder)))
  for (const name of LESS_OPTIONS.filter((key) => options[key] !== undefined)) {
    if (isKnown(options[name])) layout.styles.less[name] = options[name]
    else remark(layout, file, `The option ${name} of Less cannot be known without running this file.`)
  }
}

/** Takes the options of babel-plugin-import. Its other work, of leaving unused components out, changes nothing. */
export function readKit(layout: Layout, options: Value, file: string, name = textOf(at(options, 'libraryName'))): void {
  const { style, libraryDirectory } = fieldsOf(options)
  const script = `${name}/${textOf(libraryDirectory) ?? 'lib'}/*/style`
  if (style === true || style === 'css')
    layout.styles.kits.set(name!, `${script}/${style === true ? 'index' : 'css'}.js`)
  else if (style) remark(layout, file, `The sheets that babel-plugin-import adds for ${name} are not carried over.`)
}
