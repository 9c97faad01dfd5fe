// The engine is the part of the runtime that packages get in place of React: runtime/react/.
import { RUNTIME } from './runtime-files.js'

export const ENGINE_HELPER = 'react/engine.js'
export const ENGINE = `${RUNTIME}/${ENGINE_HELPER}`
/** Its part that draws components. */
export const DRAWING_HELPER = 'react/drawing.js'
export const DRAWING = `${RUNTIME}/${DRAWING_HELPER}`

/** What `react-dom` has without that part. */
export const DRAWS_NOTHING = new Set(['flushSync', 'unstable_batchedUpdates', 'version'])

/** The keys of its `modules`. */
export const ENGINE_MODULES = [
  'react',
  'react/compiler-runtime',
  'react/jsx-dev-runtime',
  'react/jsx-runtime',
  'react-dom',
  'react-dom/client',
]

export const ENGINE_VERSIONS = [16, 17, 18, 19]

/** What React 19 exports, and the engine does not. */
export const LACKING_SINCE_19 = new Set([
  ...['Activity', 'ViewTransition', 'addTransitionType', 'cache', 'cacheSignal'],
  ...['useActionState', 'useEffectEvent', 'useOptimistic', 'useFormState', 'useFormStatus', 'requestFormReset'],
  ...['preconnect', 'prefetchDNS', 'preinit', 'preinitModule', 'preload', 'preloadModule'],
])

/** The members by which code reaches React's dispatcher or its tree. */
export const INTERNALS = new Set([
  'ReactCurrentDispatcher',
  '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE',
  '_reactInternalFiber',
  '_reactInternalInstance',
  '_reactInternals',
])

/**
 * Packages whose wrappers only show the component that they are given, so that a tag will do. Another may call it as a
 * function, as MobX does, or reach into its class.
 */
const ONLY_SHOWS = [
  /^@(mui|material-ui|emotion|apollo|sentry|chakra-ui|mantine|auth0)\//,
  /^(antd|formik|framer-motion|motion|notistack|redux-form|styled-components)$/,
  /^react-(apollo|cookie|error-boundary|i18next|intl|jss|redux|router|router-dom|sortable-hoc)$/,
]

export const onlyShowsWrapped = (name: string): boolean => ONLY_SHOWS.some((pattern) => pattern.test(name))
