import { posix } from 'node:path'
import { startCheck } from './check/index.js'
import { isEnvFile, listPassedOver, skipUnused } from './write/contents.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import type { Uncompiled } from '../../core/analysis/components/limits.js'
import type { Pass, RunFacts } from './passes.js'
import { isCodemod, passesFor } from './plan.js'
import { endsInPage, hasPass, prepare, type Preparation, type Wishes } from './prepare.js'
import type { Progress } from './progress.js'
import type { RuntimeWatch } from './result/runtime-watch.js'

export interface Request extends Wishes {
  before?: string[]
  codemodOptions?: Record<string, unknown>
  onProgress?: (progress: Progress) => void
  uncompiled?: RunFacts['uncompiled']
}

export interface Run extends Preparation {
  /** The public transforms that ran. */
  transforms: string[]
  /** Whether a browser, and no bundler, reads the result. */
  leavesBundler: boolean
  /** Whether the result needs today's runtime and the project has another, so that this run is of no use. */
  needsUpgrade: boolean
}

export const hasErrors = ({ diagnostics }: MemoryProject): boolean =>
  diagnostics.some(({ severity }) => severity === 'error')

async function runPass(project: MemoryProject, pass: Pass, facts: RunFacts): Promise<void> {
  try {
    const transform = await pass.load?.(facts)
    await transform?.(project)
  } catch (error) {
    // A pass may well fail on input that an earlier one has found to be broken.
    if (!hasErrors(project)) project.reportFault(pass.name, error)
  }
}

/** A run that has nothing to do with a runtime does not load what it takes to watch one. */
async function watchRuntime(project: MemoryProject, { transforms: names }: Request): Promise<RuntimeWatch | undefined> {
  const hasRuntime = project.paths().some((path) => path.startsWith('runtime/'))
  const mayAddOne = hasPass(passesFor(project.options, names), 'jsx-to-riot', 'riot-store', 'bundler', 'script-tags')
  if (!hasRuntime && !mayAddOne) return undefined
  return new (await import('./result/runtime-watch.js')).RuntimeWatch(project)
}

/** Runs the named transforms, or else the whole migration, on a project in memory, and checks the result. */
export async function runPasses(project: MemoryProject, request: Request = {}): Promise<Run> {
  const { transforms: names, before = [], codemodOptions = {}, onProgress } = request
  // They may change what the app imports, and so come before it is selected.
  const codemods = [...before, ...(names ?? []).filter(isCodemod)]
  for (const [done, step] of codemods.entries()) {
    onProgress?.({ step, done, total: codemods.length })
    await (await import('../../transforms/codemods/index.js')).runCodemod(project, step, codemodOptions, Boolean(names))
  }
  const runtime = await watchRuntime(project, request)
  const preparation = await prepare(project, request, () => Boolean(request.upgrade && runtime?.upgrade()))
  const { passes, isWhole, foundApp } = preparation
  if (!foundApp) return { ...preparation, transforms: [], leavesBundler: false, needsUpgrade: false }
  const leavesBundler = endsInPage(passes)

  // After an error the passes go on, since the user wants to hear of every fault at once.
  const total = passes.length + 1
  const forBrowser = hasPass(passes, 'script-tags')
  const mayBeMisplaced = !isWhole && passes.some(({ readsProgram }) => readsProgram)
  const beforePass = mayBeMisplaced ? (await import('./order.js')).watchOrder(project) : undefined
  const facts: RunFacts = { isWhole, uncompiled: request.uncompiled }
  let finishCheck: (() => Promise<void>) | undefined
  for (const [done, pass] of passes.entries()) {
    // The tags are complete by the time that the page lists them.
    if (pass.name === 'script-tags' && !hasErrors(project)) finishCheck = startCheck(project, forBrowser)
    onProgress?.({ step: pass.name, done, total })
    const checkOrder = beforePass?.(pass.name)
    await runPass(project, pass, facts)
    checkOrder?.()
    if (project.diagnostics.at(-1)?.code === 'wrong-order') break
  }
  if (!leavesBundler) await (await import('../../transforms/follow-entries.js')).followEntries(project)
  const needsUpgrade = runtime?.finish(forBrowser) ?? false

  onProgress?.({ step: 'check', done: passes.length, total })
  if (!hasErrors(project)) await (finishCheck ?? startCheck(project, forBrowser))()
  if (isWhole) skipUnused(project)
  else listPassedOver(project)
  if (leavesBundler) for (const path of project.paths().filter(isEnvFile)) project.skip(path, 'it may hold secrets')
  const transforms = [...codemods, ...passes.filter(({ summary }) => summary).map(({ name }) => name)]
  return { ...preparation, transforms, leavesBundler, needsUpgrade }
}

/** The places in the user's source that the tags came from which Riot could not compile. */
export function uncompiledIn({ compileFailures, findings }: MemoryProject): Uncompiled[] {
  return [...compileFailures].flatMap(([path, failure]) => {
    const name = posix.basename(path, '.riot')
    const found = [...findings.components, ...findings.markupTags].find(({ tag }) => tag === name)
    return found ? { file: found.file, line: found.line, column: found.column, failure } : []
  })
}
