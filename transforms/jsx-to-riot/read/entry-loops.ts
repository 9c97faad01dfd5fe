// Riot's `each` takes no pattern, so `Object.entries(menu).map(([course, dishes]) => …)` would show `entry[1]`.
// It becomes a loop over the keys, which shows `menu[course]`.
import type { NodePath } from '@babel/traverse'
import { child, childList, holdsJsx, methodCalledBy } from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf, type Source } from '../../../core/analysis/source.js'
import type { Edits } from '../../../core/syntax/edits.js'

/** The variable that `a.b.c` starts from. */
const rootOf = (path: NodePath): NodePath =>
  path.isMemberExpression({ computed: false }) ? rootOf(child(path, 'object')) : path

/** Whether code runs as part of `mapper`'s own call, and not in a handler that it makes. */
function runsWith(use: NodePath, mapper: NodePath): boolean {
  const fn = use.getFunctionParent()!
  return fn === mapper || (methodCalledBy(fn.parentPath) === 'map' && runsWith(fn, mapper))
}

export function loopOverKeys(source: Source, edits: Edits, loop: NodePath): boolean {
  if (methodCalledBy(loop) !== 'map') return false
  const [entries, [mapper]] = [child(child(loop, 'callee'), 'object'), childList(loop, 'arguments')]
  if (methodCalledBy(entries) !== 'entries' || !mapper?.isArrowFunctionExpression() || !holdsJsx(mapper.node))
    return false
  const owner = child(child(entries, 'callee'), 'object')
  const [object] = childList(entries, 'arguments')
  const [pattern, , whole] = childList(mapper, 'params')
  if (!owner.isIdentifier({ name: 'Object' }) || bindingAt(owner) || !object || !pattern?.isArrayPattern() || whole)
    return false

  const names = childList(pattern, 'elements')
  const root = rootOf(object)
  const [holder, key, value] = [root, ...names].map((path) => (path.isIdentifier() ? bindingAt(path) : undefined))
  if (names.length !== 2 || !holder?.constant || !key?.constant || !value?.constant) return false
  const uses = usesOf(value)
  const canRead = (use: NodePath): boolean =>
    use.isIdentifier() &&
    use.key !== 'callee' &&
    !use.parentPath.isObjectProperty({ shorthand: true }) &&
    runsWith(use, mapper) &&
    [holder, key].every((binding) => use.scope.getBinding(binding.identifier.name) === binding)
  if (!uses.every(canRead)) return false

  edits.replaceNode(child(child(entries, 'callee'), 'property').node, 'keys')
  edits.replaceNode(pattern.node, key.identifier.name)
  for (const use of uses) edits.replaceNode(use.node, `${source.textOf(object.node)}[${key.identifier.name}]`)
  return true
}
