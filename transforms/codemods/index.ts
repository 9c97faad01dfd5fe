// Runs an ordinary jscodeshift transform on the project in memory.
import { parse } from '@babel/parser'
import path from 'node:path'
import { BUILD_FOLDERS, isUnder, roleOf } from '../../core/project/file-roles.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import { isScriptPath, parseIfValid, parserOptionsFor, type Script } from '../../core/syntax/parse.js'
import { mended, shebangOf, withJsxTextKept } from './guards.js'
import { loadCodemod, ownRequire, type Codemod } from './load.js'

/** The parsers of jscodeshift that give Babel's own nodes. The others give ESTree's, which codemods then look for. */
const BABEL_NODES = ['babylon', 'ts', 'tsx']

function parserFor({ parser = 'babel' }: Codemod, file: string): object {
  if (typeof parser !== 'string') return parser
  const options = parserOptionsFor(file)
  if (!BABEL_NODES.includes(parser)) options.plugins.unshift('estree')
  return { parse: (text: string) => parse(text, { ...options, tokens: true }) }
}

async function runOn(
  project: MemoryProject,
  codemod: Codemod,
  name: string,
  script: Script,
  options: object,
): Promise<string | undefined> {
  const { path: file, text: source } = script
  const j = (ownRequire('jscodeshift') as { withParser(parser: object): unknown }).withParser(parserFor(codemod, file))
  const report = (message: unknown): void => project.report('codemod-report', { file }, `${name}: ${String(message)}`)
  const api = { j, jscodeshift: j, stats: () => {}, report }
  const result = await codemod.run({ path: path.join(project.root, file), source }, api, { ...options })
  if (!result || result === source) return undefined
  if (typeof result !== 'string') throw new Error('it returned something other than text')
  try {
    return mended(script, result.replaceAll('\r\n', '\n'))
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    throw new Error(`its result does not parse: ${(error as Error).message}`, { cause: error })
  }
}

/** `isAlone` says that no migration follows, which would report the app's files that do not parse. */
export async function runCodemod(
  project: MemoryProject,
  name: string,
  options: object,
  isAlone: boolean,
): Promise<void> {
  const loaded = await loadCodemod(name)
  // As under jscodeshift, the option counts only where the codemod exports no parser.
  const codemod = { ...loaded, parser: loaded.parser ?? (options as Partial<Codemod>).parser }
  let hasChanged = false
  const isWanted = (file: string): boolean =>
    !project.only && isScriptPath(file) && /^(test|story)$/.test(roleOf(file) ?? '')
  const { output = '.' } = project.layout
  const isBuilt = (file: string): boolean => BUILD_FOLDERS.includes(output) && isUnder(output, file)
  await withJsxTextKept(async () => {
    for (const file of new Set([
      ...project.sources().filter((file) => !isBuilt(file)),
      ...project.paths().filter(isWanted),
    ])) {
      const shebang = shebangOf(project.read(file))
      const script = parseIfValid(file, project.read(file).slice(shebang.length))
      if (!script && isAlone) project.script(file)
      if (!script) continue
      try {
        const text = await runOn(project, codemod, name, script, options)
        if (text === undefined) continue
        project.edit(file, shebang + text)
        hasChanged = true
      } catch (error) {
        project.report('codemod-failed', { file }, `${name} failed here: ${(error as Error)?.message ?? error}`)
      }
    }
  })
  const hasFailed = project.diagnostics.some(({ code }) => code.startsWith('codemod-'))
  if (!hasChanged && !codemod.parser && !hasFailed)
    project.report(
      'codemod-report',
      { file: '.' },
      `${name} changed nothing. If it looks for Babel's nodes, add --parser tsx.`,
    )
}
