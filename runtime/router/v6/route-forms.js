// Forms and fetchers, which send data to a route's action or loader.
import { readContext } from '../../hooks/context.js'
import { element, scripted } from '../../hooks/elements.js'
import { useCallback, useEffect, useId, useMemo, useRef } from '../../hooks/hooks.js'
import { createPath } from '../core.js'
import { since } from '../routing.js'
import { discovery } from './links.js'
import { forNavigator, useResolver, withBase } from './navigate.js'
import { useRouteId, useRouterState } from './route-data.js'
import { MatchContext, useLocation, useNavigator, withoutBase } from './router.js'

const IDLE = { state: 'idle' }
let lastKey = 0

/** Returns the function that resolves an action. `?index` tells an index route from its parent. */
function useActionResolver() {
  const [resolver, { search }] = [useResolver(), useLocation()]
  const isIndex = readContext(MatchContext).matches.at(-1)?.route.index
  return (action, relative) => {
    const path = resolver(action || '.', relative)
    const parts = (action == null ? search : path.search).slice(1).split('&')
    const kept = parts.filter((part) => part && !(action == null && /^index=?$/.test(part)))
    if (isIndex && (!action || action === '.')) kept.unshift('index')
    return { ...path, search: kept.length ? `?${kept.join('&')}` : '' }
  }
}

export const useFormAction = (action, { relative } = {}) =>
  createPath(withBase(useActionResolver()(action, relative), useNavigator().basename))

/** What is sent for a form, for one of its buttons, or for plain data. */
function readSubmission(target) {
  if (!(target instanceof HTMLElement)) return { body: target }
  const [form, button] = target instanceof HTMLFormElement ? [target] : [target.form, target]
  const read = (name) => button?.getAttribute(`form${name}`) || form.getAttribute(name)
  return { action: read('action'), method: read('method'), encType: read('enctype'), form: new FormData(form, button) }
}

function payloadOf({ form, body }, formEncType) {
  // Before 6.14 the router took nothing but form data.
  if (!form && !since(6, 14)) {
    form = body instanceof FormData ? body : new FormData()
    if (form !== body) new URLSearchParams(body ?? '').forEach((value, name) => form.append(name, value))
  }
  return form && formEncType !== 'text/plain' ? { formData: form } : { body: form ?? body }
}

export function useSubmit() {
  const [context, routeId] = [useNavigator(), useRouteId()]
  const resolver = useRef()
  resolver.current = useActionResolver()
  return useCallback(
    (target, { action, method, encType, navigate, fetcherKey, relative, ...options } = {}) => {
      const given = readSubmission(target)
      action ||= given.action && withoutBase(given.action, context.basename)
      const to = createPath(forNavigator(resolver.current(action, relative), context))
      const formEncType = encType || given.encType || 'application/x-www-form-urlencoded'
      Object.assign(options, payloadOf(given, formEncType), {
        formMethod: method || given.method || 'get',
        formEncType,
      })
      if (navigate !== false) return context.router.navigate(to, options)
      return context.router.fetch(fetcherKey || `submission-${++lastKey}`, routeId, to, options)
    },
    [context, routeId],
  )
}

export function Form({ method = 'get', action, reloadDocument, discover, navigate, fetcherKey, ...rest }) {
  const { replace, state, relative, preventScrollReset, viewTransition, defaultShouldRevalidate, ...props } = rest
  const options = { replace, state, preventScrollReset, viewTransition, defaultShouldRevalidate, navigate, fetcherKey }
  const submit = useSubmit()
  function onSubmit(event) {
    props.onSubmit?.(event)
    if (reloadDocument || event.defaultPrevented) return
    event.preventDefault()
    const { submitter, currentTarget } = event
    submit(submitter ?? currentTarget, { ...options, method: submitter?.getAttribute('formmethod') || method })
  }
  // HTML has only these two methods. The action still gets the one that was asked for.
  const attributes = { method: /^get$/i.test(method) ? 'get' : 'post', action: useFormAction(action, { relative }) }
  return element('form', { ...attributes, ...props, ...discovery(action, discover), onSubmit })
}
scripted['router-form'] = Form

export function useFetcher({ key } = {}) {
  const [{ fetchers, fetched }, { router }] = [useRouterState(), useNavigator()]
  const [routeId, submit, ownKey] = [useRouteId(), useSubmit(), useId()]
  const fetcherKey = key || ownKey
  useEffect(() => {
    router.getFetcher(fetcherKey)
    return () => router.deleteFetcher(fetcherKey)
  }, [router, fetcherKey])
  const methods = useMemo(
    () => ({
      Form: (props) => element(Form, { ...props, navigate: false, fetcherKey }),
      submit: (target, options) => submit(target, { ...options, navigate: false, fetcherKey }),
      load: (href, options) => router.fetch(fetcherKey, routeId, href, options),
      reset: (options) => router.resetFetcher(fetcherKey, options),
    }),
    [submit, fetcherKey],
  )
  const [fetcher, data] = [fetchers.get(fetcherKey) ?? IDLE, fetched.get(fetcherKey)]
  return useMemo(() => ({ ...methods, ...fetcher, data }), [methods, fetcher, data])
}

export const useFetchers = () => [...useRouterState().fetchers].map(([key, fetcher]) => ({ ...fetcher, key }))
