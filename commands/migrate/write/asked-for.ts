// Which files the app asks for by their address, as in `fetch('data/items.json')`.
import { posix } from 'node:path'
import { isTagPath } from '../../../core/linking/tag-script.js'
import { isHelperPath } from '../../../core/packages/runtime-files.js'
import { localAddress } from '../../../core/project/html.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { contentsOfTag, stringsInScript } from '../../../core/project/strings.js'
import { isScriptPath, parseIfValid } from '../../../core/syntax/parse.js'

const wordsOf = (text: string): string[] => text.split(/[^\w.-]+/)

/** A string may be an address, or markup or a list that holds some. */
const addressesIn = (text: string): string[] =>
  [text, ...text.split(/[\s"'()<>,]+/)].flatMap((part) => localAddress(part)?.path ?? [])

/** The start of an address may be computed, or be the app's base. What is there of its folders has to agree. */
function leadsTo(address: string, path: string): boolean {
  const names = address.split('/').filter((name) => !/^\.{0,2}$/.test(name))
  const [asked, file] = [`/${names.join('/')}`, `/${path}`]
  return names.length > 0 && (file.endsWith(asked) || asked.endsWith(file))
}

function stringsIn(project: MemoryProject, path: string): string[] {
  if (isTagPath(path)) return contentsOfTag(path, project.read(path)).strings
  const script = parseIfValid(path, project.read(path))
  return script ? stringsInScript(script) : []
}

/** Those of `files` that a string in the app's code names. */
export function askedFor(project: MemoryProject, files: string[]): Set<string> {
  if (!files.length) return new Set()
  const endings = new Set(files.map((file) => wordsOf(file).at(-1)!))
  const code = [...project.files.values()]
    .filter(({ use, path }) => use === 'source' && (isScriptPath(path) || isTagPath(path)) && !isHelperPath(path))
    .map(({ path }) => path)
  const addresses = code
    // Looking at the text only spares the parse.
    .filter((path) => wordsOf(project.read(path)).some((word) => endings.has(word)))
    .flatMap((path) => stringsIn(project, path))
    .flatMap(addressesIn)
    .filter((address) => endings.has(wordsOf(posix.basename(address)).at(-1)!))
  const distinct = [...new Set(addresses)]
  return new Set(files.filter((file) => distinct.some((address) => leadsTo(address, file))))
}
