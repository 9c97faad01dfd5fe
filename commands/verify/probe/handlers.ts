// Names the handlers of the original, and tells which ones an event runs.
import { notify } from './notices.js'
import { propsOf } from './react.js'

const EVENTS: Record<string, string> = { doubleclick: 'dblclick', focus: 'focusin', blur: 'focusout' }
const hashes = new Map<string, string>()

function hashOf(text: string): string {
  if (!hashes.has(text))
    hashes.set(
      text,
      [...text].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0, 7).toString(36),
    )
  return hashes.get(text)!
}

/** One name for each place in the source, however many rows of a list it serves. Nothing if React did not make it. */
export function handlersOn(element: Element): string[] | undefined {
  const props = propsOf(element)
  return (
    props &&
    Object.entries(props).flatMap(([name, value]) =>
      /^on[A-Z]/.test(name) && typeof value === 'function'
        ? `${name} ${hashOf([element.localName, value.name, Function.prototype.toString.call(value)].join())}`
        : [],
    )
  )
}

function hears(handler: string, { type }: Event): boolean {
  const name = handler
    .slice(2, handler.indexOf(' '))
    .replace(/Capture$/, '')
    .toLowerCase()
  return (EVENTS[name] ?? name) === type || (name === 'change' && type === 'input')
}

export function watchHandlers(): void {
  const above = new WeakMap<Event, string[]>()
  const tell = (ids?: string[]): unknown => ids?.length && notify({ kind: 'handlers', ids })
  function onStart(event: Event): void {
    const [first, ...rest] = (event.bubbles ? event.composedPath() : [event.target])
      .map((node) => (node instanceof Element ? (handlersOn(node) ?? []).filter((id) => hears(id, event)) : []))
      .filter((ids) => ids.length)
    tell(first)
    above.set(event, rest.flat())
  }
  const types = Object.keys(HTMLElement.prototype).flatMap((name) => (name.startsWith('on') ? name.slice(2) : []))
  for (const type of [...types, 'focusin', 'focusout']) {
    document.addEventListener(type, onStart, { capture: true, passive: true })
    // The handlers further up have run only if nothing has stopped the event.
    addEventListener(type, (event) => tell(above.get(event)), { passive: true })
  }
}

const keyListeners = new Set<unknown>()

/** Names the code that listens for keys on the whole page now. It is empty if none does. */
export function pageKeyListeners(): string {
  const assigned = [window, document, document.body].flatMap(({ onkeydown, onkeyup }) => [onkeydown, onkeyup])
  const texts = [...keyListeners, ...assigned].flatMap((listener) => (listener ? String(listener) : []))
  return texts.length ? hashOf([...new Set(texts)].sort().join()) : ''
}

export function watchKeyListeners(): void {
  for (const [name, change] of [
    ['addEventListener', 'add'],
    ['removeEventListener', 'delete'],
  ] as const) {
    const real = EventTarget.prototype[name]
    EventTarget.prototype[name] = function (this: EventTarget | undefined, ...given) {
      const isPage =
        !this || [window, document, document.documentElement, document.body].some((whole) => whole === this)
      if (isPage && /^key/.test(given[0])) keyListeners[change](given[1])
      real.apply(this, given)
    }
  }
}
