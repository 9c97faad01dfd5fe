// A tag gets its `ref` among its props, so the rest of those carries it wherever they are spread.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { attributeHolding, attributeName, child, childList } from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf } from '../../../core/analysis/source.js'

/** The name for all of a component's props, or for the rest of them. */
export function restOf(props: NodePath | undefined): NodePath | undefined {
  const last = props?.isObjectPattern() ? childList(props, 'properties').at(-1) : undefined
  return last?.isRestElement() ? child(last, 'argument') : props?.isIdentifier() ? props : undefined
}

/** `ref={ref}` in `forwardRef(({ size, ...props }, ref) => <b ref={ref} {...props} />)`, which is then needless. */
export function refBesideRest({ kind, definition }: Component): NodePath | undefined {
  const [props, ref] = kind === 'function' ? childList(definition, 'params') : []
  const [rest, own] = [restOf(props), ref].map((id) => id && bindingAt(id))
  if (!rest || !own) return undefined
  const [[spread, another], [use, again]] = [usesOf(rest).filter(({ key }) => key !== 'object'), usesOf(own)]
  const attribute = use && attributeHolding(use)
  const isBeside =
    attribute && spread?.parentPath!.isJSXSpreadAttribute() && spread.parentPath.parent === attribute.parent
  return isBeside && !another && !again && attributeName(attribute.node) === 'ref' ? attribute : undefined
}
