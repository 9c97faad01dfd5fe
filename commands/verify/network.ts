import picomatch from 'picomatch'
import type { Request, Route } from 'playwright-core'
import { isOwnFault } from '../../core/project/own-faults.js'
import { PAGE, typeOf, type Site } from '../site/folder.js'
import type { Answer, Archive } from './har.js'
import type { Reply } from './scenario.js'

/** Both apps are opened here. No server listens: each request is answered before it leaves the browser. */
export const ORIGIN = 'http://app.localhost'

export type Role = 'original' | 'migrated'

/** An address as the user would write it: without the origin, if it is the app's own. */
export const shorten = (url: string): string => (url.startsWith(`${ORIGIN}/`) ? url.slice(ORIGIN.length) : url)

function answerFrom({ status = 200, json, text = '', headers }: Reply): Answer {
  const type = typeOf(json === undefined ? 'reply.txt' : 'reply.json')
  return {
    status,
    headers: { 'content-type': type, ...Object.fromEntries(new Headers(headers)) },
    body: json === undefined ? text : JSON.stringify(json),
  }
}

/** An image that fails has no size for a moment, in which the pointer may or may not be seen to leave it. */
const STAND_IN_IMAGE: Answer = {
  status: 200,
  headers: { 'content-type': 'image/svg+xml' },
  body: '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="90" style="background:silver"/>',
}
const MOST_HOPS = 10
const isRedirect = ({ status, headers }: Pick<Answer, 'status' | 'headers'>): boolean =>
  status >= 300 && status < 400 && Boolean(headers.location)
const isForData = (request: Request): boolean => ['fetch', 'xhr', 'eventsource'].includes(request.resourceType())

/** The world outside the two apps: canned and recorded replies, allowed hosts, and nothing else. */
export class Network {
  /** Hosts that were asked for, and not answered. */
  readonly blocked = new Set<string>()
  /** The original's requests for data that got no reply, as `METHOD address`. */
  readonly unanswered = new Set<string>()
  private readonly sent = new Map<string, Promise<Answer | undefined>[]>()

  constructor(
    private readonly api: Record<string, Reply> = {},
    private readonly allowed: string[] = [],
    private readonly archive?: Archive,
  ) {}

  /** Whether any request is really sent. */
  get isOpen(): boolean {
    return this.allowed.length > 0
  }

  /** Makes the handler for one browser context. `onMissing` hears of each file that cannot be had. */
  handlerFor(role: Role, site: Site, onMissing: (address: string) => void): (route: Route) => Promise<void> {
    const counts = new Map<string, number>()
    const given = new Set<object>()
    return async (route) => {
      const request = route.request()
      const url = new URL(request.url())
      const isOwn = url.origin === ORIGIN
      let answer = this.known(site, request, given) ?? (isOwn ? undefined : await this.fromOutside(role, route, counts))
      if (!answer && isForData(request) && role === 'original')
        this.unanswered.add(`${request.method()} ${shorten(url.origin + url.pathname)}`)
      if (isOwn) answer ??= answerFrom({ status: 404 })
      if ((!answer || answer.status === 404) && !isForData(request) && request.resourceType() !== 'ping')
        onMissing(shorten(url.href))
      if (request.resourceType() === 'image') answer ??= STAND_IN_IMAGE
      if (answer) {
        const origin = request.headers().origin ?? ORIGIN
        const cors = { 'access-control-allow-origin': origin, 'access-control-allow-credentials': 'true' }
        await route.fulfill({ ...answer, headers: { ...answer.headers, ...cors } })
      } else if (request.isNavigationRequest()) {
        // "No content" leaves the app on the screen, where a failure would show the browser's error page.
        await route.fulfill({ status: 204 })
      } else await route.abort()
    }
  }

  /** The browser would follow a redirect without asking, and so past every guard. It is followed here instead. */
  private known(site: Site, request: Request, given: Set<object>): Answer | undefined {
    let [method, url] = [request.method(), new URL(request.url())]
    for (let hops = 0; hops <= MOST_HOPS; hops++) {
      const reply = this.cannedFor(method, url)
      const isOwn = url.origin === ORIGIN
      // A script or a sheet of the recorded app must not stand in for one that is missing.
      const mayBeRecorded = !isOwn || !['script', 'stylesheet'].includes(request.resourceType())
      const answer = reply
        ? answerFrom(reply)
        : ((isOwn ? this.fromSite(site, request, url) : undefined) ??
          (mayBeRecorded ? this.archive?.answer(method, url, request.postData(), isOwn, given) : undefined))
      if (!answer || !isRedirect(answer)) return answer
      ;[method, url] = [answer.status >= 307 ? method : 'GET', new URL(answer.headers.location!, url)]
    }
    return undefined
  }

  /** The most exact key wins: with the query before without, with the host before without, and patterns last. */
  private cannedFor(method: string, { origin, pathname, search }: URL): Reply | undefined {
    const keys = [origin + pathname + search, pathname + search, origin + pathname, pathname].map(
      (address) => `${method} ${address}`,
    )
    const matches = (pattern: string): boolean =>
      pattern.includes('*') && keys.some((key) => picomatch.isMatch(key, pattern, { bash: true }))
    const key = keys.find((candidate) => this.api[candidate]) ?? Object.keys(this.api).find(matches)
    return key === undefined ? undefined : this.api[key]
  }

  private fromSite(site: Site, request: Request, url: URL): Answer | undefined {
    const file =
      site.fileAt(url.pathname) ?? (request.isNavigationRequest() ? site.fileAt(site.base + PAGE) : undefined)
    return file && { status: 200, headers: { 'content-type': file.type }, body: file.body }
  }

  private async fromOutside(role: Role, route: Route, counts: Map<string, number>): Promise<Answer | undefined> {
    const request = route.request()
    const { host, hostname } = new URL(request.url())
    if (!this.allowed.includes(host) && !this.allowed.includes(hostname)) {
      this.blocked.add(host)
      return undefined
    }
    // Bodies are compared elsewhere. Here they would keep twins apart, since a form's boundary is random.
    const key = `${request.method()} ${request.url()}`
    const index = counts.get(key) ?? 0
    counts.set(key, index + 1)
    const answers = this.sent.get(key) ?? []
    this.sent.set(key, answers)
    // The original goes first. What only the migrated app asks for may be a fault, so it must change nothing.
    if (role === 'original' || request.method() === 'GET') answers[index] ??= send(route)
    return answers[index]
  }
}

async function send(route: Route): Promise<Answer | undefined> {
  try {
    // A redirect could lead to a host that is not allowed, so it is followed only within this one.
    let response = await route.fetch({ maxRedirects: 0 })
    for (let hops = 0; isRedirect({ status: response.status(), headers: response.headers() }); hops++) {
      const next = new URL(response.headers().location!, response.url())
      if (hops > MOST_HOPS || next.host !== new URL(response.url()).host) return undefined
      const method = response.status() >= 307 ? undefined : 'GET'
      response = await route.fetch({ url: next.href, maxRedirects: 0, method })
    }
    const headers = response.headers()
    delete headers['content-encoding']
    delete headers['content-length']
    return { status: response.status(), headers, body: await response.body() }
  } catch (error) {
    if (isOwnFault(error)) throw error
    // The host is down, and both apps see the same failure.
    return undefined
  }
}
