// Copies in the helpers that the app's code has come to name.
import { posix } from 'node:path'
import { hasMembers, lackingIn, mayHaveKey } from '../../../core/linking/asked-keys.js'
import { linksOf, type Link, type Links } from '../../../core/linking/links.js'
import { namespaceOf } from '../../../core/linking/namespace.js'
import { readModule } from '../../../core/linking/read.js'
import { isTagPath } from '../../../core/project/tag-script.js'
import { attributesOf, namesShownIn, parseTag } from '../../../core/project/tags.js'
import { copyHelper, helperNames, readHelper, RUNTIME } from '../../../core/packages/runtime-files.js'
import type { Project } from '../../../core/project/project.js'
import { parseScript, type Script } from '../../../core/syntax/parse.js'
import { scriptIn } from '../../../transforms/bundler/script-in.js'

/** The app's scripts, and those of its tags. */
export const scriptsOf = (project: Project): Script[] =>
  [...project.sources(), ...project.paths().filter(isTagPath)].flatMap((path) => scriptIn(project, path) ?? [])

export function linkedScriptsOf(project: Project): (Links & { script: Script })[] {
  const namespace = namespaceOf(project)
  return scriptsOf(project).map((script) => ({ ...linksOf(script, namespace), script }))
}

/** Of helpers with one name, it takes one that the project has, or else the plugin. */
function helperFor(project: Project, link: Link, names: string[]): string | undefined {
  const rankOf = (name: string): number => (project.has(`${RUNTIME}/${name}`) ? 0 : name.startsWith('plugins/') ? 1 : 2)
  return names
    .filter((name) => !isTagPath(name) && mayHaveKey(`${RUNTIME}/${name}`, link))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .find((name) => hasMembers(readModule(parseScript(name, readHelper(name))), link))
}

/** The tags that plain tags show. The compat runtime has its own form of those in `runtime/`. */
function tagsShownIn(project: Project, tags: string[]): Set<string> {
  // One that does not parse has been reported with its script.
  const faulty = new Set(project.diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file))
  const parsed = tags.filter((path) => !faulty.has(path)).map((path) => parseTag(project.read(path)))
  const plain = parsed.filter(
    ({ template }) => template && !attributesOf(template).some(({ name }) => name === 'compat'),
  )
  return new Set(plain.flatMap(namesShownIn))
}

export function addHelpers(project: Project): void {
  const names = helperNames().filter((name) => !name.startsWith('loader/'))
  for (const link of lackingIn(linkedScriptsOf(project))) {
    const name = link.key.startsWith(`${RUNTIME}/`) && helperFor(project, link, names)
    if (name) copyHelper(project, name)
  }
  const tags = project.paths().filter(isTagPath)
  const shown = tagsShownIn(project, tags)
  for (const tag of tags) shown.delete(posix.basename(tag, '.riot'))
  for (const name of names.filter(isTagPath)) if (shown.has(posix.basename(name, '.riot'))) copyHelper(project, name)
}
