// Picks the files that this transform has to look into, without the cost of scopes.
import type { Packages } from '../../packages/packages.js'
import { RUNTIME } from '../../packages/runtime-files.js'
import { keyOf } from '../../project/origins.js'
import { isJsx } from '../../syntax/jsx.js'
import type { Script } from '../../syntax/parse.js'
import { walk } from '../../syntax/walk.js'

/** The members of a node that lead to the empty text nodes of lists and conditions. */
export const NEIGHBOURS = /^(childNodes|(first|last)Child|(next|previous)Sibling)$/

function survey({ ast }: Script): { hasJsx: boolean; walksPage: boolean; specifiers: string[] } {
  const found = { hasJsx: false, walksPage: false, specifiers: [] as string[] }
  walk(ast.program, (node) => {
    found.hasJsx ||= isJsx(node)
    found.walksPage ||= /MemberExpression$/.test(node.type) && NEIGHBOURS.test(keyOf(node) ?? '')
    const isLoad =
      node.type === 'CallExpression' &&
      (node.callee.type === 'Import' || (node.callee.type === 'Identifier' && node.callee.name === 'require'))
    const specifier = isLoad ? node.arguments[0] : 'source' in node ? node.source : undefined
    if (specifier?.type === 'StringLiteral') found.specifiers.push(specifier.value)
  })
  return found
}

/**
 * The files with JSX or an import of React and its like, and those that import such a file, however indirectly.
 * Also those that walk from node to node.
 */
export function scriptsToConvert(packages: Packages): Script[] {
  const { project } = packages
  const scripts = project
    .sources()
    .flatMap((path) => (path.startsWith(`${RUNTIME}/`) ? [] : (project.script(path) ?? [])))
  const importers = new Map<string, string[]>()
  const [reached, walkers] = [new Set<string>(), new Set<string>()]
  for (const script of scripts) {
    const { hasJsx, walksPage, specifiers } = survey(script)
    if (walksPage) walkers.add(script.path)
    if (hasJsx || specifiers.some((specifier) => packages.replacementsFor(specifier))) reached.add(script.path)
    const resolved = specifiers.map((specifier) => project.resolve(script.path, specifier))
    if (resolved.some((found) => found.kind === 'package' && packages.needsReact(script.path, found.specifier)))
      reached.add(script.path)
    for (const found of resolved)
      if (found.kind === 'file')
        importers
          .set(found.path, importers.get(found.path) ?? [])
          .get(found.path)!
          .push(script.path)
  }
  for (const path of reached) for (const importer of importers.get(path) ?? []) reached.add(importer)
  return scripts.filter(({ path }) => reached.has(path) || (reached.size > 0 && walkers.has(path)))
}
