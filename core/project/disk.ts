import fs from 'node:fs'
import path from 'node:path'

/** Where a project's files come from. Paths are relative to `root`, and may lead out of it. */
export interface Disk {
  readonly root: string
  /** The files under `root`, sorted, without installed packages and version control. */
  list(): string[]
  /** Whether `list` would hold the file if it existed, so that the disk need not be asked. */
  covers(file: string): boolean
  /** The files under any folder, such as one of a package. */
  listUnder(folder: string): string[]
  /** Where a file or folder really is, once links have been followed. */
  realPath(file: string): string
  isFile(file: string): boolean
  sizeOf(file: string): number
  read(file: string): Uint8Array
}

const UNLISTED = new Set(['node_modules', '.git', '.hg', '.svn', '.yarn', '.pnpm-store'])

export const toPosix = (file: string): string => file.replaceAll(path.sep, '/')

export const relativeTo = (root: string, file: string): string => toPosix(path.relative(root, file))

export const isOutside = (relative: string): boolean =>
  relative === '..' || relative.startsWith('../') || path.isAbsolute(relative)

/** Whether the operating system refused a call. Any other error is a fault of ours. */
export const isSystemError = (error: unknown): boolean => error instanceof Error && 'syscall' in error

/**
 * What is at a path, through links. Nothing for a link that dangles or loops.
 * @internal since the package's types would otherwise need those of Node.
 */
export function statOf(file: string): fs.Stats | undefined {
  // Node would throw a TypeError, and no file has such a name.
  if (file.includes('\0')) return undefined
  try {
    return fs.statSync(file, { throwIfNoEntry: false })
  } catch (error) {
    if (isSystemError(error)) return undefined
    throw error
  }
}

const isListed = (file: string): boolean => !isOutside(file) && !file.split('/').some((name) => UNLISTED.has(name))

/** `leavesOut` is asked about each folder below the root, by its absolute path. */
export function folderDisk(root: string, leavesOut: (folder: string) => boolean = () => false): Disk {
  const absolute = (file: string): string => path.resolve(root, file)
  const linked = new Set<string>()
  let listing: string[] | undefined

  function collect(folder: string, files: string[], ancestors: string[]): string[] {
    const real = fs.realpathSync(absolute(folder))
    // A link to a folder above itself would be walked for ever.
    if (ancestors.some((ancestor) => !isOutside(relativeTo(real, ancestor)))) return files
    const isLinked = real !== absolute(folder)
    for (const entry of entriesOf(real)) {
      const file = path.posix.join(folder, entry.name)
      const kind = entry.isSymbolicLink() ? statOf(absolute(file)) : entry
      if (UNLISTED.has(entry.name)) continue
      if (isLinked || entry.isSymbolicLink()) linked.add(file)
      if (kind?.isFile()) files.push(file)
      else if (kind?.isDirectory() && !leavesOut(absolute(file))) collect(file, files, [...ancestors, real])
    }
    return files
  }

  function realPath(file: string): string {
    if ((isListed(file) && !linked.has(file)) || !statOf(absolute(file))) return file
    const real = fs.realpathSync(absolute(file))
    // `node_modules` may be a link to a folder of another name, such as a volume. What lies there is still installed.
    const packages = statOf(absolute('node_modules')) && fs.realpathSync(absolute('node_modules'))
    const isInVolume = packages && path.basename(packages) !== 'node_modules' && !isOutside(relativeTo(packages, real))
    return isInVolume ? path.posix.join('node_modules', relativeTo(packages, real)) : relativeTo(root, real)
  }

  return {
    root,
    list: () => (listing ??= collect('.', [], []).sort()),
    covers: isListed,
    listUnder: (folder) => (statOf(absolute(folder))?.isDirectory() ? collect(folder, [], []).sort() : []),
    realPath,
    isFile: (file) => statOf(absolute(file))?.isFile() ?? false,
    sizeOf: (file) => statOf(absolute(file))?.size ?? 0,
    read: (file) => fs.readFileSync(absolute(file)),
  }
}

/**
 * A folder that may not be read, such as a database's volume, is no part of the app.
 * @internal as `statOf` is.
 */
export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    if (isSystemError(error)) return []
    throw error
  }
}

/** One file, and those that `isShared`. Others can be read when it imports them, but are no part of the project. */
export function fileDisk(root: string, file: string, isShared?: (file: string) => boolean): Disk {
  const whole = folderDisk(root)
  const listing = [...new Set([file, ...(isShared ? whole.list().filter(isShared) : [])])].sort()
  return { ...whole, list: () => listing, covers: () => false }
}

export function memoryDisk(root: string, files: Record<string, string | Uint8Array>): Disk {
  const read = (file: string): Uint8Array => Buffer.from(files[file]!)
  const paths = Object.keys(files).sort()
  return {
    root,
    list: () => paths.filter(isListed),
    covers: isListed,
    listUnder: (folder) => paths.filter((file) => (folder === '.' ? isListed(file) : file.startsWith(`${folder}/`))),
    realPath: (file) => file,
    isFile: (file) => Object.hasOwn(files, file),
    sizeOf: (file) => read(file).length,
    read,
  }
}
