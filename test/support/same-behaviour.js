import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { migrate } from '../../index.ts'
import { describeDifference } from '../../commands/verify/verdict/difference.ts'
import { verify } from '../../commands/verify/index.ts'
import { layOutApp } from './apps.js'
import { sharedBrowser } from './browser.js'

export { LEGACY } from './apps.js'

/** A list of names in any order, or a matcher such as `expect.any(Array)`. */
const inOrder = (names) => (Array.isArray(names) ? names.toSorted() : names)

/** React, and compat too, would pass a comparison with React whatever the printer of plain tags did. */
function expectMeans(result, compat, islands) {
  const islandNames = result.islands.map(({ name }) => name)
  expect(inOrder(islandNames), 'islands').toEqual(inOrder(islands))
  if (result.options.compat) return
  const compatNames = [
    ...result.components.filter(({ means }) => means === 'compat').map(({ name }) => name),
    ...result.markupTags.map(({ tag }) => tag),
  ]
  expect(inOrder(compatNames), 'compat tags').toEqual(inOrder(compat))
}

/**
 * Migrates an app (see `layOutApp`). Adds `folder`, `out` and `read(path)` to the result. It fails on any error, on a
 * bug of the tool, and on an island or a compat tag that is not listed.
 *
 * @param {object} [settings]
 * @param {string[]} [settings.compat] the compat components by name, and markup that is a value by its tag
 * @param {string[]} [settings.islands] the islands as the report names them: `Form`, or `<Button>` for a package's
 */
export async function migrateApp(app, { packages, options, compat = [], islands = [] } = {}) {
  const folder = layOutApp(app, packages)
  const out = `${folder}-riot`
  const result = await migrate(folder, { out, ...options })
  expect(result.diagnostics.filter(({ severity, code }) => severity === 'error' || code === 'tool-bug')).toEqual([])
  expectMeans(result, compat, islands)
  return { ...result, folder, out, read: (file) => fs.readFileSync(path.join(out, file), 'utf8') }
}

/** Fails with the first difference between a React app and a site that was made from it. */
export async function expectSameSites(folder, out, { throws = false, ...plan } = {}) {
  const verdict = await verify(folder, out, { ...plan, browser: await sharedBrowser() })
  if (verdict.difference) expect.fail(describeDifference(verdict))
  expect(verdict.failure).toBeUndefined()
  // Two apps that crash alike, or show nothing, would otherwise pass.
  if (!throws) expect(verdict.sharedErrors, 'errors that both apps threw').toEqual([])
  expect(verdict.blank, 'the original showed nothing').toBe(false)
  return verdict
}

/**
 * Migrates an app, plays the same steps on it and on the React original, and fails with their first difference.
 * Console lines that start with `log:` are compared too, which shows the order of effects.
 *
 *     await expectSameBehaviour({ 'src/main.jsx': '…' }, { steps: [{ click: 'button' }], packages: LEGACY })
 *
 * @param {string | Record<string, string | Uint8Array>} app a folder of this repository, or `{ path: content }`
 * @param {object} [settings] the keys of a steps file (`steps`, `explore`, `seed`, `api`, `start`, `ignore`: see
 *   docs/verify.md), `options` for `migrate()`, `packages` for other versions, `compat` and `islands` as for
 *   `migrateApp`, and `throws` if the app is meant to
 * @returns what `migrateApp` gives, and the `verdict`
 */
export async function expectSameBehaviour(app, { packages, options, compat, islands, ...plan } = {}) {
  const [migration] = await Promise.all([migrateApp(app, { packages, options, compat, islands }), sharedBrowser()])
  const verdict = await expectSameSites(migration.folder, migration.out, {
    entry: options?.entry,
    runConfig: options?.runConfig,
    ...plan,
  })
  return { ...migration, verdict }
}
