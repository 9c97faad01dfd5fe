// Decides which passes a run has, and on which files. What only a page needs is loaded late.
import { InputError } from '../../core/diagnostics/input-error.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import type { Pass } from './passes.js'
import { passesFor } from './plan.js'

export interface Wishes {
  transforms?: string[]
  /** The project has to be a migrated one, and only what is out of date in it changes. */
  onlyUpdates?: boolean
  /** Another release's runtime is replaced before any pass runs. */
  upgrade?: boolean
}

export interface Preparation {
  passes: Pass[]
  /** Whether the result is the app alone, rather than the whole project. */
  isWhole: boolean
  /** False if there was no app to migrate. */
  foundApp: boolean
  /** Whether this run leaves the bundler, and so is the one that sees which files it published. */
  seesPublicFiles: boolean
}

export const hasPass = (passes: Pass[], ...names: string[]): boolean => passes.some(({ name }) => names.includes(name))

export const endsInPage = (passes: Pass[]): boolean => hasPass(passes, 'bundler', 'script-tags')

/** `replaceRuntime` is called once the app's files are known. It gives whether it did replace it. */
export async function prepare(
  project: MemoryProject,
  { transforms: names, onlyUpdates = false }: Wishes,
  replaceRuntime: () => boolean,
): Promise<Preparation> {
  let passes = passesFor(project.options, names)
  if (!endsInPage(passes)) {
    replaceRuntime()
    return { passes, isWhole: false, foundApp: true, seesPublicFiles: false }
  }

  const { hasLeftBundler, hasScriptList, selectApp, selectPageSources, startsAsModule } = await import('./select.js')
  if (!names && !hasLeftBundler(project)) {
    if (onlyUpdates) throw new InputError(`${project.root} is not a migrated app: its page has no list of scripts.`)
    const foundApp = selectApp(project)
    replaceRuntime()
    return { passes, isWhole: true, foundApp, seesPublicFiles: true }
  }

  const isListed = hasScriptList(project)
  const isFirstLinking = !isListed && !project.only && startsAsModule(project)
  if (isListed) (await import('./result/select.js')).selectResult(project)
  else selectPageSources(project)
  const isReplaced = replaceRuntime()
  if (isListed && !names) await (await import('./result/icons.js')).addShownIcons(project)
  const { isUnfinished, linkingPassOf, passesForAdditions } = await import('./result/additions.js')
  if (!names) passes = passesForAdditions(project, !onlyUpdates && isUnfinished(project))
  else if (isReplaced && !hasPass(passes, 'imports-to-iife', 'imports-to-pods')) passes.unshift(linkingPassOf(project))
  return { passes, isWhole: false, foundApp: true, seesPublicFiles: isFirstLinking && hasPass(passes, 'bundler') }
}
