import { buildSync } from 'esbuild'
import { fileURLToPath } from 'node:url'
import { elementsOf, headStart, parsePage } from './page.js'

/** No file of the site can be in the way, since those that start with a dot are never served. */
export const LIVE_SCRIPT = '/.riot-migrate/live.js'
export const LIVE_EVENTS = '/.riot-migrate/events'

let script: string | undefined

export function liveScript(): string {
  const entryPoints = [fileURLToPath(new URL('./live-client', import.meta.url))]
  const define = { LIVE_EVENTS: JSON.stringify(LIVE_EVENTS) }
  return (script ??= buildSync({ entryPoints, bundle: true, write: false, define }).outputFiles[0]!.text)
}

export function withLiveScript(html: string): string {
  const position = headStart(elementsOf(parsePage(html)))
  return `${html.slice(0, position)}<script src="${LIVE_SCRIPT}"></script>${html.slice(position)}`
}
