import type { Diagnostic, Place } from './diagnostic.js'

export const placeText = ({ file, line, column }: Place): string => [file, line, column].filter(Boolean).join(':')

export const sentence = (message: string): string => (/[.?!]$/.test(message) ? message : `${message}.`)

/** What happened and what to do, as sentences. */
export const adviceText = ({ message, remedy }: Diagnostic): string => `${sentence(message)} ${remedy}`

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

const SEVERITIES = ['error', 'warning', 'note']

/** Errors come first; within a severity, by place. */
export const inReadingOrder = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.toSorted(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      Number(a.file > b.file) - Number(a.file < b.file) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  )

/** The diagnostics of one code. Those with the same message are in one list. */
export interface Group extends Pick<Diagnostic, 'code' | 'severity' | 'remedy'> {
  alike: Diagnostic[][]
}

/** Within a severity the rare codes come first, so that a hundred of one kind do not hide the one of another. */
export function inGroups(diagnostics: readonly Diagnostic[]): Group[] {
  const byCode = new Map<string, Map<string, Diagnostic[]>>()
  for (const item of inReadingOrder(diagnostics)) {
    const byMessage = byCode.get(item.code) ?? new Map<string, Diagnostic[]>()
    byCode.set(item.code, byMessage)
    if (!byMessage.get(item.message)?.push(item)) byMessage.set(item.message, [item])
  }
  const groups = [...byCode.values()].map((byMessage): Group => {
    const alike = [...byMessage.values()]
    const { code, severity, remedy } = alike[0]![0]!
    return { code, severity, remedy, alike }
  })
  const rankOf = ({ severity }: Group): number => SEVERITIES.indexOf(severity)
  return groups.sort((a, b) => rankOf(a) - rankOf(b) || a.alike.flat().length - b.alike.flat().length)
}
