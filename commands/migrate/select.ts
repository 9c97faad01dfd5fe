import { NAMESPACE_FILE, namespaceOf } from '../../core/linking/namespace.js'
import { PUBLIC_LIST, readLeftOut } from '../../core/folders/public-list.js'
import { ignoredAmong } from './write/target.js'
import { START_MARKER } from '../../core/packages/markers.js'
import { RUNTIME } from '../../core/packages/runtime-files.js'
import { isUnder, topFolderOf } from '../../core/project/file-roles.js'
import { reachableFrom } from '../../core/project/graph.js'
import { otherKindOf, usesReact } from '../../core/project/kind.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import { leftOutByGuide } from './reports/guide.js'
import { scriptIn } from '../../transforms/bundler/script-in.js'

/** Whether an earlier run has already made scripts of the modules. */
export const hasLeftBundler = (project: MemoryProject): boolean =>
  project.has(NAMESPACE_FILE) ||
  Boolean(project.page && project.read(project.page).includes(START_MARKER)) ||
  project.entries.some((entry) => project.read(entry).includes('Pod.require('))

/** Makes the sources what the entries lead to, and those that `stays`. Gives the packages that they import. */
function selectSources(project: MemoryProject, stays: (path: string) => boolean): Set<string> {
  const { modules, packages } = reachableFrom(project, project.entries, (path) => scriptIn(project, path))
  for (const path of project.sources()) if (!stays(path)) project.exclude(path)
  for (const path of modules) project.include(path)
  return packages
}

/** The scripts that the migration left where they were. Those that git ignores are on no list. */
const leftOutIn = (project: MemoryProject): string[] => [
  ...leftOutByGuide(project),
  ...readLeftOut(project),
  ...(project.has(PUBLIC_LIST) ? ignoredAmong(project.root, project.sources()) : []),
]

/** Keeps single transforms that end in a page away from scripts which are none of its: a server, or a worker. */
export function selectPageSources(project: MemoryProject, converts: boolean): void {
  const leftOut = new Set(converts ? [] : leftOutIn(project))
  const tops = project.entries.map(topFolderOf)
  const folders = tops.length ? [RUNTIME, ...tops] : ['.']
  const marks = ['Pod', namespaceOf(project)].flatMap((name) => (name ? new RegExp(`(?<![\\w/.])${name}\\.`) : []))
  const isLinked = (path: string): boolean => marks.some((mark) => mark.test(project.read(path)))
  selectSources(
    project,
    (path) => (!leftOut.has(path) && folders.some((folder) => isUnder(folder, path))) || isLinked(path),
  )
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
