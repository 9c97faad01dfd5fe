// Static sites, for tests of verify that need no migration.
import { verify } from '../../commands/verify/index.ts'
import { temporaryFolder, writeFiles } from './apps.js'
import { sharedBrowser } from './browser.js'

export const siteOf = (body, files) =>
  writeFiles(temporaryFolder(), { 'index.html': `<!doctype html><body>${body}`, ...files })

/** Compares two pages. `files` are in both, and `source` stands for the original's project. */
export const comparePages = async (original, migrated, { files, source = 'unused', ...options } = {}) =>
  verify(source, siteOf(migrated, files), {
    reference: siteOf(original, files),
    ...options,
    browser: await sharedBrowser(),
  })
