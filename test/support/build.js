import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import path from 'node:path'

/** Tests that start the command line or jscodeshift run dist/, so vitest first brings that up to date. */
export function setup() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '--noCheck'], { cwd: path.join(import.meta.dirname, '../..'), stdio: 'inherit' })
}
