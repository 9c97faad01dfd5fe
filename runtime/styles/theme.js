// The theme of styled-components and Emotion: `<ThemeProvider>`, and the ways to read what it gives.
import { createContext, readContext } from '../hooks/context.js'
import { componentsByTag, element, enhance } from '../hooks/elements.js'
import { useMemo } from '../hooks/hooks.js'
import { current, currentInstance } from '../hooks/instance.js'

/** @import { Context } from '../hooks/context.js' */
/** @import { Enhanceable } from '../hooks/elements.js' */
/** @import { Instance } from '../hooks/instance.js' */

/** @typedef {Record<string, unknown>} Theme */

/** @type {Theme} */
const NO_THEME = {}

/** @type {Map<Instance, Theme>} What each mounted provider gives; the one that was updated last comes last. */
const providedThemes = new Map()

/** @type {Context<Theme | undefined>} */
export const ThemeContext = createContext()
export const ThemeConsumer = ThemeContext.Consumer

export const useTheme = () => readContext(ThemeContext) ?? NO_THEME

/**
 * The theme of a styled component: its `theme` prop, or else the provider's, or else that of its default props.
 * @param {{ theme?: Theme }} props
 * @param {{ theme?: Theme }} [defaultProps]
 */
export function themeFor(props, defaultProps) {
  const provided = readContext(ThemeContext)
  const defaultTheme = defaultProps?.theme
  if (props.theme && props.theme !== defaultTheme) return props.theme
  return provided || defaultTheme || NO_THEME
}

/**
 * The theme for an element of the template that is being updated. Markup that is made in an event handler has no
 * place in the page yet, and gets the theme of the provider that was updated last.
 */
export function themeHere() {
  const theme = current ? readContext(ThemeContext, current) : [...providedThemes.values()].at(-1)
  return theme ?? NO_THEME
}

/**
 * Notes the theme of the provider that is being updated, until that unmounts.
 * @param {Theme} theme
 */
function noteTheme(theme) {
  const provider = currentInstance()
  // Deleting it first moves it to the end.
  const wasNoted = providedThemes.delete(provider)
  providedThemes.set(provider, theme)
  if (!wasNoted) provider.exits.push(() => providedThemes.delete(provider))
}

/**
 * @param {Theme} outer
 * @param {Theme | ((outer: Theme) => Theme)} own
 */
function mergeThemes(outer, own) {
  if (typeof own === 'function') return own(outer)
  return outer === NO_THEME ? own : { ...outer, ...own }
}

/** @param {{ theme: Theme | ((outer: Theme) => Theme), children?: unknown }} props */
export function ThemeProvider({ theme, children }) {
  const outer = useTheme()
  const value = useMemo(() => mergeThemes(outer, theme), [theme, outer])
  noteTheme(value)
  return element(ThemeContext, { value, children })
}
componentsByTag['theme-provider'] = ThemeProvider

/**
 * Adds `theme` to the props of a component, or of a tag's definition.
 * @param {Enhanceable} target
 */
export const withTheme = (target) => enhance(target, (props) => ({ ...props, theme: themeFor(props) }))
