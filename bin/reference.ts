import { catalogue } from '../core/diagnostics/catalogue.js'
import type { Explanation } from '../core/diagnostics/diagnostic.js'
import { InputError } from '../core/diagnostics/input-error.js'
import { passes } from '../commands/migrate/passes.js'
import { withOwnCommand } from './own-command.js'
import { wrapped } from './terminal.js'

const explanations = new Map<string, Explanation>(Object.entries(catalogue))

/** The transforms, in the order in which they run. */
export function listText(): string {
  const listed = passes.filter(({ summary }) => summary)
  const width = Math.max(...listed.map(({ name }) => name.length))
  return listed.map(({ name, summary }) => `${name.padEnd(width)}  ${summary}`).join('\n')
}

export function explainText(code: string): string {
  const found = explanations.get(code)
  const paragraphs = found && [
    `${code} (${found.severity})`,
    found.about,
    `What to do: ${withOwnCommand(found.remedy)}`,
  ]
  if (paragraphs) return paragraphs.map((text) => wrapped(text, process.stdout)).join('\n\n')
  const codes = [...explanations.keys()].sort()
  const near = codes.filter((other) => code.split('-').some((word) => word.length > 2 && other.includes(word)))
  throw new InputError(
    `There is no diagnostic '${code}'. ${near.length ? `Did you mean ${near.join(' or ')}?` : `There are: ${codes.join(', ')}.`}`,
  )
}
