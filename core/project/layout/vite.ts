import { posix } from 'node:path'
import type { Disk } from '../disk.js'
import { readAliases } from './aliases.js'
import { pathFrom, readConfig } from './config-file.js'
import { readDefines } from './defines.js'
import type { Layout } from './layout.js'
import { remark, remarkOnPlugins } from './passed-over.js'
import { readProxies } from './proxies.js'
import { readStylePlugins } from './tool-configs.js'
import { at, fieldsOf, Foreign, listOf, textOf, textsOf } from './values.js'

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
  const whileServing = layout.config && readConfig(disk, layout.config, { command: 'serve', mode: 'development' })
  readProxies(layout, at(whileServing, 'server.proxy'))
  remarkOnPlugins(layout, at(config, 'plugins'))
  readStylePlugins(layout, at(config, 'css.postcss.plugins'), layout.config!)
  readDefines(layout, at(config, 'define'))

  layout.styles.classNames = textOf(at(config, 'css.modules.localsConvention'))
  for (const [language, options] of Object.entries(fieldsOf(at(config, 'css.preprocessorOptions')))) {
    layout.styles.preludes[language] = textOf(at(options, 'additionalData'))
    const folders = textsOf(['loadPaths', 'includePaths', 'paths'].map((name) => at(options, name)))
    layout.styles.loadPaths.push(...folders.map((folder) => pathFrom(disk, '.', folder)))
  }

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
