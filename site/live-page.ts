import { buildSync } from 'esbuild'
import { fileURLToPath } from 'node:url'
import { elementsOf } from '../project/html.js'

/** No file of the site can be in the way, since those that start with a dot are never served. */
export const LIVE_SCRIPT = '/.riot-migrate/live.js'
export const LIVE_EVENTS = '/.riot-migrate/events'
export const LIVE_ERRORS = '/.riot-migrate/errors'

let script: string | undefined

export function liveScript(): string {
  const entryPoints = [fileURLToPath(new URL('./live-client', import.meta.url))]
  const define = { LIVE_EVENTS: JSON.stringify(LIVE_EVENTS), LIVE_ERRORS: JSON.stringify(LIVE_ERRORS) }
  return (script ??= buildSync({ entryPoints, bundle: true, write: false, define }).outputFiles[0]!.text)
}

export function withLiveScript(html: string): string {
  // It goes before all of the page's own scripts, whether or not the page spells its head out.
  const first = elementsOf(html).find(({ tagName, sourceCodeLocation }) => sourceCodeLocation && tagName !== 'html')
  const location = first?.sourceCodeLocation
  const position = (first?.tagName === 'head' ? location?.startTag?.endOffset : location?.startOffset) ?? html.length
  return `${html.slice(0, position)}<script src="${LIVE_SCRIPT}"></script>${html.slice(position)}`
}
