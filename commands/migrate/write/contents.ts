import { posix } from 'node:path'
import { isUnder, MEDIA, roleOf } from '../../../core/project/file-roles.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { isScriptPath } from '../../../core/syntax/parse.js'

const LICENCE = /^(licen[cs]e|copying|notice)(\.\w+)?$/i

export const isEnvFile = (path: string): boolean => /(^|\/)\.env(\.[^/]*)?$/.test(path)

/** The file names that the app's text holds, as in `fetch('data/items.json')`. */
function namesMentioned(project: MemoryProject): Set<string> {
  const texts = [...project.files.values()].filter(({ use }) => use === 'source').map(({ path }) => project.read(path))
  return new Set(texts.flatMap((text) => text.split(/[^\w.-]+/)))
}

/** Leaves out of a whole migration what the app does not need: tests, configuration and code that nothing imports. */
export function skipUnused(project: MemoryProject): void {
  const { layout, disk } = project
  const files = [...project.files.values()]
  const converted = new Set(files.map(({ madeFrom }) => madeFrom))
  const folders = project.entries.map((entry) => entry.split('/')[0]!)
  // Where the page is no template and lies at the root, the whole folder was served.
  const servesRoot = /^(webpack|plain)$/.test(layout.kind) && layout.page === 'index.html'
  let mentioned: Set<string> | undefined

  for (const { path } of files.filter((file) => !file.use && disk.covers(file.path))) {
    const role = roleOf(path)
    const mayBeAsked = !role && !converted.has(path) && (servesRoot || folders.some((folder) => isUnder(folder, path)))
    const isAsked = (): boolean =>
      !isScriptPath(path) && (mentioned ??= namesMentioned(project)).has(posix.basename(path))
    if (LICENCE.test(path) || (mayBeAsked && (MEDIA.test(path) || isAsked()))) project.serve(path)
    else if (converted.has(path)) project.skip(path, 'converted to a script')
    else project.skip(path, role ?? (isScriptPath(path) ? 'nothing imports it' : 'the app does not use it'))
  }
}

/** Lists the scripts that single transforms pass over. They stay in the project, which still has its build. */
export function listPassedOver(project: MemoryProject): void {
  for (const { path, use } of project.files.values()) {
    const role = !use && isScriptPath(path) && project.disk.covers(path) && roleOf(path)
    if (role) project.findings.skipped.push({ file: path, reason: role })
  }
}
