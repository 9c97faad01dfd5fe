// Picks the scripts and tags that are the app's in a migrated project: those that its page lists, and those that have
// been put among its sources. No other file is read as code, or changed.
import { ignoredAmong } from '../../../core/folders/git.js'
import { coveredBy, PUBLIC_LIST } from '../../../core/folders/public-list.js'
import { addressesIn, pathsAt } from '../../../core/linking/addresses-in.js'
import { usesOfGlobal } from '../../../core/linking/globals.js'
import { isWrapped } from '../../../core/linking/links.js'
import { pathsOf, scriptListOf } from '../../../core/linking/script-list.js'
import { isTagPath } from '../../../core/project/tag-script.js'
import { RUNTIME } from '../../../core/packages/runtime-files.js'
import { roleOf } from '../../../core/project/file-roles.js'
import { reachableFrom } from '../../../core/project/graph.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { isScriptPath, type Script } from '../../../core/syntax/parse.js'
import { scriptIn } from '../../../transforms/bundler/script-in.js'
import { leftOutByGuide } from '../reports/guide.js'
import { isForNode } from './for-node.js'
import { listOf, sourceFoldersOf } from './record.js'

/** Whether a script has `import` or `export` statements. A tag keeps its default export. */
export const isModule = ({ path, ast }: Script): boolean =>
  ast.program.body.some(({ type }) => type === 'ImportDeclaration' || (type.startsWith('Export') && !isTagPath(path)))

/** The scripts that the app fetches by their addresses, such as workers, and what those import. */
function loadedApart(project: MemoryProject, app: string[], elsewhere: string[], base: string): Set<string> {
  const askedBy = (file: string): string[] =>
    addressesIn(file, () => project.read(file))
      .filter(({ use }) => use !== 'names')
      .flatMap(({ text }) => pathsAt(text, file, base))
      .filter((path) => isScriptPath(path) && project.has(path))
  // What a module of the app imports is the app's.
  function isConverted(file: string): boolean {
    const script = scriptIn(project, file)
    return !script || !isModule(script)
  }
  const apart = new Set([...elsewhere, ...app.filter(isConverted).flatMap(askedBy)])
  for (const file of apart) for (const other of askedBy(file)) apart.add(other)
  return apart
}

/** Only a module's wrapper or its syntax makes a listed script one to convert. A library's stays as it is. */
function isOfApp(project: MemoryProject, path: string): boolean {
  const script = project.script(path)
  if (!script) return false
  const isUmd = (): boolean => ['module', 'exports'].some((name) => usesOfGlobal(script, name).length > 0)
  return isModule(script) || (isWrapped(script) && !isUmd())
}

export function selectResult(project: MemoryProject): void {
  const list = listOf(project)
  const page = scriptListOf(project)
  const existing = (paths: string[]): string[] => paths.filter((path) => project.has(path))
  const listed = new Set(existing(pathsOf(page.listed)).filter((path) => !path.startsWith('vendor/')))
  const tags = project.paths().filter(isTagPath)
  const scripts = [...listed].filter((path) => !isTagPath(path) && isOfApp(project, path))
  project.entries = scripts.slice(-1)

  const folders = list?.sources ?? sourceFoldersOf([...project.entries, ...tags.filter((tag) => listed.has(tag))])
  const isAmongSources = coveredBy([`${RUNTIME}/`, ...folders])
  const isLeftOut = coveredBy([...(list?.leftOut ?? []), ...(list?.public ?? []), ...leftOutByGuide(project)])
  const unlisted = [...project.sources(), ...tags.filter((tag) => !roleOf(tag))].filter((path) => !listed.has(path))
  const candidates = unlisted.filter((path) => isAmongSources(path) && !isLeftOut(path))
  const ignored = ignoredAmong(project.root, candidates)
  const elsewhere = existing(pathsOf(page.others))
  const apart = candidates.length ? loadedApart(project, [...listed], elsewhere, page.base) : new Set()

  function isNew(path: string): boolean {
    if (ignored.has(path) || apart.has(path)) return false
    const script = isTagPath(path) ? undefined : project.script(path)
    if (!script || !isForNode(project, script)) return true
    project.report('not-in-app', { file: path }, 'This is a program for Node.js, so it stays as it is.')
    return false
  }
  const app = new Set([...scripts, ...tags.filter((tag) => listed.has(tag)), ...candidates.filter(isNew)])

  for (const path of reachableFrom(project, [...app], (file) => scriptIn(project, file)).modules) {
    if (app.has(path) || isAmongSources(path) || listed.has(path)) app.add(path)
    else project.report('outside-app', { file: path }, 'A new module imports this file, which would be rewritten.')
  }
  for (const path of project.sources()) project.exclude(path)
  for (const path of app) if (!isTagPath(path)) project.include(path)
  for (const tag of tags.filter((path) => !app.has(path))) {
    if (!roleOf(tag) && !ignored.has(tag) && !elsewhere.includes(tag))
      project.report('not-in-app', { file: tag }, `This tag is not among the sources that ${PUBLIC_LIST} records.`)
    project.skip(tag, "it is none of the app's")
  }
}
