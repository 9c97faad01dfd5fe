// Styled components that are made as the app runs, and global styles.
import { readContext } from '../hooks/context.js'
import { element, scripted } from '../hooks/elements.js'
import { useLayoutEffect } from '../hooks/hooks.js'
import { reactVersion } from '../settings.js'
import { addRules, attachPseudos, createSheet, css, cssText, removeSheet } from './css.js'
import { DIALECTS, Forwarding, Style } from './styled-style.js'
import { themeFor, useTheme } from './theme.js'

/** Those that the migration gave no place in the cascade follow the others, as they are made. */
let nextOrder = 1e6

function createStyled(target, { attrs = [], shouldForwardProp: own, ...settings }, rules) {
  const base = target.styledComponentId && target.style
  const inner = base ? target.target : target
  const inherited = base?.shouldForwardProp
  const count = nextOrder++
  const name = settings.componentId ?? `styled-${count}`
  const style = new Style({
    library: settings.library,
    order: settings.order ?? count,
    name,
    rules,
    base,
    element: typeof inner === 'string' ? inner : undefined,
    attrs: [...(base?.attrs ?? []), ...attrs],
    shouldForwardProp: own && inherited ? (...asked) => inherited(...asked) && own(...asked) : (own ?? inherited),
  })
  function Styled(props) {
    const { Type = inner, attributes } = style.resolve(props, themeFor(props, defaults), readContext(Forwarding))
    return element(Type, attributes)
  }
  let defaults = base && target.defaultProps
  Object.defineProperty(Styled, 'defaultProps', {
    // React 19 gives a function component no defaults.
    get: () => (reactVersion > 18 ? undefined : defaults),
    set(given) {
      defaults = { ...(base && target.defaultProps), ...given }
    },
  })
  // A component's own statics, as in `Menu.Item`, stay reachable.
  const isOwn = ([key]) =>
    !/^(tagName|host|definition|sameProps|createView|defaultProps|render|type|\$\$typeof)$/.test(key)
  return Object.assign(Styled, typeof target !== 'string' && Object.fromEntries(Object.entries(target).filter(isOwn)), {
    style,
    target: inner,
    styledComponentId: name,
    toString: () => `.${name}`,
    withComponent: (other) => createStyled(other, { ...settings, attrs: style.attrs, shouldForwardProp: own }, rules),
  })
}

function builder(create, settings) {
  return Object.assign((...parts) => create(settings, css(...parts)), {
    attrs: (attrs) => builder(create, { ...settings, attrs: [...(settings.attrs ?? []), attrs] }),
    withConfig: (config) => builder(create, { ...settings, ...config }),
  })
}

function styledFor(library) {
  const styled = (target, options) => builder((...made) => createStyled(target, ...made), { library, ...options })
  return new Proxy(styled, { get: (_, name) => (name in styled ? styled[name] : styled(name)) })
}

function useGlobalRules(library, order, text) {
  useLayoutEffect(() => {
    const sheet = createSheet(order)
    addRules(sheet, DIALECTS[library].attachesPseudos ? attachPseudos(text) : text)
    return () => removeSheet(sheet)
  }, [text])
  return null
}

const globalStyleFor = (library) =>
  builder(({ order = nextOrder++ }, rules) => {
    const GlobalStyle = (props) =>
      useGlobalRules(library, order, cssText(rules, { ...props, theme: themeFor(props, GlobalStyle.defaultProps) }))
    return GlobalStyle
  }, {})

export const styled = /* @__PURE__ */ styledFor('styled-components')
export const styled5 = /* @__PURE__ */ styledFor('styled-components 5')
export const emotionStyled = /* @__PURE__ */ styledFor('emotion')
export const createGlobalStyle = /* @__PURE__ */ globalStyleFor('styled-components')
export const createGlobalStyle5 = /* @__PURE__ */ globalStyleFor('styled-components 5')
export const isStyledComponent = (value) => Boolean(value?.styledComponentId)

export const Global = ({ styles }) => useGlobalRules('emotion', -1, cssText(styles, useTheme()))
scripted['global-styles'] = Global

/** A component that shows the element or component `of` with the rules of its `css` prop. */
function cssPropFor(library, name) {
  const style = new Style({ library, name, order: Infinity, extending: true })
  return ({ of, css: rules, ...props }) => {
    const theme = useTheme()
    style.rules = cssText(rules, style.isEmotion ? theme : { ...props, theme })
    return element(of, style.rules ? style.resolve(props, theme).attributes : props)
  }
}

export const CssProp = (scripted['css-prop'] = cssPropFor('styled-components', 'css-prop'))
export const CssProp5 = (scripted['css-prop-5'] = cssPropFor('styled-components 5', 'css-prop-5'))
export const EmotionCssProp = (scripted['emotion-css-prop'] = cssPropFor('emotion', 'emotion-css-prop'))
