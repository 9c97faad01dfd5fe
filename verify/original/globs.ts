// `import.meta.glob` and `require.context` belong to Vite and webpack; esbuild needs them written out.

import { matchesPattern, type CallExpression, type Node } from '@babel/types'
import { posix } from 'node:path'
import picomatch from 'picomatch'
import { keyOf } from '../../project/origins.js'
import { specifierTo } from '../../project/paths.js'
import type { Project } from '../../project/project.js'
import { Edits } from '../../syntax/edits.js'
import type { Script } from '../../syntax/parse.js'
import { walk } from '../../syntax/walk.js'

const quote = JSON.stringify

const literalOf = (node: Node | null | undefined): unknown =>
  node?.type === 'ObjectProperty' ? literalOf(node.value) : node && 'value' in node ? node.value : undefined

function contextCode(project: Project, from: string, [folder, deep, filter]: Node[]): string {
  const root = posix.join(posix.dirname(from), String(literalOf(folder)))
  const pattern = filter?.type === 'RegExpLiteral' ? new RegExp(filter.pattern, filter.flags.replace('g', '')) : /./
  const members = project.paths().flatMap((path) => {
    const key = `./${posix.relative(root, path)}`
    const inReach = !key.startsWith('./../') && (literalOf(deep) !== false || key.lastIndexOf('/') === 1)
    return inReach && pattern.test(key) ? [`${quote(key)}: () => require(${quote(specifierTo(from, path))})`] : []
  })
  return `((files) => Object.assign((key) => files[key](), { keys: () => Object.keys(files) }))({ ${members.join(', ')} })`
}

function globCode(project: Project, from: string, [given, options]: Node[], imports: string[]): string {
  const option = (name: string): unknown =>
    options?.type === 'ObjectExpression'
      ? literalOf(options.properties.find((item) => keyOf(item) === name))
      : undefined
  const patterns = (given?.type === 'ArrayExpression' ? given.elements : [given]).map((node) => String(literalOf(node)))
  const rooted = (pattern: string): string =>
    pattern.startsWith('/')
      ? pattern.slice(1)
      : pattern.startsWith('**')
        ? pattern
        : posix.join(posix.dirname(from), pattern)
  const isMatch = picomatch(patterns.filter((pattern) => !pattern.startsWith('!')).map(rooted), {
    ignore: [from, ...patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => rooted(pattern.slice(1)))],
  })
  const query = String(option('query') ?? option('as') ?? '').replace(/^(?=\w)/, '?')
  const picked = option('import') ?? (option('as') && 'default')
  const member = picked ? `[${quote(picked)}]` : ''

  const members = project
    .paths()
    .filter((path) => isMatch(path))
    .map((path) => {
      const key = quote(patterns[0]!.startsWith('/') ? `/${path}` : specifierTo(from, path))
      const specifier = quote(specifierTo(from, path) + query)
      if (!option('eager')) return `${key}: () => import(${specifier}).then((module) => module${member})`
      const name = `__glob${imports.length}`
      imports.push(`import * as ${name} from ${specifier};`)
      return `${key}: ${name}${member}`
    })
  return `({ ${members.join(', ')} })`
}

const isImportMetaGlob = ({ callee }: CallExpression): boolean =>
  callee.type === 'MemberExpression' && callee.object.type === 'MetaProperty' && keyOf(callee) === 'glob'

export function expandGlobs(project: Project, script: Script): string {
  const edits = new Edits(script)
  const imports: string[] = []
  walk(script.ast, (node) => {
    if (node.type !== 'CallExpression') return
    if (isImportMetaGlob(node)) edits.replaceNode(node, globCode(project, script.path, node.arguments, imports))
    else if (matchesPattern(node.callee, 'require.context'))
      edits.replaceNode(node, contextCode(project, script.path, node.arguments))
  })
  return imports.join('') + edits.toString()
}
