import { isUnder, MEDIA, roleOf } from '../../../core/project/file-roles.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { isScriptPath, parseIfValid } from '../../../core/syntax/parse.js'
import { askedFor } from './asked-for.js'

const LICENCE = /^(licen[cs]e|copying|notice)(\.\w+)?$/i

export const isEnvFile = (path: string): boolean => /(^|\/)\.env(\.[^/]*)?$/.test(path)

/** The files that some script of the input takes types from. */
function typeSourcesOf(project: MemoryProject): Set<string> {
  const originals = project.disk.list().filter(isScriptPath)
  const targets = originals.flatMap((path) => {
    const text = project.readOriginal(path) ?? ''
    const statements = (/port type/.test(text) && parseIfValid(path, text)?.ast.program.body) || []
    return statements.flatMap((node) =>
      'source' in node && node.source ? project.resolve(path, node.source.value) : [],
    )
  })
  return new Set(targets.flatMap((target) => (target.kind === 'file' ? target.path : [])))
}

/** Leaves out of a whole migration what the app does not need: tests, configuration and code that nothing imports. */
export function skipUnused(project: MemoryProject): void {
  const { layout, disk } = project
  const files = [...project.files.values()]
  const converted = new Set(files.map(({ madeFrom }) => madeFrom))
  const folders = project.entries.map((entry) => entry.split('/')[0]!)
  // Where the page is no template and lies at the root, the whole folder was served.
  const servesRoot = /^(webpack|plain)$/.test(layout.kind) && layout.page === 'index.html'
  const unused = files.filter(({ use, path }) => !use && disk.covers(path)).map(({ path }) => path)
  const mayBeAsked = (path: string): boolean =>
    !roleOf(path) && !converted.has(path) && (servesRoot || folders.some((folder) => isUnder(folder, path)))
  const asked = askedFor(
    project,
    unused.filter((path) => mayBeAsked(path) && !MEDIA.test(path) && !isScriptPath(path)),
    servesRoot,
  )
  const types = unused.some((path) => isScriptPath(path) && !roleOf(path)) ? typeSourcesOf(project) : new Set()
  const reasonFor = (path: string): string =>
    types.has(path) ? 'only its types are used' : isScriptPath(path) ? 'nothing imports it' : 'the app does not use it'

  for (const path of unused) {
    if (LICENCE.test(path) || asked.has(path) || (MEDIA.test(path) && mayBeAsked(path))) project.serve(path)
    else if (converted.has(path)) project.skip(path, 'converted to a script')
    else project.skip(path, roleOf(path) ?? reasonFor(path))
  }
}

/** Lists the scripts that single transforms pass over. They stay in the project, which still has its build. */
export function listPassedOver(project: MemoryProject): void {
  for (const { path, use } of project.files.values()) {
    const role = !use && isScriptPath(path) && project.disk.covers(path) && roleOf(path)
    if (role) project.findings.skipped.push({ file: path, reason: role })
  }
}
