// Finds what the app's packages want of React. It reads them as they would be bundled, so code for development, and
// exports that the app does not use, do not count.
import type { File, Node, Program } from '@babel/types'
import { DRAWS_NOTHING, ENGINE_MODULES, INTERNALS, LACKING_SINCE_19 } from '../packages/engine.js'
import type { ExportTraits } from '../packages/packages.js'
import { literalText } from '../project/imports.js'
import { keyOf } from '../project/origins.js'
import type { Project } from '../project/project.js'
import { packageNameOf } from '../project/resolver.js'
import { parseIfValid } from '../syntax/parse.js'
import { contains, walk } from '../syntax/walk.js'
import { bundle } from './bundle.js'
import { BundledCode } from './bundled-code.js'
import { traitsOfExports } from './export-traits.js'
import type { Need } from './needs.js'
import { providersIn } from './providers.js'
import { moduleNamedBy, REACT_SPECIFIER } from './with-engine.js'

/** `reason` completes a sentence that starts with the name of the package. */
export interface ReactNeed {
  name: string
  reason: string
}

export interface ReactUse {
  /** The first want that the engine cannot meet. */
  unmet?: ReactNeed
  mayDraw: boolean
  /** The exports that only provide contexts, as `package#export`. */
  providers: Set<string>
  traits: Map<string, ExportTraits>
}

const RECONCILER = 'react-reconciler'
const LEFT_OUT = ['react', 'react-dom', RECONCILER]

/** What a node imports, or requires. In a bundle only what was left out is still named. */
function specifierAt(node: Node): string | undefined {
  if (node.type === 'ImportDeclaration') return node.source.value
  const isRequire =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === '__require'
  return isRequire ? literalText(node.arguments[0]) : undefined
}

const namesReact = (node: Node): boolean => REACT_SPECIFIER.test(specifierAt(node) ?? '')

/** The variables that hold all of `react` or `react-dom`. esbuild gives each a name that no other has. */
function holdersOfReact(program: Program): Set<string> {
  const names = new Set<string>()
  walk(program, (node) => {
    if (node.type === 'ImportDeclaration' && namesReact(node))
      for (const { type, local } of node.specifiers) if (type !== 'ImportSpecifier') names.add(local.name)
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier' || node.init?.type !== 'CallExpression')
      return
    // As in `var React = interop(require('react'))`.
    if ([node.init, ...node.init.arguments].some(namesReact)) names.add(node.id.name)
  })
  return names
}

/** React Aria builds its collections so, through a portal. The engine can draw only into the browser's own nodes. */
function isOwnDocument(node: Node): boolean {
  const setsOwner = (part: Node): boolean =>
    part.type === 'AssignmentExpression' && keyOf(part.left) === 'ownerDocument'
  return (
    node.type === 'ClassBody' &&
    node.body.some((member) => keyOf(member) === 'createElement') &&
    contains(node, setsOwner)
  )
}

function reasonAt(node: Node, holders: Set<string>, reactVersion: number): string | undefined {
  const specifier = specifierAt(node)
  if (specifier?.startsWith(RECONCILER)) return 'has a renderer of its own'
  if (specifier && namesReact(node) && !ENGINE_MODULES.includes(moduleNamedBy(specifier))) return `imports ${specifier}`
  if (isOwnDocument(node)) return 'has React draw into a document of its own'
  const key = keyOf(node) ?? ''
  if (INTERNALS.has(key)) return `reads React's internal ${key}`
  if (reactVersion < 19) return undefined

  const isHolder = (part: Node): boolean => part.type === 'Identifier' && holders.has(part.name)
  const imported = node.type === 'ImportDeclaration' && namesReact(node) ? node.specifiers : []
  const names = imported.flatMap((item) => ('imported' in item && 'name' in item.imported ? item.imported.name : []))
  if (node.type === 'MemberExpression' && LACKING_SINCE_19.has(key) && contains(node.object, isHolder)) names.push(key)
  const lacking = names.find((name) => LACKING_SINCE_19.has(name))
  return lacking && `uses ${lacking}`
}

function mayDrawAt(node: Node): boolean {
  if (!specifierAt(node)?.startsWith('react-dom')) return false
  if (node.type !== 'ImportDeclaration') return true
  return !node.specifiers.every(
    (item) => 'imported' in item && 'name' in item.imported && DRAWS_NOTHING.has(item.imported.name),
  )
}

function unmetIn(
  { program, comments }: File,
  holders: Set<string>,
  inputs: object,
  reactVersion: number,
): ReactNeed | undefined {
  let found: { start: number; reason: string } | undefined
  walk(program, (node) => {
    const reason = found ? undefined : reasonAt(node, holders, reactVersion)
    if (reason) found = { start: node.start!, reason }
    return !found
  })
  if (!found) return undefined
  // esbuild starts the code of each file with a comment that names it.
  const files = comments?.filter(({ start, value }) => start! < found!.start && value.trim() in inputs)
  const file = files?.at(-1)?.value.trim() ?? 'A package'
  return { name: packageNameOf(file.split('node_modules/').at(-1)!), reason: found.reason }
}

/** Nothing, if a package cannot be bundled. That is reported when it is vendored. */
export async function reactUseOf(project: Project, needs: Need[], reactVersion: number): Promise<ReactUse | undefined> {
  const options = { namespace: 'App', globals: new Map([['riot', 'riot']]), hasReact: true }
  const result = await bundle(project, needs, options, {
    minify: false,
    minifySyntax: true,
    format: 'esm',
    external: LEFT_OUT,
  })
  const text = Array.isArray(result) ? undefined : result.outputFiles.find(({ path }) => path.endsWith('.js'))?.text
  const ast = text === undefined ? undefined : parseIfValid('packages.js', text)?.ast
  if (!ast || Array.isArray(result)) return undefined
  const holders = holdersOfReact(ast.program)
  const code = new BundledCode(ast.program, holders)
  return {
    unmet: unmetIn(ast, holders, result.metafile.inputs, reactVersion),
    mayDraw: contains(ast.program, mayDrawAt),
    providers: providersIn(code),
    traits: traitsOfExports(code),
  }
}
