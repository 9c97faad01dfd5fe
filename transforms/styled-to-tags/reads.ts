// What the rules of a definition can be seen to depend on, with the mixins and functions that they name.
import type { NodePath } from '@babel/traverse'
import { isMember } from '../../core/analysis/shapes.js'
import { isVariable, type Source } from '../../core/analysis/source.js'
import { keyOf } from '../../core/project/origins.js'
import { walk } from '../../core/syntax/walk.js'
import { exportAt, type Definition } from './definitions.js'
import type { Uses } from './uses.js'

export interface Reads {
  /** The names that they may read of the props. With `isOpen`, they may read any. */
  names: Set<string>
  isOpen: boolean
  /** All text that they may put into the CSS. */
  text: string
}

export function readsOf(definition: Definition, uses: Pick<Uses, 'definitionAt'>, sources: Map<string, Source>): Reads {
  const reads: Reads = { names: new Set(), isOpen: false, text: '' }
  const seen = new Set<NodePath>()

  function follow(source: Source, use: NodePath): void {
    const origin = source.originOf(use)
    const home = origin && 'script' in origin && sources.get(origin.script.path)
    if (origin?.kind === 'package')
      reads.isOpen ||= !exportAt(source, use) && use.key !== 'callee' && use.key !== 'object'
    else if (home && origin.kind !== 'module' && !uses.definitionAt(source, use))
      read(home, origin.kind === 'binding' ? origin.binding.path : origin.path)
  }
  function read(source: Source, root: NodePath): void {
    if (seen.has(root)) return
    seen.add(root)
    walk(root.node, (node, parent) => {
      const path = source.pathOf(node)
      if (node.type === 'TemplateElement') reads.text += `${node.value.raw}_`
      else if (node.type === 'StringLiteral') reads.text += `;${reads.names.add(node.value) && node.value};`
      else if (node.type === 'ObjectProperty' && parent?.type === 'ObjectExpression')
        reads.text += `;${keyOf(node)?.replace(/[A-Z]/g, '-$&') ?? 'all'}${node.value.type === 'ObjectExpression' ? '{' : ':'}`
      else if (node.type === 'ObjectProperty' || isMember(path)) reads.names.add(keyOf(node) ?? '')
      if (isMember(path) || (isVariable(path) && path.isReferencedIdentifier())) follow(source, path)
    })
  }

  for (let next: Definition | undefined = definition; next;) {
    const { source, value, attrs, target }: Definition = next
    const parts = value.isTaggedTemplateExpression() ? [value.get('quasi')] : (value.get('arguments') as NodePath[])
    for (const part of [...parts, ...attrs]) read(source, part)
    next = typeof target === 'object' ? uses.definitionAt(source, target) : undefined
  }
  return reads
}

export const mayRead = ({ names, isOpen }: Reads, name: string): boolean => isOpen || names.has(name)
