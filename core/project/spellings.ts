// macOS and Windows take names that differ only in case for one name, and macOS also those that compose a letter otherwise.

/** The same for all spellings of a path. Upper case comes first, since σ and ς share theirs. */
export const foldedPath = (path: string): string => path.toUpperCase().toLowerCase().normalize('NFC')

/** A set of paths in which one can look for other spellings. */
export class Spellings {
  private readonly byFolded = new Map<string, Set<string>>()

  constructor(paths: Iterable<string> = []) {
    for (const path of paths) this.add(path)
  }

  add(path: string): void {
    const folded = foldedPath(path)
    this.byFolded.set(folded, (this.byFolded.get(folded) ?? new Set<string>()).add(path))
  }

  /** The paths that are the same as `path` on such a disk, itself included. */
  of(path: string): string[] {
    return [...(this.byFolded.get(foldedPath(path)) ?? [])]
  }
}
