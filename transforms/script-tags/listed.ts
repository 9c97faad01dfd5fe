// Tells the app's scripts, which script-tags puts in order, from those that the user has put into the page.
import { sourceFolderOf } from '../../core/folders/public-list.js'
import { isWrapped } from '../../core/linking/links.js'
import { pathsOf, type ScriptElement, type ScriptList } from '../../core/linking/script-list.js'
import { isTagPath } from '../../core/project/tag-script.js'
import { inOrderOfImports, isHelperPath, RUNTIME } from '../../core/packages/runtime-files.js'
import type { Project } from '../../core/project/project.js'
import { nameOf } from './page.js'
import { readLinked, type Linked } from './scripts.js'

export interface PageScripts {
  /** The scripts, and the tags that have one. */
  all: Linked[]
  tags: string[]
  /** The order so far. */
  known: string[]
  entries: string[]
  /** The scripts that come after the tags: the entry, and any that the user has put after it. */
  closing: string[]
}

const hasLinks = ({ provides, uses, usesPods, usesRiot }: Linked): boolean =>
  provides.size + uses.length > 0 || usesPods || usesRiot

/** The folders from which the page lists files. The top one also holds what was public, such as a service worker. */
function foldersOf(project: Project, { listed }: ScriptList): Set<string> {
  const folders = pathsOf(listed)
    .filter((path) => project.has(path))
    .map(sourceFolderOf)
  return new Set(folders.filter((folder) => folder !== './'))
}

/** New helpers run in the order of their imports, with all the others. */
function withHelpersInOrder(project: Project, known: string[]): string[] {
  const helpers = project.sources().filter(isHelperPath)
  if (helpers.every((path) => project.readOriginal(path) !== undefined)) return known
  return [...inOrderOfImports(helpers), ...known.filter((path) => !isHelperPath(path))]
}

function closingOf(listed: string[]): string[] {
  const afterTags = listed.slice(listed.findLastIndex(isTagPath) + 1)
  return listed.some(isTagPath) && !afterTags.some(isHelperPath) ? afterTags : []
}

/** `vendored` are the scripts that `vendor/` has had until now. */
export function pageScripts(
  project: Project,
  list: ScriptList,
  vendored: Set<string>,
  namespace: string | undefined,
): PageScripts {
  const elsewhere = new Set(pathsOf(list.others))
  const listed = pathsOf(list.listed).filter((path) => project.has(path) && !vendored.has(path))
  const given = new Set(listed.length ? listed : [...project.findings.scriptOrder, ...project.entries])
  const tags = project.paths().filter((path) => isTagPath(path) && (given.has(path) || !elsewhere.has(path)))
  const added = project.sources().filter((path) => !given.has(path) && !elsewhere.has(path))
  const read = readLinked(project, [...new Set([...added, ...given, ...tags])].sort(), namespace)
  const { entries, findings } = project
  if (!listed.length) return { all: read, tags, known: findings.scriptOrder, entries, closing: entries.slice(-1) }

  const folders = foldersOf(project, list)
  const sources = new Set(project.sources())
  function belongs(linked: Linked): boolean {
    const { path, script } = linked
    if (isTagPath(path) || hasLinks(linked) || isHelperPath(path)) return true
    // A listed script that is no module stays where the user has put it.
    return given.has(path) ? sources.has(path) && isWrapped(script) : folders.has(sourceFolderOf(path))
  }
  const all = read.filter(belongs)
  const paths = new Set(all.map(({ path }) => path))
  const known = listed.filter((path) => paths.has(path))
  const closing = closingOf(listed).filter((path) => paths.has(path))
  if (!closing.length) closing.push(...known.filter((path) => !isTagPath(path)).slice(-1))
  return { all, tags, known: withHelpersInOrder(project, known), entries: closing, closing }
}

/**
 * The listed elements that are ours to move or take out: those that `names` has, and those whose file is gone. A missing
 * file elsewhere may be one that a back end makes.
 */
export function ourLines(project: Project, list: ScriptList, names: Set<string>): ScriptElement[] {
  const folders = new Set([...foldersOf(project, list), `${RUNTIME}/`, 'vendor/'])
  function isGone(path: string): boolean {
    const wasHere = isTagPath(path) || folders.has(sourceFolderOf(path)) || project.readOriginal(path) !== undefined
    return wasHere && !project.has(path)
  }
  return list.listed.filter((script) => names.has(nameOf(script)) || (script.path && isGone(script.path)))
}
