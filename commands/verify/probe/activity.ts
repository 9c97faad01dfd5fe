// Knows when the page has nothing left to do, so that no step needs a fixed pause.

const realSetTimeout = setTimeout.bind(window)
const realClearTimeout = clearTimeout.bind(window)
const realRequestFrame = requestAnimationFrame.bind(window)

/** Work may pass from one task to the next unseen, so a single quiet one proves nothing. */
const QUIET_TASKS = 4
const MOST_TASKS = 400
const MOST_FRAMES = 60
/** How long one load may take before it counts as never ending, like a long poll. */
const PATIENCE = 20_000

const pending = new Set<Promise<unknown>>()
let busy = false
let hasScrolled = false

/** Holds `settle` until the work has ended, one way or the other. */
export function track(work: Promise<unknown>): void {
  const ended: Promise<unknown> = new Promise((resolve) => {
    const timer = realSetTimeout(resolve, PATIENCE)
    const end = (): void => resolve(realClearTimeout(timer))
    work.then(end, end)
  }).then(() => pending.delete(ended))
  pending.add(ended)
}

export const nextEvent = (target: EventTarget, ...names: string[]): Promise<unknown> =>
  new Promise((resolve) => names.forEach((name) => target.addEventListener(name, resolve, { once: true })))

export const realPause = (milliseconds: number): Promise<unknown> =>
  new Promise((resolve) => realSetTimeout(resolve, milliseconds))

export const nextFrame = (): Promise<unknown> => new Promise(realRequestFrame)

const channel = new MessageChannel()
channel.port1.start()
const realPost = channel.port2.postMessage.bind(channel.port2)
function nextTask(): Promise<unknown> {
  realPost(undefined)
  return nextEvent(channel.port1, 'message')
}

/** A chain of effects may change nothing on the page for a while. Its scheduler still sends itself messages. */
export function watchMessages(): void {
  const { postMessage } = MessagePort.prototype
  MessagePort.prototype.postMessage = function (this: MessagePort, ...given: unknown[]) {
    busy = true
    Reflect.apply(postMessage, this, given)
  }
}

const loadsFile = (node: Node): boolean =>
  (node instanceof HTMLScriptElement && !!node.src && /^$|module|script/.test(node.type) && !node.noModule) ||
  (node instanceof HTMLLinkElement && !!node.href && node.rel === 'stylesheet' && !node.disabled)

export function watchDocument(onChange: (records: MutationRecord[]) => void): void {
  addEventListener('scroll', () => (hasScrolled = true), { capture: true, passive: true })
  new MutationObserver((records) => {
    busy = true
    onChange(records)
    // The page's own load event covers what the parser adds.
    if (document.readyState === 'loading') return
    for (const { addedNodes } of records)
      for (const node of addedNodes) if (node.isConnected && loadsFile(node)) track(nextEvent(node, 'load', 'error'))
  }).observe(document, { subtree: true, childList: true, attributes: true, characterData: true })
}

export async function settle(): Promise<void> {
  for (let quiet = 0, count = 0; quiet < QUIET_TASKS && count < MOST_TASKS; count++) {
    busy = pending.size > 0
    await Promise.all(pending)
    await nextTask()
    quiet = busy || pending.size ? 0 : quiet + 1
  }
}

/** Says whether any was running. */
export function finishAnimations(): boolean {
  const running = document.getAnimations().filter((animation) => animation.playState === 'running')
  for (const animation of running) {
    if (animation.playbackRate && Number.isFinite(animation.effect?.getComputedTiming().endTime)) animation.finish()
    else {
      animation.pause()
      animation.currentTime = 0
    }
  }
  return running.length > 0
}

/** Brings what the browser times by itself to its end: images, scrolling, fonts, transitions and observers. */
export async function settleRendering(): Promise<void> {
  for (const image of document.images) {
    if (image.complete || image.loading === 'lazy') continue
    track(image.decode())
  }
  await nextFrame()
  for (let frames = 0; hasScrolled && frames < MOST_FRAMES; frames++) {
    hasScrolled = false
    await nextFrame()
  }
  if (document.fonts.status === 'loading') track(document.fonts.ready)
  if (finishAnimations()) await nextFrame()
  await settle()
}
