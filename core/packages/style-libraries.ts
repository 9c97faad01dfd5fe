// The libraries of styled components, which two passes have to agree on: replaced, or kept as React.
import { importsOf } from '../project/imports.js'
import type { Project } from '../project/project.js'
import { packageNameOf } from '../project/resolver.js'
import type { Script } from '../syntax/parse.js'
import { majorVersionOf } from './known-packages.js'
import { Packages } from './packages.js'
import { companionsOf } from './react-packages.js'

/** The names under which runtime/styles/styled-style.js knows the libraries. */
export type Library = 'styled-components' | 'styled-components 5' | 'emotion'

export const specifiersIn = (script: Script): string[] => importsOf(script).imports.map(({ specifier }) => specifier)

/** The library that `specifier` names, if we replace it. */
export const libraryOf = (packages: Packages, specifier: string): Library | undefined =>
  packages.isKeptAsReact(specifier) ? undefined : libraryNamed(packages.project, specifier)

export function libraryNamed(project: Project, specifier: string): Library | undefined {
  if (/^(@emotion\/(styled|react|core)(\/macro)?|emotion-theming)$/.test(specifier)) return 'emotion'
  if (!/^styled-components(\/macro)?$/.test(specifier)) return undefined
  return (majorVersionOf(project, 'styled-components') ?? Infinity) < 6 ? 'styled-components 5' : 'styled-components'
}

/**
 * The packages as a pass finds them. One such as MUI shares its theme and its stylesheet with the app's own styles,
 * so their library is kept from the start.
 */
export function packagesOf(project: Project): Packages {
  const packages = new Packages(project)
  const scripts = project.sources().flatMap((path) => project.script(path) ?? [])
  const users = new Map(scripts.flatMap((script) => specifiersIn(script).map((specifier) => [specifier, script.path])))
  const libraries = [...users.keys()].filter((specifier) => libraryNamed(project, specifier))
  if (!libraries.length) return packages
  const shared = new Set(
    [...users]
      .filter(([specifier, path]) => project.resolve(path, specifier).kind === 'package')
      .filter(([specifier, path]) => packages.needsReact(path, specifier))
      .flatMap(([specifier, path]) => [packageNameOf(specifier), ...companionsOf(project, path, specifier)])
      .map((name) => libraryNamed(project, name)),
  )
  for (const specifier of libraries) if (shared.has(libraryNamed(project, specifier))) packages.keepAsReact(specifier)
  return packages
}
