// Writes the list of scripts into the page. Whatever else stands between the markers is the user's, and stays.
import { diffArrays } from 'diff'
import MagicString from 'magic-string'
import { posix } from 'node:path'
import type { ScriptElement, ScriptList } from '../../core/linking/script-list.js'
import { DISK_NOTICE, END_MARKER, START_MARKER } from '../../core/packages/markers.js'
import { attributeOf, elementsOf, escapeHtml, localAddress, type HtmlElement } from '../../core/project/html.js'

export interface PageScript {
  /** The project's file, or an address on another host. */
  name: string
  address: string
  integrity?: string
  isTag?: boolean
}

const scriptsOf = (html: string): HtmlElement[] => elementsOf(html).filter(({ tagName }) => tagName === 'script')
const pathOf = (script: HtmlElement): string | undefined => localAddress(attributeOf(script, 'src') ?? '')?.path
const lineStart = (html: string, position: number): number => html.slice(0, position).lastIndexOf('\n') + 1
const marginAt = (html: string, position: number): string => /^[ \t]*/.exec(html.slice(lineStart(html, position)))![0]

export const nameOf = ({ path, address }: ScriptElement): string => path ?? address

/** Takes an element out, with its line if it has that to itself. */
function remove(page: MagicString, element: HtmlElement): void {
  const html = page.original
  const { startOffset, endOffset } = element.sourceCodeLocation!
  const [start, rest] = [lineStart(html, startOffset), /^[ \t]*\n/.exec(html.slice(endOffset))?.[0]]
  const isAlone = rest !== undefined && !html.slice(start, startOffset).trim()
  page.remove(isAlone ? start : startOffset, isAlone ? endOffset + rest.length : endOffset)
}

export function withoutScripts(html: string, scripts: ScriptElement[]): string {
  const page = new MagicString(html)
  for (const { element } of scripts) remove(page, element)
  return page.toString()
}

function lineFor({ address, integrity, isTag }: PageScript, defer: boolean): string {
  const source = `src="${escapeHtml(address)}"`
  const check = integrity ? ` integrity="${escapeHtml(integrity)}" crossorigin="anonymous"` : ''
  return `<script ${isTag ? 'type="riot" ' : defer ? 'defer ' : ''}${source}${check}></script>`
}

/** The text of a listed element. A query that the user has given its address stays. */
function withAddress(html: string, { element, address }: ScriptElement, wanted: string): string {
  const { startOffset, endOffset, attrs } = element.sourceCodeLocation!
  const [now, next] = [localAddress(address), localAddress(wanted)]
  if (address === wanted || (now && now.path === next?.path)) return html.slice(startOffset, endOffset)
  const source = `src="${escapeHtml(wanted + (now?.suffix ?? ''))}"`
  return html.slice(startOffset, attrs!.src!.startOffset) + source + html.slice(attrs!.src!.endOffset, endOffset)
}

/**
 * Makes `scripts` of the elements in `ours`, with as few moves as can be. An element keeps its text, with any attributes
 * that the user has added, and only its address follows a new base.
 */
export function withList(html: string, { range }: ScriptList, ours: ScriptElement[], scripts: PageScript[]): string {
  const page = new MagicString(html)
  const defer = !ours.length || ours.some(({ element }) => attributeOf(element, 'defer') !== undefined)
  const margin = marginAt(html, range!.start)
  const current = new Map(ours.map((script) => [nameOf(script), script]))
  function textOf(script: PageScript): string {
    const listed = current.get(script.name)
    return listed ? withAddress(html, listed, script.address) : lineFor(script, defer)
  }

  const [before, after] = [ours.map(nameOf), scripts.map(({ name }) => name)]
  const [elements, wanted] = [[...ours], [...scripts]]
  let waiting: string[] = []
  // A new script goes right before the next that stays, and so after the user's lines, which it may need.
  function insertAt(position: number): void {
    for (const line of waiting) page.appendLeft(position, `${line}\n${margin}`)
    waiting = []
  }
  for (const { added, removed, count } of diffArrays(before, after)) {
    const [old, next] = [added ? [] : elements.splice(0, count), removed ? [] : wanted.splice(0, count)]
    if (added) waiting.push(...next.map(textOf))
    else if (removed) for (const { element } of old) remove(page, element)
    else {
      insertAt(old[0]!.element.sourceCodeLocation!.startOffset)
      for (const [at, { element }] of old.entries()) {
        const { startOffset, endOffset } = element.sourceCodeLocation!
        page.update(startOffset, endOffset, textOf(next[at]!))
      }
    }
  }
  insertAt(range!.end)
  return page.toString()
}

/**
 * Gives a page its list. `original` is the page that loaded the bundle.
 *
 * Bundlers load their result deferred, from the end of the head. A page that loads it by a plain script of its own
 * may go on to use it, so there the new scripts are plain too, and keep their place among the page's others.
 */
export function withNewList(html: string, original: string, scripts: PageScript[]): string {
  const [before, now] = [scriptsOf(original), scriptsOf(html)]
  const kept = new Set(now.map((script) => posix.basename(pathOf(script) ?? '')))
  const index = before.findLastIndex((script) => pathOf(script) && !kept.has(posix.basename(pathOf(script)!)))
  const bundle = before[index]
  const defer =
    !bundle || attributeOf(bundle, 'type') === 'module' || bundle.attrs.some(({ name }) => /^(defer|async)$/.test(name))
  const needsServer = scripts.some(({ address, isTag }) => isTag || address.startsWith('/'))
  const notice = needsServer ? [`<script>${DISK_NOTICE}</script>`] : []
  const lines = [START_MARKER, ...notice, ...scripts.map((script) => lineFor(script, defer)), END_MARKER]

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
