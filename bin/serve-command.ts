import { fork } from 'node:child_process'
import { openUrl } from '../commands/serve/open-url.js'
import { serve, type ServeOptions } from '../commands/serve/index.js'
import { withoutLogin } from '../commands/serve/proxy.js'
import { ownCommand } from './own-command.js'
import { coloursFor, printable, shortPath } from './terminal.js'
import type { Upkeep } from './upkeep-process.js'

export interface ServeFlags extends Pick<ServeOptions, 'host' | 'port' | 'proxy' | 'base'> {
  open?: boolean
}

const { red, yellow } = coloursFor(process.stderr)

/** Gives the function that asks for a look at the folder. What was said after the last look is not said again. */
function startUpkeep(folder: string): () => void {
  const child = fork(new URL('./upkeep-process.js', import.meta.url))
  let state: 'idle' | 'looking' | 'changed meanwhile' = 'idle'
  let said = ''
  function look(): void {
    state = 'looking'
    if (child.connected) child.send(folder)
  }
  child.on('message', ({ errors, outOfDate }: Upkeep) => {
    if (state === 'changed meanwhile') return look()
    state = 'idle'
    const command = `${ownCommand()} update ${shortPath(folder)}`
    const text = errors[0] ?? (outOfDate.length ? `Out of date: ${outOfDate.join(', ')}. Run: ${command}` : '')
    if (text && text !== said) console.error(yellow(printable(text)))
    said = text
  })
  return () => {
    if (state === 'idle') look()
    else state = 'changed meanwhile'
  }
}

export async function serveCommand(folder: string, flags: ServeFlags): Promise<void> {
  const { url, proxies } = await serve(folder, {
    ...flags,
    onProblem: (text) => console.error(red(printable(text))),
    onChange: () => look(),
  })
  const look = startUpkeep(folder)
  const forwarding = proxies.map(
    ({ path = 'what no file answers', target }) => `Forwarding ${path} to ${withoutLogin(target)}`,
  )
  const lines = [
    `Serving ${folder} at ${url}`,
    ...forwarding,
    'Pages reload when a file changes. Press Ctrl+C to stop.',
  ]
  console.error(printable(lines.join('\n')))
  look()
  if (flags.open && !(await openUrl(url)))
    console.error('No browser could be started. Open the address yourself, or set BROWSER.')
}
