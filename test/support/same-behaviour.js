import { expect } from 'vitest'
import { describeDifference } from '../../commands/verify/verdict/difference.ts'
import { verify } from '../../commands/verify/index.ts'
import { sharedBrowser } from './browser.js'
import { migrateApp } from './migrate-app.js'

export { LEGACY } from './apps.js'
export { migrateApp }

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
