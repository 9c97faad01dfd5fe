// An editor or a second run may change the project while this run works on what it has read.
import { isTagPath } from '../../../core/project/tag-script.js'
import { isStylePath, isUnder, roleOf, topFolderOf } from '../../../core/project/file-roles.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { isScriptPath } from '../../../core/syntax/parse.js'

/** A log, a database or an editor's backup may come and go. */
function couldBeOfApp({ entries, layout }: MemoryProject, file: string): boolean {
  if (roleOf(file) || file.endsWith('~')) return false
  if (layout.copies.some(({ from }) => isUnder(from, file))) return true
  const isCode = isScriptPath(file) || isTagPath(file) || isStylePath(file)
  return isCode && entries.some((entry) => isUnder(topFolderOf(entry), file))
}

/** Reports what has happened to the project since it was read, if the result would be another for it. */
export function checkUnchanged(project: MemoryProject): void {
  const { disk } = project
  const before = new Set(disk.list())
  const now = new Set(disk.listUnder('.'))
  const used = [...project.files.values()].flatMap(({ use, original }) => (use && original) ?? [])
  const events = new Map<string, string>()
  for (const file of disk.changedSince()) events.set(file, disk.isFile(file) ? 'changed' : 'removed')
  for (const file of used) if (before.has(file) && !now.has(file)) events.set(file, 'removed')
  for (const file of now)
    if (!before.has(file) && disk.covers(file) && couldBeOfApp(project, file)) events.set(file, 'added')
  for (const [file, event] of events)
    project.report('changed-during-run', { file }, `${file} was ${event} during the run.`)
}
