// Passes requests and WebSockets on to a back end.
import { createProxyServer, type ServerOptions } from 'http-proxy-3'
import fs from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Socket } from 'node:net'
import path from 'node:path'
import { InputError } from '../../core/diagnostics/input-error.js'
import { statOf } from '../../core/project/disk.js'
import type { ProxyRule } from '../../core/project/layout/layout.js'
import { PROXY_OPTIONS } from '../../core/project/layout/proxies.js'
import { SETTINGS_VERSION, type Manifest } from '../../core/project/packages.js'

/** An address as it may be shown: without a name and password. */
export function withoutLogin(target: string): string {
  const { protocol, host, pathname } = new URL(target)
  return `${protocol}//${host}${pathname === '/' ? '' : pathname}`
}

function checked(rule: ProxyRule, where: string): ProxyRule {
  if (!/^(http|ws)s?:\/\//.test(rule?.target) || !URL.canParse(rule.target))
    throw new InputError(`${where}: '${rule?.target}' is not an address such as http://localhost:5000.`)
  try {
    for (const pattern of [rule.path?.startsWith('^') ? rule.path : '', ...(rule.rewrite ?? []).map(([from]) => from)])
      new RegExp(pattern)
  } catch (error) {
    throw new InputError(`${where}: ${(error as Error).message}`)
  }
  return rule
}

/** `URL`, or `/path=URL`. */
function ruleOfFlag(text: string): ProxyRule {
  const [, path, target = text] = /^([/^].*?)=(.*)$/.exec(text) ?? []
  // A redirect is kept on the page's own host, which speaks plain HTTP.
  return checked({ path, target, autoRewrite: target.startsWith('http:') }, '--proxy')
}

function rulesOfProject(root: string): ProxyRule[] {
  const file = path.join(root, 'package.json')
  let manifest: Manifest | undefined
  try {
    manifest = statOf(file) && JSON.parse(fs.readFileSync(file, 'utf8').trim())
  } catch (error) {
    throw new InputError(`${file} cannot be read: ${(error as Error).message}`)
  }
  const { formatVersion = SETTINGS_VERSION, proxy = [] } = manifest?.['riot-migrate'] ?? {}
  if (formatVersion !== SETTINGS_VERSION || !Array.isArray(proxy))
    throw new InputError(`The field "riot-migrate" of ${file} is damaged, or from a newer riot-migrate.`)
  const rest = typeof manifest?.proxy === 'string' ? [{ target: manifest.proxy, secure: false, xfwd: true }] : []
  return [...proxy, ...rest].map((rule) => checked(rule, file))
}

/** The flags' rules go before the project's, and replace those for the same path. `false` forwards nothing. */
export function proxyRules(root: string, flags: string[] | false = []): ProxyRule[] {
  if (!flags) return []
  const given = flags.map(ruleOfFlag)
  return [...given, ...rulesOfProject(root).filter((rule) => !given.some(({ path }) => path === rule.path))]
}

export class Proxy {
  private readonly server = createProxyServer()
  private readonly sockets = new Set<Socket>()

  constructor(
    private readonly rules: ProxyRule[],
    private readonly onFailure: (text: string) => void,
  ) {
    this.server.on('proxyRes', (reply, { method, url }, response) => {
      // Node.js would throw on passing such a status on.
      if (reply.statusCode! < 100) reply.statusCode = 502
      reply.on('error', () => {
        if (!response.destroyed) onFailure(`The back end stopped in the middle of its reply to ${method} ${url}.`)
        response.destroy()
      })
    })
  }

  /** The rule for a request. One without a path counts only if nothing else `isAnswered` here. */
  ruleFor({ url = '' }: IncomingMessage, isAnswered: () => boolean): ProxyRule | undefined {
    if (!url.startsWith('/')) return undefined
    const matches = (path: string): boolean =>
      path.startsWith('^') ? new RegExp(path).test(url) : url.startsWith(path)
    return this.rules.find(({ path }) => path && matches(path)) ?? this.rules.find(({ path }) => !path && !isAnswered())
  }

  private prepare(request: IncomingMessage, rule: ProxyRule): ServerOptions {
    const { target, rewrite = [], changeOrigin = true, secure = true } = rule
    for (const [pattern, text] of rewrite) request.url = request.url!.replace(new RegExp(pattern), text)
    // As under Create React App, the app's own requests come from the back end's origin. Another site's do not.
    const { headers } = request
    if (!rule.path && headers.origin === `http://${headers.host}`) headers.origin = new URL(target).origin
    const further = Object.entries(rule).filter(([name]) => PROXY_OPTIONS.includes(name))
    return { ...Object.fromEntries(further), target, changeOrigin, secure }
  }

  private failed({ method, url }: IncomingMessage, { target }: ProxyRule, error: NodeJS.ErrnoException): string {
    const advice = /CERT|SIGNATURE/.test(error.code ?? '')
      ? 'To accept its certificate, give its rule "secure": false in package.json.'
      : 'Is it running?'
    const text = `${method} ${url} cannot be forwarded to ${withoutLogin(target)} (${error.code ?? error.message}). ${advice}`
    this.onFailure(text)
    return text
  }

  forward(rule: ProxyRule, request: IncomingMessage, response: ServerResponse): void {
    this.server.web(request, response, this.prepare(request, rule), (error: Error) => {
      if (response.headersSent || response.destroyed) return void response.destroy()
      response.writeHead(502, { 'content-type': 'text/plain' }).end(this.failed(request, rule, error))
    })
  }

  forwardSocket(rule: ProxyRule, request: IncomingMessage, socket: Socket, head: Buffer): void {
    this.sockets.add(socket.on('close', () => this.sockets.delete(socket)))
    this.server.ws(request, socket, head, this.prepare(request, rule), (error: Error) => {
      if (!socket.destroyed) this.failed(request, rule, error)
      socket.destroy()
    })
  }

  close(): void {
    for (const socket of this.sockets) socket.destroy()
  }
}
