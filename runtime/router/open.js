import { unpack } from '../compat/children.js'
import { isElement, marked } from '../hooks/elements.js'

const opened = new WeakMap()

/** A slot that holds one component, as that component. Routes that show the same one then keep its state. */
export function open(slot) {
  if (!isElement(slot) || !slot.type.bindings) return slot
  if (!opened.has(slot)) {
    const inner = unpack(slot)
    const isComponent = isElement(inner) && typeof inner.type === 'function'
    const nested = isComponent && inner.props.children && { children: open(inner.props.children) }
    opened.set(slot, isComponent ? marked({ ...inner, props: { ...inner.props, ...nested } }) : slot)
  }
  return opened.get(slot)
}
