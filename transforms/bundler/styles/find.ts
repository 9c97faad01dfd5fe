import { posix } from 'node:path'
import type { Place } from '../../../core/diagnostics/diagnostic.js'
import { isStylePath } from '../../../core/project/file-roles.js'
import { asSpecifier } from '../../../core/project/layout/aliases.js'
import { specifierTo } from '../../../core/project/paths.js'
import type { Project } from '../../../core/project/project.js'

/** A sheet in plain CSS. */
export interface Compiled {
  css: string
  /** The files that went into it. */
  parts: string[]
  /** The place in those that a position of the CSS came from. */
  originOf: (line: number, column: number) => Place | undefined
  /** What Tailwind made it from, if it did. */
  tailwindInput?: string
}

/** A sheet that does not compile. */
export class StyleError extends Error {
  constructor(
    readonly place: Place,
    message: string,
    readonly code: 'style-error' | 'tailwind' = 'style-error',
  ) {
    super(message)
  }
}

/** In a sheet, a bare name is a neighbour before it is a package, unless it starts with webpack's `~`. */
export function findFromSheet(project: Project, from: string, name: string): string | undefined {
  const specifiers = /^(\.{0,2}\/)/.test(name)
    ? [name]
    : name.startsWith('~')
      ? [name, name.slice(1)]
      : [`./${name}`, name]
  for (const specifier of specifiers) {
    const found = project.resolveAsset(from, specifier)
    if (found) return found
  }
  return undefined
}

/** Finds the sheet that `@import` or `@use` names, trying each of `spellings` from each place it may start at. */
export function findSheet(project: Project, from: string, spellings: string[]): string | undefined {
  const { loadPaths } = project.layout.styles
  const starts = [
    '',
    ...[...loadPaths, '.'].map((folder) => `${specifierTo(from, posix.join(asSpecifier(folder), '_')).slice(0, -1)}`),
  ]
  for (const start of starts)
    for (const name of spellings) {
      const found = findFromSheet(project, from, start + name)
      if (found && isStylePath(found)) return found
    }
  return undefined
}
