import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The specifier by which the module `from` imports the file `to`. */
export function specifierTo(from: string, to: string): string {
  const relative = posix.relative(posix.dirname(from), to)
  return relative.startsWith('../') ? relative : `./${relative}`
}

/** The folder of riot-migrate itself, whether this file runs from its source or from dist/. */
export const packageRoot = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? '../..' : '../../..', import.meta.url),
)
