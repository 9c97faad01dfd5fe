import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

/** Unpacks the Linux Chromium of @sparticuz/chromium, with the libraries and fonts that a bare machine lacks. */
export async function unpackBrowser() {
  // The package unpacks those only where it believes that it runs on AWS Lambda.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x'
  const { default: chromium } = await import('@sparticuz/chromium')

  // It takes a half-written file for a finished one, so test files that start together take turns.
  const lock = path.join(os.tmpdir(), `riot-migrate-browser-${process.ppid}.lock`)
  while (!tryToLock(lock)) await new Promise((resolve) => setTimeout(resolve, 100))
  try {
    return await chromium.executablePath()
  } finally {
    fs.rmdirSync(lock)
  }
}

function tryToLock(lock) {
  try {
    fs.mkdirSync(lock)
    return true
  } catch (error) {
    if (error.code !== 'EEXIST') throw error
    return false
  }
}
