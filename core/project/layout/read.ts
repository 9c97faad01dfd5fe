import { posix } from 'node:path'
import { isScriptPath } from '../../syntax/parse.js'
import type { Disk } from '../disk.js'
import { roleOf, withExtension } from '../file-roles.js'
import { attributeOf, elementsOf, localAddress } from '../html.js'
import { dependenciesOf, readJson, readText, type Manifest } from '../packages.js'
import type { ToolCall } from '../tool-calls.js'
import { asSpecifier } from './aliases.js'
import { bundlerCallsOf, readBuildCall } from './build-script.js'
import { findConfig, UnreadableConfig } from './config-file.js'
import { defaultLayout, type Layout } from './layout.js'
import { remarkOnCreateReactApp } from './passed-over.js'
import { readPostcss } from './style-tools.js'
import { mayBuildPage, subjectOf } from './subjects.js'
import { readBabel, readCreateReactApp, readSubpathImports } from './tool-configs.js'
import { readTsconfig } from './tsconfig.js'
import { readVite } from './vite.js'
import { findWebpackConfig, readEjected, readWebpack } from './webpack.js'

const PAGE_FOLDERS = ['.', 'public', 'src', 'app', 'static', 'www', 'client', 'dist', 'build']
const ENTRY_NAMES = [
  'src/index',
  'src/main',
  'index',
  'main',
  'app/index',
  'app/main',
  'client/index',
  'src/js/index',
  'src/app',
]
const SCRIPT_ENDINGS = ['.js', '.jsx', '.ts', '.tsx', '.mjs']

function findPage(disk: Disk, kind: Layout['kind']): string | undefined {
  const pages = disk.list().filter((file) => /(^|\/)index\.html?$/i.test(file))
  const folders = kind === 'create-react-app' ? ['public', ...PAGE_FOLDERS] : PAGE_FOLDERS
  return folders.map((folder) => pages.find((page) => posix.dirname(page) === folder)).find(Boolean)
}

/** The source modules that the page itself names, as under Vite and Parcel. */
function entriesOfPage(disk: Disk, { page, webRoot }: Layout): string[] {
  return (page ? elementsOf(readText(disk, page)) : []).flatMap((element) => {
    const address = element.tagName === 'script' && localAddress(attributeOf(element, 'src') ?? '')
    if (!address || !isScriptPath(address.path)) return []
    const file = posix.join(address.path.startsWith('/') ? webRoot : posix.dirname(page!), address.path)
    const isSource = attributeOf(element, 'type')?.toLowerCase() === 'module' || !file.endsWith('.js')
    const isServed = file.startsWith('public/') || disk.isFile(`public/${file}`) || roleOf(file) === 'build output'
    return isSource && !isServed ? asSpecifier(file) : []
  })
}

/** An earlier transform may have changed an entry's extension, and left the configuration as it was. */
function presentEntry(disk: Disk, entry: string): string {
  if (!entry.startsWith('.') || !isScriptPath(entry)) return entry
  return (
    [entry, ...SCRIPT_ENDINGS.map((ending) => withExtension(entry, ending))].find((file) =>
      disk.isFile(posix.normalize(file)),
    ) ?? entry
  )
}

function readConfigs(disk: Disk, layout: Layout): void {
  const bundler = { vite: readVite, webpack: readWebpack, 'create-react-app': readCreateReactApp, plain: undefined }[
    layout.kind
  ]
  for (const read of [bundler, layout.kind === 'create-react-app' ? readEjected : undefined, readBabel, readPostcss]) {
    try {
      read?.(disk, layout)
    } catch (error) {
      if (!(error instanceof UnreadableConfig)) throw error
      const place = { file: error.file }
      layout.remarks.push({
        code: 'build-setting',
        place,
        message: `This configuration cannot be read: ${error.message}`,
      })
    }
  }
}

/** Finds how a project is laid out and built. Nothing of the project is run. */
export function readLayout(disk: Disk, entry?: string): Layout {
  const layout = defaultLayout()
  const manifest = readJson<Manifest>(disk, 'package.json')
  const dependencies = dependenciesOf(manifest)
  const viteConfig = findConfig(disk, 'vite.config')
  const callsOf = (script: string): ToolCall[] =>
    bundlerCallsOf(manifest, script).filter((call) => mayBuildPage(disk, call))
  const builds = callsOf('build')
  const webpackConfig = findWebpackConfig(disk, builds, callsOf('start'))
  // An ejected configuration is too dynamic to read as a whole.
  const isCreateReactApp =
    'react-scripts' in dependencies || ('react-dev-utils' in dependencies && disk.isFile('config/paths.js'))

  if (viteConfig || ('vite' in dependencies && !webpackConfig))
    Object.assign(layout, { kind: 'vite', config: viteConfig })
  else if (isCreateReactApp) layout.kind = 'create-react-app'
  else if (webpackConfig) Object.assign(layout, { kind: 'webpack', config: webpackConfig })
  if (builds[0]) readBuildCall(layout, builds[0])
  readConfigs(disk, layout)
  if (layout.kind === 'create-react-app') remarkOnCreateReactApp(disk, layout)
  layout.address ??= layout.kind === 'create-react-app' ? manifest?.homepage : undefined
  readTsconfig(disk, layout)
  readSubpathImports(layout, manifest)

  const isTemplate = layout.kind === 'webpack' && layout.page !== undefined
  layout.page ??= findPage(disk, layout.kind)
  if (layout.kind !== 'vite') {
    const beside = posix.dirname(layout.page ?? '.')
    const isSource = isTemplate ? !/(^|\/)(public|static)$/.test(beside) : /^(\.|src|app|client)$/.test(beside)
    const served = isSource ? ['public'] : [beside, 'public']
    layout.copies.push(...[...new Set(served)].map((from) => ({ from, to: '.' })))
  }

  if (entry) layout.entries = [asSpecifier(entry)]
  if (!layout.entries.length && !isCreateReactApp) layout.entries = entriesOfPage(disk, layout)
  if (!layout.entries.length) {
    const usual = ENTRY_NAMES.flatMap((name) => SCRIPT_ENDINGS.map((ending) => name + ending)).find(disk.isFile)
    layout.entries = usual ? [asSpecifier(usual)] : []
  }
  layout.entries = layout.entries.map((specifier) => presentEntry(disk, specifier))
  layout.extensions = [...new Set(layout.extensions)]
  layout.subjectOf = (call) => subjectOf(disk, layout, call)
  return layout
}
