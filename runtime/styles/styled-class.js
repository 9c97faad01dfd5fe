// A styled component that has become a plain element in the templates. Its rules are now a function:
// `class={ Button({ primary }) }` gives the classes for those props, and `Button.props(…objects)` all the attributes.
import { css } from './css.js'
import { Style } from './styled-style.js'
import { themeHere } from './theme.js'

/** @import { Props } from '../hooks/elements.js' */
/** @import { Library, StyledProps, StyleSettings } from './styled-style.js' */

/**
 * @typedef {object} StyledClassMembers
 * @property {(...objects: (StyledProps | undefined)[]) => Props} props Merges the objects, and gives the attributes.
 * @property {Style} style
 */

/** @typedef {((props?: StyledProps) => unknown) & StyledClassMembers} StyledClass */

/** @typedef {Pick<StyleSettings, 'name' | 'order' | 'attrs' | 'element'> & { base?: StyledClass }} Settings */

/**
 * @param {Style} style
 * @returns {StyledClass}
 */
function asFunction(style) {
  /** @param {(StyledProps | undefined)[]} objects */
  function props(...objects) {
    /** @type {StyledProps} */
    const given = Object.assign({}, ...objects)
    return style.resolve(given, given.theme ?? themeHere()).attributes
  }

  /** @param {StyledProps} [given] */
  const classesFor = (given) => props(given).className

  return Object.assign(classesFor, { style, props })
}

/**
 * Makes `styledClass` for one library. That takes settings, and then a template: styledClass({ name, order })`…`
 * @param {Library} library
 * @returns {(settings: Settings) => (...parts: unknown[]) => StyledClass}
 */
function styledClassFor(library) {
  return (settings) => {
    const base = settings.base?.style
    const element = settings.element ?? base?.settings.element
    return (...parts) => asFunction(new Style({ ...settings, library, base, element, rules: css(...parts) }))
  }
}

export const styledClass = /* @__PURE__ */ styledClassFor('styled-components')
export const styledClass5 = /* @__PURE__ */ styledClassFor('styled-components 5')
export const emotionClass = /* @__PURE__ */ styledClassFor('emotion')
