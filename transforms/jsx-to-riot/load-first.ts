// Has the app load parts of the runtime that nothing in it names.
import type { Facts } from '../../core/analysis/components/facts.js'
import { copyHelper, RUNTIME } from '../../core/packages/runtime-files.js'
import { importsOf } from '../../core/project/imports.js'
import { specifierTo } from '../../core/project/paths.js'
import type { Project } from '../../core/project/project.js'
import { codeStyleOf, stringLiteral } from '../../core/syntax/code-style.js'
import { Edits } from '../../core/syntax/edits.js'
import { isCommonJs } from '../../core/syntax/import-edits.js'
import type { Habits } from './decide/habits.js'

/** Whether the module at `path` imports one of these files. */
function importsAny(project: Project, path: string, files: string[]): boolean {
  const script = project.script(path)
  return (script ? importsOf(script).imports : []).some(({ specifier }) => {
    const found = project.resolve(path, specifier)
    return found.kind === 'file' && files.includes(found.path)
  })
}

/** The modules that start the app. */
export function startsOf(project: Project): string[] {
  const starters = ['compat/mount.js', 'compat/roots.js', 'tags.js'].map((helper) => `${RUNTIME}/${helper}`)
  const mounts = (path: string): boolean => !path.startsWith(`${RUNTIME}/`) && importsAny(project, path, starters)
  return project.entries.length ? project.entries : project.sources().filter(mounts)
}

export function importFirst(project: Project, path: string, helper: string): void {
  const script = project.script(path)
  const specifier = specifierTo(path, helper)
  if (!script || importsAny(project, path, [helper])) return
  // Polyfills stay first.
  const { body } = script.ast.program
  const first = body.find(
    (node) => node.type !== 'ImportDeclaration' || node.specifiers.length || node.source.value.startsWith('.'),
  )
  const style = codeStyleOf(script)
  const from = stringLiteral(specifier, style)
  const edits = new Edits(script)
  edits.appendLeft(
    first?.start ?? script.text.length,
    `${isCommonJs(script) ? `require(${from})` : `import ${from}`}${style.end}\n`,
  )
  project.write(path, edits.toString())
}

export const usesCompat = (project: Project, hasCompatTags: boolean): boolean =>
  hasCompatTags || project.paths().some((path) => path.startsWith(`${RUNTIME}/compat/`))

/** Compat and the tree of instances have to know of every tag as it mounts, also in an app that Riot starts. */
export function loadWatchers(project: Project, hasCompatTags: boolean): void {
  const hasCompat = usesCompat(project, hasCompatTags)
  if (!hasCompat && !project.has(`${RUNTIME}/hooks/scheduler.js`)) return
  const helper = copyHelper(project, hasCompat ? 'compat/marked-tags.js' : 'hooks/riot-instance.js')
  for (const path of startsOf(project))
    if (!importsAny(project, path, [`${RUNTIME}/compat/mount.js`])) importFirst(project, path, helper)
}

/** The file for the rules of timing that the app's version of React had, if the app can tell them. */
function timingFileFor({ project, batchesAlways, reactVersion }: Facts, { mindsUrgency }: Habits): string | false {
  const has = (helper: string): boolean => project.has(`${RUNTIME}/${helper}`)
  if (!batchesAlways) return reactVersion < 18 && has('plugins/watched-effect.js') && 'plugins/event-effects.js'
  const hasState = has('plugins/change-queue.js')
  const hasStore = has('plugins/store.js') || has('hooks/hooks.js')
  if (reactVersion === 18 && hasState && hasStore) return 'plugins/default-lane.js'
  return mindsUrgency && (hasState || hasStore) && !has('plugins/urgent-events.js') && 'plugins/urgent-events.js'
}

export function loadTiming(facts: Facts, habits: Habits): void {
  const { project } = facts
  const file = timingFileFor(facts, habits)
  if (file) for (const path of startsOf(project)) importFirst(project, path, copyHelper(project, file))
}
