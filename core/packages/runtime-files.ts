import fs from 'node:fs'
import path, { posix } from 'node:path'
import { postOrder } from '../project/depth-first.js'
import { isTagPath, parseTagScript } from '../project/tag-script.js'
import { toPosix } from '../project/disk.js'
import { packageRoot, specifierTo } from '../project/paths.js'
import type { Project } from '../project/project.js'
import { parseScript } from '../syntax/parse.js'

export const RUNTIME = 'runtime'
export const REGISTRY = `${RUNTIME}/registry.js`
export const TAG_LOADER = `${RUNTIME}/tags.js`

export const readHelper = (name: string): string => fs.readFileSync(path.join(packageRoot, RUNTIME, name), 'utf8')

/** Every file of riot-migrate's `runtime/`, sorted. */
export function helperNames(): string[] {
  const names = fs.readdirSync(path.join(packageRoot, RUNTIME), { recursive: true, encoding: 'utf8' })
  return names
    .map(toPosix)
    .filter((name) => /\.(js|riot)$/.test(name))
    .sort()
}

/** Whether a file of the project is one of our helpers, rather than the user's own in a folder of the same name. */
export const isHelperPath = (file: string): boolean =>
  file.startsWith(`${RUNTIME}/`) && fs.existsSync(path.join(packageRoot, file))

/** The helpers that a helper imports. */
export function importsOf(name: string): string[] {
  const text = readHelper(name)
  const script = isTagPath(name) ? parseTagScript(name, text)?.script : parseScript(name, text)
  const specifiers = script?.ast.program.body.flatMap((node) => ('source' in node && node.source?.value) || []) ?? []
  return specifiers
    .filter((specifier) => specifier.startsWith('.'))
    .map((specifier) => posix.join(posix.dirname(name), specifier))
}

/** The project's helpers, each after those that it imports. A script no longer shows an import that was for its effect. */
export function inOrderOfImports(paths: string[]): string[] {
  const names = paths.map((file) => posix.relative(RUNTIME, file)).sort()
  return postOrder(names, importsOf)
    .map((name) => posix.join(RUNTIME, name))
    .filter((file) => paths.includes(file))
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
