import { InputError } from '../../core/diagnostics/input-error.js'
import type { FileChange } from '../migrate/write/changes.js'
import { findInput, openInput } from '../migrate/input.js'
import { migrate, type Migration } from '../migrate/migrate.js'
import { hasLeftBundler } from '../migrate/select.js'

export const isChanged = ({ status }: FileChange): boolean => status !== 'unchanged'

/** Brings the page, the helpers, `vendor/` and the declarations of a migrated app up to date, in its own folder. */
export async function update(folder: string, { dryRun }: { dryRun?: boolean } = {}): Promise<Migration> {
  if (!hasLeftBundler(openInput(findInput(folder, undefined, true), {}, undefined)))
    throw new InputError(`${folder} is not a migrated app: its page has no list of scripts.`)
  return migrate(folder, { inPlace: true, force: true, dryRun })
}
