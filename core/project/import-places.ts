import type { Place } from '../diagnostics/diagnostic.js'
import { isScriptPath, parseIfValid } from '../syntax/parse.js'
import type { Disk } from './disk.js'
import { roleOf } from './file-roles.js'
import { importsOf } from './imports.js'
import { MAX_FILE_BYTES } from './limits.js'
import { readText } from './packages.js'
import { placeOf } from './project.js'

/** Where the user imports `specifier`: in `file`, or in any script if that one was made by the migration. */
export function placeOfImport(disk: Disk, file: string, specifier: string): Place | undefined {
  const candidates = disk.list().includes(file) ? [file] : disk.list().filter((path) => !roleOf(path))
  for (const path of candidates.filter((other) => isScriptPath(other) && disk.sizeOf(other) <= MAX_FILE_BYTES)) {
    const text = readText(disk, path)
    // Looking at the text only spares the parse.
    const script = text.includes(specifier) ? parseIfValid(path, text) : undefined
    const found = script && importsOf(script).imports.find((item) => item.specifier === specifier)
    if (found) return placeOf(script, found.source)
  }
  return undefined
}
