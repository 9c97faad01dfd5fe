// What the app's own code and sheets do with elements, behind the back of whatever draws them.
import type { NodePath } from '@babel/traverse'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { child, isMember } from '../../../core/analysis/shapes.js'
import { isStylePath } from '../../../core/project/file-roles.js'
import { keyOf } from '../../../core/project/origins.js'
import type { Element } from '../read/markup.js'

export interface PageReads {
  /** Whether a sheet, or a text of the code, has a selector such as `[value='']`. A false alarm costs a helper. */
  selectsByValue: boolean
  /** Whether code sets a rule of an element that a tag may have drawn. */
  writesStyles: boolean
}

const BY_VALUE = /\[\s*value\s*[\]=~|^$*]/

const textOf = ({ node }: NodePath): string =>
  node.type === 'StringLiteral' ? node.value : node.type === 'TemplateElement' ? node.value.raw : ''

const isOutsideApp = (owner: NodePath): boolean => /^(body|documentElement)$/.test(keyOf(owner.node) ?? '')

function writesStyle(path: NodePath): boolean {
  if (!isMember(path) || keyOf(path.node) !== 'style' || isOutsideApp(child(path, 'object'))) return false
  const rule = path.key === 'object' ? path.parentPath! : undefined
  return rule
    ? rule.key === 'left' || /^(set|remove)Property$/.test(keyOf(rule.node) ?? '')
    : path.listKey === 'arguments' && path.key === 0 && keyOf(child(path.parentPath!, 'callee').node) === 'assign'
}

const found = new WeakMap<Facts, PageReads>()

export function pageReadsOf(facts: Facts): PageReads {
  if (found.has(facts)) return found.get(facts)!
  const { project, sources } = facts
  const sheets = project.paths().filter(isStylePath)
  const reads = { selectsByValue: sheets.some((path) => BY_VALUE.test(project.read(path))), writesStyles: false }
  for (const source of sources.values())
    for (const path of source.allPaths()) {
      reads.selectsByValue ||= BY_VALUE.test(textOf(path))
      reads.writesStyles ||= writesStyle(path)
    }
  found.set(facts, reads)
  return reads
}

/** Whether code may have the element, and set rules of its own, which a new `style` attribute would wipe out. */
export const mayRestyle = (facts: Facts, { attributes }: Element): boolean =>
  pageReadsOf(facts).writesStyles || attributes.some(({ name }) => name === 'ref')
