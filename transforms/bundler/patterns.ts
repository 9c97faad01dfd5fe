import type { Node } from '@babel/types'
import { posix } from 'node:path'
import { addressOf, freePath, publish } from '../../core/linking/asset-addresses.js'
import { withExtension } from '../../core/project/file-roles.js'
import { globOption, matchesOf, type Match } from '../../core/project/import-patterns.js'
import { dottedName, importsOf, literalText, type PatternImport } from '../../core/project/imports.js'
import { keyOf } from '../../core/project/origins.js'
import { specifierTo } from '../../core/project/paths.js'
import { placeOf, type Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import { isScriptPath, type Script } from '../../core/syntax/parse.js'
import { quoted } from '../../core/printing/quoted.js'
import { NewImports, objectText, pascalCase } from './printing.js'
import { writeScript } from './script-in.js'

interface Site {
  project: Project
  edits: Edits
  imports: NewImports
  pattern: PatternImport
  matches: Match[]
}

export const isDefaultOf = (parent: Node, node: Node): boolean =>
  parent.type === 'MemberExpression' && parent.object === node && keyOf(parent) === 'default'

/** Writes a module beside the script, with a function that loads any of the files by name. Gives its local name. */
function listModule({ project, edits, imports, pattern, matches }: Site, member = ''): string {
  const from = edits.script.path
  const path = freePath(project, `${withExtension(from, '')}.files`, '.js')
  const isDynamic = pattern.kind === 'dynamic' || literalText(pattern.node.arguments[3])?.startsWith('lazy')
  const load = isDynamic ? 'import' : 'require'
  const files = objectText(
    matches.map((match) => [match.key, `() => ${load}(${quoted(specifierTo(path, match.path))})${member}`]),
  )
  project.write(
    path,
    `// The files that ${posix.basename(from)} can ask for by name. Add a line for each new one.\nconst files = ${files}\n\n` +
      `export default ${isDynamic ? 'async ' : ''}function load(name) {\n` +
      "  if (!Object.hasOwn(files, name)) throw new Error(`Cannot find module '${name}'`)\n  return files[name]()\n}\n" +
      (pattern.kind === 'context' ? '\nload.keys = () => Object.keys(files)\nload.resolve = (name) => name\n' : ''),
    from,
  )
  const folder = matches[0] ? posix.basename(posix.dirname(matches[0].path)) : 'file'
  return imports.name(load + (pascalCase(folder) || 'File'), specifierTo(from, path))
}

function expandComputed(site: Site): void {
  const { edits, pattern, matches } = site
  const { node, parent } = pattern
  // What `.default` means for an image depends on the loader, and is settled where each one is required.
  const movesDefault =
    pattern.kind === 'require' && isDefaultOf(parent, node) && !matches.some(({ path }) => isScriptPath(path))
  edits.replaceNode(node.callee, listModule(site, movesDefault ? '.default' : ''))
  if (movesDefault) edits.remove(node.end!, parent.end!)
}

function expandGlob({ edits, imports, pattern, matches }: Site): void {
  const { node } = pattern
  const option = (name: string): Node | undefined => globOption(pattern, name)
  const eager = option('eager')
  const isEager = dottedName(node.callee)!.endsWith('Eager') || (eager?.type === 'BooleanLiteral' && eager.value)
  const query = (literalText(option('query')) ?? literalText(option('as')) ?? '').replace(/^\??(?=.)/, '?')
  const exported = literalText(option('import')) ?? (option('as') ? 'default' : undefined)
  const entries = matches.map(({ key, path }): [string, string] => {
    const specifier = specifierTo(edits.script.path, path) + query
    if (isEager) return [key, imports.name(`file${pascalCase(withExtension(key, ''))}`, specifier, exported ?? '*')]
    return [
      key,
      `() => import(${quoted(specifier)})${exported ? `.then((module) => module[${quoted(exported)}])` : ''}`,
    ]
  })
  edits.replaceNode(node, `(${objectText(entries)})`)
}

/** The files keep their places, so the address needs only the module's own to start from. */
function expandUrl({ project, edits, pattern: { node }, matches }: Site): void {
  for (const { path } of matches) if (project.has(path) && !isScriptPath(path)) publish(project, path)
  edits.replaceNode(node.arguments[1]!, `new URL(${quoted(addressOf(project, edits.script.path))}, document.baseURI)`)
}

const EXPANDERS: Record<PatternImport['kind'], (site: Site) => void> = {
  require: expandComputed,
  dynamic: expandComputed,
  context: (site) => site.edits.replaceNode(site.pattern.node, listModule(site)),
  glob: expandGlob,
  url: expandUrl,
}

/** Turns each request for one of many files into requests that name them all. */
export function expandPatterns(project: Project, script: Script): void {
  const { patterns } = importsOf(script)
  if (!patterns.length) return
  const edits = new Edits(script)
  const imports = new NewImports(script)
  for (const pattern of patterns) {
    const matches = matchesOf(project, script.path, pattern)
    if (matches || pattern.kind === 'url')
      EXPANDERS[pattern.kind]({ project, edits, imports, pattern, matches: matches ?? [] })
    else
      project.report(
        'computed-import',
        placeOf(script, pattern.node.arguments[0]!),
        'The files that this can load cannot be listed.',
      )
  }
  imports.addTo(edits)
  writeScript(project, script, edits.toString())
}
