import http, { type IncomingMessage, type ServerResponse } from 'node:http'
import { isIP, type AddressInfo, type Socket } from 'node:net'
import { InputError } from '../../core/diagnostics/input-error.js'
import { PUBLIC_LIST } from '../../core/folders/public-list.js'
import type { ProxyRule } from '../../core/project/layout/layout.js'
import { nameAt, openFolder, PAGE, typeOf, type FolderSite } from '../site/folder.js'
import { checkBase, movedSite } from '../site/moved.js'
import { LIVE_ERRORS, LIVE_EVENTS, LIVE_SCRIPT, liveScript, withLiveScript } from './live-page.js'
import { Proxy, proxyRules } from './proxy.js'
import { watchFolder } from './watch.js'

export interface ServeOptions {
  host?: string
  /** Without one, the first free port from 8080 on. */
  port?: number
  /** The path to serve it under, if that is not the one that it was made for. */
  base?: string
  /** Back ends, as `URL` or `/path=URL`, besides those of package.json. `false` forwards nothing. */
  proxy?: string[] | false
  /** Hears of the first error of each page, of a file that is held back, and of a back end that does not answer. */
  onProblem?: (text: string) => void
  onChange?: () => void
}

export interface Server {
  url: string
  proxies: ProxyRule[]
  close(): Promise<void>
}

const FIRST_PORT = 8080
const LONGEST_ERROR = 4000

const isLoopback = (host: string): boolean => /^(127\.[\d.]+|::1|(.+\.)?localhost)$/.test(host)

/** Another site could point a name of its own at this machine, and then read the folder as its own origin. */
function isForeignName(hostHeader = ''): boolean {
  const name = URL.parse(`http://${hostHeader}`)?.hostname.replace(/^\[|\]$/g, '') ?? ''
  return !isLoopback(name) && !isIP(name)
}

function send(
  response: ServerResponse,
  status: number,
  body: string | Buffer,
  headers: Record<string, string> = {},
): void {
  response
    .writeHead(status, { 'content-type': typeOf('message.txt'), 'cache-control': 'no-store', ...headers })
    .end(body)
}

const pathOf = ({ url }: IncomingMessage): string => url?.split('?')[0] ?? '/'
const isRead = ({ method }: IncomingMessage): boolean => method === 'GET' || method === 'HEAD'

/** Only a navigation gets the page. A script or a `fetch` that gets HTML for a missing file fails in a puzzling way. */
const asksForPage = (request: IncomingMessage): boolean =>
  request.headers.accept?.includes('text/html') || pathOf(request) === '/'

/** Why a file that is in the folder gets no answer. */
function heldBack({ base, published, references }: FolderSite, pathname: string): string | undefined {
  const name = nameAt(pathname, base) ?? ''
  if (!published || !references.present.has(name) || published.has(name)) return undefined
  return `${name} was asked for, and is not public. If it should be, add it to "public" in ${PUBLIC_LIST}.`
}

function sendFile(site: FolderSite, request: IncomingMessage, response: ServerResponse): void {
  const [pathname, wantsPage] = [pathOf(request), asksForPage(request)]
  if (wantsPage && !`${pathname}/`.startsWith(site.base)) return send(response, 302, '', { location: site.base })
  const file = site.fileAt(pathname) ?? (wantsPage ? site.fileAt(site.base + PAGE) : undefined)
  if (!file) return send(response, 404, 'Not found')
  send(response, 200, file.type.startsWith('text/html') ? withLiveScript(file.body.toString(), site) : file.body, {
    'content-type': file.type,
  })
}

/** Only the app's own pages may write to the terminal. */
function takeError(request: IncomingMessage, response: ServerResponse, tell?: (text: string) => void): void {
  if (request.headers.origin !== `http://${request.headers.host}`) return send(response, 403, 'Not from this app.')
  let text = ''
  request.setEncoding('utf8').on('data', (chunk: string) => (text = (text + chunk).slice(0, LONGEST_ERROR)))
  request.on('end', () => {
    tell?.(text)
    send(response, 204, '')
  })
}

