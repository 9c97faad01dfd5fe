import { isFlow } from '@babel/types'
import type { Loader, OnLoadResult } from 'esbuild'
import { createRequire } from 'node:module'
import type { Project } from '../../project/project.js'
import { Edits } from '../../syntax/edits.js'
import type { Script } from '../../syntax/parse.js'
import { contains } from '../../syntax/walk.js'
import { expandGlobs } from './globs.js'

type RemoveFlow = (text: string, options: { all: boolean; ignoreUninitializedFields: boolean }) => object

/** `export Name from './file'` is a proposal that Babel knows and esbuild does not. */
function withStandardExports(script: Script): Edits {
  const edits = new Edits(script)
  for (const node of script.ast.program.body) {
    const [first, second] = node.type === 'ExportNamedDeclaration' ? node.specifiers : []
    if (node.type !== 'ExportNamedDeclaration' || first?.type !== 'ExportDefaultSpecifier') continue
    const named = `{ default as ${first.exported.name} }`
    if (!second) edits.replaceNode(first, named)
    else
      edits.overwrite(
        first.start!,
        script.text.indexOf(',', first.end!) + 1,
        `${named} from ${edits.textOf(node.source!)}; export`,
      )
  }
  return edits
}

/** One of the project's scripts, in a form that esbuild reads. None of the migration's transforms takes part. */
export function loadScript(project: Project, path: string): OnLoadResult {
  const script = project.script(path)
  const contents = script ? expandGlobs(project, withStandardExports(script)) : project.read(path)
  if (/\.[cm]?tsx?$/.test(path)) return { contents, loader: path.endsWith('x') ? 'tsx' : 'ts' }

  // Babel's decorators are TypeScript's experimental ones, which esbuild knows only in TypeScript.
  const loader: Loader = script && contains(script.ast, (node) => node.type === 'Decorator') ? 'tsx' : 'jsx'
  if (!script || !contains(script.ast, isFlow)) return { contents, loader }
  const removeFlow = createRequire(import.meta.url)('flow-remove-types') as RemoveFlow
  return { contents: removeFlow(contents, { all: true, ignoreUninitializedFields: true }).toString(), loader }
}
