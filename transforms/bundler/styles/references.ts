import { posix } from 'node:path'
import type { AtRule, Node, Root } from 'postcss'
import parseValue, { type Node as ValueNode } from 'postcss-value-parser'
import type { Place } from '../../../core/diagnostics/diagnostic.js'
import { addressOf, encodePath, publish } from '../../../core/linking/asset-addresses.js'
import { localAddress } from '../../../core/project/html.js'
import type { Project } from '../../../core/project/project.js'
import { findFromSheet, findSheet, type Compiled } from './find.js'

/** A sheet on its way from `source` to `target`. */
export interface Passage extends Compiled {
  project: Project
  source: string
  target: string
}

export function placeIn({ source, originOf }: Passage, node: Node): Place {
  const { line = 1, column = 1 } = node.source?.start ?? {}
  return originOf(line, column) ?? { file: source }
}

/** Points an address at a file, and leaves it as it was written if it already leads there. */
function pointAt({ project, target }: Passage, node: ValueNode, file: string, isWhole = false): void {
  const { path, suffix } = localAddress(node.value)!
  const folder = posix.dirname(target)
  if (path.startsWith('/') || isWhole) node.value = addressOf(project, file) + suffix
  else if (posix.join(folder, path) !== file) node.value = encodePath(posix.relative(`/${folder}`, `/${file}`)) + suffix
}

export function addressesIn(nodes: ValueNode[]): ValueNode[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'function') return []
    if (node.value.toLowerCase() === 'url') return node.nodes.slice(0, 1)
    const bare = node.value.endsWith('image-set') ? node.nodes.filter(({ type }) => type === 'string') : []
    return [...bare, ...addressesIn(node.nodes)]
  })
}

/** Makes each file that a `url()` names part of the app. */
export function followUrls(passage: Passage, root: Root): void {
  const { project, source, parts } = passage
  root.walkDecls((declaration) => {
    if (!/url\(|image-set\(/i.test(declaration.value)) return
    const place = placeIn(passage, declaration)
    const value = parseValue(declaration.value)
    for (const node of addressesIn(value.nodes)) {
      const path = localAddress(node.value.replace(/\\(?=[^\da-f])/gi, ''))?.path
      if (!path) continue
      // Bundlers start from the partial that holds the address, and plain Sass from the sheet.
      const starts = [...new Set([place.file, source, ...parts])].values()
      let file = path.startsWith('/') ? project.find(posix.normalize(path).slice(1)) : undefined
      for (const start of starts) file ??= findFromSheet(project, start, path)
      if (!file && path.startsWith('/')) file = project.find(`src${path}`)
      // In a custom property, an address starts from whichever sheet uses it.
      if (file) pointAt(passage, node, publish(project, file), declaration.variable)
      else project.report('missing-asset', place, `There is no file ${path}.`)
    }
    if (value.toString() !== declaration.value) declaration.value = value.toString()
  })
}

/** Compiles each sheet that an `@import` names. The browser loads them, in the order in which they were joined. */
export async function followImports(
  passage: Passage,
  root: Root,
  /** It is given the rule too, if that has no condition. */
  compile: (file: string, plainRule?: AtRule) => Promise<string | undefined>,
): Promise<void> {
  const { project } = passage
  const rules = root.nodes.filter(
    (node): node is AtRule => node.type === 'atrule' && node.name.toLowerCase() === 'import',
  )
  for (const rule of rules) {
    const value = parseValue(rule.params)
    const node = value.nodes[0]?.type === 'string' ? value.nodes[0] : addressesIn(value.nodes)[0]
    const path = node && localAddress(node.value)?.path
    if (!path) continue
    const place = placeIn(passage, rule)
    const file = findSheet(project, place.file, [path, `${path}.css`])
    const compiled = file && (await compile(file, value.nodes.length === 1 ? rule : undefined))
    if (compiled) pointAt(passage, node, compiled)
    else if (!file)
      project.report(path.startsWith('/') ? 'missing-asset' : 'unresolved-import', place, `'${path}' cannot be found.`)
    rule.params = value.toString()
  }
  // Bundlers take an @import from anywhere; browsers only from the top.
  const mayLead = (node: Node): boolean =>
    node.type === 'comment' ||
    (node.type === 'atrule' && /^(charset|import|layer)$/i.test((node as AtRule).name) && !(node as AtRule).nodes)
  const first = root.nodes.find((node) => !mayLead(node))
  for (const rule of rules.filter((late) => first && root.index(late) > root.index(first))) {
    rule.raws.before = first!.raws.before
    first!.before(rule)
    first!.raws.before ||= '\n'
  }
}
