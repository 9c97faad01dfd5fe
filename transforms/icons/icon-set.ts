import type { Project } from '../../core/project/project.js'
import type { IconPackage } from './icon-package.js'

/** What the app does with one export of a package. */
export interface Uses {
  /** The props that JSX gives it by name. */
  props: Set<string>
  /** Those that get a string or a list somewhere. */
  literals: Set<string>
  /** Whether it may get other props too: it is passed as a value, or gets a spread. */
  isOpen: boolean
}

export const noUses = (): Uses => ({ props: new Set(), literals: new Set(), isOpen: false })

/** An export of a package, and the module of the project that takes its place. */
export interface Icon {
  specifier: string
  name: string
  /** The name of that module, and of its default export. */
  component: string
  uses: Uses
}

export interface Request {
  project: Project
  source: IconPackage
  icons: Icon[]
  /** Whether the set's folder has a module of this name, or is about to. */
  has(module: string): boolean
}

/** How one package is read. */
export interface IconSet {
  name: string
  /** Where its icons go, under `icons/`. */
  folder: string
  /** The versions whose way of drawing is known, as a semver range. */
  versions: string
  /** Other packages that something is copied from. */
  companions?: string[]
  /** Throws a `Refusal` for an export that is no icon. */
  componentOf(specifier: string, name: string): string
  /** The modules of the package whose icons may have a tag of this name. */
  specifiersFor(tag: string, source: IconPackage): string[]
  /** The files for the set's folder, by name. Throws a `Refusal`. */
  filesFor(request: Request): Record<string, string>
}
