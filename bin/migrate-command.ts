import { migrate, type MigrateOptions } from '../commands/migrate/migrate.js'
import { printDiff, printResult } from './print-result.js'
import { progressOn } from './progress.js'
import { checkReportFile, writeReportFile } from './report-files.js'

export interface MigrateFlags extends MigrateOptions {
  transform?: string[]
  report?: string[]
  parser?: string
  codemodOption?: Record<string, unknown>
  verbose?: boolean
}

/** With these there is no project to speak of. */
const NO_PROJECT = ['no-entry', 'not-a-react-app']

/** Gives the exit code. */
export async function migrateCommand(
  input: string,
  { transform, report = [], codemodOption, parser, verbose, ...options }: MigrateFlags,
): Promise<number> {
  for (const file of report) checkReportFile(file, input)
  const progress = progressOn(process.stderr)
  const migration = await migrate(input, {
    ...options,
    transforms: transform,
    codemodOptions: parser ? { ...codemodOption, parser } : codemodOption,
    onProgress: progress.show,
  }).finally(progress.clear)
  if (options.dryRun && migration.ok) printDiff(migration.diff())
  printResult(migration, verbose)
  for (const file of report) await writeReportFile(file, migration)
  return migration.ok ? 0 : migration.diagnostics.some(({ code }) => NO_PROJECT.includes(code)) ? 2 : 1
}
