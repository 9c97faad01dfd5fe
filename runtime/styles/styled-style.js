// The style of one styled component. Each distinct CSS text that its rules give for some props gets a class of its own.
import isPropValid from '@emotion/is-prop-valid'
import { createContext, readContext } from '../hooks/context.js'
import { element } from '../hooks/elements.js'
import { cssText } from './css.js'
import { forwardProps } from './forwarded-props.js'
import { addRules, asOldStylis, createSheet } from './sheets.js'

/** @import { Context } from '../hooks/context.js' */
/** @import { ElementType, Props } from '../hooks/elements.js' */
/** @import { Theme } from './theme.js' */

/** @typedef {Props & { as?: ElementType, style?: object, theme?: Theme }} StyledProps */
/** @typedef {StyledProps | ((props: StyledProps) => StyledProps | undefined)} Attrs What `.attrs()` takes. */
/** @typedef {(name: string, ...more: unknown[]) => boolean} PropFilter A `shouldForwardProp` of the app's. */
/** @typedef {'styled-components' | 'styled-components 5' | 'emotion'} Library The first is version 6. */

/**
 * @typedef {object} Dialect Where the libraries differ.
 * @property {boolean} isEmotion
 * @property {boolean} hasOldStylis Whether its CSS is read as Stylis 3 did.
 * @property {(name: string, isHtmlElement: boolean) => boolean} forwards Whether a prop goes on, if the app has no
 *   filter.
 * @property {(filter: PropFilter, name: string, target: unknown) => boolean} askFilter Calls a filter as the library
 *   did.
 */

/** @type {Record<Library, Dialect>} */
export const DIALECTS = {
  'styled-components': {
    isEmotion: false,
    hasOldStylis: false,
    forwards: () => true,
    askFilter: (filter, name, target) => filter(name, target),
  },
  'styled-components 5': {
    isEmotion: false,
    hasOldStylis: true,
    forwards: (name, isHtmlElement) => !isHtmlElement || isPropValid(name),
    askFilter: (filter, name, target) => filter(name, isPropValid, target),
  },
  emotion: {
    isEmotion: true,
    hasOldStylis: true,
    forwards: (name, isHtmlElement) => (isHtmlElement ? isPropValid(name) : name !== 'theme'),
    askFilter: (filter, name, target) => filter(name, isPropValid, target),
  },
}

/** @type {Context<PropFilter | undefined>} */
export const PropFilterContext = createContext()

/**
 * Gives its filter to the styled components below it that have none of their own. Its other props have no effect.
 * @param {{ shouldForwardProp?: PropFilter, children?: unknown }} props
 */
export function StyleSheetManager({ shouldForwardProp, children }) {
  return element(PropFilterContext, { value: shouldForwardProp ?? readContext(PropFilterContext), children })
}

/** @param {unknown[]} names */
const joinClasses = (...names) => names.flat().filter(Boolean).join(' ')

/**
 * @typedef {object} StyleSettings
 * @property {Library} library
 * @property {string} name The class that every instance has.
 * @property {number} order Its place in the cascade.
 * @property {unknown} rules What `css` has made of its template.
 * @property {Attrs[]} [attrs] Its own, after those of `base`.
 * @property {Style} [base] The style that it extends.
 * @property {string} [element] The HTML element that it styles; without one, it styles a component.
 * @property {boolean} [extending] Whether it passes all props on, and leaves the choice to what it styles.
 * @property {PropFilter} [shouldForwardProp]
 */

export class Style {
  /** @type {Map<string, string>} The class of each CSS text so far. */
  classes = new Map()

  /** @type {HTMLStyleElement | undefined} Made at the first use. */
  sheet = undefined

  /** @param {StyleSettings} settings */
  constructor(settings) {
    this.settings = settings
    this.dialect = DIALECTS[settings.library]
    /** @type {Attrs[]} */
    this.allAttrs = [...(settings.base?.allAttrs ?? []), ...(settings.attrs ?? [])]
  }

  /**
   * What an instance with these props shows.
   * @param {StyledProps} given
   * @param {Theme} theme
   * @param {PropFilter} [managerFilter] That of a `StyleSheetManager` above it.
   * @returns {{ Type?: ElementType, attributes: Props }} What the `as` prop asks for, if anything, and its props.
   */
  resolve(given, theme, managerFilter) {
    const { extending, element, shouldForwardProp } = this.settings
    const props = this.withAttrs(given, theme)
    const className = joinClasses(this.classesFor({ ...props, theme }), props.className)
    if (extending) return { attributes: { ...props, className } }

    const filter = shouldForwardProp ?? managerFilter
    return forwardProps(props, className, { dialect: this.dialect, filter, element })
  }

  /**
   * The props with each of the attrs laid over them. Classes and inline styles add up.
   * @param {StyledProps} given
   * @param {Theme} theme
   */
  withAttrs(given, theme) {
    const props = { ...given }
    for (const attrs of this.allAttrs) {
      const added = typeof attrs === 'function' ? attrs({ ...props, theme }) : attrs
      const { className, style, ...others } = added ?? {}
      Object.assign(props, others)
      if (style) props.style = { ...props.style, ...style }
      props.className = joinClasses(props.className, className)
    }
    return props
  }

  /**
   * The classes for these props, with those of the styles that it extends. Their rules are in the page afterwards.
   * @param {StyledProps} props
   * @returns {string}
   */
  classesFor(props) {
    const { name, order, rules, base } = this.settings
    this.sheet ??= createSheet(order)
    const text = cssText(rules, props)
    if (text && !this.classes.has(text)) this.addClass(this.sheet, text)
    return joinClasses(base?.classesFor(props), name, this.classes.get(text))
  }

  /**
   * @param {HTMLStyleElement} sheet
   * @param {string} text
   */
  addClass(sheet, text) {
    const { name } = this.settings
    const className = `${name}--${this.classes.size}`
    this.classes.set(text, className)

    const ownSelector = `.${className}`
    /**
     * In styled-components, `& + &` means any two instances, whatever their props.
     * @param {string} selector
     */
    function widenPair(selector) {
      const hasOwnAtBothEnds = selector.startsWith(ownSelector) && selector.endsWith(ownSelector)
      const isPair = hasOwnAtBothEnds && selector.replaceAll(ownSelector, '') !== ''
      return isPair ? selector.replaceAll(ownSelector, `.${name}`) : selector
    }

    const body = this.dialect.hasOldStylis ? asOldStylis(text) : text
    addRules(sheet, `${ownSelector}{${body}}`, this.dialect.isEmotion ? undefined : widenPair)
  }
}
