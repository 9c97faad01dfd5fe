import { isClass, isFlow, isFunction, isVariableDeclaration } from '@babel/types'
import type { Loader, OnLoadResult } from 'esbuild'
import { createRequire } from 'node:module'
import { specifierTo } from '../../../core/project/paths.js'
import type { Project } from '../../../core/project/project.js'
import { Edits } from '../../../core/syntax/edits.js'
import type { Script } from '../../../core/syntax/parse.js'
import { contains, walk } from '../../../core/syntax/walk.js'
import { componentSheetsOf } from '../../../transforms/bundler/component-sheets.js'
import { expandGlobs } from './globs.js'
import { isClassic } from './page.js'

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

/** webpack kept each ES module strict. esbuild's bundle is one sloppy script, so each outermost function says it. */
function withStrictFunctions(script: Script, edits: Edits): Edits {
  walk(script.ast, (node) => {
    if (!isFunction(node)) return !isClass(node)
    const { body, params, async, generator } = node
    if (body.type === 'BlockStatement' && params.every((param) => param.type === 'Identifier'))
      edits.appendLeft(body.start! + 1, "'use strict';")
    // Only a function with plain parameters may have the directive, so an inner one takes the body.
    else if (!async && !generator && !contains(body, (inner) => isVariableDeclaration(inner, { kind: 'var' }))) {
      const [open, close] = body.type === 'BlockStatement' ? ['{ return ', ' }'] : ['', '']
      edits.appendLeft(body.start!, `${open}(() => { 'use strict'; ${open ? '' : 'return '}`)
      edits.appendRight(body.end!, ` })()${close}`)
    }
    return false
  })
  return edits
}

/** One of the project's scripts, in a form that esbuild reads. None of the migration's transforms takes part. */
export function loadScript(project: Project, path: string): OnLoadResult {
  const script = project.script(path)
  const isTyped = /\.[cm]?tsx?$/.test(path)
  const edits = script && withStandardExports(script)
  if (edits && isClassic(project) && script.ast.program.sourceType === 'module') withStrictFunctions(script, edits)
  const sheets = script ? componentSheetsOf(project, script) : []
  const imports = sheets.map((sheet) => `import ${JSON.stringify(specifierTo(path, sheet))};`).join('')
  const contents = edits ? imports + expandGlobs(project, edits) : project.read(path)
  if (isTyped) return { contents, loader: path.endsWith('x') ? 'tsx' : 'ts' }

  // Babel's decorators are TypeScript's experimental ones, which esbuild knows only in TypeScript.
  const loader: Loader = script && contains(script.ast, (node) => node.type === 'Decorator') ? 'tsx' : 'jsx'
  if (!script || !contains(script.ast, isFlow)) return { contents, loader }
  const removeFlow = createRequire(import.meta.url)('flow-remove-types') as RemoveFlow
  return { contents: removeFlow(contents, { all: true, ignoreUninitializedFields: true }).toString(), loader }
}
