import type { Diagnostic } from '../core/diagnostics/diagnostic.js'
import { inGroups, placeText, sentence, type Group } from '../core/diagnostics/print.js'
import { withOwnCommand } from './own-command.js'
import { coloursFor, printable, wrapped } from './terminal.js'

/** How many messages of one code are shown, and how many further places of one message. Errors are never cut. */
const MOST = 5

const colours = coloursFor(process.stderr)
const SEVERITY_COLOURS = { error: colours.red, warning: colours.yellow, note: colours.cyan }

/** Colours come after wrapping, since their codes take no room. */
function linesOf({ code, severity, remedy, alike }: Group, most: number): string[] {
  const label = `${severity} ${code}:`
  const lines = alike.slice(0, most).flatMap(([first, ...others]) => {
    const place = printable(placeText(first!))
    const text = wrapped(`${place} ${label} ${printable(sentence(first!.message))}`, process.stderr)
    const more = others.length > most ? ` and ${others.length - most} more` : ''
    const also = `  Also at ${others.slice(0, most).map(placeText).join(', ')}${more}.`
    return [
      text.replace(place, () => colours.bold(place)).replace(label, SEVERITY_COLOURS[severity](label)),
      ...(others.length ? [wrapped(printable(also), process.stderr)] : []),
    ]
  })
  const hidden = alike.slice(most).flat().length
  return [
    ...lines,
    ...(hidden ? [`  And ${hidden} more of this kind, which --verbose shows.`] : []),
    wrapped(`  ${withOwnCommand(remedy)}`, process.stderr),
  ]
}

export function printDiagnostics(diagnostics: Diagnostic[], isVerbose = false): void {
  const groups = inGroups(diagnostics)
  for (const group of groups)
    console.error(`${linesOf(group, isVerbose || group.severity === 'error' ? Infinity : MOST).join('\n')}\n`)
  if (groups.length)
    console.error(colours.dim(withOwnCommand(`More on a code: riot-migrate explain ${groups[0]!.code}`)))
}
