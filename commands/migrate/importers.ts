// After a run on one file: finds the files of its package that still use it in its old form.
import path from 'node:path'
import { relativeTo } from '../../core/project/disk.js'
import { roleOf } from '../../core/project/file-roles.js'
import { importsOf } from '../../core/project/imports.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import { projectFromFolder } from '../../core/project/open.js'
import { placeOf } from '../../core/project/project.js'
import { isScriptPath, parseIfValid } from '../../core/syntax/parse.js'
import type { Input } from './input.js'

/** After these, what a file exports is of no use to an importer that stays as it is. */
const CHANGES_EXPORTS = ['thunks-to-store', 'jsx-to-riot', 'imports-to-iife', 'imports-to-pods']

/** `rewrites` says that the result takes the file's place. */
export function reportImporters(
  project: MemoryProject,
  { script, around }: Input,
  transforms: string[],
  rewrites: boolean,
): void {
  const file = project.only!
  const present = project.find(file)
  const isChanged = !present || project.read(present) !== project.readOriginal(present)
  const name = transforms.findLast((transform) => CHANGES_EXPORTS.includes(transform))
  if (!around || !isChanged || (!name && present === file)) return

  const whole = projectFromFolder(around)
  const target = relativeTo(around, script!)
  const stem = path.parse(target).name.replace(/^index$/, '')
  for (const other of whole.paths().filter((item) => isScriptPath(item) && item !== target && !roleOf(item))) {
    const parsed = whole.read(other).includes(stem) ? parseIfValid(other, whole.read(other)) : undefined
    for (const { specifier, source } of parsed ? importsOf(parsed).imports : []) {
      const found = whole.resolve(other, specifier)
      // A new ending matters only to an import that spells the old one out.
      if (found.kind !== 'file' || found.path !== target || (!name && !specifier.endsWith(path.extname(target))))
        continue
      const place = { ...placeOf(parsed!, source), file: relativeTo(project.root, path.join(around, other)) }
      const losesComponents = transforms.includes('jsx-to-riot') && project.findings.components.some(({ tag }) => tag)
      const message = name
        ? `This imports ${file}, which ${name} changes.`
        : `This imports ${file}, which is now ${present}.`
      project.report(rewrites && losesComponents ? 'still-imported' : 'importer-left', place, message)
    }
  }
}
