import { isHelperPath } from '../packages/runtime-files.js'
import { placeOf, type Project } from '../project/project.js'
import { isScriptPath } from '../syntax/parse.js'
import type { Module, Request } from './module.js'
import { readModule, specifierOf } from './read.js'
import { isTagPath, tagScriptOf } from '../project/tag-script.js'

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

  function resolve({ path }: Module, request: Request): void {
    const specifier = specifierOf(request.source)
    if (specifier === undefined) return
    // Helpers name a package's own dependency as `owner>name`, which only vendoring can resolve.
    const found = isHelperPath(path) && !specifier.startsWith('.') ? undefined : project.resolve(path, specifier)
    if (!found || found.kind === 'package') request.package = found?.specifier ?? specifier
    else if (found.kind === 'file' && (isScriptPath(found.path) || isTagPath(found.path)))
      request.module = moduleAt(found.path)
  }

  for (const path of [...project.sources(), ...project.paths().filter(isTagPath)]) moduleAt(path)
  // The map grows during the loop when a module imports a file that is not among the sources.
  for (const module of modules.values()) for (const request of module?.requests ?? []) resolve(module!, request)
  return [...modules.values()].filter((module) => module !== undefined)
}

/** Reports the requests that lead to no script and no package. Returns whether there are none. */
export function checkRequests(project: Project, { path, script, requests }: Module): boolean {
  const unresolved = requests.filter((request) => !request.module && !request.package)
  for (const { source } of unresolved) {
    const [specifier, place] = [specifierOf(source), placeOf(script, source)]
    const found = specifier === undefined ? undefined : project.resolve(path, specifier)
    if (!found) project.report('computed-module', place, 'this module is chosen at run time')
    else if (found.kind !== 'file')
      project.reportImport('missing-module', place, specifier!, `'${specifier}' is not in the project`)
    // A script that does not parse has been reported as that.
    else if (!isScriptPath(found.path) && !isTagPath(found.path))
      project.report('not-a-script', place, `'${specifier}' is not JavaScript`)
  }
  return !unresolved.length
}
