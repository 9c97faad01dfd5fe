import MagicString from 'magic-string'
import fs from 'node:fs'
import path from 'node:path'
import { hashOf } from '../../core/folders/manifest.js'
import { attributeOf, elementsOf } from '../../core/project/html.js'
import { openFolder, PAGE } from '../site/folder.js'
import { checkBase, Move } from '../site/moved.js'
import { otherFilesOf } from './other-files.js'
import { readParts, type Part } from './page-parts.js'
import { join, type Minified } from './bundle.js'
import { asLateFile, labelOf, loaderFor } from './late/files.js'
import { splitAtImports, type Split } from './late/index.js'
import { joinScripts } from './scripts.js'
import { joinStyles } from './styles.js'
import { tagUnit } from './tag.js'
import { scriptUnit, type Unit } from './unit.js'
import { checkVendor, vendoredIn } from './vendor.js'

export interface BuiltSite {
  files: Map<string, Uint8Array>
  /** The scripts and stylesheets that were made for the page to load. */
  bundles: string[]
  /** The scripts that are fetched later, each with the keys whose imports fetch it. */
  late: { file: string; keys: string[] }[]
  /** The size of the files that they replace. */
  bytesBefore: number
  /** The files that were copied as they are, and those that stayed behind since nothing shows them to be public. */
  copied: string[]
  withheld: string[]
  warnings: string[]
}

const hashedName = (content: string, extension: string, label = 'app'): string =>
  `${label}-${hashOf(Buffer.from(content)).slice(0, 10)}.${extension}`

/** Tags go last, so that they can be linked to every module, the entry included; they run only when compiled. */
const unitsOf = (parts: Part[]): Unit[] => [
  ...parts.filter(({ kind }) => kind === 'script').map(({ file, text }) => scriptUnit(file, text)),
  ...parts.filter(({ kind }) => kind === 'tag').map(({ file, text }) => tagUnit(file, text)),
]

/** The scripts that each file is made of. With `hasHead`, there is a first file for code to go before them. */
function filesFor(units: Unit[], hasHead: boolean): Unit[][] {
  const files: Unit[][] = [[]]
  for (const unit of units) {
    // A directive counts only at the start of a file, and then for all of it.
    if (!unit.wrapper && unit.script.ast.program.directives.length) files.push([unit], [])
    else files.at(-1)!.push(unit)
  }
  return files.filter((file, index) => file.length || (index === 0 && hasHead))
}

/** The neighbouring scripts that run before all others. */
const earliestOf = (scripts: Part[][]): Part[] | undefined =>
  scripts.find((parts) => !parts.some(({ isDeferred }) => isDeferred)) ?? scripts[0]

function splitOf(root: string, html: string, units: Unit[], elsewhere: string[]): Split {
  const elements = new Set(elementsOf(html).map((element) => attributeOf(element, 'is') ?? element.tagName))
  const tagsLast = [...units.filter(({ tag }) => !tag), ...units.filter(({ tag }) => tag)]
  return splitAtImports(tagsLast, { vendored: vendoredIn(root), elements, elsewhere })
}

