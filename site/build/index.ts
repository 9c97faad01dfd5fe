import MagicString from 'magic-string'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { filesOf, openFolder, PAGE } from '../folder.js'
import { attributeOf } from '../page.js'
import { readParts, type Part } from './page-parts.js'
import { joinScripts } from './scripts.js'
import { joinStyles } from './styles.js'
import { scriptUnit, tagUnit, type Unit } from './unit.js'

export interface BuiltSite {
  files: Map<string, Uint8Array>
  /** The scripts and stylesheets that were made, each with the bytes of the files that it replaces. */
  bundles: { file: string; bytesBefore: number }[]
  warnings: string[]
}

const hashedName = (content: string, extension: string): string =>
  `app-${createHash('sha256').update(content).digest('hex').slice(0, 10)}.${extension}`

/** Tags go last, so that they can be linked to every module, the entry included. They run only when compiled. */
const unitsOf = (parts: Part[]): Unit[] => [
  ...parts.filter(({ kind }) => kind === 'script').map(({ file, text }) => scriptUnit(file, text)),
  ...parts.filter(({ kind }) => kind === 'tag').map(({ file, text }) => tagUnit(file, text)),
]

/** The production form of a site that runs from script tags, made from its page and files as they now are. */
export async function buildSite(root: string): Promise<BuiltSite> {
  const { base } = openFolder(root)
  const read = (file: string): Buffer => fs.readFileSync(path.join(root, file))
  const html = read(PAGE).toString()
  const { scripts, styles, elsewhere, warnings } = readParts(root, base, html)
  const page = new MagicString(html)
  const site: BuiltSite = { files: new Map(), bundles: [], warnings }
  const present = new Set(filesOf(root))
  const add = (file: string, text: string): void => void site.files.set(file, Buffer.from(text))

  /** Puts one element, made by `print` from the file's address, in the place of a group. */
  function replace(parts: Part[], file: string, print: (address: string) => string): void {
    for (const part of parts) {
      const { startOffset, endOffset } = part.element.sourceCodeLocation!
      if (part !== parts.at(-1))
        page.remove(startOffset, endOffset + /^\s*/.exec(html.slice(endOffset, endOffset + 200))![0].length)
      else page.overwrite(startOffset, endOffset, print(parts.some(isRelative) ? file : base + file))
    }
    const bytesOf = ({ file: name, text }: Part): number => (present.has(name) ? read(name).length : text.length)
    site.bundles.push({ file, bytesBefore: parts.reduce((sum, part) => sum + bytesOf(part), 0) })
  }

  const riotIndex = scripts.findIndex((parts) => parts.some(({ kind }) => kind === 'riot'))
  const joined = await joinScripts(scripts.map(unitsOf), riotIndex, elsewhere)
  for (const [index, { code, map, notices }] of joined.entries()) {
    const file = hashedName(code, 'js')
    add(file, `${code}//# sourceMappingURL=${file}.map\n`)
    add(`${file}.map`, JSON.stringify({ ...map, file }))
    if (notices) add(`${file}.LICENSE.txt`, notices)
    const defer = scripts[index]!.some(({ isDeferred }) => isDeferred) ? 'defer ' : ''
    replace(scripts[index]!, file, (address) => `<script ${defer}src="${address}"></script>`)
  }
  for (const parts of styles) {
    const css = await joinStyles(
      root,
      parts.map(({ file }) => file),
    )
    const file = hashedName(css, 'css')
    add(file, css)
    replace(parts, file, (address) => `<link rel="stylesheet" href="${address}">`)
  }
  add(PAGE, page.toString())

  // A file that was joined is still needed if something asks for it by its address, such as a worker or another page.
  const taken = new Set([...scripts, ...styles].flat().map(({ file }) => file))
  const otherPages = [...present]
    .filter((file) => file !== PAGE && file.endsWith('.html'))
    .map((file) => read(file).toString())
  const askers = [...joined.map(({ code }) => code), ...otherPages].join('\n')
  for (const file of present) {
    const isLeftOut = file === 'MIGRATION.md' || (taken.has(file) && !askers.includes(file))
    if (!isLeftOut && !site.files.has(file)) site.files.set(file, read(file))
  }
  return site
}

function isRelative({ element }: Part): boolean {
  const address = attributeOf(element, 'src') ?? attributeOf(element, 'href')
  return address !== undefined && !address.startsWith('/') && !URL.canParse(address)
}
