// Finds the exports in a bundle whose code never makes an element, so that nothing which they give can be markup.
import { isFunction, isModuleSpecifier, type Node } from '@babel/types'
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

/** As `package#export`. */
export function exportsWithoutMarkup(code: BundledCode): Set<string> {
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
  const makesMarkup = (node: Node): boolean => contains(node, (part) => MAKES_MARKUP.test(code.apiAt(part) ?? ''))
  const makers = new Set([...code.values.values(), ...code.effects].filter(makesMarkup))

  const reachesMaker = (value: Node): boolean => [...depthFirst([value], { next })].some((node) => makers.has(node))
  return new Set([...code.exports].filter(([, value]) => !reachesMaker(value)).map(([name]) => name))
}
