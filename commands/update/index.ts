import { runMigration, type Migration } from '../migrate/migrate.js'
import type { FileChange } from '../migrate/write/changes.js'

export interface UpdateOptions {
  dryRun?: boolean
  /** Replaces another release's runtime and Riot with today's. */
  upgrade?: boolean
}

export const isChanged = ({ status }: FileChange): boolean => status !== 'unchanged'

/** Brings the page, the helpers, `vendor/` and the declarations of a migrated app up to date, in its own folder. */
export const update = (folder: string, { dryRun, upgrade }: UpdateOptions = {}): Promise<Migration> =>
  runMigration(folder, { inPlace: true, force: true, dryRun }, { onlyUpdates: true, upgrade })
