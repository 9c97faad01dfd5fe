import fs from 'node:fs'
import path from 'node:path'
import type { Browser } from 'playwright-core'
import { InputError } from '../../core/diagnostics/input-error.js'
import { isSystemError } from '../../core/project/disk.js'

const COMMANDS = [
  // It opens no browser window of its own for each page, which makes it several times quicker.
  'chromium-headless-shell',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chromium',
  'chromium-browser',
  'microsoft-edge',
  'msedge',
]

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'win32')
    return [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].flatMap((folder) =>
      [
        'Google/Chrome/Application/chrome.exe',
        'Chromium/Application/chrome.exe',
        'Microsoft/Edge/Application/msedge.exe',
      ].flatMap((file) => (folder ? [path.join(folder, file)] : [])),
    )
  if (process.platform === 'darwin')
    return ['/Applications', path.join(env.HOME ?? '', 'Applications')].flatMap((folder) =>
      ['Google Chrome', 'Chromium', 'Microsoft Edge'].map((name) => `${folder}/${name}.app/Contents/MacOS/${name}`),
    )
  return ['/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge', '/snap/bin/chromium']
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK)
    return fs.statSync(file).isFile()
  } catch (error) {
    if (!isSystemError(error)) throw error
    return false
  }
}

/** Chrome, Chromium or Edge: from `CHROME_PATH`, else from `PATH`, else from where their installers put them. */
export function findBrowser(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (env.CHROME_PATH) {
    if (isProgram(env.CHROME_PATH)) return env.CHROME_PATH
    throw new InputError(`CHROME_PATH is ${env.CHROME_PATH}, which is not a program.`)
  }
  const extension = process.platform === 'win32' ? '.exe' : ''
  const folders = (env.PATH ?? '').split(path.delimiter).filter(Boolean)
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => path.join(folder, command + extension)))
  return [...onPath, ...usualPlaces(env)].find(isProgram)
}

export async function launchBrowser(executablePath = findBrowser()): Promise<Browser> {
  if (!executablePath) throw new InputError('No Chrome, Chromium or Edge was found. Install one, or set CHROME_PATH.')
  const { chromium } = await import('playwright-core')
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-smooth-scrolling',
      // Allowed requests are sent from Node. This stops what routing cannot see, such as preconnects.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  })
}
