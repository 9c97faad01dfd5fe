import fs from 'node:fs'
import path from 'node:path'
import { Conflict } from '../../../core/folders/land.js'
import { isSystemError, statOf } from '../../../core/project/disk.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import type { Project } from '../../../core/project/project.js'
import type { FileChange } from './changes.js'
import { hashOf, MANIFEST, manifestText, readManifest } from '../../../core/folders/manifest.js'
import { createFolder, escapes, LandingError, updateFolder, type NewFile } from '../../../core/folders/stage.js'

/** What is to happen in the target. Making a plan reports what stands in its way, and writes nothing. */
export interface Plan {
  target: string
  files: NewFile[]
  removed: string[]
  /** The hash of each file that is replaced or removed. Without it, the target does not exist yet. */
  found?: Map<string, string>
}

const entryAt = (file: string): fs.Stats | undefined =>
  statOf(path.dirname(file))?.isDirectory() ? fs.lstatSync(file, { throwIfNoEntry: false }) : undefined

const modeOf = ({ root }: Project, { status, from }: FileChange): number | undefined =>
  status === 'added' ? undefined : statOf(path.join(root, from!))?.mode

function checkPlan(project: Project, { target, files, removed }: Plan): void {
  const gone = new Set(removed)
  for (const file of [...files.map((item) => item.path), ...removed]) {
    if (escapes(target, file))
      project.report('unsafe-write', { file: path.join(target, file) }, `A link would take this file out of ${target}.`)
    else if (!gone.has(file) && entryAt(path.join(target, file))?.isDirectory())
      project.report('unsafe-write', { file: path.join(target, file) }, 'This is a folder, where a file has to go.')
  }
}

export function planInPlace(project: MemoryProject, changes: FileChange[]): Plan {
  const files = changes
    .filter(({ status }) => status !== 'unchanged' && status !== 'removed')
    .map((change) => ({ path: change.path, bytes: () => change.after()!, mode: modeOf(project, change) }))
  const removed = changes.filter(({ status }) => status === 'removed' || status === 'moved').map(({ from }) => from!)
  // The snapshot keeps what is read now, so `before()` still has it once the result has taken its place.
  const found = new Map<string, string>()
  for (const { status, from, before } of changes) {
    const bytes = status === 'unchanged' ? undefined : before()
    if (bytes && status !== 'added') found.set(from!, hashOf(bytes))
  }
  const plan = { target: project.root, files, removed, found }
  checkPlan(project, plan)
  for (const { path: file, status } of changes) {
    const isTaken =
      status === 'changed'
        ? project.skipped.has(file)
        : status !== 'unchanged' && status !== 'removed' && entryAt(path.join(project.root, file))
    if (isTaken)
      project.report('name-collision', { file }, 'The migration would replace this file, which is no part of the app.')
  }
  return plan
}

/** Replaces and removes only what an earlier run wrote. A file that has been edited since is never lost. */
export function planOut(project: Project, target: string, changes: FileChange[]): Plan {
  const found = new Map<string, string>()
  const hashes = new Map<string, string>()
  const files: NewFile[] = []
  const tooling = new Set(project.tooling())
  const hashAt = (file: string): string | undefined => {
    const absolute = path.join(target, file)
    if (!found.has(file) && entryAt(absolute))
      found.set(file, statOf(absolute)?.isFile() ? hashOf(fs.readFileSync(absolute)) : 'not a file')
    return found.get(file)
  }
  const earlier = hashAt(MANIFEST) ? readManifest(target) : new Map<string, string>()

  for (const change of changes.filter(({ status, path }) => status !== 'removed' && path !== MANIFEST)) {
    const { path: file } = change
    const [hash, present] = [hashOf(change.after()!), hashAt(file)]
    // The user may have set the folder up by themselves.
    if (present !== undefined && !earlier.has(file) && tooling.has(file)) continue
    // A file of the user's that happens to be the same stays theirs.
    if (present !== hash || earlier.has(file)) hashes.set(file, hash)
    if (present === hash) continue
    const mode = modeOf(project, change)
    files.push({ path: file, bytes: () => change.after()!, mode: mode && mode & 0o111 ? 0o755 : undefined })
    if (present === undefined || present === earlier.get(file)) continue
    if (!earlier.has(file) || present === 'not a file')
      project.report(
        'unsafe-write',
        { file: path.join(target, file) },
        'No run wrote this file, so it is not replaced.',
      )
    else {
      let copy = `${file}.edited`
      for (let count = 2; hashAt(copy); count++) copy = `${file}.edited-${count}`
      files.push({ path: copy, bytes: () => fs.readFileSync(path.join(target, file)) })
      project.report('edited-output', { file: path.join(target, file) }, `Your version is now ${copy}.`)
    }
  }
  files.push({ path: MANIFEST, bytes: () => Buffer.from(manifestText(hashes)) })
  const removed = [...earlier]
    .filter(([file, hash]) => !hashes.has(file) && !escapes(target, file) && hashAt(file) === hash)
    .map(([file]) => file)
  if (!statOf(target)) return { target, files, removed }
  const plan = { target, files, removed, found }
  checkPlan(project, plan)
  return plan
}

/** Lands the whole plan, or leaves the target as it was and reports why. */
export async function carryOut(project: Project, { target, files, removed, found }: Plan): Promise<void> {
  try {
    if (!found) await createFolder(target, files)
    else if (files.length || removed.length) await updateFolder(target, files, removed, found)
  } catch (error) {
    if (error instanceof Conflict) {
      const file = found ? path.join(target, error.file) : target
      project.report('changed-during-run', { file }, 'This was changed just as the result was to be written.')
    } else if (error instanceof LandingError || isSystemError(error))
      project.report('write-failed', { file: target }, (error as Error).message)
    else project.reportFault(target, error)
  }
}
