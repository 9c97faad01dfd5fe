import type * as t from '@babel/types'
import { posix } from 'node:path'
import picomatch from 'picomatch'
import { isScriptPath } from '../syntax/parse.js'
import { roleOf, withExtension } from './file-roles.js'
import { literalText, type PatternImport } from './imports.js'
import { escapeRegExp } from './layout/aliases.js'
import { keyOf } from './origins.js'
import type { Project } from './project.js'

/** A file that a pattern can ask for, and the name by which it asks. */
export interface Match {
  key: string
  path: string
}

/** The pieces of a computed string: text, and `undefined` for what is known only when it runs. */
function piecesOf(node: t.Node): (string | undefined)[] {
  if (node.type === 'TemplateLiteral')
    return node.quasis.flatMap(({ value, tail }) => (tail ? [value.cooked!] : [value.cooked!, undefined]))
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return [...piecesOf(node.left), ...piecesOf(node.right)]
  return [literalText(node)]
}

function matchComputed(project: Project, from: string, { node, kind }: PatternImport): Match[] | undefined {
  const pieces = piecesOf(node.arguments[0]!)
  const start = pieces.slice(0, pieces.includes(undefined) ? pieces.indexOf(undefined) : undefined).join('')
  const folder = start.slice(0, start.lastIndexOf('/') + 1)
  if (!folder) return undefined
  const pattern = new RegExp(`^${pieces.map((piece) => (piece === undefined ? '.*' : escapeRegExp(piece))).join('')}$`)
  const asked = kind === 'url' && !/^[./]/.test(folder) ? `./${folder}` : folder
  return project.filesUnder(from, asked).flatMap(({ key, path }) => {
    if (path === from || (roleOf(key) && isScriptPath(path))) return []
    const bare = /\.([cm]?[jt]sx?|json)$/.test(key) ? [withExtension(key, '')] : []
    const index = bare[0] && posix.basename(bare[0]) === 'index' ? [posix.dirname(key)] : []
    return [key, ...bare, ...index]
      .map((name) => ({ key: folder + name, path }))
      .filter((match) => pattern.test(match.key))
  })
}

function matchContext(project: Project, from: string, { node }: PatternImport): Match[] | undefined {
  const [first, deep, filter] = node.arguments
  const folder = literalText(first)
  if (folder === undefined || (deep && deep.type !== 'BooleanLiteral') || (filter && filter.type !== 'RegExpLiteral'))
    return undefined
  const pattern = filter && new RegExp(filter.pattern, filter.flags.replace(/[gy]/g, ''))
  return project
    .filesUnder(from, folder)
    .filter(({ key }) => deep?.value !== false || !key.includes('/'))
    .flatMap(({ key, path }) =>
      [...(/\.([jt]sx?|json)$/.test(key) ? [withExtension(key, '')] : []), key].map((name) => ({
        key: `./${name}`,
        path,
      })),
    )
    .filter(({ key }) => pattern?.test(key) ?? true)
}

/** The value of an option of `import.meta.glob`. */
export function globOption({ node }: PatternImport, name: string): t.Node | undefined {
  const [, settings] = node.arguments
  const item = settings?.type === 'ObjectExpression' && settings.properties.find((other) => keyOf(other) === name)
  return item && item.type === 'ObjectProperty' ? item.value : undefined
}

function matchGlob(project: Project, from: string, pattern: PatternImport): Match[] | undefined {
  const [first] = pattern.node.arguments
  const globs = (first!.type === 'ArrayExpression' ? first!.elements : [first]).map(literalText)
  const given = globOption(pattern, 'base')
  const base = given && literalText(given)
  if (!globs.every((glob) => glob !== undefined) || (given && base === undefined)) return undefined

  const originOf = (path: string): string => project.locate({ file: path }).file
  const { webRoot } = project.layout
  const start = base?.startsWith('/')
    ? posix.join(webRoot, base)
    : posix.join(posix.dirname(originOf(from)), base ?? '')
  const wayFrom = (folder: string, path: string): string => posix.relative(`/${folder}`, `/${originOf(path)}`)
  // Vite gives the shortest way from the importer or the base, unless some pattern starts from the root or an alias.
  const isRelative = base !== undefined || globs.every((glob) => /^[.!]/.test(glob))
  const keyFor = (path: string): string =>
    isRelative ? wayFrom(start, path).replace(/^(?!\.\.\/)/, './') : `/${wayFrom(webRoot, path)}`

  function filesFor(glob: string): string[] {
    const rest = picomatch.scan(glob).glob || posix.basename(glob)
    const folder = glob.slice(0, -rest.length) || '/'
    const isMatch = picomatch(rest)
    const asked = base && folder.startsWith('.') ? `${base.replace(/\/$/, '')}/${folder}` : folder
    return project.filesUnder(from, asked).flatMap(({ key, path }) => (isMatch(key) && path !== from ? path : []))
  }
  const unwanted = new Set(globs.filter((glob) => glob.startsWith('!')).flatMap((glob) => filesFor(glob.slice(1))))
  const wanted = new Set(globs.filter((glob) => !glob.startsWith('!')).flatMap(filesFor))
  return [...wanted]
    .filter((path) => !unwanted.has(path))
    .sort()
    .map((path) => ({ key: keyFor(path), path }))
}

/** The files that a pattern stands for; nothing if that cannot be known without running the app. */
export function matchesOf(project: Project, from: string, pattern: PatternImport): Match[] | undefined {
  const match = pattern.kind === 'context' ? matchContext : pattern.kind === 'glob' ? matchGlob : matchComputed
  return match(project, from, pattern)
}
