// Loads the runtime's scheduler without a browser. The test decides when an event is current and when a task runs.
import { onTestFinished, vi } from 'vitest'

class Element {
  isConnected = true
}
class UIEvent {}

/** Lets the microtasks run, but no task of the scheduler's. */
export const microtasks = () => new Promise((resolve) => setImmediate(resolve))

/** A `MessageChannel` whose messages wait in `tasks`. */
const channelInto = (tasks) =>
  class {
    port1 = {}
    port2 = { postMessage: () => tasks.push(() => this.port1.onmessage()) }
  }

/**
 * Gives a new scheduler: the exports of `runtime/plugins/queue.js`, and a page to drive it with.
 * @param {object} [settings] the values of `runtime/settings.js`
 */
export async function loadScheduler({ reactVersion = 19, alwaysBatch = reactVersion >= 18 } = {}) {
  const tasks = []
  const window = { event: undefined }
  const document = { activeElement: null }
  const page = { window, document, Element, UIEvent, MessageChannel: channelInto(tasks), addEventListener() {} }
  for (const [name, value] of Object.entries(page)) vi.stubGlobal(name, value)
  onTestFinished(() => vi.unstubAllGlobals())
  vi.resetModules()
  vi.doMock('../../runtime/settings.js', () => ({ reactVersion, alwaysBatch }))

  /** Runs `work` as a listener on an element. */
  function inHandler(work) {
    window.event = { currentTarget: new Element() }
    work()
    window.event = undefined
  }

  async function nextTask() {
    await microtasks()
    tasks.shift()?.()
    await microtasks()
  }
  return { ...(await import('../../runtime/plugins/queue.js')), inHandler, nextTask, tasks }
}
