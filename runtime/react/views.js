// Lets compat draw the components of packages, in the same tree of instances as the app's tags.
import { FunctionInstance } from '../compat/function-instance.js'
import { Suspense } from '../compat/suspense.js'
import { reactViews } from '../compat/views.js'
import { Fragment } from '../hooks/elements.js'
import { ClassInstance } from './class-instance.js'
import { BY_PACKAGE } from './elements.js'
import { forwardRefView, functionView, memoView } from './function-views.js'
import { FORWARD_REF, FRAGMENT, isClass, MEMO, PROFILER, STRICT_MODE, SUSPENSE } from './kinds.js'
import { openProps } from './open-slots.js'

/** @import { ViewInstance } from '../compat/function-instance.js' */
/** @import { ElementType, Markup, Props, View } from '../hooks/elements.js' */
/** @import { Class } from './class-instance.js' */
/** @import { ForwardRef, Memo } from './kinds.js' */

/** @type {unknown[]} */
const SHOWS_ONLY_CHILDREN = [FRAGMENT, STRICT_MODE, PROFILER]

/**
 * @param {unknown} type
 * @param {ChildNode} before
 * @returns {ViewInstance | undefined}
 */
function instanceFor(type, before) {
  if (SHOWS_ONLY_CHILDREN.includes(type)) return new FunctionInstance(Fragment, before)
  if (type === SUSPENSE) return new FunctionInstance(Suspense, before)
  if (isClass(type)) return new ClassInstance(/** @type {Class} */ (type), before)
  if (typeof type === 'function') return functionView(/** @type {(props: Props) => unknown} */ (type), before)
  const kind = Object(type).$$typeof
  if (kind === FORWARD_REF) return forwardRefView(/** @type {ForwardRef} */ (type), before)
  return kind === MEMO ? memoView(/** @type {Memo} */ (type), before) : undefined
}

/**
 * @param {ViewInstance} instance
 * @returns {View}
 */
function openingSlots(instance) {
  /** @type {{ given: Props, props: Props } | undefined} */
  let last

  /** @param {Markup} markup */
  function update(markup) {
    const given = markup.props
    if (last?.given !== given) last = { given, props: BY_PACKAGE in markup ? given : openProps(given) }
    instance.refresh(last.props)
  }
  return { start: instance.start, end: instance.end, update, unmount: () => instance.unmount() }
}

/**
 * Whether a type is a tag, or one of the runtime's wrappers. Packages copy statics onto their own wrappers, so the
 * mark is one that points back at its holder.
 * @param {ElementType} type
 */
const isOwnType = (type) => typeof type === 'function' && type.own === type

reactViews.create = ({ type }, before) => {
  const instance = isOwnType(type) ? undefined : instanceFor(type, before)
  return instance && openingSlots(instance)
}
