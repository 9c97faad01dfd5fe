import { isChanged, update } from '../commands/update/index.js'
import { ownCommand } from './own-command.js'
import { printDiagnostics } from './print-diagnostics.js'
import { printable, shortPath } from './terminal.js'

/** Gives the exit code. */
export async function updateCommand(folder: string, { check }: { check?: boolean }): Promise<number> {
  const { ok, diagnostics, changes } = await update(folder, { dryRun: check })
  const lines = changes.filter(isChanged).map(({ path, status }) => `  ${printable(path)} (${status})`)
  printDiagnostics(diagnostics)
  if (!ok) console.error('Nothing was written.')
  else if (!lines.length) console.error('Everything is up to date.')
  else if (check)
    console.error(['Out of date:', ...lines, `Run: ${ownCommand()} update ${shortPath(folder)}`].join('\n'))
  else console.error(['Updated:', ...lines].join('\n'))
  return Number(!ok || Boolean(check && lines.length))
}
