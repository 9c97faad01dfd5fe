// Playwright's clock runs in real time between being installed and being paused, so `performance.now()` and the
// phase of animation frames would differ between the apps. This one moves only when told to.

import type { Screen } from '../snapshot.js'

const START = Date.UTC(2024, 4, 15, 12)
const FRAME = 16

interface Timer {
  due: number
  run: () => void
  delay: number
  repeats: boolean
}

const timers = new Map<number, Timer>()

export const pendingTimers = (): Screen['timers'] =>
  [...timers.values()].map(({ delay, repeats }) => ({ delay, repeats }))

/** Stops the page's time. The result moves it on, and awaits `settle` after each timer, as between real tasks. */
export function pinClock(settle: () => Promise<void>): (milliseconds: number) => Promise<void> {
  let now = 0
  let lastId = 0
  let insideTimer = false

  function schedule(run: () => void, delay: unknown, repeats = false): number {
    // A timer that sets itself again with no delay must still let time pass.
    const wait = Math.max(Math.floor(Number(delay)) || 0, insideTimer || repeats ? 1 : 0)
    timers.set(++lastId, { due: now + wait, run, delay: wait, repeats })
    return lastId
  }
  const starter =
    (repeats: boolean) =>
    (handler: TimerHandler, delay?: number, ...parameters: unknown[]): number =>
      schedule(() => (typeof handler === 'string' ? window.eval(handler) : handler(...parameters)), delay, repeats)
  const cancel = (id: unknown): void => void timers.delete(Number(id))

  const RealDate = Date
  RealDate.now = () => START + now
  RealDate.prototype.constructor = window.Date = new Proxy(RealDate, {
    construct: (target, parameters, subclass) =>
      Reflect.construct(target, parameters.length ? parameters : [START + now], subclass),
    apply: () => new RealDate(START + now).toString(),
  })
  performance.now = () => now
  Object.assign(window, {
    setTimeout: starter(false),
    setInterval: starter(true),
    requestAnimationFrame: (callback: FrameRequestCallback) => schedule(() => callback(now), FRAME - (now % FRAME)),
    requestIdleCallback: (callback: IdleRequestCallback) =>
      schedule(() => callback({ didTimeout: false, timeRemaining: () => FRAME }), 1),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
    cancelIdleCallback: cancel,
  })

  function takeNext(until: number): Timer | undefined {
    let first: [number, Timer] | undefined
    for (const entry of timers) if (entry[1].due <= until && (!first || entry[1].due < first[1].due)) first = entry
    if (!first) return undefined
    const [id, timer] = first
    if (timer.repeats) timers.set(id, { ...timer, due: timer.due + timer.delay })
    else timers.delete(id)
    return timer
  }

  return async (milliseconds) => {
    const until = now + milliseconds
    await settle()
    insideTimer = true
    for (let timer = takeNext(until); timer; timer = takeNext(until)) {
      now = timer.due
      try {
        timer.run()
      } catch (error) {
        reportError(error)
      }
      await settle()
    }
    insideTimer = false
    now = until
  }
}
