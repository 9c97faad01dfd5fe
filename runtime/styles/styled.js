// `styled` of styled-components and Emotion, for the definitions that stay components. The names that end in 5 follow
// version 5 of styled-components.
import { readContext } from '../hooks/context.js'
import { element } from '../hooks/elements.js'
import { reactVersion } from '../settings.js'
import { isStyledComponent } from './css.js'
import { createBuilder, takeLateOrder } from './style-builder.js'
import { PropFilterContext, Style } from './styled-style.js'
import { themeFor } from './theme.js'

export { CssProp, CssProp5, EmotionCssProp } from './css-prop.js'
export { createGlobalStyle, createGlobalStyle5, Global } from './global-rules.js'
export { isStyledComponent }

/** @import { ElementType } from '../hooks/elements.js' */
/** @import { Config } from './style-builder.js' */
/** @import { Library, PropFilter, StyledProps } from './styled-style.js' */

/**
 * @typedef {object} StyledMembers
 * @property {string} styledComponentId The class that every instance has.
 * @property {Style} style
 * @property {ElementType} target What it shows, below all the styled components that it extends.
 * @property {StyledProps} [defaultProps]
 * @property {() => string} toString Its selector, for use in other styles.
 * @property {(target: ElementType) => StyledComponent} withComponent The same style on something else.
 */

/** @typedef {((props: StyledProps) => unknown) & StyledMembers} StyledComponent */

/** The members by which the runtime, or React, knows how to run a component. */
const MACHINERY = [
  'tagName',
  'host',
  'definition',
  'sameProps',
  'createView',
  'defaultProps',
  'render',
  'type',
  '$$typeof',
]

/**
 * What the app has put on a component, as in `Menu.Item`. That stays reachable on the styled one.
 * @param {ElementType} target
 */
function staticsOf(target) {
  if (typeof target === 'string') return {}
  return Object.fromEntries(Object.entries(target).filter(([key]) => !MACHINERY.includes(key)))
}

/**
 * A filter that passes on only what both do.
 * @param {PropFilter | undefined} inherited
 * @param {PropFilter | undefined} own
 * @returns {PropFilter | undefined}
 */
function combineFilters(inherited, own) {
  if (!inherited || !own) return own ?? inherited
  return (...asked) => inherited(...asked) && own(...asked)
}

/**
 * @param {Library} library
 * @param {ElementType} wrapped What `styled()` was given.
 * @param {Config} config
 * @param {unknown} rules
 * @returns {StyledComponent}
 */
function createStyled(library, wrapped, config, rules) {
  // One that extends another styled component takes over its style and its target, and does not show it.
  const base = isStyledComponent(wrapped) && wrapped.style ? wrapped : undefined
  const target = base ? base.target : wrapped
  const lateOrder = takeLateOrder()
  const name = config.componentId ?? `styled-${lateOrder}`
  const style = new Style({
    library,
    name,
    order: config.order ?? lateOrder,
    rules,
    attrs: config.attrs,
    base: base?.style,
    element: typeof target === 'string' ? target : undefined,
    shouldForwardProp: combineFilters(base?.style.settings.shouldForwardProp, config.shouldForwardProp),
  })
  let defaults = base?.defaultProps

  /** @param {StyledProps} props */
  function Styled(props) {
    const theme = themeFor(props, defaults)
    const { Type = target, attributes } = style.resolve(props, theme, readContext(PropFilterContext))
    return element(Type, attributes)
  }

  Object.defineProperty(Styled, 'defaultProps', {
    // React 19 gives a function component no defaults.
    get: () => (reactVersion >= 19 ? undefined : defaults),
    set(given) {
      defaults = { ...base?.defaultProps, ...given }
    },
  })

  /** @type {StyledMembers} */
  const members = {
    styledComponentId: name,
    style,
    target,
    toString: () => `.${name}`,
    withComponent: (other) => createStyled(library, other, { ...config, attrs: style.allAttrs }, rules),
  }
  return Object.assign(Styled, staticsOf(wrapped), members)
}

/** @param {Library} library */
function styledFor(library) {
  /**
   * @param {ElementType} wrapped
   * @param {Config} [options]
   */
  function styled(wrapped, options) {
    return createBuilder((config, rules) => createStyled(library, wrapped, config, rules), { ...options })
  }

  // `styled.div` is `styled('div')`, for any name that a function does not have already.
  return new Proxy(styled, {
    get: (_, name) => (name in styled ? Reflect.get(styled, name) : styled(String(name))),
  })
}

export const styled = /* @__PURE__ */ styledFor('styled-components')
export const styled5 = /* @__PURE__ */ styledFor('styled-components 5')
export const emotionStyled = /* @__PURE__ */ styledFor('emotion')
