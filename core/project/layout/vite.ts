import { posix } from 'node:path'
import { parseEnv } from 'node:util'
import type { Disk } from '../disk.js'
import { readText } from '../packages.js'
import { readAliases } from './aliases.js'
import { builtIn } from './built-ins.js'
import { pathFrom, readConfig, readConfigWith } from './config-file.js'
import { readDefines } from './defines.js'
import type { Layout } from './layout.js'
import { remark, remarkOnPlugins } from './passed-over.js'
import { readProxies } from './proxies.js'
import { readLessOptions, readStylePlugins } from './style-tools.js'
import { at, fieldsOf, Foreign, listOf, textOf, textsOf, UNKNOWN, type Value } from './values.js'

/** Vite's `loadEnv`. The proxy's rules go into package.json, so an address with a password stays unknown. */
function variablesFor(disk: Disk, [mode, folder, prefixes = 'VITE_']: Value[]): Value {
  if (typeof mode !== 'string' || typeof folder !== 'string') return UNKNOWN
  const files = ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`].map((name) => pathFrom(disk, folder, name))
  const entries = files.filter(disk.isFile).flatMap((file) => Object.entries(parseEnv(readText(disk, file))))
  const starts = Array.isArray(prefixes) ? textsOf(prefixes) : [textOf(prefixes) ?? '']
  const isPlain = (value = ''): boolean => !value.includes('$') && !URL.parse(value)?.username
  return Object.fromEntries(
    entries
      .filter(([name]) => starts.some((start) => name.startsWith(start)))
      .map(([name, value]) => [name, isPlain(value) ? value : UNKNOWN]),
  )
}

function configWhileServing(disk: Disk, file: string): Value {
  const [defineConfig, mergeConfig] = ['defineConfig', 'mergeConfig'].map((name) => builtIn(`vite.${name}`, disk.root))
  const vite = { defineConfig, mergeConfig, loadEnv: (...args: Value[]) => variablesFor(disk, args) }
  return readConfigWith({ vite }, disk, file, [{ command: 'serve', mode: 'development' }])
}

export function readVite(disk: Disk, layout: Layout): void {
  const config = layout.config && readConfig(disk, layout.config, { command: 'build', mode: layout.script.mode })
  const root = pathFrom(disk, '.', textOf(at(config, 'root')) ?? '.')
  const setting = (name: string, fallback: string): string => pathFrom(disk, root, textOf(at(config, name)) ?? fallback)

  const input = at(config, 'build.rollupOptions.input')
  const inputs = textsOf([input, Object.values(fieldsOf(input))]).map((file) => pathFrom(disk, '.', file))
  const pages = inputs.filter((file) => file.endsWith('.html'))
  layout.page = [posix.join(root, 'index.html'), ...pages].find(disk.isFile)
  for (const file of pages.filter((page) => page !== layout.page))
    layout.remarks.push({ code: 'other-page', place: { file }, message: `Only ${layout.page} is migrated.` })

  layout.webRoot = root
  layout.output = setting('build.outDir', 'dist')
  if (at(config, 'publicDir') !== false) layout.copies.push({ from: setting('publicDir', 'public'), to: '.' })
  layout.aliases.push(...readAliases(disk, root, at(config, 'resolve.alias')))
  layout.extensions.unshift(...textsOf(at(config, 'resolve.extensions')))
  layout.envFolder = setting('envDir', '.')
  layout.envPrefixes = textsOf(at(config, 'envPrefix') ?? 'VITE_')
  layout.address = textOf(at(config, 'base'))
  if (layout.config) readProxies(layout, at(configWhileServing(disk, layout.config), 'server.proxy'))
  remarkOnPlugins(layout, at(config, 'plugins'))
  readStylePlugins(layout, at(config, 'css.postcss.plugins'), layout.config!)
  readDefines(layout, at(config, 'define'))

  layout.styles.classNames = textOf(at(config, 'css.modules.localsConvention'))
  for (const [language, options] of Object.entries(fieldsOf(at(config, 'css.preprocessorOptions')))) {
    layout.styles.preludes[language] = textOf(at(options, 'additionalData'))
    const folders = textsOf(['loadPaths', 'includePaths'].map((name) => at(options, name)))
    layout.styles.loadPaths.push(...folders.map((folder) => pathFrom(disk, '.', folder)))
  }
  readLessOptions(disk, layout, at(config, 'css.preprocessorOptions.less'), layout.config!)

  const svgr = listOf(at(config, 'plugins'))
    .filter((plugin) => plugin instanceof Foreign)
    .find(({ name }) => name.includes('svgr'))?.args?.[0]
  const { icon, ...others } = fieldsOf(at(svgr, 'svgrOptions'))
  if (icon) layout.iconSize = icon === true ? '1em' : `${icon as string}`
  for (const name of Object.keys(others).filter((key) => !/^(ref|memo|exportType|namedExport|typescript)$/.test(key)))
    remark(layout, layout.config!, `SVGR's option ${name} is not carried over.`)
  if (at(svgr, 'exportAsDefault') || textsOf(at(svgr, 'include')).some((glob) => glob.endsWith('.svg')))
    layout.loadersOf = (path) => (path.endsWith('.svg') ? ['@svgr/webpack'] : [])
}
