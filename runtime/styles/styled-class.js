// Rules that depend on values, as a function: `class={ Button({ primary }) }` gives the classes for those props, and
// `Button.props(…objects)` all that the element gets of them.
import { css } from './css.js'
import { Style } from './styled-style.js'
import { themeHere } from './theme.js'

/** The settings are those of `Style`; `base` is another such function. */
const classFor =
  (library) =>
  ({ base, attrs = [], ...settings }) =>
  (...parts) => {
    const inner = base?.style
    const all = [...(inner?.attrs ?? []), ...attrs]
    const style = new Style({
      library,
      element: inner?.element,
      ...settings,
      base: inner,
      attrs: all,
      rules: css(...parts),
    })
    function props(...objects) {
      const given = Object.assign({}, ...objects)
      return style.resolve(given, given.theme ?? themeHere()).attributes
    }
    return Object.assign((given) => props(given).className, { style, props })
  }

export const styledClass = /* @__PURE__ */ classFor('styled-components')
export const styledClass5 = /* @__PURE__ */ classFor('styled-components 5')
export const emotionClass = /* @__PURE__ */ classFor('emotion')
