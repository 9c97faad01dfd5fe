// Declares the page's globals for editors. The map beside the file takes "go to definition" on to the script.
import { isFunction, isValidIdentifier, type Function as FunctionNode } from '@babel/types'
import { encodedMap, TraceMap, type SourceMapSegment } from '@jridgewell/trace-mapping'
import { posix } from 'node:path'
import { quoted } from '../printing/quoted.js'
import { topFolderOf } from '../project/file-roles.js'
import type { Project } from '../project/project.js'
import type { Script } from '../syntax/parse.js'
import { partsOf } from './keys.js'
import type { Links } from './links.js'
import { publicationOf, type Declared, type Publication } from './publication.js'

const NAME = 'app-globals.d.ts'
const DEEPEST = 3
const RIOT = ['compile', 'component', 'install', 'mount', 'pure', 'register', 'uninstall', 'unmount', 'unregister']

export const isDeclarationsPath = (path: string): boolean => [NAME, `${NAME}.map`].includes(posix.basename(path))

export interface Globals {
  namespace?: string
  pods: boolean
  hasRiot: boolean
  scripts: (Links & { script: Script })[]
  /** The keys of the packages. */
  packages: string[]
}

interface Line {
  text: string
  /** The source of the name that the line starts with. */
  source?: { path: string; line: number; column: number; length: number }
}

const asKey = (name: string): string => (isValidIdentifier(name, false) && name !== 'new' ? name : quoted(name))
const block = (head: Line, inner: Line[]): Line[] => [
  head,
  ...inner.map((line) => ({ ...line, text: `  ${line.text}` })),
  { text: '}' },
]

function parametersOf({ params }: FunctionNode): string {
  const names = params.map((node, at) => {
    const id = node.type === 'AssignmentPattern' ? node.left : node.type === 'RestElement' ? node.argument : node
    const name = id.type === 'Identifier' ? id.name : `options${at || ''}`
    return node.type === 'RestElement' ? `...${name}: any[]` : `${name}?: any`
  })
  return names.join(', ')
}

function typeOf({ value }: Declared): string {
  if (isFunction(value)) return `(${parametersOf(value)}) => ${value.async ? 'Promise<any>' : 'any'}`
  return (
    { StringLiteral: 'string', NumericLiteral: 'number', BooleanLiteral: 'boolean' }[value?.type as string] ?? 'any'
  )
}

function linesFor(name: string, declared: Declared, path: string, publication: Publication, depth = 1): Line[] {
  const [key, { line, column }] = [asKey(name), declared.at.loc!.start]
  const source = { path, line: line - 1, column, length: key.length }
  const comment = declared.owner?.leadingComments?.at(-1)
  const about = comment?.type === 'CommentBlock' && comment.value.startsWith('*') ? `/*${comment.value}*/` : ''
  const notes = about ? about.split('\n').map((text, at) => ({ text: (at ? ' ' : '') + text.trim() })) : []
  const members = depth < DEEPEST ? [...publication.membersOf(declared)] : []
  if (!members.length) return [...notes, { text: `${key}: ${typeOf(declared)}`, source }]
  const inner = members.flatMap(([member, value]) => linesFor(member, value, path, publication, depth + 1))
  return [...notes, ...block({ text: `${key}: {`, source }, inner)]
}

function namespaceLines({ scripts, packages }: Globals): Line[] {
  const groups = new Map<string, Line[]>()
  function add(key: string, lines: (name: string) => Line[]): void {
    const [name, group = ''] = partsOf(key).reverse()
    if (!groups.has(group)) groups.set(group, [])
    groups.get(group)!.push(...lines(name!))
  }
  for (const linked of scripts) {
    const found = publicationOf(linked.script, linked)
    if (found) add(found.key, (name) => linesFor(name, found.whole, linked.script.path, found))
  }
  for (const key of packages)
    add(key, (name) => [{ text: `${asKey(name)}: ${name.includes('>') ? 'any' : `typeof import(${quoted(name)})`}` }])
  return [...groups].flatMap(([group, lines]) => (group ? block({ text: `${group}: {` }, lines) : lines))
}

function mapOf(lines: Line[], folder: string): string {
  const sources = new Map<string, number>()
  const mappings = lines.map(({ text, source }): SourceMapSegment[] => {
    if (!source) return []
    if (!sources.has(source.path)) sources.set(source.path, sources.size)
    const [start, index] = [text.search(/\S/), sources.get(source.path)!]
    return [0, source.length].map((offset) => [start + offset, index, source.line, source.column + offset])
  })
  const paths = [...sources.keys()].map((path) => posix.relative(`/${folder}`, `/${path}`))
  return JSON.stringify(encodedMap(new TraceMap({ version: 3, file: NAME, names: [], sources: paths, mappings })))
}

/** Renews the declarations where the project has them. `mayCreate` puts them beside the entry otherwise. */
export function writeDeclarations(project: Project, globals: Globals, mayCreate: boolean): void {
  const { namespace, pods, hasRiot } = globals
  // Among the sources, where a tsconfig.json that the project still has takes them in too.
  const beside = posix.join(topFolderOf(project.entries[0] ?? ''), NAME)
  const path = project.paths().find((file) => posix.basename(file) === NAME) ?? (mayCreate && beside)
  if (!path) return
  const methods = (name: string, members: string[]): Line[] =>
    block(
      { text: `declare var ${name}: {` },
      members.map((member) => ({ text: `${member}(...given: any[]): any` })),
    )
  const lines: Line[] = [
    { text: '/* eslint-disable */' },
    { text: '// For editors. `npm start` and `npm run update` write this file anew.' },
    ...(namespace ? block({ text: `declare var ${namespace}: {` }, namespaceLines(globals)) : []),
    ...(pods ? methods('Pod', ['declare', 'define', 'require']) : []),
    ...(hasRiot ? methods('riot', RIOT) : []),
    { text: `//# sourceMappingURL=${NAME}.map` },
  ]
  project.keep(path, lines.map(({ text }) => `${text}\n`).join(''))
  project.keep(`${path}.map`, `${mapOf(lines, posix.dirname(path))}\n`)
}
