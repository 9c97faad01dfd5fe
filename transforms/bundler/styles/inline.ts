// Copies imported sheets into their importer, as bundlers do before plugins see it.
import path, { posix } from 'node:path'
import postcss, { type Root } from 'postcss'
import postcssImport from 'postcss-import'
import parseValue from 'postcss-value-parser'
import { encodePath } from '../../../core/linking/asset-addresses.js'
import { relativeTo } from '../../../core/project/disk.js'
import { localAddress } from '../../../core/project/html.js'
import type { Project } from '../../../core/project/project.js'
import { findFromSheet, findSheet } from './find.js'
import { addressesIn } from './references.js'

/** Makes the addresses of `part` start from `sheet`. */
function rebase(project: Project, root: Root, part: string, sheet: string): void {
  root.walkDecls((declaration) => {
    const value = parseValue(declaration.value)
    for (const node of addressesIn(value.nodes)) {
      const address = localAddress(node.value)
      const file = address && !address.path.startsWith('/') && findFromSheet(project, part, address.path)
      if (!file) continue
      node.value = encodePath(posix.relative(posix.dirname(sheet), file)) + address.suffix
      declaration.value = value.toString()
    }
  })
}

/** `read` gives the CSS of a file. An import that cannot be found stays, and so do Tailwind's own. */
export async function inlineImports(
  project: Project,
  sheet: string,
  css: string,
  read: (file: string) => Promise<string>,
): Promise<{ css: string; parts: string[] }> {
  const parts: string[] = []
  const absolute = (file: string): string => path.resolve(project.root, file)
  const inProject = (file: string): string => relativeTo(project.root, file)
  const find = (from: string, name: string): string | undefined =>
    /^tailwindcss(\/|$)/.test(name) ? undefined : findSheet(project, from, [name, `${name}.css`])
  const findable = new Set<string>()

  // postcss-import asks whether to take an import without saying whose it is.
  function noteImports(root: Root, from: string): Root {
    root.walkAtRules('import', ({ params }) => {
      const { nodes } = parseValue(params)
      const name = (nodes[0]?.type === 'string' ? nodes[0] : addressesIn(nodes)[0])?.value
      if (name && localAddress(name) && find(from, name)) findable.add(name)
    })
    return root
  }

  const root = noteImports(postcss.parse(css, { from: absolute(sheet), map: { prev: false } }), sheet)
  if (!findable.size) return { css, parts }
  const inliner = postcssImport({
    filter: (name) => findable.has(name),
    resolve: (name, folder) => absolute(find(posix.join(inProject(folder), '_'), name) ?? name),
    async load(file) {
      const part = inProject(file)
      parts.push(part)
      const inner = noteImports(postcss.parse(await read(part), { from: file, map: { prev: false } }), part)
      rebase(project, inner, part, sheet)
      return inner.toString()
    },
  })
  return { css: (await postcss([inliner]).process(root, { from: absolute(sheet), map: false })).css, parts }
}
