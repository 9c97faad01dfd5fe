import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { attributeHolding, attributeName, child, elementName } from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf } from '../../../core/analysis/source.js'

/** The handler of an element that `value` is given as, in a list of one. */
function asHandler(value: NodePath): NodePath[] | undefined {
  const attribute = attributeHolding(value)
  if (!attribute || !elementName(attribute.parent)) return undefined
  return /^on[A-Z]/.test(attributeName(attribute.node) ?? '') ? [attribute] : undefined
}

function variableHolding(fn: NodePath): Binding | undefined {
  if (fn.isFunctionDeclaration()) return bindingAt(child(fn, 'id'))
  return fn.key === 'init' ? bindingAt(child(fn.parentPath!, 'id')) : undefined
}

/** The handlers of elements, such as `onClick={…}`, through which the code at `path` runs, if there is no other way. */
export function handlersRunning(path: NodePath, way: Node[] = []): NodePath[] | undefined {
  const fn = path.getFunctionParent()
  if (!fn || way.includes(fn.node)) return undefined
  const binding = variableHolding(fn)
  if (!binding) return asHandler(fn)
  if (binding.scope.path.isProgram()) return undefined
  const found = usesOf(binding).map((use) =>
    use.key === 'callee' ? handlersRunning(use, [...way, fn.node]) : asHandler(use),
  )
  return found.every((handlers) => handlers !== undefined) ? found.flat() : undefined
}
