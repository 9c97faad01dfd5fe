import type { Binding } from '@babel/traverse'
import { isTopLevel, usesOf, type Source } from './source.js'

/** Whether the variable is only another name for a known package, or for one of its exports. */
export function isStandIn(source: Source, binding: Binding): boolean {
  const { parent } = binding.path
  if (parent.type === 'ImportDeclaration' && source.packages.replacementsFor(parent.source.value)) return true
  const origin = source.origins.ofBinding(source.script, binding)
  if (origin?.kind !== 'package' || !source.packages.replacementsFor(origin.specifier)) return false
  if (parent.type === 'ImportDeclaration') return false
  // An exported alias stays, since other modules import it.
  return (
    isTopLevel(binding) &&
    binding.referencePaths.length === usesOf(binding).length &&
    !usesOf(binding).some((use) => use.parent.type.startsWith('Export'))
  )
}
