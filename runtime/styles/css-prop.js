// The `css` prop. `<p css={…}>` has become `<css-prop of="p" css={…}>`, which shows the element or component `of` with
// a class for those rules.
import { componentsByTag, element } from '../hooks/elements.js'
import { cssText } from './css.js'
import { Style } from './styled-style.js'
import { useTheme } from './theme.js'

/** @import { ElementType } from '../hooks/elements.js' */
/** @import { Library, StyledProps } from './styled-style.js' */

/**
 * @param {Library} library
 * @param {string} name
 * @returns {(props: StyledProps & { of: ElementType, css?: unknown }) => unknown}
 */
function cssPropFor(library, name) {
  // All uses share one style, which comes last in the cascade. Each sets the rules just before it asks for its class.
  const style = new Style({ library, name, order: Infinity, rules: '', extending: true })

  return function CssProp({ of, css: rules, ...props }) {
    const theme = useTheme()
    // Emotion calls a function in the rules with the theme, and styled-components with the props.
    const text = cssText(rules, style.dialect.isEmotion ? theme : { ...props, theme })
    if (!text) return element(of, props)
    style.settings.rules = text
    return element(of, style.resolve(props, theme).attributes)
  }
}

export const CssProp = cssPropFor('styled-components', 'css-prop')
componentsByTag['css-prop'] = CssProp

export const CssProp5 = cssPropFor('styled-components 5', 'css-prop-5')
componentsByTag['css-prop-5'] = CssProp5

export const EmotionCssProp = cssPropFor('emotion', 'emotion-css-prop')
componentsByTag['emotion-css-prop'] = EmotionCssProp
