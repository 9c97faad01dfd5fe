// Beside `serve`, in a process of its own, since reading every script would hold requests up. At each message it
// renews the declarations, and answers with what else `update` would do.
import fs from 'node:fs'
import path from 'node:path'
import type { Diagnostic } from '../core/diagnostics/diagnostic.js'
import { InputError } from '../core/diagnostics/input-error.js'
import { adviceText, placeText } from '../core/diagnostics/print.js'
import { isDeclarationsPath } from '../core/linking/declarations.js'
import { isSystemError } from '../core/project/disk.js'
import { isChanged, update } from '../commands/update/index.js'

export interface Upkeep {
  errors: string[]
  outOfDate: string[]
}

const isPressing = ({ severity, code }: Diagnostic): boolean => severity === 'error' || code === 'stale-vendor'

async function look(root: string): Promise<Upkeep> {
  const { diagnostics, changes } = await update(root, { dryRun: true })
  const changed = changes.filter(isChanged)
  for (const change of changed.filter((item) => isDeclarationsPath(item.path)))
    fs.writeFileSync(path.join(root, change.path), change.after()!)
  return {
    errors: diagnostics.flatMap((item) => (isPressing(item) ? `${placeText(item)}: ${adviceText(item)}` : [])),
    outOfDate: changed.map((change) => change.path).filter((file) => !isDeclarationsPath(file)),
  }
}

function upkeepAfter(error: unknown): Upkeep {
  // A folder that cannot be updated, such as a build or one that is read-only, has nothing to be told.
  const isExpected = error instanceof InputError || isSystemError(error)
  return { errors: isExpected ? [] : [`riot-migrate failed to look at the folder: ${error}`], outOfDate: [] }
}

process.on('message', async (root: string) => process.send!(await look(root).catch(upkeepAfter)))
process.on('disconnect', () => process.exit())
