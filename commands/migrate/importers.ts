// After a run on one file or on one folder of a package: finds the files outside it that still use it in its old form.
import path, { posix } from 'node:path'
import type { Place } from '../../core/diagnostics/diagnostic.js'
import { pathsOf, scriptListOf } from '../../core/linking/script-list.js'
import { relativeTo } from '../../core/project/disk.js'
import { roleOf } from '../../core/project/file-roles.js'
import { importsOf } from '../../core/project/imports.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import { projectFromFolder } from '../../core/project/open.js'
import { placeOf } from '../../core/project/project.js'
import { isScriptPath, parseIfValid } from '../../core/syntax/parse.js'
import type { Input } from './input.js'

/** What has become of a script. */
interface Change {
  file: string
  present?: string
  /** The transform after which its exports are of no use to an importer that stays as it is. */
  by?: string
}

/** A later run links the other files to a script that these have made. No run makes up for the other two. */
const LINKING = ['imports-to-iife', 'imports-to-pods']

/** The last of the transforms that has changed what modules export. */
function changerOf({ findings }: MemoryProject, transforms: string[], usesRuntime: boolean): string | undefined {
  if (transforms.includes('jsx-to-riot') && (usesRuntime || findings.components.some(({ tag }) => tag)))
    return 'jsx-to-riot'
  if (findings.thunks.some(({ converted }) => converted)) return 'thunks-to-store'
  return transforms.find((name) => LINKING.includes(name))
}

/** The scripts that an importer could tell from what they were, by their paths in the package. */
function changesIn(project: MemoryProject, transforms: string[], around: string): Map<string, Change> {
  const usesRuntime = project.paths().some((file) => /^runtime\/\w+\//.test(file))
  const by = changerOf(project, transforms, usesRuntime)
  const changes = (project.only ? [project.only] : project.disk.list().filter(isScriptPath)).flatMap((file) => {
    const present = project.find(file)
    const isChanged = !present || project.read(present) !== project.readOriginal(present)
    const change: Change = { file, present, by: isChanged ? by : undefined }
    return change.by || present !== file ? [change] : []
  })
  return new Map(changes.map((change) => [relativeTo(around, path.join(project.root, change.file)), change]))
}

/** `rewrites` says that the result takes the place of the input. */
export function reportImporters(project: MemoryProject, input: Input, transforms: string[], rewrites: boolean): void {
  const around = input.around!
  const changes = changesIn(project, transforms, around)
  if (!changes.size) return
  const whole = projectFromFolder(around)
  const fromRoot = (file: string): string => relativeTo(project.root, path.join(around, file))
  const given = relativeTo(around, input.script ?? input.root)

  function report(place: Place, verb: string, { file, present, by }: Change): void {
    const what = `This ${verb} ${file}, which ${by ? `${by} changes` : `is now ${present}`}.`
    const breaks = rewrites && !LINKING.includes(by ?? '')
    const advice = breaks ? ` Run on the whole package, ${around}.` : ''
    project.report(breaks ? 'still-imported' : 'importer-left', { ...place, file: fromRoot(place.file) }, what + advice)
  }

  const isOutside = (file: string): boolean => file !== given && !file.startsWith(`${given}/`)
  for (const other of whole.paths().filter((file) => isScriptPath(file) && isOutside(file) && !roleOf(file))) {
    const script = parseIfValid(other, whole.read(other))
    for (const { specifier, source } of script ? importsOf(script).imports : []) {
      const found = whole.resolve(other, specifier)
      const change = found.kind === 'file' ? changes.get(found.path) : undefined
      // A new ending matters only to an import that spells the old one out.
      if (change && (change.by || specifier.endsWith(posix.extname(change.file))))
        report(placeOf(script!, source), 'imports', change)
    }
  }
  for (const file of pathsOf(scriptListOf(whole).others)) {
    const change = changes.get(file)
    if (change && change.present !== change.file) report({ file: whole.page! }, 'loads', { ...change, by: undefined })
  }
}
