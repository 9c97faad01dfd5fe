import fs from 'node:fs'
import path, { posix } from 'node:path'
import { isTagPath, parseTagScript } from '../linking/tag-script.js'
import { packageRoot, specifierTo } from '../project/paths.js'
import type { Project } from '../project/project.js'
import { parseScript } from '../syntax/parse.js'

export const RUNTIME = 'runtime'
const REGISTRY = `${RUNTIME}/registry.js`
const TAG_LOADER = `${RUNTIME}/tags.js`

export const readHelper = (name: string): string => fs.readFileSync(path.join(packageRoot, RUNTIME, name), 'utf8')

/** Whether a file of the project is one of our helpers, rather than the user's own in a folder of the same name. */
export const isHelperPath = (file: string): boolean =>
  file.startsWith(`${RUNTIME}/`) && fs.existsSync(path.join(packageRoot, file))

/** The helpers that a helper imports. */
function importsOf(name: string): string[] {
  const text = readHelper(name)
  const script = isTagPath(name) ? parseTagScript(name, text)?.script : parseScript(name, text)
  const specifiers = script?.ast.program.body.flatMap((node) => ('source' in node && node.source?.value) || []) ?? []
  return specifiers
    .filter((specifier) => specifier.startsWith('.'))
    .map((specifier) => posix.join(posix.dirname(name), specifier))
}

/** The helpers that are part of compat, or import one that is. Each is read once. */
export class CompatHelpers {
  private readonly answers = new Map<string, boolean>()

  has(name: string): boolean {
    if (!this.answers.has(name))
      this.answers.set(name, name.startsWith('compat/') || importsOf(name).some((imported) => this.has(imported)))
    return this.answers.get(name)!
  }
}

/** Copies a helper such as `hooks/hooks.js` into the project, with the helpers that it imports. Returns its path there. */
export function copyHelper(project: Project, name: string): string {
  const target = posix.join(RUNTIME, name)
  if (project.has(target)) return target
  project.write(target, readHelper(name))
  for (const imported of importsOf(name)) copyHelper(project, imported)
  return target
}

/** Makes the tags load through a bundler's Riot loader: for a project that still uses `import`. */
export function registerTagsByImport(project: Project, tags: string[]): void {
  const imports = tags.map((tag, index) => `import tag${index} from ${JSON.stringify(specifierTo(REGISTRY, tag))}\n`)
  const list = tags.map((_, index) => `tag${index}`).join(', ')
  project.write(
    REGISTRY,
    `// Registers every tag. Add a line here for each new one.\nimport { register } from 'riot'\n${imports.join('')}\n` +
      `for (const tag of [${list}]) register(tag.name, tag)\n`,
  )
  project.write(
    TAG_LOADER,
    `// Tags import the app's modules, so they load after those.\nexport const loadTags = () => import('./registry.js')\n`,
  )
}

/** Makes the tags load through Riot's in-browser compiler: for a project that runs from script tags. */
export function registerTagsByCompiler(project: Project): void {
  if (!project.has(REGISTRY) || !project.has(TAG_LOADER)) return
  project.remove(REGISTRY)
  project.write(TAG_LOADER, readHelper('tags.js'))
}
