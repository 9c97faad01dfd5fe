import { isScriptPath, type Script } from '../syntax/parse.js'
import { matchesOf } from './import-patterns.js'
import { importsOf, isPageScript, parseRequest } from './imports.js'
import type { Project } from './project.js'

function requestsOf(project: Project, script: Script): { files: string[]; packages: string[] } {
  const { path } = script
  const { imports, patterns } = importsOf(script)
  const specifiers = imports
    .filter(({ kind, node }) => kind !== 'url' && !('importKind' in node && node.importKind?.startsWith('type')))
    .filter(({ specifier }) => !isPageScript(specifier))
    .map(({ specifier }) => parseRequest(specifier))
    .filter(({ query }) => !query.size)
    .map((request) => request.path)
  for (const node of script.ast.program.body)
    if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference')
      specifiers.push(node.moduleReference.expression.value)
  const found = specifiers.map((specifier) => project.resolve(path, specifier))
  const matched = patterns.flatMap((pattern) => matchesOf(project, path, pattern) ?? [])
  return {
    files: [...found.filter((item) => item.kind === 'file'), ...matched].map((item) => item.path),
    packages: found.filter((item) => item.kind === 'package').map(({ name }) => name),
  }
}

/** The modules and packages that the roots may lead to. Imports that turn out to be of types alone are included. */
export function reachableFrom(
  project: Project,
  roots: string[],
  scriptAt: (path: string) => Script | undefined,
): { modules: Set<string>; packages: Set<string> } {
  const modules = new Set(roots)
  const packages = new Set<string>()
  for (const path of modules) {
    const script = scriptAt(path)
    const requests = script && project.attempt(path, () => requestsOf(project, script))
    for (const file of requests?.files ?? [])
      if ((isScriptPath(file) || file.endsWith('.riot')) && !/\.d\.[cm]?ts$/.test(file)) modules.add(file)
    for (const name of requests?.packages ?? []) packages.add(name)
  }
  return { modules, packages }
}
