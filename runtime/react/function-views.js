// The views of React's components that are no classes: functions, and what `forwardRef` and `memo` make of them.
import { FunctionInstance } from '../compat/function-instance.js'
import { childContext } from '../hooks/context.js'
import { isElement } from '../hooks/elements.js'
import { shallowEqual } from '../plugins/equality.js'
import { withDefaults } from '../plugins/props.js'
import { reactVersion } from '../settings.js'
import { jsx } from './elements.js'
import { FRAGMENT } from './kinds.js'

/** @import { Props } from '../hooks/elements.js' */
/** @import { ForwardRef, Memo } from './kinds.js' */

const NO_CONTEXT = Object.freeze({})

/**
 * An element that a template has made does not have its type's defaults yet.
 * @param {object} type
 * @param {Props} props
 */
const withOwnDefaults = (type, props) =>
  reactVersion < 19 ? withDefaults(props, Reflect.get(type, 'defaultProps')) : props

/**
 * The part of the legacy context that a component asks for. React 19 has dropped it.
 * @param {{ contextTypes?: Props }} type
 */
export function legacyContextFor({ contextTypes }) {
  if (!contextTypes || reactVersion >= 19) return NO_CONTEXT
  const context = /** @type {Props} */ (childContext())
  return Object.fromEntries(Object.keys(contextTypes).map((name) => [name, context[name]]))
}

/**
 * To React, a result that is a fragment without a key is the same as its children.
 * @param {unknown} result
 */
export function withoutFragment(result) {
  const isFragment = isElement(result) && Object.is(result.type, FRAGMENT) && result.key == null
  return isFragment ? result.props.children : result
}

/**
 * @param {((props: Props, context?: object) => unknown) & { contextTypes?: Props, defaultProps?: Props }} type
 * @param {ChildNode} before
 */
export function functionView(type, before) {
  /** @param {Props} props */
  function render(props) {
    if (reactVersion >= 19) return withoutFragment(type(props))
    return withoutFragment(type(withDefaults(props, type.defaultProps), legacyContextFor(type)))
  }
  return new FunctionInstance(render, before)
}

/**
 * @param {ForwardRef} type
 * @param {ChildNode} before
 */
export function forwardRefView(type, before) {
  /** @type {{ given: Props, props: Props } | undefined} */
  let last

  /** @param {Props} given */
  function render(given) {
    // A component may list its props among the dependencies of a hook, so they stay the same object.
    if (last?.given !== given) {
      last = { given, props: withOwnDefaults(type, 'ref' in given ? withoutRef(given) : given) }
    }
    return withoutFragment(type.render(last.props, given.ref ?? null))
  }
  return new FunctionInstance(render, before)
}

/** @type {(props: Props) => Props} */
const withoutRef = ({ ref, ...props }) => props

/**
 * @param {Memo} type
 * @param {ChildNode} before
 */
export function memoView(type, before) {
  const view = new FunctionInstance((props) => jsx(type.type, withOwnDefaults(type, props)), before)
  const compare = type.compare ?? shallowEqual
  view.sameProps = (old, props) => old.ref === props.ref && compare(old, props)
  return view
}
