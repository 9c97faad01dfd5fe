// Runs in each page that `serve` sends: reloads it on a change, and shows its first error. Later ones mostly follow
// from that.

declare const LIVE_EVENTS: string
declare const LIVE_ERRORS: string

interface RiotCompiler {
  compileFromString?(source: string, options: { file: string }): unknown
}

interface Place {
  address: string
  line?: number
}

new EventSource(LIVE_EVENTS).onmessage = () => location.reload()

const pageFetch = fetch.bind(window)
let hasFailed = false

/** A page with Riot's compiler in it runs a tag as a script named `….riot.js`, whose lines are not the file's. */
const asTag = ({ address, line }: Place): Place =>
  address.endsWith('.riot.js') ? { address: address.slice(0, -'.js'.length) } : { address, line }

/** The innermost place that is the user's own, or else the innermost. */
function placeOf(error: unknown, fallback?: Place): Place | undefined {
  const frames = [...String((error as Error | undefined)?.stack).matchAll(/([^\s(@]+):(\d+):\d+\)?$/gm)]
  const places = frames.map(([, address, line]): Place => ({ address: address!, line: Number(line) }))
  const all = [...places, ...(fallback?.address ? [fallback] : [])].filter(({ address }) => address.includes('/'))
  return all.find(({ address }) => !/\/(vendor|runtime|\.riot-migrate)\//.test(address)) ?? all[0]
}

function draw(text: string): void {
  const panel = document.documentElement.appendChild(document.createElement('pre'))
  panel.role = 'alert'
  panel.style.cssText =
    'all: initial; position: fixed; inset: 0; z-index: 2147483647; padding: 2em; overflow: auto;' +
    'white-space: pre-wrap; font: 14px/1.5 ui-monospace, monospace; color: #fdd; background: #300'
  const close = Object.assign(document.createElement('input'), {
    type: 'button',
    value: 'Close',
    onclick: () => panel.remove(),
  })
  close.style.cssText = 'all: revert; float: right'
  panel.append(close, text)
}

async function show(problem: unknown, found?: Place): Promise<void> {
  if (hasFailed) return
  hasFailed = true
  const { address, line } = found ? asTag(found) : { address: '', line: undefined }
  const url = new URL(address, location.href)
  const isOwn = url.origin === location.origin
  const file = !address ? [] : [isOwn ? decodeURI(url.pathname).slice(1) || 'index.html' : address]
  const response = line && isOwn ? await pageFetch(url).catch(() => undefined) : undefined
  const code = response?.ok ? (await response.text()).split('\n')[line! - 1]?.trim().slice(0, 200) : undefined
  const lines = [...file.map((name) => (line ? `${name}:${line}` : name)), problem, ...(code ? [`> ${code}`] : [])]
  const text = lines.map(String).join('\n')
  draw(text)
  await pageFetch(LIVE_ERRORS, { method: 'POST', body: text }).catch(() => {})
}

/** The failure of Riot's own `compile` does not say in which tag it was, so each is tried alone. */
async function findBrokenTag(riot: RiotCompiler): Promise<void> {
  for (const { src } of document.querySelectorAll<HTMLScriptElement>('script[type=riot][src]')) {
    try {
      const response = await pageFetch(src)
      if (!response.ok) throw new Error('The page loads this tag, but there is no such file.')
      riot.compileFromString!(await response.text(), { file: src })
    } catch (error) {
      return show(error, { address: src, line: (error as { loc?: Place }).loc?.line })
    }
  }
}

addEventListener('unhandledrejection', async ({ reason }) => {
  const { riot } = window as { riot?: RiotCompiler }
  const hasOwnCompile = riot?.compileFromString && !document.getElementById('riot-migrate-tags')
  if (!hasFailed && hasOwnCompile) await findBrokenTag(riot)
  await show(reason, placeOf(reason))
})

addEventListener(
  'error',
  ({ target, error, filename, lineno }) => {
    if (target instanceof HTMLScriptElement && target.src.startsWith(`${location.origin}/`))
      void show('The page loads this script, but there is no such file.', { address: target.src })
    // Without an error it is a notice of the browser's, such as that of a ResizeObserver.
    else if (error) void show(error, placeOf(error, { address: filename, line: lineno }))
  },
  { capture: true },
)

export {}
