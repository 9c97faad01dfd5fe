import type { Diagnostic, Place } from './diagnostic.js'

export const placeText = ({ file, line, column }: Place): string => [file, line, column].filter(Boolean).join(':')

/** What happened and what to do, as sentences. */
export const adviceText = ({ message, remedy }: Diagnostic): string =>
  `${/[.?!]$/.test(message) ? message : `${message}.`} ${remedy}`

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

const SEVERITIES = ['note', 'warning', 'error']

/** Errors come last, where a terminal shows them; within a severity, by place. */
export const inReadingOrder = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.toSorted(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      Number(a.file > b.file) - Number(a.file < b.file) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  )
