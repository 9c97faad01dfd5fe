import type { Project } from '../../project/project.js'
import { majorVersionOf } from '../known-packages.js'

/** The names under which runtime/styled-style.js knows the libraries. */
export type Library = 'styled-components' | 'styled-components 5' | 'emotion'

export function libraryOf(project: Project, specifier: string): Library | undefined {
  if (/^@emotion\/(styled|react|core)(\/macro)?$/.test(specifier)) return 'emotion'
  if (!/^styled-components(\/macro)?$/.test(specifier)) return undefined
  return (majorVersionOf(project, 'styled-components') ?? Infinity) < 6 ? 'styled-components 5' : 'styled-components'
}
