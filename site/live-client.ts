// Runs in each page that `serve` sends: reloads it on a change, and shows what keeps its tags from loading.

declare const LIVE_EVENTS: string

interface RiotCompiler {
  compileFromString?(source: string, options: { file: string }): unknown
}

new EventSource(LIVE_EVENTS).onmessage = () => location.reload()

let panel: HTMLElement | undefined

function show(file: string, problem: string): void {
  if (!panel) {
    panel = document.documentElement.appendChild(document.createElement('pre'))
    panel.role = 'alert'
    panel.style.cssText =
      'all: initial; position: fixed; inset: 0; z-index: 2147483647; padding: 2em; overflow: auto;' +
      'white-space: pre-wrap; font: 14px/1.5 ui-monospace, monospace; color: #fdd; background: #300'
  }
  panel.append(`${file}\n${problem}\n\n`)
}

/** Riot's own failure does not say in which tag it was, so each is tried alone. */
async function findBrokenTags(): Promise<void> {
  const { riot } = window as { riot?: RiotCompiler }
  for (const { src } of document.querySelectorAll<HTMLScriptElement>('script[type=riot][src]')) {
    const file = decodeURI(new URL(src).pathname)
    try {
      const response = await fetch(src)
      if (!response.ok) throw new Error('The page loads this tag, but there is no such file.')
      riot?.compileFromString?.(await response.text(), { file })
    } catch (error) {
      show(file, (error as Error).message)
    }
  }
}

addEventListener('unhandledrejection', findBrokenTags, { once: true })

// Riot runs a compiled tag as a script named after the tag's address. One that throws is never registered.
addEventListener('error', ({ error, message }) => {
  const file = document.currentScript?.textContent.split('//# sourceURL=')[1]
  if (file?.endsWith('.riot.js')) show(decodeURI(file.slice(0, -'.js'.length)), String(error ?? message))
})

export {}
