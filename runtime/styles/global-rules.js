// Styles for the whole page, which hold while their component is mounted: `createGlobalStyle` of styled-components,
// and Emotion's `<Global>`.
import { componentsByTag } from '../hooks/elements.js'
import { useLayoutEffect } from '../hooks/hooks.js'
import { cssText } from './css.js'
import { addRules, asOldStylis, createSheet, removeSheet } from './sheets.js'
import { createBuilder, takeLateOrder } from './style-builder.js'
import { DIALECTS } from './styled-style.js'
import { themeFor, useTheme } from './theme.js'

/** @import { Library, StyledProps } from './styled-style.js' */

/** Emotion puts global styles before all others. */
const EMOTION_ORDER = -1

/**
 * @param {Library} library
 * @param {number} order
 * @param {string} text
 */
function useGlobalRules(library, order, text) {
  useLayoutEffect(() => {
    const sheet = createSheet(order)
    addRules(sheet, DIALECTS[library].hasOldStylis ? asOldStylis(text) : text)
    return () => removeSheet(sheet)
  }, [text])
}

/**
 * @param {Library} library
 * @param {number} order
 * @param {unknown} rules
 */
function createGlobalComponent(library, order, rules) {
  /** @type {((props: StyledProps) => null) & { defaultProps?: StyledProps }} */
  const GlobalStyle = (props) => {
    const theme = themeFor(props, GlobalStyle.defaultProps)
    useGlobalRules(library, order, cssText(rules, { ...props, theme }))
    return null
  }
  return GlobalStyle
}

/** @param {Library} library */
function globalStyleFor(library) {
  return createBuilder((config, rules) => createGlobalComponent(library, config.order ?? takeLateOrder(), rules))
}

export const createGlobalStyle = /* @__PURE__ */ globalStyleFor('styled-components')
export const createGlobalStyle5 = /* @__PURE__ */ globalStyleFor('styled-components 5')

/** @param {{ styles?: unknown }} props */
export function Global({ styles }) {
  useGlobalRules('emotion', EMOTION_ORDER, cssText(styles, useTheme()))
  return null
}
componentsByTag['global-styles'] = Global