async function listen(server: http.Server, host: string, [port, ...others]: number[]): Promise<void> {
  const error = await new Promise<NodeJS.ErrnoException | void>((resolve) => {
    server.once('error', resolve).listen(port, host, resolve)
  })
  if (error?.code === 'EADDRINUSE' && others.length) return listen(server, host, others)
  if (error) throw new InputError(`Cannot listen on ${host}:${port} (${error.code}). Choose another --port or --host.`)
}

/** A back end's port is left to it, or requests would be forwarded in a circle. */
function portsToTry(port: number | undefined, proxies: ProxyRule[]): number[] {
  const taken = proxies.map(({ target }) => new URL(target)).filter(({ hostname }) => isLoopback(hostname))
  const ports = port === undefined ? Array.from({ length: 100 }, (_, at) => FIRST_PORT + at) : [port]
  const free = ports.filter((number) => !taken.some((url) => url.port === String(number)))
  if (!free.length) throw new InputError(`Port ${port} is the back end's. Choose another --port.`)
  return free
}

/** Serves a folder for development, and has its open pages reload when a file changes. */
export async function serve(root: string, options: ServeOptions = {}): Promise<Server> {
  const { host = '127.0.0.1', port, onProblem, onChange } = options
  const base = options.base === undefined ? undefined : checkBase(options.base)
  const open = (): FolderSite => movedSite(openFolder(root), base)
  let site = open()
  const pages = new Set<ServerResponse>()
  const proxies = proxyRules(root, options.proxy)
  const proxy = new Proxy(proxies, (text) => onProblem?.(text))
  const isRefused = ({ headers }: IncomingMessage): boolean => isLoopback(host) && isForeignName(headers.host)

  function answer(request: IncomingMessage, response: ServerResponse): void {
    const pathname = pathOf(request)
    if (isRefused(request)) return send(response, 403, 'This server answers only to localhost.')
    if (pathname === LIVE_ERRORS) return takeError(request, response, onProblem)
    if (pathname === LIVE_SCRIPT) return send(response, 200, liveScript(), { 'content-type': typeOf(LIVE_SCRIPT) })
    if (pathname === LIVE_EVENTS) {
      response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }).flushHeaders()
      return void pages.add(response.on('close', () => pages.delete(response)))
    }
    const rule = proxy.ruleFor(request, () => isRead(request) && (asksForPage(request) || !!site.fileAt(pathname)))
    if (rule) return proxy.forward(rule, request, response)
    if (!isRead(request))
      return send(response, 405, 'Only files are served. For a back end, add --proxy.', { allow: 'GET, HEAD' })
    const problem = heldBack(site, pathname)
    if (problem) onProblem?.(problem)
    sendFile(site, request, response)
  }

  const server = http.createServer((request, response) => {
    try {
      answer(request, response)
    } catch (error) {
      send(response, 500, `The file cannot be read (${(error as NodeJS.ErrnoException).code}).`)
    }
  })
  server.on('upgrade', (request, socket: Socket, head) => {
    const rule = isRefused(request) ? undefined : proxy.ruleFor(request, () => false)
    socket.on('error', () => socket.destroy())
    if (rule) proxy.forwardSocket(rule, request, socket, head)
    else socket.end('HTTP/1.1 404 Not Found\r\n\r\n')
  })
  await listen(server, host, portsToTry(port, proxies))

  const stopWatching = watchFolder(root, () => {
    try {
      site = open()
    } catch {
      // The page is gone for a moment while a migration replaces the folder; its return is another change.
      return
    }
    for (const page of pages) page.write('data: changed\n\n')
    onChange?.()
  })

  const shownHost = host === '0.0.0.0' || host === '::' ? 'localhost' : isIP(host) === 6 ? `[${host}]` : host
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}${site.base}`,
    proxies,
    close() {
      stopWatching()
      proxy.close()
      server.closeAllConnections()
      return new Promise((resolve) => server.close(() => resolve()))
    },
  }
}
