import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { attributeHolding, attributeName, child, elementName } from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf } from '../../../core/analysis/source.js'

/** The handlers of elements, such as `onClick={…}`, through which the code at `path` runs, if there is no other way. */
export function handlersRunning(path: NodePath, way: Node[] = []): NodePath[] | undefined {
  const asHandler = (value: NodePath): NodePath[] | undefined => {
    const attribute = attributeHolding(value)
    return attribute && elementName(attribute.parent) && /^on[A-Z]/.test(attributeName(attribute.node) ?? '')
      ? [attribute]
      : undefined
  }
  const fn = path.getFunctionParent()
  if (!fn || way.includes(fn.node)) return undefined
  const id = fn.isFunctionDeclaration() ? child(fn, 'id') : fn.key === 'init' ? child(fn.parentPath, 'id') : undefined
  const binding = id && bindingAt(id)
  if (!binding) return asHandler(fn)
  if (binding.scope.path.isProgram()) return undefined
  const found = usesOf(binding).map((use) =>
    use.key === 'callee' ? handlersRunning(use, [...way, fn.node]) : asHandler(use),
  )
  return found.every((handlers) => handlers !== undefined) ? found.flat() : undefined
}
