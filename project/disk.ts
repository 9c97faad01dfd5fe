import fs from 'node:fs'
import path from 'node:path'

/** Where a project's files come from. Paths are relative to `root`, and may lead out of it. */
export interface Disk {
  readonly root: string
  /** The files under `root`, sorted, without installed packages and version control. */
  list(): string[]
  isFile(file: string): boolean
  sizeOf(file: string): number
  read(file: string): Uint8Array
}

const UNLISTED = new Set(['node_modules', '.git', '.hg', '.svn', '.yarn', '.pnpm-store'])

export const toPosix = (file: string): string => file.replaceAll(path.sep, '/')

export const relativeTo = (root: string, file: string): string => toPosix(path.relative(root, file))

export const isOutside = (relative: string): boolean =>
  relative === '..' || relative.startsWith('../') || path.isAbsolute(relative)

/** What is at a path, through links. Nothing for a link that dangles or loops. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** `leavesOut` is asked about each folder below the root, by its absolute path. */
export function folderDisk(root: string, leavesOut: (folder: string) => boolean = () => false): Disk {
  const absolute = (file: string): string => path.resolve(root, file)
  let listing: string[] | undefined

  function collect(folder: string, files: string[], ancestors: string[]): string[] {
    const real = fs.realpathSync(absolute(folder))
    // A link to a folder above itself would be walked for ever.
    if (ancestors.some((ancestor) => !isOutside(relativeTo(real, ancestor)))) return files
    for (const entry of fs.readdirSync(real, { withFileTypes: true })) {
      const file = folder + entry.name
      const kind = entry.isSymbolicLink() ? statOf(absolute(file)) : entry
      if (UNLISTED.has(entry.name)) continue
      if (kind?.isFile()) files.push(file)
      else if (kind?.isDirectory() && !leavesOut(absolute(file))) collect(`${file}/`, files, [...ancestors, real])
    }
    return files
  }

  return {
    root,
    list: () => (listing ??= collect('', [], []).sort()),
    isFile: (file) => statOf(absolute(file))?.isFile() ?? false,
    sizeOf: (file) => statOf(absolute(file))?.size ?? 0,
    read: (file) => fs.readFileSync(absolute(file)),
  }
}

export function memoryDisk(root: string, files: Record<string, string | Uint8Array>): Disk {
  const read = (file: string): Uint8Array => Buffer.from(files[file]!)
  return {
    root,
    list: () =>
      Object.keys(files)
        .filter((file) => !isOutside(file) && !file.split('/').some((name) => UNLISTED.has(name)))
        .sort(),
    isFile: (file) => Object.hasOwn(files, file),
    sizeOf: (file) => read(file).length,
    read,
  }
}
