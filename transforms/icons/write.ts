// Puts the files of one package into the project, with its licence.
import { posix } from 'node:path'
import semver from 'semver'
import { addressOf } from '../../core/linking/address.js'
import { licencesOf } from '../../core/packages/installed.js'
import { formatTexts } from '../../core/printing/format.js'
import { elementsOf, escapeHtml } from '../../core/project/html.js'
import type { Project } from '../../core/project/project.js'
import { indentAt } from '../../core/syntax/code-style.js'
import { isScriptPath } from '../../core/syntax/parse.js'
import type { IconPackage } from './icon-package.js'
import type { Icon, IconSet } from './icon-set.js'
import { Refusal } from './refusal.js'

const LICENCE = 'LICENSE.txt'

/** The folder that an earlier run has made for a set, or else a new one beside the entry. */
export function folderFor(project: Project, set: IconSet): string {
  const own = `icons/${set.folder}`
  const earlier = project.paths().find((path) => `/${path}`.endsWith(`/${own}/${LICENCE}`))
  return earlier ? posix.dirname(earlier) : posix.join(posix.dirname(project.entries[0] ?? ''), own)
}

/** FontAwesome put its rules before all others of the page. */
function startOfStyles(project: Project): number {
  const elements = project.page ? elementsOf(project.read(project.page)) : []
  const head = elements.find(({ tagName }) => tagName === 'head')
  const first = elements.find(({ tagName, parentNode }) => parentNode === head && /^(link|style)$/.test(tagName))
  const at = first?.sourceCodeLocation?.startOffset ?? head?.sourceCodeLocation?.endTag?.startOffset
  if (at === undefined) throw new Refusal('the page has no <head> for its styles')
  return at
}

function linkSheet(project: Project, path: string): void {
  const [html, at] = [project.read(project.page!), startOfStyles(project)]
  const link = `<link rel="stylesheet" href="${escapeHtml(addressOf(project.options.base, path))}">`
  const inside = html.startsWith('</', at) ? '  ' : ''
  project.write(project.page!, `${html.slice(0, at)}${inside}${link}\n${indentAt(html, at)}${html.slice(at)}`)
}

/** The files for these icons, by their paths. Throws a `Refusal`, and changes nothing. */
export function plannedFiles(project: Project, set: IconSet, source: IconPackage, icons: Icon[]): Map<string, string> {
  const { installed } = source
  if (!semver.satisfies(installed.version, set.versions, { includePrerelease: true }))
    throw new Refusal(`its version ${installed.version} is not known`)
  const folder = folderFor(project, set)
  const has = (module: string): boolean =>
    icons.some(({ component }) => component === module) || project.has(`${folder}/${module}.js`)
  const files = set.filesFor({ project, source, icons, has })
  if (Object.keys(files).some((name) => name.endsWith('.css'))) startOfStyles(project)
  const packages = [installed, ...(set.companions ?? []).map((name) => source.beside(name).installed)]
  files[LICENCE] = licencesOf(packages, '', () => false)
  return new Map(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))
}

export async function writeFiles(project: Project, files: Map<string, string>): Promise<void> {
  const all = [...files].map(([path, text]) => ({ path, text }))
  const scripts = all.filter(({ path }) => isScriptPath(path))
  for (const [index, text] of (await formatTexts(project, scripts)).entries()) project.write(scripts[index]!.path, text)
  for (const { path, text } of all.filter((file) => !scripts.includes(file))) {
    project.write(path, text)
    project.serve(path)
    if (path.endsWith('.css')) linkSheet(project, path)
  }
}
