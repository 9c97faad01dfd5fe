// Which packages stay React in this project: those that need it, and the known ones that have to stay beside them.
import type { NodePath } from '@babel/traverse'
import type { Packages } from '../../../core/packages/packages.js'
import { isReactItself, peersOf, requirementsOf } from '../../../core/packages/react-packages.js'
import { packageNameOf } from '../../../core/project/resolver.js'
import { isElementType, type Unit } from './units.js'

/** Each package that the units name, with a file that does so. `foreign` has those that only React can run. */
export function packagesIn(
  packages: Packages,
  units: Map<NodePath, Unit>,
): { used: Map<string, string>; foreign: Set<string> } {
  const used = new Map<string, string>()
  const foreign = new Set<string>()
  for (const { source, mentions } of units.values())
    for (const mention of mentions) {
      if (mention.origin.kind !== 'package') continue
      const { specifier } = mention.origin
      if (!used.has(specifier)) used.set(specifier, source.script.path)
      // Whatever its package.json says, a package whose export stands in JSX is made for React.
      const isShown = isElementType(mention) && !packages.replacementsFor(specifier)
      if (isShown || packages.needsReact(used.get(specifier)!, specifier)) foreign.add(specifier)
    }
  return { used, foreign }
}

/**
 * A package that builds on a router or a theme looks for the real one's context, so that one stays too, and with it
 * all else that builds on it. Only the store can be handed over to React. Returns whether any package has been added.
 */
export function keepRequirements(packages: Packages, used: Map<string, string>, foreign: Set<string>): boolean {
  const requirements = (specifier: string): string[] =>
    requirementsOf(packages.project, used.get(specifier)!, specifier)
  const required = new Set([...foreign].flatMap(requirements))
  // On the engine, a package that reads the app's store does so through the app's own react-redux.
  const sharesStore =
    packages.usesEngine &&
    [...foreign].some((specifier) => peersOf(packages.project, used.get(specifier)!, specifier).includes('react-redux'))
  const hasContext = (name: string): boolean =>
    !isReactItself(name) && name !== 'create-react-class' && (name !== 'react-redux' || sharesStore)
  const added = [...used.keys()].filter(
    (specifier) =>
      hasContext(specifier) &&
      packages.replacementsFor(specifier) &&
      (required.has(packageNameOf(specifier)) ||
        requirements(specifier).some(
          (name) =>
            packages.isKeptAsReact(name) || (required.has(name) && hasContext(name) && packages.replacementsFor(name)),
        )),
  )
  for (const specifier of added) packages.keepAsReact(specifier)
  return added.length > 0
}
