import { isFlow, isImportSpecifier, type ImportSpecifier } from '@babel/types'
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

/** webpack and Rollup pass over a name that is not exported as long as nothing uses it. esbuild does not. */
function withoutUnusedNames(script: Script, edits: Edits): Edits {
  const isUsed = ({ local }: ImportSpecifier): boolean =>
    script.ast.program.body.some(
      (statement) =>
        statement.type !== 'ImportDeclaration' &&
        contains(statement, (node) => 'name' in node && node.name === local.name),
    )
  for (const node of script.ast.program.body) {
    const named = node.type === 'ImportDeclaration' ? node.specifiers.filter((item) => isImportSpecifier(item)) : []
    const used = named.filter(isUsed)
    if (used.length === named.length) continue
    const close = script.text.indexOf('}', named.at(-1)!.end!)
    edits.overwrite(named[0]!.start!, close, used.map((item) => script.text.slice(item.start!, item.end!)).join(', '))
  }
  return edits
}

/** One of the project's scripts, in a form that esbuild reads. None of the migration's transforms takes part. */
export function loadScript(project: Project, path: string): OnLoadResult {
  const script = project.script(path)
  const isTyped = /\.[cm]?tsx?$/.test(path)
  const edits = script && withStandardExports(script)
  const contents = edits
    ? expandGlobs(project, isTyped ? edits : withoutUnusedNames(script, edits))
    : project.read(path)
  if (isTyped) return { contents, loader: path.endsWith('x') ? 'tsx' : 'ts' }

  // Babel's decorators are TypeScript's experimental ones, which esbuild knows only in TypeScript.
  const loader: Loader = script && contains(script.ast, (node) => node.type === 'Decorator') ? 'tsx' : 'jsx'
  if (!script || !contains(script.ast, isFlow)) return { contents, loader }
  const removeFlow = createRequire(import.meta.url)('flow-remove-types') as RemoveFlow
  return { contents: removeFlow(contents, { all: true, ignoreUninitializedFields: true }).toString(), loader }
}
