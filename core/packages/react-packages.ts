// Reads what an installed package has to do with React.
import fs from 'node:fs'
import path from 'node:path'
import { importsOf } from '../project/imports.js'
import type { Manifest } from '../project/packages.js'
import type { Project } from '../project/project.js'
import { packageNameOf } from '../project/resolver.js'
import { parseIfValid } from '../syntax/parse.js'
import { packageOf } from './installed.js'

interface Installed extends Manifest {
  peerDependenciesMeta?: Record<string, { optional?: boolean }>
}

export const isReactItself = (specifier: string): boolean => /^react(-dom)?$/.test(packageNameOf(specifier))

function manifestOf(project: Project, from: string, specifier: string): Installed | undefined {
  const file = project.resolveAsset(from, specifier, 'script')
  return file === undefined ? undefined : packageOf(path.resolve(project.root, file))
}

/** The packages that a package cannot do without. */
export function requirementsOf(project: Project, from: string, specifier: string): string[] {
  const { dependencies, peerDependencies, peerDependenciesMeta } = manifestOf(project, from, specifier) ?? {}
  return Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !peerDependenciesMeta?.[name]?.optional)
}

/** The packages that a package expects the app to have, and to have set up. */
export const peersOf = (project: Project, from: string, specifier: string): string[] =>
  Object.keys(manifestOf(project, from, specifier)?.peerDependencies ?? {})

/** The packages that a package works with, whether or not it can do without them. */
export function companionsOf(project: Project, from: string, specifier: string): string[] {
  const { dependencies, peerDependencies } = manifestOf(project, from, specifier) ?? {}
  return Object.keys({ ...dependencies, ...peerDependencies })
}

/** Whether a package's file imports React, itself or through the files that it passes on. */
function importsReact(project: Project, from: string, specifier: string, seen = new Set<string>()): boolean {
  const file = project.resolveAsset(from, specifier, 'script')
  if (file === undefined || seen.has(file) || !/\.[cm]?jsx?$/.test(file)) return false
  seen.add(file)
  const text = fs.readFileSync(path.resolve(project.root, file), 'utf8')
  // Vendoring reports a package that does not parse.
  const script = text.includes('react') ? parseIfValid(file, text) : undefined
  return (script ? importsOf(script).imports : []).some(
    ({ specifier: inner }) =>
      isReactItself(inner) ||
      (inner.includes('react') &&
        (requirementsOf(project, from, inner).some(isReactItself) || importsReact(project, from, inner, seen))),
  )
}

/** Whether a package, as the file `from` imports it, asks for React or imports it. */
export const dependsOnReact = (project: Project, from: string, specifier: string): boolean =>
  requirementsOf(project, from, specifier).some(isReactItself) || importsReact(project, from, specifier)

/** Whether a package draws elements itself, as on a canvas or into a PDF. */
export const hasOwnRenderer = (project: Project, from: string, specifier: string): boolean =>
  companionsOf(project, from, specifier).some((name) => name.endsWith('reconciler')) ||
  /^@react-(three|pdf)\//.test(specifier)
