import { isSystemError, type Disk } from './disk.js'

/** A disk on which each file stays as it was first read, whatever is saved or landed afterwards. */
export interface Snapshot extends Disk {
  /** The files that have been read, and that the real disk no longer has like that. */
  changedSince(): string[]
}

export function snapshotOf(disk: Disk): Snapshot {
  const contents = new Map<string, Uint8Array>()

  function read(file: string): Uint8Array {
    if (!contents.has(file)) contents.set(file, disk.read(file))
    return contents.get(file)!
  }

  function hasChanged(file: string): boolean {
    try {
      return Buffer.compare(disk.read(file), read(file)) !== 0
    } catch (error) {
      if (isSystemError(error)) return true
      throw error
    }
  }

  return { ...disk, read, changedSince: () => [...contents.keys()].filter(hasChanged) }
}
