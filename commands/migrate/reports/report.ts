import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js'
import { inReadingOrder } from '../../../core/diagnostics/print.js'
import type { FileChange } from '../write/changes.js'
import type { Findings, Options, Project } from '../../../core/project/project.js'

/** What a run did, as plain data. It is the JSON report; within one format version, keys are only ever added. */
export interface Report extends Findings {
  formatVersion: 1
  /** Whether the result is complete. If not, nothing was written. */
  ok: boolean
  options: Options
  /** The transforms that ran, in order. */
  transforms: string[]
  files: Pick<FileChange, 'path' | 'status' | 'from'>[]
  diagnostics: Diagnostic[]
}

export const reportOf = (project: Project, run: Pick<Report, 'ok' | 'transforms'>, changes: FileChange[]): Report => ({
  formatVersion: 1,
  ...run,
  options: project.options,
  files: changes.map(({ path, status, from }) => ({
    path,
    status,
    ...(from !== path && from !== undefined && { from }),
  })),
  ...project.findings,
  skipped: project.findings.skipped.toSorted((a, b) => (a.file < b.file ? -1 : 1)),
  diagnostics: inReadingOrder(project.diagnostics),
})
