import fs from 'node:fs'
import path, { posix } from 'node:path'
import { packageRoot, specifierTo } from '../project/paths.js'
import type { Project } from '../project/project.js'

export const RUNTIME = 'runtime'
const REGISTRY = `${RUNTIME}/registry.js`
const TAG_LOADER = `${RUNTIME}/tags.js`

export const readHelper = (name: string): string => fs.readFileSync(path.join(packageRoot, RUNTIME, name), 'utf8')

/** Whether a file of the project is one of our helpers, rather than the user's own in a folder of the same name. */
export const isHelperPath = (file: string): boolean =>
  file.startsWith(`${RUNTIME}/`) && fs.existsSync(path.join(packageRoot, file))

/** The helpers that a helper imports. They are ours, so each import is one statement at the start of a line. */
function importsOf(name: string): string[] {
  const found = readHelper(name).matchAll(/^ *(?:import|export|\})[^'\n]*'(\.[^']+)'$/gm)
  return [...found].map(([, specifier]) => posix.join(posix.dirname(name), specifier!))
}

const compatUsers = new Map<string, boolean>()

/** Whether a helper is part of compat, or imports one that is. */
export function needsCompat(name: string): boolean {
  if (!compatUsers.has(name)) compatUsers.set(name, name.startsWith('compat/') || importsOf(name).some(needsCompat))
  return compatUsers.get(name)!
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
