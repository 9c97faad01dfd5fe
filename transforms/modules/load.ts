import { placeOf, type Project } from '../../project/project.js'
import { isScriptPath } from '../../syntax/parse.js'
import type { Module, Request } from './module.js'
import { readModule, specifierOf } from './read.js'
import { isTagPath, tagScriptOf } from './tag-script.js'

function readFile(project: Project, path: string): Module | undefined {
  if (!isTagPath(path)) {
    const script = project.script(path)
    return script && readModule(script)
  }
  const tag = tagScriptOf(project, path)
  return tag && { ...readModule(tag.script), tag: { start: tag.start, end: tag.end } }
}

/** Reads the project's scripts and tags, and finds what each of their requests refers to. */
export function loadModules(project: Project): Module[] {
  const modules = new Map<string, Module | undefined>()
  function moduleAt(path: string): Module | undefined {
    if (!modules.has(path))
      modules.set(
        path,
        project.attempt(path, () => readFile(project, path)),
      )
    return modules.get(path)
  }

  function resolve({ path, script }: Module, request: Request): void {
    const specifier = specifierOf(request.source)
    const place = placeOf(script, request.source)
    if (specifier === undefined) return project.report('computed-module', place, 'this module is chosen at run time')
    // Helpers name a package's own dependency as `owner>name`, which only vendoring can resolve.
    const found =
      path.startsWith('runtime/') && !specifier.startsWith('.') ? undefined : project.resolve(path, specifier)
    if (found?.kind === 'missing') project.report('missing-module', place, `'${specifier}' is not in the project`)
    else if (found?.kind !== 'file') request.package = found?.specifier ?? specifier
    else if (isScriptPath(found.path) || isTagPath(found.path)) request.module = moduleAt(found.path)
    else project.report('not-a-script', place, `'${specifier}' is not JavaScript`)
  }

  for (const path of [...project.sources(), ...project.paths().filter(isTagPath)]) moduleAt(path)
  // The map grows during the loop when a module imports a file that is not among the sources.
  for (const module of modules.values()) for (const request of module?.requests ?? []) resolve(module!, request)
  return [...modules.values()].filter((module) => module !== undefined)
}
