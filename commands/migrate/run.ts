import { posix } from 'node:path'
import { startCheck } from './check/index.js'
import { isEnvFile, listPassedOver, skipUnused } from './write/contents.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import type { Uncompiled } from '../../core/project/project.js'
import type { Pass } from './passes.js'
import { isCodemod, passesFor } from './plan.js'

export interface Progress {
  /** The step that is starting. */
  step: string
  done: number
  total: number
}

export interface Request {
  transforms?: string[]
  before?: string[]
  codemodOptions?: Record<string, unknown>
  onProgress?: (progress: Progress) => void
}

export interface Run {
  /** The public transforms that ran. */
  transforms: string[]
  /** Whether the result is the app alone, rather than the whole project. */
  isWhole: boolean
  /** Whether a browser, and no bundler, reads the result. */
  leavesBundler: boolean
  /** False if there was no app to migrate. */
  foundApp: boolean
}

export const hasErrors = ({ diagnostics }: MemoryProject): boolean =>
  diagnostics.some(({ severity }) => severity === 'error')

const endsInPage = (passes: Pass[]): boolean => passes.some(({ name }) => name === 'bundler' || name === 'script-tags')

/** Decides which passes run, and on which files. */
async function prepare(
  project: MemoryProject,
  names: string[] | undefined,
): Promise<{ passes: Pass[]; isWhole: boolean; foundApp: boolean }> {
  const passes = passesFor(project.options, names)
  if (!endsInPage(passes)) return { passes, isWhole: false, foundApp: true }
  const { hasLeftBundler, selectApp, selectPageSources } = await import('./select.js')
  if (!names && !hasLeftBundler(project)) return { passes, isWhole: true, foundApp: selectApp(project) }
  selectPageSources(project, Boolean(names) && passes.some(({ name }) => name === 'bundler'))
  if (names) return { passes, isWhole: false, foundApp: true }
  // All that is left to do for an app that has been migrated is to take in what is new.
  return { passes: (await import('./additions.js')).passesForAdditions(project), isWhole: false, foundApp: true }
}

async function runPass(project: MemoryProject, pass: Pass, isWhole: boolean): Promise<void> {
  try {
    await (
      await pass.load?.(isWhole)
    )?.(project)
  } catch (error) {
    // A pass may well fail on input that an earlier one has found to be broken.
    if (!hasErrors(project)) project.reportFault(pass.name, error)
  }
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
  const { passes, isWhole, foundApp } = await prepare(project, names)
  if (!foundApp) return { transforms: [], isWhole, leavesBundler: false, foundApp }
  const leavesBundler = endsInPage(passes)

  // After an error the passes go on, since the user wants to hear of every fault at once.
  const total = passes.length + 1
  const forBrowser = passes.some(({ name }) => name === 'script-tags')
  const mayBeMisplaced = !isWhole && passes.some(({ readsProgram }) => readsProgram)
  const beforePass = mayBeMisplaced ? (await import('./order.js')).watchOrder(project) : undefined
  let finishCheck: (() => Promise<void>) | undefined
  for (const [done, pass] of passes.entries()) {
    // The tags are complete by the time that the scripts are formatted.
    if (pass.name === 'format' && !hasErrors(project)) finishCheck = startCheck(project, forBrowser)
    onProgress?.({ step: pass.name, done, total })
    const checkOrder = beforePass?.(pass.name)
    await runPass(project, pass, isWhole)
    checkOrder?.()
    if (project.diagnostics.at(-1)?.code === 'wrong-order') break
  }
  if (!leavesBundler) await (await import('../../transforms/follow-entries.js')).followEntries(project)

  onProgress?.({ step: 'check', done: passes.length, total })
  if (!hasErrors(project)) await (finishCheck ?? startCheck(project, forBrowser))()
  if (isWhole) skipUnused(project)
  else listPassedOver(project)
  if (leavesBundler) for (const path of project.paths().filter(isEnvFile)) project.skip(path, 'it may hold secrets')
  return {
    transforms: [...codemods, ...passes.filter(({ summary }) => summary).map(({ name }) => name)],
    isWhole,
    leavesBundler,
    foundApp,
  }
}

/** The places in the user's source that the tags came from which Riot could not compile. */
export function uncompiledIn({ compileFailures, findings }: MemoryProject): Uncompiled[] {
  return [...compileFailures].flatMap(([path, failure]) => {
    const name = posix.basename(path, '.riot')
    const found = [...findings.components, ...findings.markupTags].find(({ tag }) => tag === name)
    return found ? { file: found.file, line: found.line, column: found.column, failure } : []
  })
}
