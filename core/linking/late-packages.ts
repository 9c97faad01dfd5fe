// A package with an effect that only code behind an `import()` uses has to run with that import, and no sooner. But tags
// are compiled as the page starts. So such a tag reads the package late, and the imported module runs it.
import { mayHaveEffects } from '../packages/installed.js'
import { depthFirst } from '../project/depth-first.js'
import type { Project } from '../project/project.js'
import { neededAtFirst, tagsShownAmong } from './late.js'
import { isStatic, type Module } from './module.js'
import { requested } from './roots.js'

/** For each tag that uses such packages, and each imported module that leads to such a tag: those packages. */
export function latePackagesOf(project: Project, modules: Module[], entryPaths: string[]): Map<Module, string[]> {
  const imports = (module: Module): Module[] => requested(module, (request) => !isStatic(request))
  const imported = new Set(modules.flatMap(imports))
  if (!imported.size) return new Map()

  const shown = tagsShownAmong(project, modules)
  const needsOf = new Map(modules.map((module) => [module, [...requested(module, isStatic), ...shown(module)]]))
  const needs = (module: Module): Module[] => needsOf.get(module) ?? []
  const entries = modules.filter(({ path }) => entryPaths.includes(path))
  const packagesOf = ({ requests }: Module): string[] =>
    requests.flatMap((request) => (request.how === 'import' && request.package) || [])
  const early = new Set([...neededAtFirst(modules, entries, { needs, imports })].flatMap(packagesOf))

  const late = new Map<Module, string[]>()
  for (const tag of modules.filter((module) => module.tag)) {
    const own = packagesOf(tag).filter((name) => !early.has(name) && mayHaveEffects(project, tag.path, name))
    if (own.length) late.set(tag, own)
  }
  for (const module of imported) {
    const tags = [...depthFirst([module], { next: needs })].filter(({ tag }) => tag)
    const names = new Set(tags.flatMap((tag) => late.get(tag) ?? []))
    if (names.size && !module.tag) late.set(module, [...names])
  }
  return late
}
