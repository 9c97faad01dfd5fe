// What a data router has loaded, and what it is doing.
import { createContext, readContext } from '../../hooks/context.js'
import { useMemo } from '../../hooks/hooks.js'
import { MatchContext, StateContext, useNavigator } from './router.js'

export const ErrorContext = createContext()

export function useRouterState() {
  const state = readContext(StateContext)
  if (!state) throw new Error('This needs a data router: put the component inside a <router-provider>.')
  return state
}

export const useRouteId = () => readContext(MatchContext).matches.at(-1)?.route.id
export const useRouteLoaderData = (id) => useRouterState().loaderData[id]
export const useLoaderData = () => useRouteLoaderData(useRouteId())
export const useActionData = () => useRouterState().actionData?.[useRouteId()]
export const useRouteError = () => readContext(ErrorContext) ?? useRouterState().errors?.[useRouteId()]
export const useNavigation = () => useRouterState().navigation

export function useRevalidator() {
  const [{ revalidation }, { router }] = [useRouterState(), useNavigator()]
  return useMemo(() => ({ revalidate: router.revalidate, state: revalidation }), [router, revalidation])
}

function describeMatch({ route: { id, handle }, pathname, params }, loaded) {
  return { id, pathname, params, data: loaded[id], loaderData: loaded[id], handle }
}

export function useMatches() {
  const { matches, loaderData } = useRouterState()
  return useMemo(() => matches.map((match) => describeMatch(match, loaderData)), [matches, loaderData])
}
