// Moves a site to another base, by changing the addresses of its own files wherever they are written.
import MagicString from 'magic-string'
import parseValue from 'postcss-value-parser'
import { InputError } from '../../core/diagnostics/input-error.js'
import { elementsOf } from '../../core/project/html.js'
import { keyOf } from '../../core/project/origins.js'
import { attributesOf, nodesOf, parseTagIfValid } from '../../core/project/tags.js'
import { parseIfValid } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'
import { nameAt, type FolderSite } from './folder.js'

/** What replaces the old base, at a position of a text. */
type Change = { at: number; length: number; text: string }

const shifted = (changes: Change[], by: number): Change[] =>
  changes.map((change) => ({ ...change, at: change.at + by }))

export function checkBase(given: string): string {
  if (/^\.|^\/\/|[:?#\\'"`\s]/.test(given))
    throw new InputError(`--base takes a path such as /shop/, and not '${given}'.`)
  return `/${given}/`.replace(/\/+/g, '/')
}

export class Move {
  constructor(
    private readonly from: string,
    private readonly to: string,
    private readonly has: (name: string) => boolean,
  ) {}

  /** A file of no known kind stays as it is, and so do packages' scripts. */
  applyTo<Content extends string | Buffer>(name: string, content: Content): Content | string {
    const find = this.from === this.to ? undefined : this.finderFor(name)
    const changes = find?.(content.toString()) ?? []
    if (!changes.length) return content
    const edits = new MagicString(content.toString())
    for (const { at, length, text } of changes) edits.remove(at, at + length).appendLeft(at, text)
    return edits.toString()
  }

  private finderFor(name: string): ((text: string) => Change[]) | undefined {
    if (/\.html?$/.test(name)) return (text) => this.inPage(text)
    if (name.endsWith('.css')) return (text) => this.inSheet(text)
    if (name.endsWith('.riot')) return (text) => this.inTag(text)
    if (/\.(json|webmanifest)$/.test(name)) return (text) => this.inExpression(text)
    return /\.m?js$/.test(name) && !name.startsWith('vendor/') ? (text) => this.inScript(text) : undefined
  }

  private inAddress(address: string): Change[] {
    const [path = ''] = address.split(/[?#]/)
    // The base alone is more likely a route than the page's file.
    const name = path.startsWith(this.from) && !path.endsWith('/') && nameAt(path, this.from)
    return name && this.has(name) ? [{ at: 0, length: this.from.length, text: this.to }] : []
  }

  private inSheet(css: string): Change[] {
    const changes: Change[] = []
    parseValue(css).walk(({ type, value, sourceIndex }) => {
      if (type === 'word' || type === 'string')
        changes.push(...shifted(this.inAddress(value), sourceIndex + (type === 'string' ? 1 : 0)))
    })
    return changes
  }

  /** An address, a list of them as in `srcset`, or a style. */
  private inValue(value: string): Change[] {
    if (value.includes('url(')) return this.inSheet(value)
    const starts = [...value.matchAll(/(?<=^|,\s*)\/[^\s,]+/g)]
    return starts.flatMap((match) => shifted(this.inAddress(match[0]), match.index))
  }

  private inScript(code: string): Change[] {
    const changes: Change[] = []
    const program = parseIfValid('script.js', code)?.ast.program
    if (program)
      walk(program, (node, parent) => {
        if (node.type !== 'StringLiteral' && node.type !== 'TemplateElement') return
        const quote = node.type === 'StringLiteral' ? 1 : 0
        const [at, text] = [node.start! + quote, code.slice(node.start! + quote, node.end! - quote)]
        const setting = parent?.type === 'ObjectProperty' && parent.value === node ? keyOf(parent) : undefined
        // These two are how env.js tells the app its base.
        if (setting === 'BASE_URL' && text === this.from) changes.push({ at, length: text.length, text: this.to })
        else if (setting === 'PUBLIC_URL' && `${text}/` === this.from)
          changes.push({ at, length: text.length, text: this.to.slice(0, -1) })
        else changes.push(...shifted(this.inValue(text), at))
      })
    return changes
  }

  private inExpression(code: string): Change[] {
    return shifted(this.inScript(`(${code}\n)`), -1)
  }

  private inTag(source: string): Change[] {
    const tag = parseTagIfValid(source)
    if (!tag) return []
    const attributes = nodesOf(tag).flatMap(attributesOf)
    const expressions = [...nodesOf(tag), ...attributes].flatMap(
      (part) => ('expressions' in part && part.expressions) || [],
    )
    const fixed = attributes.filter(({ value, expressions }) => value && !expressions?.length)
    const [script, style] = [tag.javascript?.text, tag.css?.text]
    return [
      ...fixed.flatMap(({ value, start }) => shifted(this.inValue(value), source.indexOf(value, start))),
      ...expressions.flatMap(({ text, start }) => shifted(this.inExpression(text), source.indexOf(text, start))),
      ...(script ? shifted(this.inScript(script.text), script.start) : []),
      ...(style ? shifted(this.inSheet(style.text), style.start) : []),
    ]
  }

  private inPage(html: string): Change[] {
    return elementsOf(html).flatMap(({ tagName, attrs, sourceCodeLocation: location }) => {
      const inAttributes = attrs.flatMap(({ name, value }): Change[] => {
        const { startOffset, endOffset } = location?.attrs?.[name] ?? {}
        const within = startOffset === undefined ? -1 : html.slice(startOffset, endOffset).lastIndexOf(value)
        if (within < 0) return []
        const isBase = tagName === 'base' && value === this.from
        return shifted(
          isBase ? [{ at: 0, length: value.length, text: this.to }] : this.inValue(value),
          startOffset! + within,
        )
      })
      if (!location?.endTag || (tagName !== 'script' && tagName !== 'style')) return inAttributes
      const start = location.startTag!.endOffset
      const content = html.slice(start, location.endTag.startOffset)
      return [...inAttributes, ...shifted(tagName === 'script' ? this.inScript(content) : this.inSheet(content), start)]
    })
  }
}

/** The same site, to be served under `base`. */
export function movedSite(site: FolderSite, base = site.base): FolderSite {
  if (base === site.base) return site
  const move = new Move(site.base, base, (name) => site.references.present.has(name))
  return {
    ...site,
    base,
    fileAt(pathname) {
      const name = nameAt(pathname, base)
      const file = name && site.fileAt(site.base + pathname.slice(base.length))
      return file ? { ...file, body: Buffer.from(move.applyTo(name, file.body)) } : undefined
    },
  }
}
