import MagicString from 'magic-string'
import { posix } from 'node:path'
import { addressOf, publish } from '../../core/linking/asset-addresses.js'
import { END_MARKER, START_MARKER } from '../../core/packages/markers.js'
import { isStylePath } from '../../core/project/file-roles.js'
import { attributeOf, elementsOf, escapeHtml, localAddress, type HtmlElement } from '../../core/project/html.js'
import type { Project } from '../../core/project/project.js'
import type { Sheets } from './styles/sheets.js'

const ADDRESS_ATTRIBUTES: Record<string, string[] | undefined> = {
  link: ['href'],
  script: ['src'],
  img: ['src'],
  source: ['src'],
  audio: ['src'],
  video: ['src', 'poster'],
  track: ['src'],
  iframe: ['src'],
  embed: ['src'],
  object: ['data'],
  use: ['href'],
  image: ['href'],
}

/** Edits the user's page: the old bundle goes, the sheets come in, and everything else stays as it is written. */
export class PageEdits {
  private readonly text: string
  private readonly edits: MagicString
  private readonly elements: HtmlElement[]

  constructor(
    private readonly project: Project,
    private readonly path: string,
  ) {
    this.text = project.read(path)
    this.edits = new MagicString(this.text)
    this.elements = elementsOf(this.text)
  }

  /** Makes the files that the page names part of the app, and takes out what the bundler wrote. */
  async followAddresses(sheets: Sheets, modules: Set<string>): Promise<void> {
    const [ownStart, ownEnd] = [START_MARKER, END_MARKER].map((marker) => this.text.indexOf(marker))
    for (const element of this.elements) {
      const offset = element.sourceCodeLocation?.startOffset ?? -1
      if (offset < 0 || (offset > ownStart! && offset < ownEnd!)) continue
      for (const name of ADDRESS_ATTRIBUTES[element.tagName] ?? []) await this.follow(element, name, sheets, modules)
    }
  }

  /** Links the sheets at the end of the head, where bundlers put theirs. */
  link(paths: string[]): void {
    const linked = new Set(this.elements.map((element) => attributeOf(element, 'href')))
    const addresses = paths.map((path) => addressOf(this.project, path)).filter((address) => !linked.has(address))
    this.addToHead(
      addresses.map((address) => `<link rel="stylesheet" href="${escapeHtml(address)}">`),
      'end',
    )
  }

  addScripts(paths: string[]): void {
    const tags = paths.map((path) => `<script src="${escapeHtml(addressOf(this.project, path))}"></script>`)
    this.addToHead(tags, 'end')
  }

  /** Scripts and sheets are read in the page's encoding, and all that we write is UTF-8. */
  declareEncoding(): void {
    const declares = (element: HtmlElement): string | undefined =>
      attributeOf(element, 'charset') ??
      (attributeOf(element, 'http-equiv')?.toLowerCase() === 'content-type'
        ? attributeOf(element, 'content')
        : undefined)
    const meta = this.elements.find((element) => element.tagName === 'meta' && declares(element))
    const tag = '<meta charset="utf-8">'
    if (!meta) this.addToHead([tag], 'start')
    else if (!/utf-?8/i.test(declares(meta)!))
      this.edits.overwrite(meta.sourceCodeLocation!.startOffset, meta.sourceCodeLocation!.endOffset, tag)
  }

  write(): void {
    this.project.write(this.path, this.edits.toString())
  }

  private async follow(element: HtmlElement, name: string, sheets: Sheets, modules: Set<string>): Promise<void> {
    const { project } = this
    const address = localAddress(this.withoutBase(attributeOf(element, name) ?? ''))
    if (!address) return
    const isRooted = address.path.startsWith('/')
    const served = posix.normalize(address.path.replace(/^\/+/, ''))
    const source = posix.join(
      isRooted ? project.layout.webRoot : posix.dirname(project.layout.page ?? ''),
      address.path,
    )
    const file = project.find(served) ?? project.find(source)
    const isScript = element.tagName === 'script'
    const isBundle = project.layout.bundleNames.some((pattern) => pattern.test(posix.basename(served)))
    // Where the page is no template, it loads the bundle from wherever that was written.
    const mayBeBundle =
      isScript && /^(webpack|plain)$/.test(project.layout.kind) && (!file || /^(dist|build)\//.test(file))

    if (file && modules.has(file)) this.remove(element)
    else if (mayBeBundle || (isBundle && (!file || isScript || /^(dist|build)\//.test(file)))) this.remove(element)
    else if (!file) {
      const { startLine: line, startCol: column } = element.sourceCodeLocation!
      if (posix.extname(served))
        project.report('missing-asset', { file: this.path, line, column }, `There is no file ${address.path}.`)
    } else if (file !== this.path) {
      const isPublic =
        project.locate({ file }).file !== file && !file.startsWith('node_modules/') && /\.css$/i.test(file)
      const path =
        isStylePath(file) && !isPublic ? ((await sheets.compile(file, false))?.path ?? file) : publish(project, file)
      // Vite made every address start at the base, so that it holds on deep routes.
      const isStale = path !== served || (isRooted ? project.options.base !== '/' : project.layout.kind === 'vite')
      if (isStale) this.setAttribute(element, name, addressOf(project, path) + address.suffix)
    }
  }

  private withoutBase(address: string): string {
    const { base } = this.project.options
    return address.startsWith(base) && base !== './' ? `/${address.slice(base.length)}` : address
  }

  private setAttribute({ sourceCodeLocation }: HtmlElement, name: string, value: string): void {
    const location = sourceCodeLocation!.attrs![name]
    if (location)
      this.edits.overwrite(location.startOffset + name.length, location.endOffset, `="${escapeHtml(value)}"`)
  }

  private remove({ sourceCodeLocation }: HtmlElement): void {
    const { startOffset, endOffset } = sourceCodeLocation!
    const lineStart = this.text.lastIndexOf('\n', startOffset) + 1
    const standsAlone = !this.text.slice(lineStart, startOffset).trim() && this.text[endOffset] === '\n'
    this.edits.remove(standsAlone ? lineStart : startOffset, endOffset + (standsAlone ? 1 : 0))
  }

  private addToHead(tags: string[], where: 'start' | 'end'): void {
    const [html, head, body] = ['html', 'head', 'body'].map((name) =>
      this.elements.find(({ tagName }) => tagName === name),
    )
    const children = (head?.childNodes ?? []).flatMap((node) =>
      node.nodeName === '#text' ? [] : (node.sourceCodeLocation ?? []),
    )
    const before = where === 'end' ? children.at(-1) : undefined
    const opening = head?.sourceCodeLocation?.startTag ?? html?.sourceCodeLocation?.startTag
    const doctypeEnd = /^\s*<!doctype[^>]*>/i.exec(this.text)?.[0].length ?? 0
    const sample = children[0] ?? body?.sourceCodeLocation
    const margin = /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', sample?.startOffset ?? 0) + 1))![0]
    this.edits.appendRight(
      before?.endOffset ?? opening?.endOffset ?? doctypeEnd,
      tags.map((tag) => `\n${margin}${tag}`).join(''),
    )
  }
}
