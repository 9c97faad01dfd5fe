import fs from 'node:fs'
import path from 'node:path'
import { checkManifest } from './check-manifest.js'
import { fileDisk, folderDisk, memoryDisk, relativeTo } from './disk.js'
import { readLayout } from './layout/read.js'
import { MemoryProject } from './memory-project.js'
import type { Options } from './project.js'
import { snapshotOf, type Snapshot } from './snapshot.js'

export interface OpenOptions extends Partial<Options> {
  /** The module that starts the app, relative to the project; found by itself when not given. */
  entry?: string
}

/** A path or an address, as the start of every address of the app. */
const asBase = (base: string): string =>
  (/^(\/|\.$|\.\/|https?:\/\/)/.test(base) ? base : `/${base}`).replace(/\/*$/, '/')

function open(disk: Snapshot, options: OpenOptions, layout = readLayout(disk, options.entry)): MemoryProject {
  const {
    modules = 'iife',
    target = 'riot',
    store = 'redux',
    vendor = 'local',
    base = '/',
    compat,
    marked,
    keepReact,
    skip,
    runConfig,
  } = options
  const project = new MemoryProject(disk, layout, {
    modules,
    target,
    store,
    vendor,
    base: asBase(base),
    ...(compat && { compat }),
    ...(marked && { marked }),
    ...(keepReact?.length && { keepReact }),
    ...(skip?.length && { skip }),
    ...(runConfig && { runConfig }),
  })
  checkManifest(project)
  return project
}

/** `leavesOut` is asked about each folder inside, by its absolute path. */
export const projectFromFolder = (
  folder: string,
  options: OpenOptions = {},
  leavesOut?: (folder: string) => boolean,
): MemoryProject => open(snapshotOf(folderDisk(fs.realpathSync(folder), leavesOut)), options)

/** A project of one script, which is its only source. Given a `root`, it also has the helpers and tags that are there. */
export function projectFromScript(file: string, options: OpenOptions = {}, root?: string): MemoryProject {
  const real = fs.realpathSync(file)
  const only = relativeTo(root ?? path.dirname(real), real)
  const isShared = (name: string): boolean => name.startsWith('runtime/') || name.endsWith('.riot')
  const disk = snapshotOf(fileDisk(root ?? path.dirname(real), only, root ? isShared : undefined))
  const project = open(disk, options, {
    ...readLayout(root ? folderDisk(root) : disk),
    page: undefined,
    entries: [],
    copies: [],
  })
  project.include(only)
  return Object.assign(project, { only })
}

/** A project made of `{ path: text }`. Packages are vendored from `root`, which is the working folder by default. */
export const projectFromFiles = (
  files: Record<string, string | Uint8Array>,
  { root = '.', ...options }: OpenOptions & { root?: string } = {},
): MemoryProject => open(snapshotOf(memoryDisk(path.resolve(root), files)), options)
