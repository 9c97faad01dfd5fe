// Finds the routes that the original declares, in the props that React has been given. So paths may come from anywhere.
import type { Screen } from '../snapshot.js'
import { fiberOf, type Fiber, type Props } from './react.js'

interface Navigator {
  createHref?: (to: { pathname: string; search: string; hash: string }) => string
}

const DEEPEST = 12

/** `declared` is a list, an element or a route object. */
function pathsIn(declared: unknown, parent: string, depth = 0): string[] {
  if (Array.isArray(declared)) return declared.flatMap((item) => pathsIn(item, parent, depth))
  if (typeof declared !== 'object' || !declared || depth > DEEPEST) return []
  const route = ('props' in declared ? declared.props : declared) as Props | undefined
  const shows = ['element', 'component', 'Component', 'render', 'lazy', 'children', 'routes'].some(
    (key) => route?.[key],
  )
  if (!route || !shows) return []
  const own = [route.path]
    .flat()
    .flatMap((path) => (typeof path !== 'string' ? [] : path.startsWith('/') ? path : `${parent}/${path}`))
  const base = own[0]?.replace(/\/\*?$/, '') ?? parent
  return [...own, ...pathsIn([route.children, route.routes], base, depth + 1)]
}

function currentRoot(): Fiber | undefined {
  let fiber = [...document.querySelectorAll('body *')].map(fiberOf).find(Boolean)
  while (fiber?.return) fiber = fiber.return
  return fiber?.stateNode?.current
}

export function findRoutes(): Pick<Screen, 'routes' | 'routePrefix'> {
  const paths = new Set<string>()
  let routePrefix: string | undefined
  const waiting: [Fiber | undefined, string][] = [[currentRoot(), '']]
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [fiber, parent] = next
    if (!fiber) continue
    const props = fiber.memoizedProps ?? {}
    const { createHref } = (props.navigator ?? props.history ?? {}) as Navigator
    if (routePrefix === undefined && typeof createHref === 'function') {
      const root = createHref({ pathname: '/', search: '', hash: '' })
      routePrefix =
        `${root.startsWith('#') ? location.pathname : ''}${root.replace(/\/$/, '')}${props.router ? '' : (props.basename ?? '')}`.replace(
          /\/$/,
          '',
        )
    }
    // Only what stands inside a router is a route.
    if (routePrefix !== undefined && !(fiber.stateNode instanceof Node))
      for (const path of pathsIn([props, (props.router as Props | undefined)?.routes], parent)) paths.add(path)
    const matches = (props.routeContext as { matches?: { pathnameBase: string }[] } | undefined)?.matches
    waiting.push([fiber.sibling, parent], [fiber.child, matches?.at(-1)?.pathnameBase.replace(/\/$/, '') ?? parent])
  }
  return { routes: [...paths], routePrefix }
}
