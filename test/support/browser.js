import { afterAll } from 'vitest'
import { findBrowser, launchBrowser } from '../../commands/verify/browser.ts'

/**
 * The Chromium inside @sparticuz/chromium where that runs, so that the tests need nothing but npm and meet the same
 * browser everywhere. Elsewhere, or with `CHROME_PATH`, an installed one.
 */
export async function browserPath() {
  const isPackaged = process.platform === 'linux' && process.arch === 'x64' && !process.env.CHROME_PATH
  return isPackaged ? (await import('./packaged-browser.js')).unpackBrowser() : findBrowser()
}

let launched

/** The test file's one browser, which closes after its last test. */
export function sharedBrowser() {
  return (launched ??= browserPath().then(launchBrowser))
}

afterAll(async () => {
  await (await launched)?.close()
})
