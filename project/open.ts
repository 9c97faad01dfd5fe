import fs from 'node:fs'
import path from 'node:path'
import { folderDisk, memoryDisk, type Disk } from './disk.js'
import { readLayout } from './layout/layout.js'
import { MemoryProject } from './memory-project.js'
import type { Options } from './project.js'

export interface OpenOptions extends Partial<Options> {
  /** The module that starts the app, relative to the project; found by itself when not given. */
  entry?: string
}

function open(disk: Disk, options: OpenOptions): MemoryProject {
  const { modules = 'iife', target = 'riot', store = 'redux', vendor = 'local', base = '/' } = options
  return new MemoryProject(disk, readLayout(disk, options.entry), { modules, target, store, vendor, base })
}

export const projectFromFolder = (folder: string, options: OpenOptions = {}): MemoryProject =>
  open(folderDisk(fs.realpathSync(folder)), options)

/** A project made of `{ path: text }`. Packages are vendored from `root`, which is the working folder by default. */
export const projectFromFiles = (
  files: Record<string, string | Uint8Array>,
  { root = '.', ...options }: OpenOptions & { root?: string } = {},
): MemoryProject => open(memoryDisk(path.resolve(root), files), options)
