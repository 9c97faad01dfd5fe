// Picks the scripts that a run may change, in a project whose page has no list of scripts yet.
import { coveredBy, sourceFolderOf } from '../../core/folders/public-list.js'
import { isWrapped, linksOf } from '../../core/linking/links.js'
import { NAMESPACE_FILE, namespaceOf } from '../../core/linking/namespace.js'
import { scriptListOf } from '../../core/linking/script-list.js'
import { isTagPath } from '../../core/project/tag-script.js'
import { RUNTIME } from '../../core/packages/runtime-files.js'
import { reachableFrom } from '../../core/project/graph.js'
import { otherKindOf, usesReact } from '../../core/project/kind.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import { parseIfValid } from '../../core/syntax/parse.js'
import { scriptIn } from '../../transforms/bundler/script-in.js'
import { isForNode } from './result/for-node.js'
import { listOf } from './result/record.js'

export function hasScriptList(project: MemoryProject): boolean {
  const { range, isBroken } = scriptListOf(project)
  return range !== undefined || isBroken
}

/** Whether an earlier run has already made scripts of the modules. */
export function hasLeftBundler(project: MemoryProject): boolean {
  function startsPods(entry: string): boolean {
    const script = project.script(entry)
    return script !== undefined && isWrapped(script) && linksOf(script, undefined).usesPods
  }
  return project.has(NAMESPACE_FILE) || hasScriptList(project) || project.entries.some(startsPods)
}

/** Whether the entry is still as a bundler takes it. */
export function startsAsModule(project: MemoryProject): boolean {
  const scripts = project.entries.flatMap((entry) => project.script(entry) ?? [])
  return scripts.length > 0 && !scripts.some(isWrapped)
}

/** A tag is the app's if a module imports it, or it lies among the sources. Scripts no longer show what they import. */
function skipStrayTags(project: MemoryProject, imported: Set<string>): void {
  const isAmongSources = coveredBy([`${RUNTIME}/`, ...project.entries.map(sourceFolderOf)])
  const isLeftOut = coveredBy(listOf(project)?.leftOut)
  const isUnimported = (path: string): boolean => !imported.has(path) && !isAmongSources(path)
  const isStray = startsAsModule(project) ? isUnimported : isLeftOut
  for (const path of project.paths().filter(isTagPath)) if (isStray(path)) project.skip(path, 'nothing imports it')
}

/** Makes the sources what the entries lead to, and those that `stays`. Gives the packages that they import. */
function selectSources(project: MemoryProject, stays: (path: string) => boolean): Set<string> {
  const { modules, packages } = reachableFrom(project, project.entries, (path) => scriptIn(project, path))
  for (const path of project.sources()) if (!modules.has(path) && !stays(path)) project.exclude(path)
  for (const path of modules) project.include(path)
  skipStrayTags(project, modules)
  return packages
}

/** Keeps single transforms that end in a page away from scripts which are none of its: a server, or a worker. */
export function selectPageSources(project: MemoryProject): void {
  if (!project.entries.length) return
  const list = listOf(project)
  const isNoSource = coveredBy([...(list?.leftOut ?? []), ...(list?.public ?? [])])
  // The top folder holds much that is not the app's, so there only imports count.
  const folders = project.entries.map(sourceFolderOf).filter((folder) => folder !== './')
  const isAmongSources = coveredBy([`${RUNTIME}/`, ...folders])
  const namespace = namespaceOf(project)

  function stays(path: string): boolean {
    if (isNoSource(path)) return false
    const script = parseIfValid(path, project.read(path))
    if (isAmongSources(path)) return !script || !isForNode(project, script)
    if (!script || !isWrapped(script)) return false
    // The step that converted it has listed all that it left out.
    return list?.sources !== undefined || linksOf(script, namespace).provides.size > 0
  }
  selectSources(project, stays)
}

/** Finds the app for a whole migration. Reports why there is none, and gives false then. */
export function selectApp(project: MemoryProject): boolean {
  const { disk, layout } = project
  const manifest = { file: project.has('package.json') ? 'package.json' : '.' }
  const otherKind = otherKindOf(disk)
  if (otherKind) {
    project.report('not-a-react-app', manifest, otherKind)
    return false
  }

  const unfound = layout.entries.filter((entry) => project.resolve('', entry).kind === 'missing')
  const hasEntry = project.entries.length > 0 && !unfound.length
  // Without an entry every source is still read, so that one run shows every fault.
  const packages = hasEntry
    ? selectSources(project, () => false)
    : reachableFrom(project, project.sources(), (path) => scriptIn(project, path)).packages
  const isReact = usesReact(disk, packages) || project.diagnostics.length > 0
  if (!isReact) project.report('not-a-react-app', manifest, 'This project does not use React.')
  if (!hasEntry) {
    const message = unfound.length ? `There is no entry ${unfound.join(' or ')}.` : 'No entry was found.'
    project.report('no-entry', { file: layout.config ?? layout.page ?? '.' }, message)
  }
  return isReact && hasEntry
}
