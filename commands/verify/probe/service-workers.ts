// Tells `settle` what a page is waiting for from its service worker, which runs in real time.
import { nextEvent, realPause, track } from './activity.js'

/** How long a worker gets to answer a message. Many messages have no answer. */
const ANSWER_TIME = 300

const container: ServiceWorkerContainer | undefined = navigator.serviceWorker
/** A worker that mocks a back end hands each request to the page, with a port for the reply. */
const heldByPage = new Set<MessagePort>()
const changes = new EventTarget()
let inFlight = 0

export const hasWorker = (): boolean => Boolean(container?.controller)

async function untilOnlyHeld(): Promise<void> {
  while (inFlight > heldByPage.size) await nextEvent(changes, 'change')
}

function noteChange(): void {
  changes.dispatchEvent(new Event('change'))
  track(untilOnlyHeld())
}

/** The page may hold a reply back by its own clock, and that moves on only once the page has settled. */
export function trackRequest(ended: Promise<unknown>): void {
  if (!hasWorker()) return track(ended)
  inFlight++
  noteChange()
  void Promise.allSettled([ended]).then(() => (inFlight--, noteChange()))
}

async function untilActive({ installing, waiting, active }: ServiceWorkerRegistration): Promise<void> {
  const worker = installing ?? waiting ?? active
  while (worker && /^(installing|activating)$/.test(worker.state)) await nextEvent(worker, 'statechange')
  if (worker?.state !== 'installed') return
  await Promise.race([nextEvent(worker, 'statechange'), realPause(ANSWER_TIME)])
  if (worker.state !== 'installed') await untilActive({ active: worker } as ServiceWorkerRegistration)
}

export function watchServiceWorkers(): void {
  if (!container) return
  for (const name of ['register', 'getRegistration', 'getRegistrations'] as const) {
    const real = container[name]
    Reflect.set(container, name, (...given: unknown[]) => {
      const result: Promise<unknown> = Reflect.apply(real, container, given)
      track(result.then((found) => (found instanceof ServiceWorkerRegistration ? untilActive(found) : undefined)))
      return result.then()
    })
  }
  container.addEventListener('message', ({ ports: [port] }) => {
    if (!port) return
    heldByPage.add(port)
    noteChange()
    port.postMessage = (...given: unknown[]) => {
      Reflect.apply(MessagePort.prototype.postMessage, port, given)
      if (heldByPage.delete(port)) noteChange()
    }
  })
  const { postMessage } = ServiceWorker.prototype
  ServiceWorker.prototype.postMessage = function (...given: unknown[]) {
    Reflect.apply(postMessage, this, given)
    track(Promise.race([nextEvent(container, 'message'), realPause(ANSWER_TIME)]))
  }
}
