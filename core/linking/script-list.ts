// Reads the list of scripts that a migrated page has between its two marker comments.
import { parse, type DefaultTreeAdapterTypes as Html } from 'parse5'
import { posix } from 'node:path'
import { END_MARKER, START_MARKER } from '../packages/markers.js'
import { attributeOf, elementsOf, localAddress, type HtmlElement } from '../project/html.js'
import type { Project } from '../project/project.js'
import { addressOf } from './address.js'

export interface ScriptElement {
  element: HtmlElement
  address: string
  /** The project's file that it names, whether or not that exists. Another host's script has none. */
  path?: string
}

export interface ScriptList {
  /** From the end of the first marker to the start of the second. */
  range?: { start: number; end: number }
  /** Whether the page has one marker without the other, or has them the wrong way round. */
  isBroken: boolean
  /** The address from which those of the project's files start. */
  base: string
  /** The tags, and the scripts that run in the page's order, between the markers. */
  listed: ScriptElement[]
  /** The page's other scripts that have an address. */
  others: ScriptElement[]
}

const CLASSIC = /^((text|application)\/(java|ecma)script)?$/i

export const isClassicType = (type: string): boolean => CLASSIC.test(type)

function commentsOf(html: string): Html.CommentNode[] {
  const nodes: Html.Node[] = [parse(html, { sourceCodeLocationInfo: true })]
  for (const node of nodes) if ('childNodes' in node) nodes.push(...node.childNodes)
  return nodes.filter((node) => 'data' in node)
}

function markersIn(html: string): Pick<ScriptList, 'range' | 'isBroken'> {
  const comments = commentsOf(html)
  const [first, second] = [START_MARKER, END_MARKER].map(
    (marker) => comments.find(({ data }) => `<!-- ${data.trim()} -->` === marker)?.sourceCodeLocation,
  )
  if (first && second && first.endOffset <= second.startOffset)
    return { range: { start: first.endOffset, end: second.startOffset }, isBroken: false }
  return { isBroken: Boolean(first ?? second) }
}

function runsInOrder(element: HtmlElement): boolean {
  const type = attributeOf(element, 'type') ?? ''
  const isApart = element.attrs.some(({ name }) => name === 'async' || name === 'nomodule')
  return type === 'riot' || (isClassicType(type) && !isApart)
}

/** The base that was asked for, or else the one that the listed addresses have already. */
function baseOf(project: Project, listed: ScriptElement[]): string {
  const asked = addressOf(project.options.base, '')
  if (asked !== '/') return asked
  for (const { address } of listed) {
    const parts = localAddress(address)?.path.split('/') ?? []
    const index = parts.findIndex((_, from) => project.has(parts.slice(from).join('/')))
    if (index >= 0) return parts.slice(0, index).reduce((base, part) => `${base}${encodeURIComponent(part)}/`, '')
  }
  return asked
}

export function scriptListOf(project: Project, html = project.page ? project.read(project.page) : ''): ScriptList {
  const { range, isBroken } = markersIn(html)
  const scripts = elementsOf(html).flatMap((element): ScriptElement[] => {
    const address = element.tagName === 'script' ? attributeOf(element, 'src') : undefined
    return address ? [{ element, address }] : []
  })
  const listed = scripts.filter(({ element }) => {
    const at = element.sourceCodeLocation!.startOffset
    return range && range.start <= at && at < range.end && runsInOrder(element)
  })
  const base = baseOf(project, listed)
  for (const script of scripts) {
    // The base may be another host's.
    const address = script.address.startsWith(base) ? `./${script.address.slice(base.length)}` : script.address
    const path = localAddress(address)?.path
    if (path) script.path = posix.join('.', path)
  }
  return { range, isBroken, base, listed, others: scripts.filter((script) => !listed.includes(script)) }
}

export const pathsOf = (scripts: ScriptElement[]): string[] => scripts.flatMap(({ path }) => path ?? [])

/** The code that stands in an element of the page itself: its handlers, and an inline script. */
export function codeIn({ tagName, attrs, childNodes }: HtmlElement): string[] {
  const inline = tagName === 'script' ? childNodes.flatMap((node) => ('value' in node ? node.value : [])) : []
  return [...attrs.filter(({ name }) => name.startsWith('on')).map(({ value }) => value), ...inline]
}
