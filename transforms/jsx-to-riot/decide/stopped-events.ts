// React's handlers ran after the app's own listeners on the way up, so stopping an event in one did not hide it from those.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { attributeHolding, attributeName, child, elementName } from '../../../analysis/shapes.js'
import { bindingAt, usesOf } from '../../../analysis/source.js'
import { dottedName } from '../../../project/imports.js'
import { firstString } from './habits.js'
import type { Survey, Tag } from './survey.js'

/** The handlers of elements, such as `onClick={…}`, through which the code at `path` runs, if there is no other way. */
function handlersRunning(path: NodePath, way: Node[] = []): NodePath[] | undefined {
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

/** For each tag: the events that the app listens for itself, and that one of the tag's handlers may stop or miss. */
export function stoppedEvents({ facts, values, tags }: Survey): (tag: Tag) => ReadonlySet<string> {
  const { calls } = values.index
  // A stopped event never reached the window, and since React 17 nothing else above the app either.
  const beyond = facts.reactVersion > 16 ? /^(window|document(\.body|\.documentElement)?)\.\w+$/ : /^window\.\w+$/
  const listened = new Set(
    (calls.get('addEventListener') ?? []).flatMap((call) =>
      beyond.test(dottedName((call.node as Node & { callee: Node }).callee) ?? '') ? [] : (firstString(call) ?? '*'),
    ),
  )
  if (!listened.size) return () => listened
  const stops = ['stopPropagation', 'stopImmediatePropagation']
    .flatMap((name) => calls.get(name) ?? [])
    .map(({ script, node }) => handlersRunning(facts.sourceOf(script).pathOf(node)))
  // The markup of a helper outside any component is shown by whichever tag calls it.
  const isInTag = (handler: NodePath): boolean =>
    [...tags.keys()].some(({ definition }) => handler.isDescendant(definition))
  if (!stops.every((handlers): handlers is NodePath[] => Boolean(handlers?.every(isInTag)))) return () => listened

  return ({ component }) =>
    new Set(
      stops
        .flat()
        .filter((handler) => handler.isDescendant(component.definition))
        .map(({ node }) => attributeName(node)!.slice(2).toLowerCase())
        .filter((event) => listened.has(event) || listened.has('*')),
    )
}
