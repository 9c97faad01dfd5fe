import http, { type IncomingMessage, type ServerResponse } from 'node:http'
import { isIP, type AddressInfo } from 'node:net'
import { openFolder, PAGE, typeOf, type Site } from './folder.js'
import { InputError } from '../diagnostics/input-error.js'
import { LIVE_EVENTS, LIVE_SCRIPT, liveScript, withLiveScript } from './live-page.js'
import { watchFolder } from './watch.js'

export interface ServeOptions {
  host?: string
  /** Without one, the first free port from 8080 on. */
  port?: number
}

export interface Server {
  url: string
  close(): Promise<void>
}

const FIRST_PORT = 8080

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

function sendFile(site: Site, pathname: string, request: IncomingMessage, response: ServerResponse): void {
  // Only a navigation gets the page. A script or a `fetch` that gets HTML for a missing file fails in a puzzling way.
  const wantsPage = request.headers.accept?.includes('text/html') || pathname === '/'
  if (wantsPage && !`${pathname}/`.startsWith(site.base)) return send(response, 302, '', { location: site.base })
  const file = site.fileAt(pathname) ?? (wantsPage ? site.fileAt(site.base + PAGE) : undefined)
  if (!file) return send(response, 404, 'Not found')
  send(response, 200, file.type.startsWith('text/html') ? withLiveScript(file.body.toString()) : file.body, {
    'content-type': file.type,
  })
}

async function listen(server: http.Server, host: string, port: number, triesLeft: number): Promise<void> {
  const error = await new Promise<NodeJS.ErrnoException | void>((resolve) => {
    server.once('error', resolve).listen(port, host, resolve)
  })
  if (error?.code === 'EADDRINUSE' && triesLeft) return listen(server, host, port + 1, triesLeft - 1)
  if (error) throw new InputError(`Cannot listen on ${host}:${port} (${error.code}). Choose another --port or --host.`)
}

/** Serves a folder for development, and has its open pages reload when a file changes. */
export async function serve(root: string, { host = '127.0.0.1', port }: ServeOptions = {}): Promise<Server> {
  let site = openFolder(root)
  const pages = new Set<ServerResponse>()

  const server = http.createServer((request, response) => {
    const pathname = request.url?.split('?')[0] ?? '/'
    if (isLoopback(host) && isForeignName(request.headers.host))
      send(response, 403, 'This server answers only to localhost.')
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      send(response, 405, 'Only files are served.', { allow: 'GET, HEAD' })
    else if (pathname === LIVE_SCRIPT) send(response, 200, liveScript(), { 'content-type': typeOf(LIVE_SCRIPT) })
    else if (pathname === LIVE_EVENTS) {
      response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }).flushHeaders()
      pages.add(response.on('close', () => pages.delete(response)))
    } else
      try {
        sendFile(site, pathname, request, response)
      } catch (error) {
        send(response, 500, `The file cannot be read (${(error as NodeJS.ErrnoException).code}).`)
      }
  })
  await listen(server, host, port ?? FIRST_PORT, port === undefined ? 100 : 0)

  const stopWatching = watchFolder(root, () => {
    try {
      site = openFolder(root)
    } catch {
      // The page is gone for a moment while a migration replaces the folder; its return is another change.
      return
    }
    for (const page of pages) page.write('data: changed\n\n')
  })

  const shownHost = host === '0.0.0.0' || host === '::' ? 'localhost' : isIP(host) === 6 ? `[${host}]` : host
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}${site.base}`,
    close() {
      stopWatching()
      server.closeAllConnections()
      return new Promise((resolve) => server.close(() => resolve()))
    },
  }
}
