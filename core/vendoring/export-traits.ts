// Finds what each export in a bundle may do, from all the code that it can reach.
import { isFunction, isModuleSpecifier, type Node } from '@babel/types'
import type { ExportTraits } from '../packages/packages.js'
import { depthFirst } from '../project/depth-first.js'
import { contains, walk } from '../syntax/walk.js'
import { namesIn, type BundledCode } from './bundled-code.js'

const MAKES_MARKUP = /^(createElement|cloneElement|createFactory|createPortal|jsxs?|jsxDEV)$/

/** The names that an effect may add to: `menu` in `menu.Item = Item`, and in `Object.assign(menu, parts)`. */
function receiversOf(effect: Node): string[] {
  if (effect.type === 'AssignmentExpression') return namesIn(effect.left)
  const isPlainCall = effect.type === 'CallExpression' && !isFunction(effect.callee)
  return isPlainCall ? effect.arguments.flatMap(namesIn) : namesIn(effect)
}

/** For each name at the top level, all the code that bears on its value. */
function partsByName({ values, effects }: BundledCode): Map<string, Node[]> {
  const parts = new Map([...values].map(([name, value]) => [name, [value]]))
  function add(name: string, part: Node): void {
    if (!isModuleSpecifier(values.get(name))) parts.get(name)?.push(part)
  }
  for (const effect of effects) for (const name of receiversOf(effect)) add(name, effect)
  for (const part of [...values.values(), ...effects])
    walk(part, (node) => {
      if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') add(node.left.name, part)
    })
  return parts
}

function isNewError(node: Node | null | undefined): boolean {
  if (node?.type !== 'NewExpression' && node?.type !== 'CallExpression') return false
  const name = node.callee.type === 'Identifier' ? node.callee.name : ''
  return node.type === 'NewExpression' ? name !== 'Promise' : /^(Type|Range)?Error$/.test(name)
}

/** Whether code throws anything but an error that it has made or caught. */
function mayThrowPromise(code: Node): boolean {
  const errors = new Set<string>()
  const thrown: Node[] = []
  const note = (target?: Node | null): unknown => target?.type === 'Identifier' && errors.add(target.name)
  walk(code, (node) => {
    if (node.type === 'CatchClause') note(node.param)
    if (node.type === 'VariableDeclarator' && isNewError(node.init)) note(node.id)
    if (node.type === 'AssignmentExpression' && isNewError(node.right)) note(node.left)
    if (node.type !== 'ThrowStatement') return
    thrown.push(node.argument.type === 'SequenceExpression' ? node.argument.expressions.at(-1)! : node.argument)
  })
  return thrown.some((value) => !isNewError(value) && !(value.type === 'Identifier' && errors.has(value.name)))
}

/** By `package#export`. */
export function traitsOfExports(code: BundledCode): Map<string, ExportTraits> {
  const parts = partsByName(code)
  const uses = new Map<Node, Node[]>()
  function next(node: Node): Node[] {
    if (!uses.has(node))
      uses.set(
        node,
        namesIn(node).flatMap((name) => parts.get(name) ?? []),
      )
    return uses.get(node)!
  }
  const usesApi = (node: Node, api: RegExp): boolean => contains(node, (part) => api.test(code.apiAt(part) ?? ''))
  const all = [...code.values.values(), ...code.effects]
  const makers = all.filter((node) => usesApi(node, MAKES_MARKUP))
  const throwers = all.filter((node) => usesApi(node, /^use$/) || mayThrowPromise(node))

  function traitsOf(value: Node): ExportTraits {
    const reached = depthFirst([value], { next })
    const isReached = (node: Node): boolean => reached.has(node)
    return { makesMarkup: makers.some(isReached), suspends: throwers.some(isReached) }
  }
  return new Map([...code.exports].map(([name, value]) => [name, traitsOf(value)]))
}
