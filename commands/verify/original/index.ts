// Gets the React app as a site, in the most independent way that is open.
import { InputError } from '../../../core/diagnostics/input-error.js'
import type { OpenOptions } from '../../../core/project/open.js'
import { findInput, openInput } from '../../migrate/input.js'
import { openFolder, type Site } from '../../site/folder.js'
import { bundleOriginal } from './bundle.js'
import { builderOf, buildWith } from './own-build.js'

/** How the original was made, on which the worth of a pass depends. */
export interface Witness {
  /** `reference`, `esbuild`, or the project's own builder. */
  builtBy: string
  /** The project's builder, if it is installed and was not used. With a `failure`, it was tried. */
  unused?: { name: string; failure?: string }
  /** The modules of Node.js that the app imports, and that esbuild left empty. */
  emptied?: string[]
}

/** `failure` says why the project's own build, which has been tried, is of no use. */
export async function originalOf(
  folder: string,
  { reference, ...options }: OpenOptions & { reference?: string },
  failure?: string,
): Promise<{ site: Site; witness: Witness }> {
  if (reference) return { site: openFolder(reference), witness: { builtBy: 'reference' } }
  const project = openInput(findInput(folder, options.entry, true), options, undefined)
  if (!project.entries.length) throw new InputError(`No entry was found in ${folder}. Name it with --entry.`)

  // A builder would not start from the entry that was named.
  const builder = options.entry ? undefined : builderOf(project)
  const built = failure ?? (builder && options.runConfig ? await buildWith(project, builder) : undefined)
  if (typeof built === 'object') return { site: built, witness: { builtBy: builder!.name } }
  const { site, emptied } = await bundleOriginal(project)
  return { site, witness: { builtBy: 'esbuild', emptied, unused: builder && { name: builder.name, failure: built } } }
}
