import type { Binding } from '@babel/traverse'
import { bindingAt, isWithin, type Source } from '../../../../core/analysis/source.js'
import { walk } from '../../../../core/syntax/walk.js'
import { isSame, settled, type Expr } from '../../read/expr.js'

type Leaf = Expr & { kind: 'source' }

/** The variables that some code takes from around it, in their order. */
function outerVariables(source: Source, { path }: Leaf): Binding[] {
  const found: Binding[] = []
  walk(path.node, (node) => {
    const binding = /^(JSX)?Identifier$/.test(node.type) ? bindingAt(source.pathOf(node)) : undefined
    if (binding && !isWithin(binding.identifier, path.node)) found.push(binding)
  })
  return found
}

/** Whether two pieces of one template would be printed alike, and mean the same. */
export function isSameCode(source: Source, a: Leaf, b: Leaf): boolean {
  if (a.env.view !== b.env.view || source.textOf(a.path.node) !== source.textOf(b.path.node)) return false
  const others = outerVariables(source, b)
  return outerVariables(source, a).every((binding, at) => {
    const [mine, theirs] = [a.env.aliases.get(binding), b.env.aliases.get(others[at]!)]
    if (!mine || !theirs) return mine === theirs && binding === others[at]
    if (mine.kind !== 'variable' || theirs.kind !== 'variable') return isSame(mine, theirs)
    return settled(mine.variable).name === settled(theirs.variable).name
  })
}
