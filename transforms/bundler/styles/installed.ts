// Loads the project's own packages, for the sheets that only they can make.
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { isOwnFault } from '../../../core/project/own-faults.js'
import type { Project } from '../../../core/project/project.js'

/** The file of a package, as the project finds it or, with `through`, as that package of the project's does. */
export function installedFile(project: Project, name: string, through?: string): string | undefined {
  const start = through ? installedFile(project, through) : path.join(project.root, '_')
  try {
    return start && createRequire(start).resolve(name)
  } catch (error) {
    if (isOwnFault(error)) throw error
    // `require` does not find a package that is only a module.
    const found = through ? undefined : project.resolveAsset('', name, 'script')
    return found && path.resolve(project.root, found)
  }
}

export async function load<T>(file: string): Promise<T> {
  const module = (await import(pathToFileURL(file).href)) as { default?: T }
  return module.default ?? (module as T)
}
