// Finds the sheets that babel-plugin-import added to a module: those of each component that it takes from a kit.
import { depthFirst } from '../../core/project/depth-first.js'
import { isStylePath } from '../../core/project/file-roles.js'
import { importsOf } from '../../core/project/imports.js'
import { exportedName } from '../../core/project/origins.js'
import type { Project } from '../../core/project/project.js'
import { parseIfValid, type Script } from '../../core/syntax/parse.js'

const dashed = (name: string): string => name.replace(/(?<=.)(?=[A-Z])/g, '-').toLowerCase()

/** The script of each component's styles. The plugin puts each at the top as it meets the first use. */
function styleScriptsOf(project: Project, script: Script): string[] {
  const uses = script.ast.program.body.flatMap((node) => {
    const kit = node.type === 'ImportDeclaration' && project.layout.styles.kits.get(node.source.value)
    if (!kit) return []
    return node.specifiers.flatMap((item) => {
      const [first] = script.program.scope.getBinding(item.local.name)?.referencePaths ?? []
      if (item.type !== 'ImportSpecifier' || !first) return []
      return { at: first.node.start!, specifier: kit.replace('*', dashed(exportedName(item.imported))) }
    })
  })
  return uses
    .sort((a, b) => b.at - a.at)
    .flatMap(({ specifier }) => project.resolveAsset(script.path, specifier, 'script') ?? [])
}

export function componentSheetsOf(project: Project, script: Script): string[] {
  function importedBy(file: string): string[] {
    const inner = isStylePath(file) ? undefined : parseIfValid(file, project.read(file))
    const specifiers = inner ? importsOf(inner).imports.map(({ specifier }) => specifier) : []
    return specifiers.flatMap((specifier) => project.resolveAsset(file, specifier, 'script') ?? [])
  }
  return [...depthFirst(styleScriptsOf(project, script), { next: importedBy })].filter(isStylePath)
}
