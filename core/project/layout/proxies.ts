// Reads where the development server passed requests on to.
import picomatch from 'picomatch'
import type { Layout, ProxyRule } from './layout.js'
import { at, fieldsOf, isFields, isKnown, listOf, textOf, UNKNOWN, type Fields, type Value } from './values.js'

/** The options of http-proxy that are passed on as they are. */
export const PROXY_OPTIONS = `xfwd autoRewrite hostRewrite protocolRewrite cookieDomainRewrite cookiePathRewrite
  followRedirects prependPath ignorePath timeout proxyTimeout`.split(/\s+/)
/** Those that are read in another way, or make no difference here. */
const SETTLED = /^(target|context|path|rewrite|pathRewrite|changeOrigin|secure|ws|logLevel|logger|logProvider)$/

/** Follows a function such as `(path) => path.replace(/^\/api/, '')`, by giving it a path that notes its calls. */
function replacementsOf(rewrite: Value): [string, string][] | undefined {
  if (typeof rewrite !== 'function') {
    const pairs = Object.entries(fieldsOf(rewrite))
    return pairs.every((pair): pair is [string, string] => typeof pair[1] === 'string') ? pairs : undefined
  }
  const pairs: [string, string][] = []
  const path: Value = {
    replace(pattern: Value, text: Value) {
      const source = pattern instanceof RegExp ? pattern.source : textOf(pattern)?.replace(/[^\w/-]/g, '\\$&')
      if (source === undefined || typeof text !== 'string') return UNKNOWN
      pairs.push([source, text])
      return path
    },
  }
  return rewrite(path) === path ? pairs : undefined
}

/** A key is a prefix or `^pattern` to Vite, a prefix or a glob to webpack, and a pattern to Create React App. */
function pathOf(kind: Layout['kind'], key: string): string | undefined {
  if (kind === 'vite') return key
  const prefix = key.replace(/\/?\*+$/, '')
  // The app's own files answered before a rule for every path did.
  if (prefix === '' || prefix === '/') return undefined
  if (/^[\w/-]+$/.test(prefix)) return prefix
  if (kind === 'create-react-app') return key.startsWith('^') ? key : `^.*(?:${key})`
  return picomatch.scan(key).isGlob ? `^(?:${picomatch.makeRe(key).source.replaceAll('$', '(?=\\?|$)')})` : key
}

const passedOn = (setting: Value): Fields =>
  Object.fromEntries(
    Object.entries(fieldsOf(setting)).filter(([name, value]) => PROXY_OPTIONS.includes(name) && isKnown(value)),
  )

function ruleFor(kind: Layout['kind'], key: string, setting: Value): ProxyRule | undefined {
  const target = textOf(at(setting, 'target') ?? setting)
  const rewrite = replacementsOf(at(setting, 'rewrite') ?? at(setting, 'pathRewrite'))
  if (!target || !URL.canParse(target) || !rewrite) return undefined
  const changesOrigin = isFields(setting) ? setting.changeOrigin : kind === 'vite'
  return {
    path: pathOf(kind, key),
    target,
    ...(rewrite.length && { rewrite }),
    ...(!changesOrigin && { changeOrigin: false }),
    ...(at(setting, 'secure') === false && { secure: false }),
    ...passedOn(setting),
  }
}

/** Each key with its setting. webpack also takes rules that name their own keys, alone or in a list. */
function entriesOf(proxy: Value): [key: Value, setting: Value][] {
  if (isFields(proxy) && !proxy.target) return Object.entries(proxy)
  return listOf(proxy).flatMap((item) =>
    listOf(at(item, 'context') ?? at(item, 'path') ?? '/').map((key): [Value, Value] => [key, item]),
  )
}

/** Takes Vite's `server.proxy`, webpack's `devServer.proxy`, or the object in the `proxy` of an early Create React App. */
export function readProxies(layout: Layout, proxy: Value, file = layout.config!): void {
  const remark = (message: string): unknown => layout.remarks.push({ code: 'dev-proxy', place: { file }, message })
  for (const [key, setting] of entriesOf(proxy)) {
    const rule = typeof key === 'string' && !key.startsWith('!') && ruleFor(layout.kind, key, setting)
    if (!rule) {
      remark(`Where ${textOf(key) ?? 'a request'} is forwarded to cannot be known without running this file.`)
      continue
    }
    layout.proxies.push(rule)
    for (const name of Object.keys(fieldsOf(setting)).filter((option) => !SETTLED.test(option) && !(option in rule)))
      remark(`The option ${name} of the proxy for ${key} is not carried over.`)
  }
}
