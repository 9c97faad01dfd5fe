// `<Form>`, `useSubmit` and the fetchers of React Router 6 and 7, which send data to a route's action or loader. A
// fetcher does so without a navigation.
import { componentsByTag, element } from '../../hooks/elements.js'
import { useCallback, useEffect, useId, useMemo, useRef } from '../../hooks/hooks.js'
import { createPath } from '../core.js'
import { forNavigator, withBase, withoutBase } from './basename.js'
import { discoverAttribute } from './links.js'
import { useResolver } from './relative-paths.js'
import { useDataRouter, useDataState, useRouteId } from './route-data.js'
import { useLocation, useNearestMatch, useRouterSetup } from './router.js'
import { payloadOf, readSubmission } from './submission.js'

/** @import { Path } from '../routing.js' */
/** @import { Relative } from './relative-paths.js' */

/**
 * @typedef {object} SubmitOptions The first three come before the attributes of a form.
 * @property {string} [action]
 * @property {string} [method]
 * @property {string} [encType]
 * @property {Relative} [relative]
 * @property {boolean} [navigate] If false, a fetcher sends the data.
 * @property {string} [fetcherKey] The key of that fetcher.
 */

/**
 * @typedef {object} RouterOptions Those that are only passed on to the router.
 * @property {boolean} [replace]
 * @property {unknown} [state]
 * @property {boolean} [preventScrollReset]
 * @property {boolean} [viewTransition]
 * @property {boolean} [defaultShouldRevalidate]
 */

/** @typedef {{ reloadDocument?: boolean, discover?: string, onSubmit?: (event: SubmitEvent) => void }} FormProps */

const IDLE_FETCHER = { state: 'idle' }

let fetcherKeyCount = 0

function newFetcherKey() {
  fetcherKeyCount += 1
  return `submission-${fetcherKeyCount}`
}

/** @param {string} search */
const fieldsOf = (search) => search.slice('?'.length).split('&').filter(Boolean)

/**
 * The function that makes the action of a form absolute. Without an action, a form goes to its own route and keeps
 * the current query. An index route has the address of its parent, so a bare `index` in the query tells them apart.
 * @returns {(action: string | null | undefined, relative?: Relative) => Path}
 */
function useActionResolver() {
  const resolver = useResolver()
  const { search } = useLocation()
  const isIndexRoute = useNearestMatch()?.route.index

  return (action, relative) => {
    const address = action || '.'
    const path = resolver(address, relative)
    const fields =
      action == null
        ? fieldsOf(search).filter((field) => field !== 'index' && field !== 'index=')
        : fieldsOf(path.search)
    if (isIndexRoute && address === '.') fields.unshift('index')
    return { ...path, search: fields.length > 0 ? `?${fields.join('&')}` : '' }
  }
}

/**
 * @param {string} [action]
 * @param {{ relative?: Relative }} [options]
 */
export function useFormAction(action, { relative } = {}) {
  const resolveAction = useActionResolver()
  const { basename } = useRouterSetup()
  return createPath(withBase(resolveAction(action, relative), basename))
}

export function useSubmit() {
  const setup = useRouterSetup()
  const router = useDataRouter()
  const routeId = useRouteId()
  // Kept in a ref, so that `submit` stays the same function when the address changes.
  const resolveAction = useActionResolver()
  const latestResolver = useRef(resolveAction)
  latestResolver.current = resolveAction

  /**
   * @param {unknown} target A form, one of its buttons, or plain data.
   * @param {SubmitOptions & RouterOptions} [options]
   */
  function submit(target, { action, method, encType, navigate, fetcherKey, relative, ...routerOptions } = {}) {
    const submission = readSubmission(target)
    // The attribute is the browser's address, and so has the basename.
    const actionOfForm = submission.action ? withoutBase(submission.action, setup.basename) : submission.action
    const path = latestResolver.current(action || actionOfForm, relative)
    const to = createPath(forNavigator(path, setup))

    const formMethod = method || submission.method || 'get'
    const formEncType = encType || submission.encType || 'application/x-www-form-urlencoded'
    const options = { ...routerOptions, ...payloadOf(submission, formEncType), formMethod, formEncType }
    if (navigate === false) return router.fetch(fetcherKey || newFetcherKey(), routeId, to, options)
    return router.navigate(to, options)
  }

  return useCallback(submit, [setup, routeId])
}

/** @param {FormProps & SubmitOptions & RouterOptions} props */
export function Form({ method = 'get', action, relative, reloadDocument, discover, navigate, fetcherKey, ...props }) {
  const { replace, state, preventScrollReset, viewTransition, defaultShouldRevalidate, ...formProps } = props
  const options = { replace, state, preventScrollReset, viewTransition, defaultShouldRevalidate, navigate, fetcherKey }
  const submit = useSubmit()
  const formAction = useFormAction(action, { relative })

  /** @param {SubmitEvent} event */
  function onSubmit(event) {
    formProps.onSubmit?.(event)
    if (reloadDocument || event.defaultPrevented) return
    event.preventDefault()
    const { submitter, currentTarget: form } = event
    submit(submitter ?? form, { ...options, method: submitter?.getAttribute('formmethod') || method })
  }

  return element('form', {
    // HTML has only these two methods. The route's action still gets the one that was asked for.
    method: /^get$/i.test(method) ? 'get' : 'post',
    action: formAction,
    ...formProps,
    ...discoverAttribute(action, discover),
    onSubmit,
  })
}
componentsByTag['router-form'] = Form

/**
 * @typedef {object} FetcherMethods
 * @property {(props: object) => unknown} Form
 * @property {(target: unknown, options?: SubmitOptions) => unknown} submit
 * @property {(href: string, options?: object) => unknown} load
 * @property {(options?: object) => void} reset
 */

/** @param {{ key?: string }} [options] Components that give the same key share one fetcher. */
export function useFetcher({ key } = {}) {
  const { fetchers, fetcherData } = useDataState()
  const router = useDataRouter()
  const routeId = useRouteId()
  const submit = useSubmit()
  const ownKey = useId()
  const fetcherKey = key || ownKey

  // The router counts the users of a fetcher by these two calls.
  useEffect(() => {
    router.getFetcher(fetcherKey)
    return () => router.deleteFetcher(fetcherKey)
  }, [router, fetcherKey])

  /** @type {FetcherMethods} */
  const methods = useMemo(
    () => ({
      Form: (props) => element(Form, { ...props, navigate: false, fetcherKey }),
      submit: (target, options) => submit(target, { ...options, navigate: false, fetcherKey }),
      load: (href, options) => router.fetch(fetcherKey, routeId, href, options),
      reset: (options) => router.resetFetcher(fetcherKey, options),
    }),
    [submit, fetcherKey],
  )

  const fetcher = fetchers.get(fetcherKey) ?? IDLE_FETCHER
  const data = fetcherData.get(fetcherKey)
  return useMemo(() => ({ ...methods, ...fetcher, data }), [methods, fetcher, data])
}

export function useFetchers() {
  const { fetchers } = useDataState()
  return [...fetchers].map(([key, fetcher]) => ({ ...fetcher, key }))
}
