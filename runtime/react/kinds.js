// The kinds of component that React has, marked with the symbols by which react-is and others know them.
import { createContext as createOwnContext } from '../hooks/context.js'
import { reactVersion } from '../settings.js'

/** @import { ElementType, Props } from '../hooks/elements.js' */
/** @import { Change } from '../plugins/change-queue.js' */
/** @import { SameProps } from '../plugins/props.js' */

/** @param {string} name */
const symbolFor = (name) => Symbol.for(`react.${name}`)

export const ELEMENT = symbolFor(reactVersion >= 19 ? 'transitional.element' : 'element')
export const FRAGMENT = symbolFor('fragment')
export const STRICT_MODE = symbolFor('strict_mode')
export const PROFILER = symbolFor('profiler')
export const SUSPENSE = symbolFor('suspense')
export const FORWARD_REF = symbolFor('forward_ref')
export const MEMO = symbolFor('memo')
const PROVIDER = symbolFor(reactVersion >= 19 ? 'context' : 'provider')
const CONSUMER = symbolFor(reactVersion >= 19 ? 'consumer' : 'context')

/**
 * @typedef {{ $$typeof: symbol, render: (props: Props, ref: unknown) => unknown }} ForwardRef
 * @typedef {{ $$typeof: symbol, type: ElementType, compare: SameProps | null }} Memo
 */

/** @type {(render: ForwardRef['render']) => ForwardRef} */
export const forwardRef = (render) => ({ $$typeof: FORWARD_REF, render })

/** @type {(type: ElementType, compare?: SameProps) => Memo} */
export const memo = (type, compare) => ({ $$typeof: MEMO, type, compare: compare ?? null })

/** @param {unknown} defaultValue */
export function createContext(defaultValue) {
  const context = createOwnContext(defaultValue)
  Object.assign(context.Consumer, { $$typeof: CONSUMER, _context: context })
  return Object.assign(context, { $$typeof: PROVIDER, _context: context })
}

/**
 * What a class hands its changes to. create-react-class knows these names too.
 * @typedef {object} Updater
 * @property {(self: object) => boolean} isMounted
 * @property {(self: object, change: Change, done?: () => void) => void} enqueueSetState
 * @property {(self: object, state: Props, done?: () => void) => void} enqueueReplaceState
 * @property {(self: object, done?: () => void) => void} enqueueForceUpdate
 */

/**
 * Until its constructor has returned, a class cannot change.
 * @type {Updater}
 */
const NO_UPDATER = { isMounted: () => false, enqueueSetState() {}, enqueueReplaceState() {}, enqueueForceUpdate() {} }

/** @typedef {{ props: unknown, context: unknown, refs: Props, updater: Updater }} BaseMembers */

/**
 * This is no `class`, since packages that are compiled for older browsers call it as a function.
 * @this {BaseMembers}
 * @param {unknown} props
 * @param {unknown} context
 * @param {Updater} [updater]
 */
export function Component(props, context, updater = NO_UPDATER) {
  Object.assign(this, { props, context, refs: {}, updater })
}

Object.assign(Component.prototype, {
  isReactComponent: {},

  /** @type {(this: BaseMembers, change: Change, done?: () => void) => void} */
  setState(change, done) {
    this.updater.enqueueSetState(this, change, done)
  },

  /** @type {(this: BaseMembers, done?: () => void) => void} */
  forceUpdate(done) {
    this.updater.enqueueForceUpdate(this, done)
  },
})

/**
 * @this {BaseMembers}
 * @param {Parameters<typeof Component>} given
 */
export function PureComponent(...given) {
  Component.apply(this, given)
}

Object.setPrototypeOf(PureComponent.prototype, Component.prototype)
Object.assign(PureComponent.prototype, { isPureReactComponent: true })

/** @param {unknown} type */
export const isClass = (type) => typeof type === 'function' && Boolean(type.prototype?.isReactComponent)
