// React Router and the packages around it, for the table in known-packages.ts.
import type { AsTag, Exports, KnownPackages } from './replacement.js'

/** `Link=router-link useHref` gives two exports of `file`, of which the first is a tag. */
const from = (file: string, list: string, asTag?: AsTag): Exports =>
  Object.fromEntries(
    list
      .split(' ')
      .map((item) => item.split('='))
      .map(([name, tag]) => [name, { helper: `router/${file}.js`, name, tag, asTag, compatProps: ['component'] }]),
  )

/** Exports that need no React, and so still come from the package. */
const kept = (specifier: string, names: string): Exports =>
  Object.fromEntries(names.split(' ').map((name) => [name, { helper: specifier, name }]))

const ROUTERS = 'BrowserRouter=browser-router HashRouter=hash-router MemoryRouter=memory-router'
const LINKS = 'Link=router-link NavLink=router-nav-link'

/** `RouteTable` and `RouteOutlet` are no exports of the packages: jsx-to-riot writes route tables with them. */
const version5 = (specifier: string): Exports => ({
  ...kept(specifier, 'matchPath generatePath'),
  ...from('v5/router', 'Router=history-router useHistory useLocation useParams useRouteMatch', 'shows'),
  ...from('v5/routers', ROUTERS, 'shows'),
  ...from('v5/redirect', 'Prompt=router-prompt', 'shows'),
  ...from('v5/links', LINKS, 'link'),
  ...from('v5/route-table', 'RouteTable=route-table', 'calls'),
  Switch: { helper: 'router/v5/route.js', name: 'Switch', tag: 'router-switch', groupTag: 'router-group' },
  Route: { helper: 'router/v5/route.js', name: 'Route', tag: 'router-route', isData: true },
  Redirect: { helper: 'router/v5/redirect.js', name: 'Redirect', tag: 'router-redirect', asTag: 'shows', isData: true },
  withRouter: { helper: 'router/v5/router.js', name: 'withRouter', wraps: 'direct' },
  __RouterContext: { helper: 'router/v5/router.js', name: 'RouteContext' },
})

const version6 = (specifier: string): Exports => ({
  ...kept(
    specifier,
    'createBrowserRouter createHashRouter createMemoryRouter createPath createSearchParams generatePath href ' +
      'matchPath matchRoutes parsePath resolvePath data defer json redirect redirectDocument replace ' +
      'isRouteErrorResponse createContext RouterContextProvider NavigationType AbortedDeferredError',
  ),
  ...from(
    'v6/router',
    'Router=base-router useInRouterContext useLocation useMatch useNavigationType useParams',
    'shows',
  ),
  ...from('v6/routers', ROUTERS, 'shows'),
  ...from('v6/navigate', 'Navigate=router-navigate useHref useNavigate useResolvedPath', 'shows'),
  ...from('v6/routes', 'Routes=router-routes Outlet=router-outlet useOutlet useOutletContext useRoutes'),
  ...from('v6/routes', 'createRoutesFromElements renderMatches'),
  ...from('v6/links', `${LINKS} useLinkClickHandler`, 'link'),
  ...from('v6/route-table', 'RouteTable=route-table RouteOutlet=route-outlet', 'calls'),
  ...from('v6/search-params', 'useSearchParams'),
  ...from('v6/router-provider', 'RouterProvider=router-provider'),
  ...from('v6/route-data', 'useActionData useLoaderData useMatches useNavigation useRevalidator'),
  ...from('v6/route-data', 'useRouteError useRouteLoaderData'),
  ...from('v6/route-forms', 'Form=router-form useFetcher useFetchers useFormAction useSubmit'),
  ...from('v6/await', 'Await=router-await useAsyncError useAsyncValue'),
  ...from('v6/blockers', 'useBeforeUnload useBlocker'),
  ...from('v6/scroll-restoration', 'ScrollRestoration=scroll-restoration'),
  Route: { helper: 'router/v6/routes.js', tag: 'router-route', isData: true },
  createRoutesFromChildren: { helper: 'router/v6/routes.js', name: 'createRoutesFromElements' },
  unstable_HistoryRouter: {
    helper: 'router/v6/routers.js',
    name: 'HistoryRouter',
    tag: 'history-router',
    asTag: 'shows',
  },
  unstable_useBlocker: { helper: 'router/v6/blockers.js', name: 'useBlocker' },
  unstable_usePrompt: { helper: 'router/v6/blockers.js', name: 'usePrompt' },
})

function reactRouter(specifier: string): KnownPackages {
  const [older, newer] = [version5(specifier), version6(specifier)]
  // Version 4 also has a file for each export.
  const files = Object.entries(older).flatMap(([name, replacement]) =>
    ['', 'es/'].map((folder) => [
      `${specifier}/${folder}${name}`,
      (major: number) => (major === 4 || major === 5 ? { default: replacement } : undefined),
    ]),
  )
  return { [specifier]: (major) => (major > 5 ? newer : major > 3 ? older : undefined), ...Object.fromEntries(files) }
}

const SYNCING =
  'LOCATION_CHANGE CALL_HISTORY_METHOD push replace go goBack goForward routerActions routerMiddleware ' +
  'getLocation createMatchSelector'

const connectedRouter = (specifier: string): KnownPackages => ({
  [specifier]: {
    ...kept(specifier, `${SYNCING} connectRouter onLocationChanged getAction getHash getRouter getSearch`),
    ...from('v5/connected-router', 'ConnectedRouter=connected-router', 'shows'),
  },
})

const reactRouterRedux: Exports = {
  ...kept('react-router-redux', `${SYNCING} routerReducer`),
  ...from('v5/store-router', 'ConnectedRouter=connected-router', 'shows'),
}

export const routerPackages: KnownPackages = {
  ...reactRouter('react-router'),
  ...reactRouter('react-router-dom'),
  'react-router/dom': from('v6/router-provider', 'RouterProvider=router-provider'),
  'react-router-config': { ...kept('react-router-config', 'matchRoutes'), ...from('v5/route-config', 'renderRoutes') },
  // Its earlier versions have no component, and are vendored like any package.
  'react-router-redux': (major) => (major > 4 ? reactRouterRedux : undefined),
  ...connectedRouter('connected-react-router'),
  ...connectedRouter('connected-react-router/immutable'),
  ...connectedRouter('connected-react-router/seamless-immutable'),
}
