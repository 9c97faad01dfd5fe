// The theme of styled components, as a context.
import { createContext, readContext } from '../hooks/context.js'
import { element, enhance, scripted } from '../hooks/elements.js'
import { useMemo } from '../hooks/hooks.js'
import { current } from '../hooks/instance.js'

const EMPTY = {}
let latest = EMPTY

export const ThemeContext = createContext()
export const ThemeConsumer = ThemeContext.Consumer
export const useTheme = () => readContext(ThemeContext) ?? EMPTY

/** A component's `theme` prop comes before the provider's, and that before its default. */
export function themeFor({ theme }, defaults) {
  const provided = readContext(ThemeContext)
  return (theme !== defaults?.theme && theme) || provided || defaults?.theme || EMPTY
}

/** The theme for an element of the template that is being updated. Markup made in a handler gets the latest. */
export const themeHere = () => (current ? (readContext(ThemeContext, current) ?? EMPTY) : latest)

export function ThemeProvider({ theme, children }) {
  const outer = useTheme()
  const merge = () => (typeof theme === 'function' ? theme(outer) : outer === EMPTY ? theme : { ...outer, ...theme })
  latest = useMemo(merge, [theme, outer])
  return element(ThemeContext, { value: latest, children })
}
scripted['theme-provider'] = ThemeProvider

export const withTheme = (target) => enhance(target, (props) => ({ ...props, theme: themeFor(props) }))
