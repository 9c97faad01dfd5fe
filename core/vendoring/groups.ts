import type { Metafile } from 'esbuild'
import { depthFirst } from '../project/depth-first.js'
import { NEED } from './bundle.js'
import { packageNameOf, specifierOf, type Need } from './needs.js'

/** Our stand-ins for globals and for modules of Node.js hold nothing that two scripts would have to share. */
const STATELESS = /^(global|node-global|left-empty|no-react|engine):/

/** The file, as `metafile` names it, that each need resolved to. */
export function entryFilesOf({ inputs }: Metafile): Map<string, string> {
  const imports = Object.values(inputs).flatMap((input) => input.imports)
  return new Map(
    imports.flatMap(({ original, path }) => (original?.startsWith(NEED) ? [[original.slice(NEED.length), path]] : [])),
  )
}

/**
 * Splits the needs into scripts. Packages that share any file go into the same script, so that the page has one
 * copy of it; every other package has a script of its own.
 */
export function groupNeeds(needs: Need[], metafile: Metafile): Need[][] {
  const entries = entryFilesOf(metafile)
  const neighbours = new Map<string, string[]>()
  const join = (a: string, b: string): void => {
    for (const end of [a, b]) if (!neighbours.has(end)) neighbours.set(end, [])
    neighbours.get(a)!.push(b)
    neighbours.get(b)!.push(a)
  }
  for (const [file, { imports }] of Object.entries(metafile.inputs)) {
    if (file === '<stdin>') continue
    for (const { path, external } of imports) if (!external && !STATELESS.test(path)) join(file, path)
  }
  const nodeOf = (need: Need): string => `package:${packageNameOf(specifierOf(need))}`
  for (const need of needs) join(nodeOf(need), entries.get(need.key) ?? nodeOf(need))

  const groups: Need[][] = []
  const seen = new Set<string>()
  for (const need of needs) {
    const reached = new Set<string>()
    depthFirst([nodeOf(need)], { next: (node) => neighbours.get(node)!, enter: (node) => reached.add(node) }, seen)
    if (reached.size) groups.push(needs.filter((other) => reached.has(nodeOf(other))))
  }
  return groups
}

/** `redux`, `react+react-dom`, or `react+react-dom+3-more`. */
export function nameOfGroup(group: Need[]): string {
  const names = [...new Set(group.map((need) => packageNameOf(specifierOf(need))))]
  const shown = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2}-more`] : names
  return shown.map((name) => name.replace(/^@/, '').replace(/[^\w.-]+/g, '-')).join('+')
}
