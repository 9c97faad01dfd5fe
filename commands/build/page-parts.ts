import fs from 'node:fs'
import { isClassicType } from '../../core/linking/script-list.js'
import { DISK_NOTICE, TAG_LOADER_FILE } from '../../core/packages/markers.js'
import { attributeOf, elementsOf, type HtmlElement } from '../../core/project/html.js'
import { fileInside, nameAt, PAGE } from '../site/folder.js'
import { RIOT_VERSION } from './riot.js'
import { SourceError } from './unit.js'

/** A script or stylesheet of the page that the build takes over. */
export interface Part {
  /** What is `dropped` only serves the unbuilt page. */
  kind: 'script' | 'tag' | 'riot' | 'style' | 'dropped'
  element: HtmlElement
  /** The site's file, or a made-up name for an inline script. */
  file: string
  text: string
  isDeferred?: boolean
}

export interface PageParts {
  /** Each stretch of neighbouring scripts, and of neighbouring stylesheets, becomes one file. */
  scripts: Part[][]
  styles: Part[][]
  /** Code that stays as it is: handlers in attributes, and scripts that do not run in the page's order. */
  elsewhere: string[]
  /** What a strict Content-Security-Policy would refuse. */
  warnings: string[]
}

const RIOT_SCRIPT = /(^|\/)riot(\+|%2B)compiler(\.min)?\.js$|(^|\/)riot(\.min)?\.js$/i

const lineOf = (element: HtmlElement): number => element.sourceCodeLocation?.startLine ?? 1
const textIn = (element: HtmlElement): string =>
  element.childNodes.map((node) => ('value' in node ? node.value : '')).join('')
const hasOnly = (element: HtmlElement, names: string[]): boolean =>
  element.attrs.every(({ name }) => names.includes(name))

/** Whether nothing but comments, white space and `between` stand from one element to the next. */
function areNeighbours(first: HtmlElement, second: HtmlElement, between: (element: HtmlElement) => boolean): boolean {
  const siblings = first.parentNode!.childNodes
  const start = siblings.indexOf(first) + 1
  const end = siblings.indexOf(second, start)
  const isNothing = (node: (typeof siblings)[number]): boolean =>
    'tagName' in node ? between(node) : !('value' in node && node.value.trim())
  return end >= 0 && siblings.slice(start, end).every(isNothing)
}

function grouped(parts: Part[], between: (element: HtmlElement) => boolean): Part[][] {
  const groups: Part[][] = []
  for (const part of parts) {
    const last = groups.at(-1)
    // A tag has no time of its own to run at, so it can join scripts of either kind.
    const isTimeless = ({ kind }: Part): boolean => kind === 'tag' || kind === 'dropped'
    const runsAlike =
      isTimeless(part) || last?.every((other) => isTimeless(other) || other.isDeferred === part.isDeferred)
    if (last && runsAlike && areNeighbours(last.at(-1)!.element, part.element, between)) last.push(part)
    else groups.push([part])
  }
  return groups
}

export function readParts(root: string, base: string, html: string): PageParts {
  const parts: Part[] = []
  const elsewhere: string[] = []
  const warnings: string[] = []

  function localFile(address: string): string | undefined {
    const url = URL.parse(address, `http://site${base}`)
    return url?.host === 'site' ? (nameAt(url.pathname, base) ?? url.pathname) : undefined
  }
  function read(file: string, element: HtmlElement): string {
    const found = fileInside(root, file)
    if (!found)
      throw new SourceError(
        `${PAGE}:${lineOf(element)}`,
        new Error(`the page loads ${file}, which is not in the folder.`),
      )
    return new TextDecoder().decode(fs.readFileSync(found))
  }
  function keepInline(element: HtmlElement, what: string, code: string): void {
    elsewhere.push(code)
    warnings.push(`${PAGE}:${lineOf(element)}: ${what} stays inline, so a Content-Security-Policy has to allow it.`)
  }

  function readScript(element: HtmlElement): void {
    const type = attributeOf(element, 'type') ?? ''
    const address = attributeOf(element, 'src') ?? (type === 'riot' ? attributeOf(element, 'data-src') : undefined)
    const file = address === undefined ? undefined : localFile(address)
    const isDeferred = address !== undefined && attributeOf(element, 'defer') !== undefined
    const add = (kind: Part['kind'], name: string, text: string): void =>
      void parts.push({ kind, element, file: name, text, isDeferred })
    // Any other attribute, such as `async` or `data-key`, means something that joining would lose.
    const isPlain = isClassicType(type) && hasOnly(element, ['src', 'type', 'charset', 'defer'])

    if (file === TAG_LOADER_FILE || textIn(element) === DISK_NOTICE) add('dropped', file ?? '', '')
    else if (address === undefined) {
      if (isPlain) add('script', `${PAGE}.${lineOf(element)}.${parts.length}`, textIn(element))
      else if (isClassicType(type) || type === 'module' || type === 'importmap')
        keepInline(element, 'this script', textIn(element))
    } else if (RIOT_SCRIPT.test(file ?? address)) {
      add('riot', file ?? address, '')
      if (!(file ? read(file, element) : address).includes(RIOT_VERSION))
        throw new SourceError(
          `${PAGE}:${lineOf(element)}`,
          new Error(
            `this is not Riot ${RIOT_VERSION}, which a build has. To get that one, run: npm run update -- --upgrade`,
          ),
        )
    } else if (file === undefined) {
      if (type === 'riot')
        throw new SourceError(
          `${PAGE}:${lineOf(element)}`,
          new Error('a tag on another host cannot be compiled ahead.'),
        )
    } else if (type === 'riot') add('tag', file, read(file, element))
    else if (!fileInside(root, file) && !file.includes('/'))
      warnings.push(`${PAGE}:${lineOf(element)}: ${file} is not in the folder.`)
    else if (isPlain) add('script', file, read(file, element))
    else elsewhere.push(read(file, element))
  }

  for (const element of elementsOf(html)) {
    for (const { name, value } of element.attrs)
      if (name.startsWith('on')) keepInline(element, `the handler ${name}`, value)
    if (element.tagName === 'script') readScript(element)
    const isSheet =
      element.tagName === 'link' &&
      attributeOf(element, 'rel') === 'stylesheet' &&
      hasOnly(element, ['rel', 'href', 'type'])
    const file = isSheet ? localFile(attributeOf(element, 'href') ?? '') : undefined
    if (file && fileInside(root, file)) parts.push({ kind: 'style', element, file, text: '' })
  }

  return {
    scripts: grouped(
      parts.filter(({ kind }) => kind !== 'style'),
      ({ tagName }) => tagName === 'link',
    ),
    styles: grouped(
      parts.filter(({ kind }) => kind === 'style'),
      ({ tagName }) => tagName === 'script',
    ),
    elsewhere,
    warnings,
  }
}
