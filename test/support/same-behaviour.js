import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { migrate } from '../../index.ts'
import { describeDifference } from '../../commands/verify/verdict/difference.ts'
import { verify } from '../../commands/verify/index.ts'
import { layOutApp } from './apps.js'
import { sharedBrowser } from './browser.js'

export { LEGACY } from './apps.js'

/** Migrates an app (see `layOutApp`), and fails on any error. Adds `folder`, `out` and `read(path)` to the result. */
export async function migrateApp(app, { packages, options } = {}) {
  const folder = layOutApp(app, packages)
  const out = `${folder}-riot`
  const result = await migrate(folder, { out, ...options })
  expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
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
 *   docs/verify.md), `options` for `migrate()`, `packages` for other versions, and `throws` if the app is meant to
 * @returns what `migrateApp` gives, and the `verdict`
 */
export async function expectSameBehaviour(app, { packages, options, ...plan } = {}) {
  const [migration] = await Promise.all([migrateApp(app, { packages, options }), sharedBrowser()])
  const verdict = await expectSameSites(migration.folder, migration.out, {
    entry: options?.entry,
    runConfig: options?.runConfig,
    ...plan,
  })
  return { ...migration, verdict }
}
