import { isFlow } from '@babel/types'
import type { Loader, OnLoadResult } from 'esbuild'
import { createRequire } from 'node:module'
import type { Project } from '../../project/project.js'
import { contains } from '../../syntax/walk.js'
import { expandGlobs } from './globs.js'

type RemoveFlow = (text: string, options: { all: boolean; ignoreUninitializedFields: boolean }) => object

/** One of the project's scripts, in a form that esbuild reads. None of the migration's transforms takes part. */
export function loadScript(project: Project, path: string): OnLoadResult {
  const script = project.script(path)
  const contents = script ? expandGlobs(project, script) : project.read(path)
  if (/\.[cm]?tsx?$/.test(path)) return { contents, loader: path.endsWith('x') ? 'tsx' : 'ts' }

  // Babel's decorators are TypeScript's experimental ones, which esbuild knows only in TypeScript.
  const loader: Loader = script && contains(script.ast, (node) => node.type === 'Decorator') ? 'tsx' : 'jsx'
  if (!script || !contains(script.ast, isFlow)) return { contents, loader }
  const removeFlow = createRequire(import.meta.url)('flow-remove-types') as RemoveFlow
  return { contents: removeFlow(contents, { all: true, ignoreUninitializedFields: true }).toString(), loader }
}
