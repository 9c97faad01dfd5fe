import { isKeptAsReact, keepAsReact, majorVersionOf } from '../../core/packages/known-packages.js'
import { companionsOf, needsReact } from '../../core/packages/react-packages.js'
import { importsOf } from '../../core/project/imports.js'
import type { Project } from '../../core/project/project.js'
import { packageNameOf } from '../../core/project/resolver.js'
import type { Script } from '../../core/syntax/parse.js'

/** The names under which runtime/styles/styled-style.js knows the libraries. */
export type Library = 'styled-components' | 'styled-components 5' | 'emotion'

export const specifiersIn = (script: Script): string[] => importsOf(script).imports.map(({ specifier }) => specifier)

/** The library that `specifier` names, if we replace it. */
export const libraryOf = (project: Project, specifier: string): Library | undefined =>
  isKeptAsReact(project, specifier) ? undefined : libraryNamed(project, specifier)

export function libraryNamed(project: Project, specifier: string): Library | undefined {
  if (/^(@emotion\/(styled|react|core)(\/macro)?|emotion-theming)$/.test(specifier)) return 'emotion'
  if (!/^styled-components(\/macro)?$/.test(specifier)) return undefined
  return (majorVersionOf(project, 'styled-components') ?? Infinity) < 6 ? 'styled-components 5' : 'styled-components'
}

/** A package such as MUI shares its theme and its stylesheet with the app's own styles, so their library has to stay. */
export function keepSharedLibraries(project: Project, scripts: Script[]): void {
  const users = new Map(scripts.flatMap((script) => specifiersIn(script).map((specifier) => [specifier, script.path])))
  const shared = new Set(
    [...users]
      .filter(([specifier, path]) => project.resolve(path, specifier).kind === 'package')
      .filter(([specifier, path]) => needsReact(project, path, specifier))
      .flatMap(([specifier, path]) => [packageNameOf(specifier), ...companionsOf(project, path, specifier)])
      .flatMap((name) => libraryOf(project, name) ?? []),
  )
  for (const specifier of users.keys()) if (shared.has(libraryOf(project, specifier)!)) keepAsReact(project, specifier)
}
