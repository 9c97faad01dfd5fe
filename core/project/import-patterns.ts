import type * as t from '@babel/types'
import { posix } from 'node:path'
import picomatch from 'picomatch'
import { isScriptPath } from '../syntax/parse.js'
import { roleOf, withExtension } from './file-roles.js'
import { literalText, type PatternImport } from './imports.js'
import { escapeRegExp } from './layout/aliases.js'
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

function matchGlob(project: Project, from: string, { node }: PatternImport): Match[] | undefined {
  const [first] = node.arguments
  const globs = (first!.type === 'ArrayExpression' ? first!.elements : [first]).map(literalText)
  if (!globs.every((glob) => glob !== undefined)) return undefined
  const unwanted = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1))
  const isUnwanted = (key: string): boolean =>
    unwanted.some((glob) => picomatch.isMatch(key.replace(glob.startsWith('**') ? /^[./]+/ : /^\.\//, ''), glob))
  const matches = globs
    .filter((glob) => !glob.startsWith('!'))
    .flatMap((glob) => {
      const scanned = picomatch.scan(glob)
      const rest = scanned.glob || posix.basename(glob)
      const folder = glob.slice(0, -rest.length) || '/'
      const isMatch = picomatch(rest)
      return (
        project
          .filesUnder(from, folder)
          .filter(({ key, path }) => isMatch(key) && path !== from)
          // Vite gives files behind an alias their address from the root.
          .map(({ key, path }) => ({
            key: /^[./]/.test(folder) ? folder + key : `/${project.locate({ file: path }).file}`,
            path,
          }))
      )
    })
  return [...new Map(matches.map((match) => [match.key, match])).values()]
    .filter(({ key }) => !isUnwanted(key))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
}

/** The files that a pattern stands for; nothing if that cannot be known without running the app. */
export function matchesOf(project: Project, from: string, pattern: PatternImport): Match[] | undefined {
  const match = pattern.kind === 'context' ? matchContext : pattern.kind === 'glob' ? matchGlob : matchComputed
  return match(project, from, pattern)
}
