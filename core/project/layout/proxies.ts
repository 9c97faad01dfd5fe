// Reads where the development server passed requests on to.
import type { Layout, ProxyRule } from './layout.js'
import { at, fieldsOf, isFields, textOf, textsOf, UNKNOWN, type Value } from './values.js'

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

function ruleFor(path: string, setting: Value): ProxyRule | undefined {
  const target = textOf(at(setting, 'target') ?? setting)
  const rewrite = replacementsOf(at(setting, 'rewrite') ?? at(setting, 'pathRewrite'))
  if (!target || !URL.canParse(target) || !rewrite) return undefined
  return {
    path: path.replace(/\/?\*+$/, '') || '/',
    target,
    ...(rewrite.length && { rewrite }),
    ...(isFields(setting) && !setting.changeOrigin && { changeOrigin: false }),
    ...(at(setting, 'secure') === false && { secure: false }),
  }
}

/** Takes Vite's `server.proxy`, or webpack's `devServer.proxy` as an object or a list. */
export function readProxies(layout: Layout, proxy: Value): void {
  const entries = Array.isArray(proxy)
    ? proxy.flatMap((item) => textsOf(at(item, 'context')).map((path) => [path, item] as const))
    : Object.entries(fieldsOf(proxy))
  const remark = (message: string): unknown =>
    layout.remarks.push({ code: 'dev-proxy', place: { file: layout.config! }, message })
  if (proxy && !isFields(proxy) && !entries.length) remark('The proxy cannot be known without running this file.')
  for (const [path, setting] of entries) {
    const rule = ruleFor(path, setting)
    if (rule) layout.proxies.push(rule)
    else remark(`Where ${path} is forwarded to cannot be known without running this file.`)
    for (const name of ['bypass', 'configure', 'router', 'headers'].filter((key) => rule && at(setting, key)))
      remark(`The option ${name} of the proxy for ${path} is not carried over.`)
  }
}
