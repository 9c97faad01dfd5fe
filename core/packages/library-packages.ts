// Packages for data, styles and the page's head, for the table in known-packages.ts.
import type { Exports, KnownPackages } from './replacement.js'

const from = (helper: string, names: string): Exports =>
  Object.fromEntries(names.split(' ').map((name) => [name, { helper, name }]))

const query: Exports = {
  '*': { helper: '@reduxjs/toolkit/query' },
  createApi: { helper: 'packages/query.js' },
  reactHooksModule: { helper: 'packages/query.js', name: 'hooksModule' },
  ApiProvider: { helper: 'packages/query.js', tag: 'api-provider', asTag: 'shows' },
  UNINITIALIZED_VALUE: { helper: 'packages/query-subscription.js' },
}

const persist: Exports = {
  PersistGate: { helper: 'packages/persist-gate.js', tag: 'persist-gate', asTag: 'shows', compatProps: ['loading'] },
}

const themes: Exports = {
  ...from('styles/theme.js', 'useTheme ThemeContext ThemeConsumer'),
  ThemeProvider: { helper: 'styles/theme.js', tag: 'theme-provider', asTag: 'shows' },
  withTheme: { helper: 'styles/theme.js', wraps: 'direct' },
}

/** `styledClass` and `CssProp` are no exports of the packages: styled-to-tags leaves imports of them. */
const styles = from('styles/css.js', 'css keyframes')

const emotionStyles: Exports = {
  ...styles,
  styledClass: { helper: 'styles/styled-class.js', name: 'emotionClass' },
  CssProp: { helper: 'styles/styled.js', name: 'EmotionCssProp', tag: 'emotion-css-prop' },
}

function styledComponents(major: number): Exports {
  const suffix = major < 6 ? '5' : ''
  const styled = { helper: 'styles/styled.js', name: `styled${suffix}` }
  return {
    ...themes,
    ...styles,
    default: styled,
    styled,
    styledClass: { helper: 'styles/styled-class.js', name: `styledClass${suffix}` },
    createGlobalStyle: { helper: 'styles/styled.js', name: `createGlobalStyle${suffix}` },
    CssProp: { helper: 'styles/styled.js', name: `CssProp${suffix}`, tag: suffix ? 'css-prop-5' : 'css-prop' },
    isStyledComponent: { helper: 'styles/styled.js' },
    StyleSheetManager: { helper: 'styles/styled-style.js' },
  }
}

const emotion: Exports = {
  ...themes,
  ...emotionStyles,
  Global: { helper: 'styles/styled.js', tag: 'global-styles', asTag: 'shows' },
}
const emotionStyled: Exports = { ...emotionStyles, default: { helper: 'styles/styled.js', name: 'emotionStyled' } }

const helmet = { helper: 'packages/helmet.js', name: 'Helmet', tag: 'page-head' }

export const libraryPackages: KnownPackages = {
  '@reduxjs/toolkit/query/react': query,
  '@reduxjs/toolkit/dist/query/react': query,
  '@reduxjs/toolkit/react': {
    '*': { helper: '@reduxjs/toolkit' },
    createDynamicMiddleware: { helper: 'packages/dynamic-middleware.js' },
  },
  'redux-persist/integration/react': persist,
  'redux-persist/es/integration/react': persist,
  'redux-persist/lib/integration/react': persist,
  'styled-components': styledComponents,
  'styled-components/macro': styledComponents,
  '@emotion/styled': emotionStyled,
  '@emotion/styled/macro': emotionStyled,
  '@emotion/react': emotion,
  '@emotion/react/macro': emotion,
  '@emotion/core': emotion,
  'emotion-theming': emotion,
  'react-helmet': { default: helmet, Helmet: helmet },
  'react-helmet-async': {
    Helmet: { helper: 'packages/helmet.js', name: 'AsyncHelmet', tag: 'async-page-head' },
    HelmetProvider: { helper: 'hooks/elements.js', name: 'Fragment' },
  },
  '@wc-bindable/react': from('packages/wc-bindable.js', 'useWcBindable'),
}
