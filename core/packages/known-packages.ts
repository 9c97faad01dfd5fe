import type { Project } from '../project/project.js'
import { packageNameOf } from '../project/resolver.js'
import { libraryPackages } from './library-packages.js'
import { routerPackages } from './router-packages.js'

/** A component `shows` its children or nothing, `calls` them as a function, or is a `link` round them. */
export type AsTag = 'shows' | 'calls' | 'link'

/** What takes the place of one export of a package. */
export interface Replacement {
  /** The file of runtime/ that exports it, or the package itself for an export that needs no React. */
  helper: string
  /** The file that a plain tag takes it from, if that differs. */
  plain?: string
  /** Its name there, if that differs. */
  name?: string
  /** The tag under which a template uses it. */
  tag?: string
  /** How a plain template uses that tag. Without this, only compat can. */
  asTag?: AsTag
  /** Compat runs it, but it only shows the markup that it is given, so a plain tag can have it as a local component. */
  isLocal?: boolean
  /** The props that only compat can give it. */
  compatProps?: string[]
  /** The component around it reads its props, so it must not be hidden in a tag of its own. */
  isData?: boolean
  /** It takes a fragment among its children for one child, which a template writes as this tag. */
  groupTag?: string
  /**
   * It wraps a component, and can wrap a tag's definition just as well:
   * `direct` as in `memo(X)`, `curried` as in `connect(…)(X)`.
   */
  wraps?: 'direct' | 'curried'
}

/** By name. `*` stands for every export that is not listed. */
export type Exports = Record<string, Replacement>
export type KnownPackages = Record<string, Exports | ((major: number) => Exports | undefined)>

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

const keptAsReact = new WeakMap<Project, Set<string>>()

/** Sets the table aside for one package: the project goes on using the real one, in islands. */
export function keepAsReact(project: Project, specifier: string): void {
  keptAsReact.set(project, (keptAsReact.get(project) ?? new Set<string>()).add(packageNameOf(specifier)))
}

export const isKeptAsReact = (project: Project, specifier: string): boolean =>
  keptAsReact.get(project)?.has(packageNameOf(specifier)) ?? false

/** The stand-ins for what `specifier` exports, if it is a known package. */
export function replacementsFor(project: Project, specifier: string): Exports | undefined {
  if (isKeptAsReact(project, specifier)) return undefined
  const known = Object.hasOwn(knownPackages, specifier) ? knownPackages[specifier] : undefined
  if (typeof known !== 'function') return known
  return known(majorVersionOf(project, packageNameOf(specifier)) ?? Infinity)
}

/** The stand-in for `api`, which has the form `package#export`. */
export function replacementOf(project: Project, api: string | undefined): Replacement | undefined {
  const [specifier, name] = api?.split('#') ?? []
  const exports = specifier === undefined ? undefined : replacementsFor(project, specifier)
  const isExport = name !== 'default' && !name?.includes('.')
  const found = exports && Object.hasOwn(exports, name!) ? exports[name!] : isExport ? exports?.['*'] : undefined
  return found && { name, ...found }
}

/** The tags that come with a package's stand-ins. A file of the runtime may serve several packages, and brings all its tags. */
export function tagsBroughtBy(project: Project, specifier: string): string[] {
  const of = (name: string): Replacement[] => Object.values(replacementsFor(project, name) ?? {})
  const files = new Set(of(specifier).map(({ helper }) => helper))
  return Object.keys(knownPackages)
    .flatMap(of)
    .flatMap(({ helper, tag, groupTag }) => (files.has(helper) ? [tag ?? [], groupTag ?? []].flat() : []))
}
