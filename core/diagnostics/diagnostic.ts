export type Severity = 'error' | 'warning' | 'note'

/** One entry of the catalogue. */
export interface Explanation {
  severity: Severity
  /** What it means and why it happens; shown by `explain` and in the docs. */
  about: string
  /** What to do, in one sentence; appended to each message. */
  remedy: string
}

/** A file of the project, with a line and column counted from 1. */
export interface Place {
  file: string
  line?: number
  column?: number
}

export interface Diagnostic extends Place {
  code: string
  severity: Severity
  message: string
  remedy: string
}
