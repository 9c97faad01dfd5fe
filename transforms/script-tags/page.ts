import { posix } from 'node:path'
import { DISK_NOTICE, END_MARKER, START_MARKER } from '../../core/packages/markers.js'
import { attributeOf, elementsOf, escapeHtml, localAddress, type HtmlElement } from '../../core/project/html.js'

export interface PageScript {
  address: string
  integrity?: string
  isTag?: boolean
}

interface Block {
  start: number
  end: number
  defer: boolean
}

const scriptsOf = (html: string): HtmlElement[] => elementsOf(html).filter(({ tagName }) => tagName === 'script')
const pathOf = (script: HtmlElement): string | undefined => localAddress(attributeOf(script, 'src') ?? '')?.path
const lineStart = (html: string, position: number): number => html.slice(0, position).lastIndexOf('\n') + 1
const marginAt = (html: string, position: number): string => /^[ \t]*/.exec(html.slice(lineStart(html, position)))![0]

function blockIn(html: string): Block | undefined {
  const start = html.indexOf(START_MARKER)
  const end = html.indexOf(END_MARKER, start) + END_MARKER.length
  if (start < 0 || end < start + START_MARKER.length + END_MARKER.length) return undefined
  const scripts = scriptsOf(html.slice(start, end))
  return { start, end, defer: !scripts.length || scripts.some((script) => attributeOf(script, 'defer') !== undefined) }
}

/** Whether the page has one marker without the other, or has them the wrong way round. */
export const hasBrokenMarkers = (html: string): boolean =>
  !blockIn(html) && (html.includes(START_MARKER) || html.includes(END_MARKER))

/** The paths in the addresses of the page's own scripts: those between the markers, if it has any, and the others. */
export function scriptPathsIn(html: string): { listed?: string[]; others: string[] } {
  const block = blockIn(html)
  const paths = (text: string): string[] => scriptsOf(text).flatMap((script) => pathOf(script) ?? [])
  if (!block) return { others: paths(html) }
  return {
    listed: paths(html.slice(block.start, block.end)),
    others: paths(html.slice(0, block.start) + html.slice(block.end)),
  }
}

/** The page without the script elements whose path passes `test`. */
export function withoutScripts(html: string, test: (path: string) => boolean): string {
  for (const script of scriptsOf(html).reverse()) {
    if (!test(pathOf(script) ?? '')) continue
    const { startOffset, endOffset } = script.sourceCodeLocation!
    const [before, after] = [html.slice(0, startOffset), html.slice(endOffset)]
    const isAlone = /(^|\n)[ \t]*$/.test(before) && /^[ \t]*\n/.test(after)
    html = isAlone
      ? before.slice(0, lineStart(html, startOffset)) + after.slice(after.indexOf('\n') + 1)
      : before + after
  }
  return html
}

/** Puts the scripts between the page's markers. `original` is the page that loaded the bundle. */
export function withScripts(html: string, original: string, scripts: PageScript[]): string {
  const block = blockIn(html)
  if (!block) return withNewBlock(html, original, scripts)
  const lines = linesFor(scripts, block.defer, html.includes(DISK_NOTICE))
  return html.slice(0, block.start) + lines.join(`\n${marginAt(html, block.start)}`) + html.slice(block.end)
}

function linesFor(scripts: PageScript[], defer: boolean, hasNotice: boolean): string[] {
  const lines = scripts.map(({ address, integrity, isTag }) => {
    const source = `src="${escapeHtml(address)}"`
    const check = integrity ? ` integrity="${escapeHtml(integrity)}" crossorigin="anonymous"` : ''
    return `<script ${isTag ? 'type="riot" ' : defer ? 'defer ' : ''}${source}${check}></script>`
  })
  return [START_MARKER, ...(hasNotice ? [`<script>${DISK_NOTICE}</script>`] : []), ...lines, END_MARKER]
}

/**
 * Bundlers load their result deferred, from the end of the head. A page that loads it by a plain script of its own
 * may go on to use it, so there the new scripts are plain too, and keep their place among the page's others.
 */
function withNewBlock(html: string, original: string, scripts: PageScript[]): string {
  const [before, now] = [scriptsOf(original), scriptsOf(html)]
  const kept = new Set(now.map((script) => posix.basename(pathOf(script) ?? '')))
  const index = before.findLastIndex((script) => pathOf(script) && !kept.has(posix.basename(pathOf(script)!)))
  const bundle = before[index]
  const defer =
    !bundle || attributeOf(bundle, 'type') === 'module' || bundle.attrs.some(({ name }) => /^(defer|async)$/.test(name))
  const needsServer = scripts.some(({ address, isTag }) => isTag || address.startsWith('/'))
  const lines = linesFor(scripts, defer, needsServer)

  const next = defer ? undefined : now[now.length - (before.length - 1 - index)]?.sourceCodeLocation?.startOffset
  if (next !== undefined)
    return html.slice(0, next) + [...lines, ''].join(`\n${marginAt(html, next)}`) + html.slice(next)

  const elements = elementsOf(html)
  const containers = (defer ? ['head', 'body'] : ['body']).map((name) =>
    elements.find(({ tagName }) => tagName === name),
  )
  const container = containers.find((element) => element?.sourceCodeLocation?.endTag)
  if (!container) return `${html.trimEnd()}\n${lines.join('\n')}\n`
  const end = container.sourceCodeLocation!.endTag!.startOffset
  const child = container.childNodes.findLast((node) => 'tagName' in node)?.sourceCodeLocation?.startOffset
  const margin = child === undefined ? `${marginAt(html, end)}  ` : marginAt(html, child)
  const block = lines.map((line) => `\n${margin}${line}`).join('')
  return `${html.slice(0, end).trimEnd()}${block}\n${marginAt(html, end)}${html.slice(end)}`
}
