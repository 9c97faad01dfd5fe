// Routes as data. The children of the table and of an outlet are a function, which gets the `id` of the route to show.
import { readContext } from '../../hooks/context.js'
import { element, scripted } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { useMatching } from './matches.js'
import { MatchContext, useLocation } from './router.js'

/** Shows the first of the matches, and leaves the others to the outlet inside it. */
function useFirst([match, ...inner] = [], children) {
  const { matches } = readContext(MatchContext)
  const content = useMemo(() => match && children(match.route.id), [children, match?.route.id])
  return element(
    MatchContext,
    { value: { matches: match ? [...matches, match] : matches, outlet: null, inner } },
    content,
  )
}

export const RouteTable = ({ routes, children }) => useFirst(useMatching(routes, useLocation()), children)
export const RouteOutlet = ({ children }) => useFirst(readContext(MatchContext).inner, children)
Object.assign(scripted, { 'route-table': RouteTable, 'route-outlet': RouteOutlet })
