import fs from 'node:fs'
import path from 'node:path'
import { fileDisk, folderDisk, memoryDisk, type Disk } from './disk.js'
import { readLayout } from './layout/read.js'
import { MemoryProject } from './memory-project.js'
import type { Options } from './project.js'

export interface OpenOptions extends Partial<Options> {
  /** The module that starts the app, relative to the project; found by itself when not given. */
  entry?: string
}

/** A path or an address, as the start of every address of the app. */
const asBase = (base: string): string =>
  (/^(\/|\.$|\.\/|https?:\/\/)/.test(base) ? base : `/${base}`).replace(/\/*$/, '/')

function open(disk: Disk, options: OpenOptions, layout = readLayout(disk, options.entry)): MemoryProject {
  const {
    modules = 'iife',
    target = 'riot',
    store = 'redux',
    vendor = 'local',
    base = '/',
    compat,
    runConfig,
  } = options
  return new MemoryProject(disk, layout, {
    modules,
    target,
    store,
    vendor,
    base: asBase(base),
    ...(compat && { compat }),
    ...(runConfig && { runConfig }),
  })
}

/** `leavesOut` is asked about each folder inside, by its absolute path. */
export const projectFromFolder = (
  folder: string,
  options: OpenOptions = {},
  leavesOut?: (folder: string) => boolean,
): MemoryProject => open(folderDisk(fs.realpathSync(folder), leavesOut), options)

/** A project of one script, which is its only source. */
export function projectFromScript(file: string, options: OpenOptions = {}): MemoryProject {
  const disk = fileDisk(fs.realpathSync(file))
  const project = open(disk, options, { ...readLayout(disk), page: undefined, entries: [], copies: [] })
  project.include(disk.list()[0]!)
  return project
}

/** A project made of `{ path: text }`. Packages are vendored from `root`, which is the working folder by default. */
export const projectFromFiles = (
  files: Record<string, string | Uint8Array>,
  { root = '.', ...options }: OpenOptions & { root?: string } = {},
): MemoryProject => open(memoryDisk(path.resolve(root), files), options)
