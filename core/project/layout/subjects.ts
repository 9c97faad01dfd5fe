// Tells a call of a bundler that is for the app from one that is for a server, a library or another page.
import { posix } from 'node:path'
import { isScriptPath } from '../../syntax/parse.js'
import type { Disk } from '../disk.js'
import { optionOf, type ToolCall } from '../tool-calls.js'
import { specifierFrom } from './aliases.js'
import { findConfig, pathFrom, readConfig, UnreadableConfig } from './config-file.js'
import type { Layout, Subject } from './layout.js'
import { at, fieldsOf, listOf, textOf, textsOf, UNKNOWN, type Value } from './values.js'

/** One thing that a call builds. */
interface Product {
  isForPage: boolean
  /** The scripts or pages that it starts from. None, if they cannot be known. */
  starts: string[]
}

const UNREAD: Product = { isForPage: true, starts: [] }
const NO_PAGE: Product = { isForPage: false, starts: [] }

/** `./src`, `src/index.js` and `src/index.jsx` name one module. */
const moduleOf = (path: string): string =>
  posix.normalize(path.replace(/\.[cm]?[jt]sx?$/, '').replace(/(^|\/)index$/, '$1.')).replace(/\/$/, '')

export const isWebpackForPage = (config: Value): boolean =>
  !textsOf(at(config, 'target')).some((target) => /node|worker|electron-(main|preload)/.test(target))

function configIn(disk: Disk, file: string, ...args: Value[]): Value {
  try {
    return readConfig(disk, file, ...args)
  } catch (error) {
    if (error instanceof UnreadableConfig) return UNKNOWN
    throw error
  }
}

const webpackConfigsIn = (disk: Disk, file: string): Value[] =>
  listOf(configIn(disk, file, { production: true }, { mode: 'production' }) ?? UNKNOWN)

export const configuresPage = (disk: Disk, file: string): boolean => webpackConfigsIn(disk, file).some(isWebpackForPage)

function webpackProducts(disk: Disk, call: ToolCall, configFile: string | undefined): Product[] {
  const target = optionOf(call, '--target')?.value
  const given = [optionOf(call, '--entry')?.value ?? [], call.operands.filter(isScriptPath)].flat()
  return (configFile ? webpackConfigsIn(disk, configFile) : [{}]).map((config) => {
    const isForPage = isWebpackForPage(target ? { target } : config)
    if (given.length) return { isForPage, starts: given }
    const entry = at(config, 'entry') ?? (configFile ? undefined : './src')
    const chunks = Object.values(fieldsOf(entry)).map((chunk) => at(chunk, 'import') ?? chunk)
    const context = pathFrom(disk, '.', textOf(at(config, 'context')) ?? '.')
    const specifiers = textsOf([entry, chunks]).map((name) => specifierFrom(disk, context, name))
    return { isForPage, starts: specifiers.filter((name) => name.startsWith('.')) }
  })
}

function viteProduct(disk: Disk, call: ToolCall, configFile: string | undefined): Product {
  const mode = optionOf(call, '--mode')?.value ?? (call.action === 'build' ? 'production' : 'development')
  const config =
    configFile && configIn(disk, configFile, { command: call.action === 'build' ? 'build' : 'serve', mode })
  if (config === UNKNOWN) return UNREAD
  if (call.action === 'build' && (optionOf(call, '--ssr') || at(config, 'build.ssr') || at(config, 'build.lib')))
    return NO_PAGE
  const root = pathFrom(disk, '.', call.operands[0] ?? textOf(at(config, 'root')) ?? '.')
  const input = call.action === 'build' ? at(config, 'build.rollupOptions.input') : undefined
  const inputs = textsOf([input, Object.values(fieldsOf(input))]).map((file) => pathFrom(disk, '.', file))
  return { isForPage: true, starts: inputs.length ? inputs : [posix.join(root, 'index.html')] }
}

/** The configuration that a call reads; null if it names one that is not there. */
function configOf(disk: Disk, call: ToolCall): string | null | undefined {
  const named = optionOf(call, '--config')?.value
  return named ? (findConfig(disk, named) ?? null) : findConfig(disk, `${call.tool}.config`)
}

function productsOf(disk: Disk, call: ToolCall): Product[] {
  if (call.tool === 'parcel')
    return [{ isForPage: optionOf(call, '--target')?.value !== 'node', starts: call.operands }]
  if (call.tool !== 'webpack' && call.tool !== 'vite') return [UNREAD]
  const file = configOf(disk, call)
  if (file === null) return [NO_PAGE]
  return call.tool === 'vite' ? [viteProduct(disk, call, file)] : webpackProducts(disk, call, file)
}

/** Before the app's entry is known, this is all that can be asked. */
export const mayBuildPage = (disk: Disk, call: ToolCall): boolean =>
  productsOf(disk, call).some(({ isForPage }) => isForPage)

export function subjectOf(disk: Disk, layout: Layout, call: ToolCall): Subject {
  if (call.tool === 'create-react-app') return 'app'
  if (call.tool === 'ejected')
    return layout.kind === 'create-react-app' && disk.isFile('config/paths.js') ? 'app' : 'other'
  const own = [...layout.entries, layout.page ?? []].flat().map(moduleOf)
  // A start that cannot be read is the app's if the call has the app's configuration, or serves a page.
  const isLikelyApp = call.action !== 'build' || call.tool === 'parcel' || configOf(disk, call) === layout.config
  const verdicts = productsOf(disk, call).map(
    ({ isForPage, starts }) =>
      isForPage && (starts.length ? starts.some((start) => own.includes(moduleOf(start))) : isLikelyApp),
  )
  if (!verdicts.includes(true)) return 'other'
  return verdicts.includes(false) ? 'app and more' : 'app'
}
