import type { Node } from '@babel/types'
import { withExtension } from '../../project/file-roles.js'
import { specifierTo } from '../../project/paths.js'
import type { Project } from '../../project/project.js'
import { isScriptPath, type Script } from '../../syntax/parse.js'
import { walk } from '../../syntax/walk.js'

/** A place where a script names a module: an import, an export from it, `require()` or `import()`. */
export interface Link {
  from: Script
  node: Node
  specifier: string
  /** The file of the project that it leads to; none for a package. */
  file?: string
  isLazy: boolean
}

export function linksOf(project: Project, script: Script): Link[] {
  const links: Link[] = []
  const add = (node: Node, specifier: string, isLazy: boolean): void => {
    const found = project.resolve(script.path, specifier)
    links.push({ from: script, node, specifier, isLazy, file: found.kind === 'file' ? found.path : undefined })
  }
  for (const node of script.ast.program.body) {
    const kind = 'importKind' in node ? node.importKind : 'exportKind' in node ? node.exportKind : undefined
    if ('source' in node && node.source && (kind ?? 'value') === 'value') add(node, node.source.value, false)
  }
  if (!/require|import\s*[(/]/.test(script.text)) return links
  walk(script.ast.program, (node) => {
    if (node.type !== 'CallExpression' || node.arguments[0]?.type !== 'StringLiteral') return
    const isLazy = node.callee.type === 'Import'
    if (isLazy || (node.callee.type === 'Identifier' && node.callee.name === 'require'))
      add(node, node.arguments[0].value, isLazy)
  })
  return links
}

/** How `script` would import `file`: with the extension only if it writes those of its other scripts. */
export function specifierFor(project: Project, script: Script, file: string): string {
  const specifier = specifierTo(script.path, file)
  const writesExtensions = linksOf(project, script).some((link) => link.file && isScriptPath(link.specifier))
  return writesExtensions || /\.[cm].s$/.test(file) ? specifier : withExtension(specifier, '')
}
