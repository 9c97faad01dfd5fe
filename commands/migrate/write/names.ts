// Refuses a result that macOS or Windows could not hold. Passes choose another name where they can.
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { foldedPath } from '../../../core/project/spellings.js'
import type { FileChange } from './changes.js'

/** A file of the result, or one of the folders that hold it. */
interface Entry {
  name: string
  isFolder: boolean
  /** What it was in the input. */
  formerName?: string
  /** The file to report. */
  file: string
}

/** A path and the folders above it, from the inside out. */
function withFolders(path: string): string[] {
  const names = path.split('/')
  return names.map((_, up) => names.slice(0, names.length - up).join('/'))
}

function entriesOf({ path, from }: Pick<FileChange, 'path' | 'from'>): Entry[] {
  const formerNames = from === undefined ? [] : withFolders(from)
  return withFolders(path).map((name, up) => ({ name, isFolder: up > 0, formerName: formerNames[up], file: path }))
}

/** The input itself could then only be on a disk that tells them apart, and the result is no worse. */
const clashedBefore = ({ formerName: a }: Entry, { formerName: b }: Entry): boolean =>
  a !== undefined && b !== undefined && a !== b && foldedPath(a) === foldedPath(b)

const shown = ({ name, isFolder }: Entry): string => (isFolder ? `the folder ${name}` : name)

/** `keepsSkipped` says that the files which were left out of the migration stay beside the result. */
export function checkNames(project: MemoryProject, changes: FileChange[], keepsSkipped: boolean): void {
  const staying = keepsSkipped ? [...project.skipped].map((path) => ({ path, from: path })) : []
  const files = [...staying, ...changes.filter(({ status }) => status !== 'removed')]
  const firsts = new Map<string, Entry>()
  const seen = new Set<string>()
  for (const entry of files.flatMap(entriesOf)) {
    if (seen.has(shown(entry))) continue
    seen.add(shown(entry))
    const first = firsts.get(foldedPath(entry.name))
    if (!first) firsts.set(foldedPath(entry.name), entry)
    else if (!clashedBefore(first, entry)) {
      // The user can only rename a file of their own.
      const { file } = entry.formerName === undefined ? first : entry
      const message = `The result would have ${shown(first)} and ${shown(entry)}, which macOS or Windows cannot tell apart.`
      project.report('name-collision', { file }, message)
    }
  }
}
