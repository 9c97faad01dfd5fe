import type { Project } from '../project/project.js'
import { packageNameOf } from '../project/resolver.js'
import { libraryPackages } from './library-packages.js'
import type { Exports, KnownPackages } from './replacement.js'
import { routerPackages } from './router-packages.js'

export type { AsTag } from './replacement.js'

const from = (helper: string, names: string): Exports =>
  Object.fromEntries(names.split(' ').map((name) => [name, { helper, name }]))

const react: Exports = {
  ...from(
    'hooks/hooks.js',
    'useState useReducer useEffect useLayoutEffect useRef useMemo useCallback useImperativeHandle useId ' +
      'useSyncExternalStore useTransition startTransition useDeferredValue useDebugValue forwardRef',
  ),
  useInsertionEffect: { helper: 'hooks/hooks.js', name: 'useLayoutEffect' },
  ...from('compat/children.js', 'Children cloneElement isValidElement'),
  ...from('compat/suspense.js', 'lazy use'),
  ...from('plugins/refs.js', 'createRef'),
  ...from('hooks/context.js', 'createContext'),
  useContext: { helper: 'hooks/context.js', name: 'useContext' },
  createElement: { helper: 'hooks/elements.js', name: 'element' },
  memo: { helper: 'hooks/elements.js', wraps: 'direct' },
  Fragment: { helper: 'hooks/elements.js' },
  StrictMode: { helper: 'hooks/elements.js', name: 'Fragment' },
  Profiler: { helper: 'hooks/elements.js', name: 'Fragment' },
  Suspense: { helper: 'compat/suspense.js', tag: 'suspense-boundary', isLocal: true },
}

const reactDom: Exports = {
  ...from('compat/roots.js', 'render createRoot hydrateRoot findDOMNode'),
  ...from('compat/portal.js', 'createPortal'),
  ...from('hooks/scheduler.js', 'flushSync'),
  hydrate: { helper: 'compat/roots.js', name: 'render' },
  unmountComponentAtNode: { helper: 'compat/mount.js', name: 'unmount' },
  unstable_batchedUpdates: { helper: 'plugins/queue.js', name: 'batch' },
}

const reactRedux: Exports = {
  ...from('hooks/redux.js', 'useSelector useDispatch useStore createSelectorHook createDispatchHook createStoreHook'),
  ...from('plugins/inputs.js', 'shallowEqual'),
  ...from('plugins/queue.js', 'batch'),
  connect: { helper: 'compat/redux.js', plain: 'plugins/connect.js', wraps: 'curried' },
  Provider: { helper: 'hooks/redux.js', tag: 'store-provider', asTag: 'shows' },
  ReactReduxContext: { helper: 'hooks/redux.js', name: 'StoreContext' },
}

/**
 * The packages that the runtime stands in for, by specifier. A function gets the package's major version, and
 * gives nothing for one that has no stand-in. Any other package is vendored as it is.
 */
const knownPackages: KnownPackages = {
  react,
  'react-dom': reactDom,
  'react-dom/client': reactDom,
  'create-react-class': {},
  'react-redux': reactRedux,
  ...routerPackages,
  ...libraryPackages,
}

export const majorVersionOf = (project: Project, name: string): number | undefined =>
  Number.parseInt(project.versionOf(name) ?? '') || undefined

export const KNOWN_SPECIFIERS = Object.keys(knownPackages)

/** The table's entry for `specifier`, at the version that the project has. */
export function knownExportsOf(project: Project, specifier: string): Exports | undefined {
  const known = Object.hasOwn(knownPackages, specifier) ? knownPackages[specifier] : undefined
  if (typeof known !== 'function') return known
  return known(majorVersionOf(project, packageNameOf(specifier)) ?? Infinity)
}
