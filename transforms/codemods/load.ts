// Loads a jscodeshift transform. They come as CommonJS, ES modules or a mix of both, with Flow or TypeScript.
import { build, transform, type Plugin } from 'esbuild'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import vm from 'node:vm'
import { InputError } from '../../core/diagnostics/input-error.js'
import { statOf } from '../../core/project/disk.js'

export const ownRequire = createRequire(import.meta.url)

export interface Codemod {
  run(file: { path: string; source: string }, api: object, options: object): unknown
  /** The name of one of jscodeshift's parsers, or a parser of its own. */
  parser?: string | object
}

/** A codemod's nodes have to be those of the jscodeshift that runs it. */
const SHARED = /^(jscodeshift|recast|ast-types)(\/|$)/

/** Each file of the bundle keeps its own place. Flow need not be announced, as under jscodeshift. */
async function asPlainScript(file: string): Promise<string> {
  const places = { __filename: file, __dirname: path.dirname(file), 'import.meta.url': pathToFileURL(file).href }
  const define = Object.fromEntries(Object.entries(places).map(([name, value]) => [name, JSON.stringify(value)]))
  const loader = /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx'
  const compile = async (text: string): Promise<string> =>
    (await transform(text, { define, loader, sourcefile: file })).code
  const text = fs.readFileSync(file, 'utf8')
  try {
    return await compile(text)
  } catch (error) {
    if (loader !== 'jsx') throw error
    return compile(String(ownRequire('flow-remove-types')(text, { all: true })))
  }
}

const eachByItself: Plugin = {
  name: 'codemod',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.[cm]?[jt]sx?$/ }, async (file) => ({ contents: await asPlainScript(file.path) })),
}

export async function loadCodemod(name: string): Promise<Codemod> {
  const file = path.resolve(name)
  if (!statOf(file)?.isFile()) throw new InputError(`There is no codemod ${name}.`)
  const module: { exports: Partial<Codemod> & { default?: unknown } } = { exports: {} }
  try {
    const { outputFiles } = await build({
      entryPoints: [file],
      bundle: true,
      write: false,
      platform: 'node',
      packages: 'external',
      logLevel: 'silent',
      plugins: [eachByItself],
    })
    const [theirs, shared] = [createRequire(file), createRequire(ownRequire.resolve('jscodeshift'))]
    const require = Object.assign((id: string): unknown => (SHARED.test(id) ? shared : theirs)(id), theirs)
    const scope = { module, exports: module.exports, require }
    vm.compileFunction(outputFiles[0]!.text, Object.keys(scope), { filename: file })(...Object.values(scope))
  } catch (error) {
    throw new InputError(`The codemod ${name} cannot be loaded: ${(error as Error).message}`)
  }
  const run = module.exports.default ?? module.exports
  if (typeof run !== 'function') throw new InputError(`${name} is no codemod: it exports no function.`)
  return { run: run as Codemod['run'], parser: module.exports.parser ?? (run as Partial<Codemod>).parser }
}
