import { spawn } from 'node:child_process'

function openerOf(): string[] {
  if (process.env.BROWSER) return [process.env.BROWSER]
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler']
  return [process.platform === 'darwin' ? 'open' : 'xdg-open']
}

/** Opens an address in the user's browser, or the program named by `BROWSER`. Resolves to whether that started. */
export function openUrl(url: string): Promise<boolean> {
  const [command, ...parameters] = openerOf()
  const child = spawn(command!, [...parameters, url], { stdio: 'ignore', detached: true })
  child.unref()
  return new Promise((resolve) => child.on('spawn', () => resolve(true)).on('error', () => resolve(false)))
}
