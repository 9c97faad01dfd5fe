import { buildSync } from 'esbuild'
import { fileURLToPath } from 'node:url'
import { TAG_LOADER_FILE } from '../../core/packages/markers.js'
import { attributeOf, elementsOf, type HtmlElement } from '../../core/project/html.js'
import type { Site } from '../site/folder.js'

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

/** The text of the page's tags, for their loader. A browser takes some 2 ms for each request, even on one machine. */
function tagsOf(elements: HtmlElement[], site: Site): string {
  const addresses = elements.flatMap(
    (element) => (attributeOf(element, 'type') === 'riot' && attributeOf(element, 'src')) || [],
  )
  const texts = addresses.map((address) => {
    const { host, pathname } = URL.parse(address, `http://site${site.base}`) ?? {}
    const file = host === 'site' ? site.fileAt(pathname!) : undefined
    return [pathname, file && new TextDecoder().decode(file.body)]
  })
  const json = JSON.stringify(Object.fromEntries(texts)).replaceAll('<', '\\u003c')
  return `<script type="application/json" id="riot-migrate-tags">${json}</script>`
}

export function withLiveScript(html: string, site: Site): string {
  const elements = elementsOf(html)
  // It goes before all of the page's own scripts, whether or not the page spells its head out.
  const first = elements.find(({ tagName, sourceCodeLocation }) => sourceCodeLocation && tagName !== 'html')
  const location = first?.sourceCodeLocation
  const position = (first?.tagName === 'head' ? location?.startTag?.endOffset : location?.startOffset) ?? html.length
  const tags = html.includes(TAG_LOADER_FILE) ? tagsOf(elements, site) : ''
  return `${html.slice(0, position)}<script src="${LIVE_SCRIPT}"></script>${tags}${html.slice(position)}`
}
