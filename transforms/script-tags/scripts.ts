import type { Node } from '@babel/types'
import { linksOf, type Links } from '../../core/linking/links.js'
import { isTagPath, tagScriptOf } from '../../core/project/tag-script.js'
import { placeOf, type Project } from '../../core/project/project.js'
import type { Script } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'

const FOREIGN = /^(Import|Export|JSX|TS|Type)/

/** A script or tag for the page. */
export interface Linked extends Links {
  path: string
  script: Script
}

/** The first import, export, JSX or type. A tag keeps its default export. */
function foreignSyntaxIn({ path, ast }: Script): Node | undefined {
  let found: Node | undefined
  walk(ast.program, (node) => {
    const isAllowed = node.type === 'Import' || (node.type === 'ExportDefaultDeclaration' && isTagPath(path))
    if (!isAllowed && FOREIGN.test(node.type)) found ??= node
    return !found
  })
  return found
}

/** Reads the scripts and tags. Those that a browser could not run as classic scripts are reported and left out. */
export function readLinked(project: Project, paths: string[], namespace: string | undefined): Linked[] {
  return paths.flatMap((path) => {
    const script = isTagPath(path) ? tagScriptOf(project, path)?.script : project.script(path)
    if (!script) return []
    const node = foreignSyntaxIn(script)
    if (!node) return project.attempt(path, () => ({ ...linksOf(script, namespace), path, script })) ?? []
    // If an earlier transform could not convert it, that has been reported.
    if (!project.diagnostics.some(({ code, severity }) => severity === 'error' && code !== 'still-a-module'))
      project.report('still-a-module', placeOf(script, node), 'a browser cannot run this in a classic script')
    return []
  })
}
