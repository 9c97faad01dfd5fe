import { afterAll } from 'vitest'
import { findBrowser, launchBrowser } from '../../verify/browser.ts'

/** An installed browser, or else the one inside @sparticuz/chromium, so that the tests need nothing but npm. */
export async function browserPath() {
  return findBrowser() ?? (await import('./packaged-browser.js')).unpackBrowser()
}

let launched

/** The test file's one browser, which closes after its last test. */
export function sharedBrowser() {
  return (launched ??= browserPath().then(launchBrowser))
}

afterAll(async () => {
  await (await launched)?.close()
})
