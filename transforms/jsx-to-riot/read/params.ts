// Reads the parameters of a function component: its props, and the ref that `forwardRef` gave it.
import type { Binding, NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { attributeHolding, child, childList } from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf } from '../../../core/analysis/source.js'
import { refBesideRest, restOf } from './forwarded-ref.js'
import { readPattern, type Roles } from './roles.js'

export interface Params {
  /** The parameter, if the tag's functions have to take the props apart as it does. */
  pattern?: NodePath
  /** The variable for the rest of the props. */
  rest?: Binding
  ref?: NodePath
  /** Whether the rest must not have the ref. */
  takesRefOut: boolean
}

export function readParams(component: Component, roles: Roles): Params {
  const [given, ref] = childList(component.definition, 'params')
  const props = given?.isAssignmentPattern() ? child(given, 'left') : given
  const takesRefOut = Boolean(ref) && propUsesOf(component).whole.length > 0 && !refBesideRest(component)
  const own = ref && bindingAt(ref)
  // React gave null where there was no ref, which only an attribute takes for the same as undefined.
  const isOnlyHandedOn = own?.constant && usesOf(own).every(attributeHolding)
  if (isOnlyHandedOn) roles.set(own, { kind: 'props', key: 'ref' })

  const rest = restOf(props)
  const isWhole = rest && (rest === props || childList(props!, 'properties').length === 1)
  const needsPattern = takesRefOut || (ref && !isOnlyHandedOn)
  if (!props || (isWhole && !needsPattern && readPattern(rest, 'props', roles))) return { ref, takesRefOut }
  if (props.isObjectPattern()) readPattern(props, 'props', roles)
  return { pattern: props, rest: rest && bindingAt(rest), ref, takesRefOut }
}