/** The production form of a site that runs from script tags, made from its page and files as they now are. */
export async function buildSite(root: string, options: { base?: string } = {}): Promise<BuiltSite> {
  const folder = openFolder(root)
  const { base } = folder
  const read = (file: string): Buffer => fs.readFileSync(path.join(root, file))
  const html = read(PAGE).toString()
  const { scripts, styles, elsewhere, warnings } = readParts(root, base, html)
  const vendorWarnings = checkVendor(root, scripts.flat())
  const page = new MagicString(html)
  const site: BuiltSite = {
    files: new Map(),
    bundles: [],
    late: [],
    bytesBefore: 0,
    copied: [],
    withheld: [],
    warnings,
  }
  const add = (file: string, text: string): void => void site.files.set(file, Buffer.from(text))

  /** Puts the elements that `print` makes of the files' addresses in the place of a group. */
  function replace(parts: Part[], files: string[], print: (address: string) => string): void {
    const prefix = parts.some(isRelative) ? '' : base
    for (const part of parts) {
      const { startOffset, endOffset } = part.element.sourceCodeLocation!
      const spaceAfter = /^\s*/.exec(html.slice(endOffset, endOffset + 200))![0]
      if (part !== parts.at(-1)) page.remove(startOffset, endOffset + spaceAfter.length)
      else page.overwrite(startOffset, endOffset, files.map((file) => print(prefix + file)).join(''))
    }
    site.bundles.push(...files)
  }

  function addScript({ code, map, notices }: Minified, label?: string): string {
    const file = hashedName(code, 'js', label)
    add(file, `${code}//# sourceMappingURL=${file}.map\n`)
    add(`${file}.map`, JSON.stringify({ ...map, file }))
    if (notices) add(`${file}.LICENSE.txt`, notices)
    return file
  }

  const has = (name: string): boolean => folder.references.present.has(name) || site.files.has(name)
  const move = new Move(base, options.base === undefined ? base : checkBase(options.base), has)
  // An inline script's made-up name has no ending.
  const nameOf = ({ kind, file }: Part): string => (kind === 'script' ? `${file}.js` : file)
  const units = scripts.map((parts) =>
    unitsOf(parts.map((part) => ({ ...part, text: move.applyTo(nameOf(part), part.text) }))),
  )
  const { first, chunks, warnings: splitWarnings } = splitOf(root, html, units.flat(), elsewhere)
  const riotAt = scripts.findIndex((parts) => parts.some(({ kind }) => kind === 'riot'))
  const loaderAt = chunks.length ? scripts.indexOf(earliestOf(scripts)!) : -1
  const groups = units.map((all, index) =>
    filesFor(
      all.flatMap((unit) => first.get(unit) ?? []),
      index === riotAt || index === loaderAt,
    ),
  )
  const files = [...groups.flat(), ...chunks.map(({ units }) => units)]
  const joined = await joinScripts(files, { riotGroup: groups[riotAt]?.[0], elsewhere })
  for (const chunk of chunks)
    site.late.push({ file: addScript(asLateFile(joined.get(chunk.units)!), labelOf(chunk)), keys: chunk.keys })
  const loaderFile = groups[loaderAt]?.[0]
  if (loaderFile)
    joined.set(loaderFile, join([await loaderFor(site.late.map(({ file }) => file)), joined.get(loaderFile)!]))
  for (const [index, parts] of scripts.entries()) {
    const defer = parts.some(({ isDeferred }) => isDeferred) ? 'defer ' : ''
    const files = groups[index]!.map((units) => addScript(joined.get(units)!))
    replace(parts, files, (address) => `<script ${defer}src="${address}"></script>`)
  }
  for (const parts of styles) {
    const sheets = parts.map(({ file }) => file)
    const css = move.applyTo('app.css', await joinStyles(root, sheets))
    const file = hashedName(css, 'css')
    add(file, css)
    replace(parts, [file], (address) => `<link rel="stylesheet" href="${address}">`)
  }
  add(PAGE, move.applyTo(PAGE, page.toString()))

  const joinedFiles = new Set([...scripts, ...styles].flat().map(({ file }) => file))
  for (const file of joinedFiles) if (folder.references.present.has(file)) site.bytesBefore += read(file).length
  const others = otherFilesOf(folder, joinedFiles, page.toString())
  site.copied = others.copied.filter((file) => !site.files.has(file))
  for (const file of site.copied) site.files.set(file, Buffer.from(move.applyTo(file, read(file))))
  site.warnings.push(...others.warnings, ...vendorWarnings, ...splitWarnings)
  return { ...site, withheld: others.withheld }
}

function isRelative({ element }: Part): boolean {
  const address = attributeOf(element, 'src') ?? attributeOf(element, 'href')
  return address !== undefined && !address.startsWith('/') && !URL.canParse(address)
}
