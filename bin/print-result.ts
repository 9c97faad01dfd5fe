import { isVendored } from '../commands/migrate/write/changes.js'
import type { Migration } from '../commands/migrate/migrate.js'
import { summaryOf } from '../commands/migrate/reports/summary.js'
import { ownCommand } from './own-command.js'
import { printDiagnostics } from './print-diagnostics.js'
import { coloursFor, printable, shortPath } from './terminal.js'

const colours = coloursFor(process.stderr)

const say = (line = ''): unknown => process.stderr.write(`${line}\n`)

function closingLines({ ok, root, out, diagnostics, transforms }: Migration): string[] {
  if (!ok) {
    const isStrict = diagnostics.every(({ severity }) => severity !== 'error')
    return [colours.red(`Nothing was written${isStrict ? ', since --strict allows no warning' : ''}.`)]
  }
  if (!out) return [`This was a dry run: nothing was written. The patch applies in the folder ${shortPath(root)}`]
  const wrote = `Wrote ${shortPath(out).replace(/^\.$/, 'this folder')}.`
  const isLinked = transforms.some((name) => /^imports-to-(iife|pods)$/.test(name))
  const next = isLinked ? ' No page loads these scripts until -t script-tags has run on the whole project.' : ''
  if (!transforms.includes('script-tags')) return [`${wrote}${next}`]
  return [`${wrote} Run it with:`, `  ${colours.bold(`${ownCommand()} serve ${shortPath(out)}`)}`]
}

/** The diagnostics and the summary, on stderr. */
export function printResult(migration: Migration, isVerbose?: boolean): void {
  printDiagnostics(migration.diagnostics, isVerbose)
  const vendored =
    migration.ok && !migration.out
      ? migration.changes.filter((change) => isVendored(change) && change.status !== 'unchanged')
      : []
  if (vendored.length) say('\nVendored files, which the diff leaves out:')
  for (const { path: file, status } of vendored) say(`  ${printable(file)} (${status})`)
  say()
  const summary = summaryOf(migration).filter(([label]) => migration.ok || label === 'Diagnostics')
  for (const [label, text] of summary) say(`${colours.dim(label.padEnd(13))} ${text}`)
  for (const line of closingLines(migration)) say(line)
}

/** The patch on stdout: byte for byte in a pipe, in colour on a terminal. */
export function printDiff(patch: Uint8Array): void {
  const { isColorSupported, bold, cyan, green, red } = coloursFor(process.stdout)
  if (!isColorSupported) return void process.stdout.write(patch)
  const paint = (line: string): string => {
    if (/^(diff --git |(---|\+\+\+) "?(a\/|b\/|\/dev\/null))/.test(line)) return bold(line)
    return line.startsWith('@@')
      ? cyan(line)
      : line.startsWith('+')
        ? green(line)
        : line.startsWith('-')
          ? red(line)
          : line
  }
  process.stdout.write(
    printable(Buffer.from(patch).toString().replaceAll('\r\n', '\n')).split('\n').map(paint).join('\n'),
  )
}
