import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../project/origins.js'
import { placeOf } from '../project/project.js'
import { WHOLE, type Request } from './module.js'
import { isTypeOnly } from './read.js'
import type { Rewrite } from './rewrite.js'

const isImportLike = (node: Node): boolean => 'source' in node && Boolean(node.source)

/** Turns each import into declarations, in its place where that is early enough. `prologue` goes before them all. */
export function rewriteImports(rewrite: Rewrite, prologue: string[]): void {
  const { module, edits, cycle } = rewrite
  const { program } = module.script.ast
  const requests = module.requests.filter(({ how }) => how === 'import')
  const lines = new Map<Node, string[]>()

  const firstCode = program.body.findIndex((node) => !isImportLike(node))
  const leading = firstCode < 0 ? program.body : program.body.slice(0, firstCode)
  const inPlace = new Set<Node>(cycle ? [] : leading)
  const moved: string[] = []
  for (const request of requests.toSorted((a, b) => Number(rewrite.isLate(a)) - Number(rewrite.isLate(b)))) {
    if (inPlace.has(request.node)) lines.set(request.node, linesFor(rewrite, request))
    else moved.push(...linesFor(rewrite, request))
  }

  const [first, last] = [leading[0], leading.at(-1)]
  if (first && last) {
    lines.set(first, [...prologue, ...(lines.get(first) ?? [])])
    lines.set(last, [...(lines.get(last) ?? []), ...moved])
  } else edits.insertAtTop([...prologue, ...moved])
  for (const node of program.body)
    if (isImportLike(node) || (node.type === 'ExportNamedDeclaration' && !node.declaration && isTypeOnly(node)))
      edits.replaceStatement(node, lines.get(node) ?? [])
}

function linesFor(rewrite: Rewrite, request: Request): string[] {
  const { printer } = rewrite
  const copied = request.bindings.filter(({ imported }) => !rewrite.isLive(request, imported))
  for (const binding of request.bindings) if (!copied.includes(binding)) readAfresh(rewrite, request, binding)
  const lines = rewrite.leadingLines?.(request) ?? []
  if (!copied.length) return [...lines, ...rewrite.orderLines(request)]

  const { code, shape } = rewrite.sourceOf(request)
  const isMember = (name: string): boolean => name !== WHOLE && (name !== 'default' || shape === 'object')
  const members = copied.filter(({ imported }) => isMember(imported))
  let object = code
  for (const { imported, local } of copied.filter((binding) => !members.includes(binding))) {
    const needsNoCopy = imported === WHOLE && shape !== 'object' && readsNamesOnly(rewrite, local)
    const value = needsNoCopy ? code : rewrite.valueOf(request, imported)
    if (value !== local) lines.push(printer.statement(`const ${local} = ${value}`))
    if (value === code) object = local
  }
  const [only] = members
  if (members.length === 1 && only!.imported === 'default')
    lines.push(printer.statement(`const ${only!.local} = ${object}.default`))
  else if (members.length) lines.push(printer.destructure(members, object))
  return lines
}

const referencesTo = ({ module }: Rewrite, local: string): NodePath[] =>
  module.script.program.scope.getBinding(local)?.referencePaths ?? []

/** Whether a namespace import is only ever asked for named exports, so that `module.exports` can stand for it. */
const readsNamesOnly = (rewrite: Rewrite, local: string): boolean =>
  referencesTo(rewrite, local).every(
    ({ key, parent }) => key === 'object' && (keyOf(parent) ?? 'default') !== 'default',
  )

/** Makes every use of an import read it from its module. */
function readAfresh(rewrite: Rewrite, request: Request, { imported, local }: Request['bindings'][number]): void {
  const { edits, module, program } = rewrite
  const value = rewrite.valueOf(request, imported)
  if (value === local) return
  for (const path of referencesTo(rewrite, local)) {
    const { node, parent, key } = path
    if (parent.type === 'ExportSpecifier' || path.findParent((outer) => outer.isTSType() || outer.isFlow())) continue
    if (path.isJSXIdentifier() && !/^[\w$]+(\.[\w$]+)+$/.test(value)) {
      const message = `<${local}> is imported in a cycle, and JSX cannot name it there`
      program.project.report('jsx-in-cycle', placeOf(module.script, node), message)
      continue
    }
    const isEarly = request.backward && !path.findParent((outer) => outer.isFunction() || outer.isClassBody())
    if (isEarly) program.project.report('read-before-load', placeOf(module.script, node), `${local} has no value yet`)
    // A call through the module would otherwise get the module as `this`, and `new` would take a call for its own.
    const isCalled = key === 'tag' || (key === 'callee' && parent.type !== 'NewExpression')
    const bindsThis = isCalled && request.module?.survey.usesThis
    const needsParentheses = value.startsWith('{') || (value.includes('(') && isConstructed(path))
    const code = isEarly ? 'undefined' : bindsThis ? `(0, ${value})` : needsParentheses ? `(${value})` : value
    const statement = path.getStatementParent()!
    const opensLine = code.startsWith('(') && statement.node.start === node.start && statement.inList
    const isShorthand = parent.type === 'ObjectProperty' && parent.shorthand
    edits.update(node.start!, node.end!, isShorthand ? `${local}: ${code}` : opensLine ? `;${code}` : code)
    const element = path.find((outer) => !outer.isJSXIdentifier() && !outer.isJSXMemberExpression())
    const closing =
      element?.parent.type === 'JSXElement' && element.isJSXOpeningElement() && element.parent.closingElement
    if (closing) edits.update(closing.name.start!, closing.name.start! + local.length, code)
  }
}

const isConstructed = (path: NodePath): boolean =>
  path.key === 'object'
    ? isConstructed(path.parentPath!)
    : path.key === 'callee' && path.parent.type === 'NewExpression'
