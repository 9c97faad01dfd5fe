import { isUtf8 } from 'node:buffer'
import { isStylePath } from '../../../core/project/file-roles.js'
import type { MemoryProject, ProjectFile } from '../../../core/project/memory-project.js'
import { encode, PLAIN_FORM } from '../../../core/project/text-form.js'
import { isScriptPath } from '../../../core/syntax/parse.js'

/** What a run does to one path. */
export interface FileChange {
  path: string
  /** `moved` is a file of the input at a new path, perhaps with new content too. */
  status: 'added' | 'changed' | 'moved' | 'removed' | 'unchanged'
  /** The file of the input that it was, or was made from. */
  from?: string
  /** The content of `from`. Files are read only when asked for. */
  before(): Uint8Array | undefined
  /** Nothing for a removed file. */
  after(): Uint8Array | undefined
}

export const isVendored = ({ path, status }: FileChange): boolean => status !== 'moved' && path.startsWith('vendor/')

/** A file's own line endings come back; so does its encoding, unless a browser is to read it. */
function storedBytes(project: MemoryProject, file: ProjectFile, forBrowser: boolean): Uint8Array {
  const { path, content, original, madeFrom } = file
  const source = original ?? madeFrom
  if (content instanceof Uint8Array || source === undefined) return project.bytes(path)
  const stored = project.disk.read(source)
  const isText = file.use === 'tooling' ? isScriptPath(path) : isStylePath(path) || path === project.page
  const isConverted = forBrowser && (file.use === 'source' || (file.use !== undefined && isText))
  if (content === undefined && (!isConverted || (isUtf8(stored) && !stored.includes(0)))) return stored
  const { form } = project.originalOf(source)
  const kept = original && !forBrowser ? form : { ...PLAIN_FORM, lineEnding: form.lineEnding }
  return encode(project.read(path), kept, original ? stored : undefined)
}

const isSame = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0

/** Compares the project with the disk that it was read from. Files that were skipped are left out. */
export function changesOf(project: MemoryProject, forBrowser: boolean): FileChange[] {
  const { disk } = project
  const listed = new Set(disk.list())
  const changes: FileChange[] = []
  const stillThere = new Set(project.skipped)

  for (const file of project.files.values()) {
    const { path, original, madeFrom, content, use } = file
    const isOwn = original !== undefined && listed.has(original)
    // A file that was only looked at: a neighbour, or one of a package.
    if (original === path && !isOwn) continue
    let bytes: Uint8Array | undefined
    const after = (): Uint8Array => (bytes ??= storedBytes(project, file, forBrowser))
    const isMoved = isOwn && original !== path && !project.has(original) && !listed.has(path)
    const from = listed.has(path) && !isMoved ? path : (original ?? madeFrom)
    const before = (): Uint8Array | undefined => (from === undefined ? undefined : disk.read(from))
    const isUntouched = original === path && content === undefined && !(forBrowser && use)
    const status = isMoved
      ? 'moved'
      : from !== path
        ? 'added'
        : isUntouched || isSame(before()!, after())
          ? 'unchanged'
          : 'changed'
    stillThere.add(isMoved ? original : path)
    changes.push({ path, status, from, before, after })
  }
  for (const path of listed)
    if (!stillThere.has(path))
      changes.push({ path, status: 'removed', from: path, before: () => disk.read(path), after: () => undefined })
  return changes.sort((a, b) => (a.path < b.path ? -1 : 1))
}
