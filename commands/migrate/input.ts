import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../../core/diagnostics/input-error.js'
import { MANIFEST } from '../../core/folders/manifest.js'
import { isStage } from '../../core/folders/stage.js'
import { isOutside, isSystemError, relativeTo, statOf } from '../../core/project/disk.js'
import type { MemoryProject } from '../../core/project/memory-project.js'
import { projectFromFolder, projectFromScript, type OpenOptions } from '../../core/project/open.js'
import { packageFolderOf } from '../../core/project/package-folder.js'
import { isScriptPath } from '../../core/syntax/parse.js'

/** What the user pointed at, by real paths. */
export interface Input {
  root: string
  /** Set when single transforms run on one script of the root. */
  script?: string
  /** The folder of the package, when single transforms run on only a script or a folder of it. */
  around?: string
  /** Whether the root is that folder, and the script's neighbours are part of the project. */
  isInPackage?: boolean
  entry?: string
  /** Where the result goes unless it is sent elsewhere. */
  defaultOut: string
}

/** `--entry` may be given from the project or from the working folder. */
function entryIn(root: string, entry: string | undefined): string | undefined {
  if (entry === undefined) return undefined
  const fromHere = statOf(entry) && relativeTo(root, fs.realpathSync(entry))
  const fromRoot = relativeTo(root, path.resolve(root, entry))
  return fromHere && !isOutside(fromHere) && !statOf(path.join(root, fromRoot)) ? fromHere : fromRoot
}

/**
 * A script is transformed alone by single transforms, and is the entry of a whole migration. A run that `addsHelpers`
 * to the script's own project starts from its package, which has one `runtime/` for all its folders.
 */
export function findInput(input: string, entry: string | undefined, isWhole: boolean, addsHelpers = false): Input {
  const stat = statOf(input)
  if (!stat) throw new InputError(`There is no folder or file ${input}.`)
  const real = fs.realpathSync(input)
  try {
    fs.accessSync(real, fs.constants.R_OK)
  } catch (error) {
    if (!isSystemError(error)) throw error
    throw new InputError(`You may not read ${input}.`)
  }
  if (stat.isDirectory()) {
    const isPart = !isWhole && !statOf(path.join(real, 'package.json'))
    const around = isPart ? packageFolderOf(real) : undefined
    return { root: real, around, entry: entryIn(real, entry), defaultOut: `${real}-riot` }
  }
  if (!isScriptPath(real)) throw new InputError(`${input} is neither a folder nor a script.`)
  const root = packageFolderOf(real) ?? path.dirname(real)
  const defaultOut = `${real.slice(0, -path.extname(real).length)}-riot`
  if (!isWhole)
    return {
      root: addsHelpers ? root : path.dirname(real),
      script: real,
      around: root,
      isInPackage: addsHelpers,
      defaultOut,
    }
  return { root, entry: relativeTo(root, real), defaultOut: `${root}-riot` }
}

export function openInput(
  { root, script, entry, isInPackage }: Input,
  options: OpenOptions,
  out: string | undefined,
): MemoryProject {
  if (script) return projectFromScript(script, options, isInPackage ? root : undefined)
  // The results of this run and of earlier ones may lie inside the project, and are no part of it.
  const isResult = (folder: string): boolean =>
    folder === out || isStage(path.basename(folder)) || fs.existsSync(path.join(folder, MANIFEST))
  const project = projectFromFolder(root, { ...options, entry }, isResult)
  return Object.assign(project, { destination: out === root ? undefined : out })
}
