import { readHelper } from '../packages/runtime-files.js'
import { roleOf } from '../project/file-roles.js'
import type { Project } from '../project/project.js'
import type { Module } from './module.js'

/** Creates the object on which IIFE modules hang. It is the first script of the page. */
export const NAMESPACE_FILE = 'runtime/namespace.js'
/** Adds `define`, `run` and `import` to that object, for the apps that need them. */
export const ON_DEMAND_FILE = 'runtime/on-demand.js'

const NAMES = ['App', 'Modules', 'AppModules']

/** The namespace's name, in a project that has one already. */
export function namespaceOf(project: Project): string | undefined {
  const [statement] = (project.has(NAMESPACE_FILE) && project.script(NAMESPACE_FILE)?.ast.program.body) || []
  const assignment = statement?.type === 'ExpressionStatement' ? statement.expression : undefined
  const target = assignment?.type === 'AssignmentExpression' ? assignment.left : undefined
  return target?.type === 'MemberExpression' && target.property.type === 'Identifier' ? target.property.name : undefined
}

/** A global name that no variable, `window` property or element id of the app has. */
export function chooseNamespace(project: Project, modules: Module[]): string {
  const own = new Set(modules.map(({ path }) => path))
  const others = project
    .paths()
    .filter((path) => !own.has(path) && !roleOf(path) && /^(public\/.*|[^/]*)\.(js|html?)$/i.test(path))
  const texts = [...own, ...others].map((path) => project.read(path))
  const foreign = others.map((path) => project.read(path))

  function isTaken(name: string): boolean {
    const quoted = [`'${name}'`, `"${name}"`]
    const asGlobal = ['window', 'globalThis', 'self', 'global'].flatMap((owner) => [
      `${owner}.${name}`,
      ...quoted.map((key) => `${owner}[${key}]`),
    ])
    const asElement = ['id=', 'name=', 'id: '].flatMap((attribute) => quoted.map((value) => attribute + value))
    // The page's own scripts are not parsed, so anything there that looks like code counts.
    const asCode = [`${name}.`, `${name}(`, `${name} =`, `${name}=`, `${name} {`, `id=${name}`]
    return (
      modules.some(({ survey }) => survey.names.has(name)) ||
      texts.some((text) => text.includes(name) && [...asGlobal, ...asElement].some((use) => text.includes(use))) ||
      foreign.some((text) => asCode.some((use) => text.includes(use)))
    )
  }

  for (let index = 0; ; index++) {
    const name = NAMES[index] ?? `${NAMES.at(-1)}${index - NAMES.length + 2}`
    if (!isTaken(name)) return name
  }
}

/** Copies one of the two classic scripts above into the project. They are written for the name `App`. */
export function writeNamespaceHelper(project: Project, file: string, namespace: string): void {
  if (!project.has(file)) project.write(file, readHelper(file.slice('runtime/'.length)).replaceAll('App', namespace))
}
