import { isChanged, update } from '../commands/update/index.js'
import { ownCommand } from './own-command.js'
import { printDiagnostics } from './print-diagnostics.js'
import { printable, shortPath } from './terminal.js'

export interface UpdateFlags {
  check?: boolean
  upgrade?: boolean
}

/** Gives the exit code. */
export async function updateCommand(folder: string, { check = false, upgrade }: UpdateFlags): Promise<number> {
  const { ok, diagnostics, changes } = await update(folder, { dryRun: check, upgrade })
  const lines = changes.filter(isChanged).map(({ path, status }) => `  ${printable(path)} (${status})`)
  const isStale = diagnostics.some(({ code }) => code === 'stale-vendor')
  printDiagnostics(diagnostics)
  if (!ok) {
    console.error('Nothing was written.')
    return 1
  }
  const command = `${ownCommand()} update ${shortPath(folder)}${upgrade ? ' --upgrade' : ''}`
  if (lines.length)
    console.error((check ? ['Out of date:', ...lines, `Run: ${command}`] : ['Updated:', ...lines]).join('\n'))
  if (isStale) console.error(`vendor/ is out of date. Install the packages, and then run: ${command}`)
  const isCurrent = !lines.length && !isStale
  if (isCurrent) console.error('Everything is up to date.')
  return check && !isCurrent ? 1 : 0
}
