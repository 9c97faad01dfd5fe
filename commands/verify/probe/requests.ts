import { nextEvent, track } from './activity.js'
import { notify } from './notices.js'
import { hasWorker, trackRequest } from './service-workers.js'

function describeBody(body: unknown): string {
  if (body === undefined || body === null) return ''
  if (body instanceof FormData) return [...body].map(([name, value]) => `${name}=${describeBody(value)}`).join('&')
  if (body instanceof Blob) return `(${body.size} bytes)`
  return body instanceof ArrayBuffer || ArrayBuffer.isView(body) ? `(${body.byteLength} bytes)` : String(body)
}

const announce = (method: string, url: string | URL, body: unknown): void =>
  notify({
    kind: 'request',
    method: method.toUpperCase(),
    url: new URL(url, document.baseURI).href,
    body: describeBody(body),
  })

function watchFetch(): void {
  const realFetch = fetch
  let previous: Promise<unknown> = Promise.resolve()
  window.fetch = async (input, options) => {
    const request = input instanceof Request ? input : undefined
    const [method, url] = [options?.method ?? request?.method ?? 'GET', request?.url ?? String(input)]
    if (request?.body && !options?.body)
      track(
        request
          .clone()
          .text()
          .then((body) => announce(method, url, body)),
      )
    else announce(method, url, options?.body)
    // Replies arrive in the order of their requests, or a race could end differently in the two apps. A worker
    // may hold some back on purpose.
    const reply = realFetch(input, options)
    previous = Promise.allSettled([!hasWorker() && previous, reply])
    trackRequest(previous)
    await previous
    return reply
  }
  for (const prototype of [Response.prototype, Request.prototype])
    for (const name of ['text', 'json', 'blob', 'arrayBuffer', 'formData'] as const) {
      const read: () => Promise<unknown> = prototype[name]
      Object.assign(prototype, {
        [name](this: Body) {
          const body = read.call(this)
          track(body)
          // A new promise, so that a failure which the app does not handle is still reported as such.
          return body.then()
        },
      })
    }
}

function watchXhr(): void {
  const { open, send } = XMLHttpRequest.prototype
  const opened = new WeakMap<XMLHttpRequest, [string, string | URL]>()
  XMLHttpRequest.prototype.open = function (this: XMLHttpRequest, ...parameters: unknown[]) {
    opened.set(this, [parameters[0] as string, parameters[1] as string])
    Reflect.apply(open, this, parameters)
  }
  XMLHttpRequest.prototype.send = function (body) {
    const ended = nextEvent(this, 'loadend')
    send.call(this, body)
    announce(...opened.get(this)!, body)
    trackRequest(ended)
  }
}

function watchDatabases(): void {
  const actions = ['get', 'getAll', 'getAllKeys', 'count', 'put', 'add', 'delete', 'clear']
  for (const [prototype, names] of [
    [IDBFactory.prototype, ['open']],
    [IDBObjectStore.prototype, actions],
  ] as const)
    for (const name of names) {
      const start = Reflect.get(prototype, name) as () => IDBRequest
      Reflect.set(prototype, name, function (this: unknown, ...given: unknown[]) {
        const request = Reflect.apply(start, this, given) as IDBRequest
        track(nextEvent(request, 'success', 'error', 'blocked'))
        return request
      })
    }
}

export function watchRequests(): void {
  watchDatabases()
  watchFetch()
  watchXhr()
  const sendBeacon = navigator.sendBeacon.bind(navigator)
  navigator.sendBeacon = (url, body) => {
    announce('POST', url, body)
    return sendBeacon(url, body)
  }
}
