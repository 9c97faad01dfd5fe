// What the rest of the app does that bears on whether a package can be replaced.
import { folderOfPackage, readInstalled } from '../../core/packages/installed.js'
import { importsOf, type Import } from '../../core/project/imports.js'
import type { Project } from '../../core/project/project.js'
import { exportedName, keyOf } from '../../core/syntax/names.js'
import type { Script } from '../../core/syntax/parse.js'
import { contains } from '../../core/syntax/walk.js'

export const scriptsOf = (project: Project): Script[] => project.sources().flatMap((path) => project.script(path) ?? [])

export interface PackageImport {
  script: Script
  item: Import
  /** The package, and what is asked of it once aliases are resolved. */
  name: string
  specifier: string
}

export function packageImportsOf(project: Project): PackageImport[] {
  return scriptsOf(project).flatMap((script) =>
    importsOf(script).imports.flatMap((item) => {
      const found = project.resolve(script.path, item.specifier)
      return found.kind === 'package' ? { script, item, name: found.name, specifier: found.specifier } : []
    }),
  )
}

/** A package that the app imports, and that depends on `name`. Those of one scope belong together, and do not count. */
export function dependantOf(project: Project, name: string): string | undefined {
  return [...new Set(packageImportsOf(project).map((found) => found.name))].find((other) => {
    if (other.split('/')[0] === name.split('/')[0]) return false
    const { dependencies, peerDependencies } = readInstalled(folderOfPackage(other, project.root)) ?? {}
    return name in { ...dependencies, ...peerDependencies }
  })
}

/** The exports that the app takes from a module of a package. Anything but a plain import by name counts as `*`. */
export function namesImportedFrom(project: Project, specifier: string): string[] {
  return packageImportsOf(project)
    .filter((found) => found.specifier === specifier)
    .flatMap(({ item: { node } }) =>
      node.type === 'ImportDeclaration'
        ? node.specifiers.map((item) => (item.type === 'ImportSpecifier' ? exportedName(item.imported) : '*'))
        : '*',
    )
}

/** Whether the app has a prop, a property or a member of this name anywhere. */
export function hasKey(project: Project, key: string): boolean {
  return scriptsOf(project).some(({ ast }) =>
    contains(ast.program, (node) => (node.type === 'JSXAttribute' ? node.name.name : keyOf(node)) === key),
  )
}
