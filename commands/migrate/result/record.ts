// Records which files are the app's, for `update`, `serve` and `build`.
import path from 'node:path'
import { ignoredAmong } from '../../../core/folders/git.js'
import { isForDevelopers } from '../../../core/folders/private-files.js'
import {
  coveredBy,
  foldersOf,
  parsePublicList,
  PUBLIC_LIST,
  publicListText,
  sourceFolderOf,
  type PublicList,
} from '../../../core/folders/public-list.js'
import { isTagPath } from '../../../core/project/tag-script.js'
import { LICENCES_FILE, PAGE, VENDOR_MANIFEST } from '../../../core/packages/markers.js'
import { RUNTIME } from '../../../core/packages/runtime-files.js'
import { MEDIA } from '../../../core/project/file-roles.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { isScriptPath } from '../../../core/syntax/parse.js'

export const listOf = (project: MemoryProject): PublicList | undefined =>
  project.has(PUBLIC_LIST)
    ? parsePublicList(project.read(PUBLIC_LIST), path.join(project.root, PUBLIC_LIST))
    : undefined

/** The folders of the entries and the tags. One from which the app only imports a file may be shared with a server. */
export const sourceFoldersOf = (entriesAndTags: string[]): string[] =>
  [...new Set(entriesAndTags.map(sourceFolderOf))].filter((folder) => folder !== `${RUNTIME}/`).sort()

/** The app's files that the page's list of scripts does not name. */
function publicFilesOf(project: MemoryProject): string[] {
  const ours = new Set([PAGE, PUBLIC_LIST, VENDOR_MANIFEST, ...project.findings.vendored.map(({ file }) => file)])
  const isPublic = (file: string, use?: string): boolean =>
    use === 'served' || (use === 'source' && !isScriptPath(file) && !isTagPath(file) && !isForDevelopers(file))
  const files = [...project.files.values()].filter(({ path: file, use }) => isPublic(file, use) && !ours.has(file))
  return files.map((file) => file.path)
}

/** Names a folder in place of its files, if the app has nothing in it. */
function byFolder(leftOut: string[], used: string[]): string[] {
  const usedFolders = new Set(used.flatMap(foldersOf))
  const entries = leftOut.map((file) => foldersOf(file).find((folder) => !usedFolders.has(folder)) ?? file)
  return [...new Set(entries)].sort()
}

/** `staying` are the files of the input that the result's folder has too, though the run did not use them. */
function newList(project: MemoryProject, staying: string[]): PublicList {
  const tags = project.paths().filter(isTagPath)
  const sources = sourceFoldersOf([...project.entries, ...tags])
  const isAmongSources = coveredBy(sources)
  const unused = project
    .paths()
    .filter((file) => !project.isUsed(file) && project.disk.covers(file) && !isTagPath(file))
  // The app may put their addresses together as it runs.
  const media = unused.filter((file) => isAmongSources(file) && MEDIA.test(file) && !isForDevelopers(file))
  const published = [...new Set([...publicFilesOf(project), ...media, LICENCES_FILE])].sort()
  const used = new Set([...published, ...project.sources(), ...tags, PAGE])

  // Whatever git ignores, or has the name of a test or a setting, is held back without being named.
  const others = [...staying, ...unused, ...project.tooling()].filter(
    (file) => !used.has(file) && !isForDevelopers(file),
  )
  const ignored = ignoredAmong(project.root, others)
  const leftOut = others.filter((file) => !ignored.has(file))
  return { public: published, sources, leftOut: byFolder(leftOut, [...used]) }
}

/** Writes the list, for a run that has seen what the bundler published. */
export function recordApp(project: MemoryProject, staying: string[]): void {
  project.keep(PUBLIC_LIST, publicListText(newList(project, staying)))
}

/** Adds what a later run has made public, such as an image that a new module imports. */
export function recordAdditions(project: MemoryProject, list: PublicList): void {
  const isListed = coveredBy(list.public)
  const added = publicFilesOf(project).filter((file) => !isListed(file) && file !== LICENCES_FILE)
  if (added.length) project.keep(PUBLIC_LIST, publicListText({ ...list, public: [...list.public, ...added.sort()] }))
}
