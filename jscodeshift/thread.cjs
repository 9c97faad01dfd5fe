// jscodeshift passes every module that a transform loads through Babel, which is slow and breaks ES modules.
// A thread has a loader of its own, so the transforms run there.
const { once } = require('node:events')
const path = require('node:path')
const { MessageChannel, Worker } = require('node:worker_threads')

/** @import { Tasks } from '../dist/commands/migrate/adapter-worker.js' */

/**
 * @typedef {object} Thread
 * @property {Worker} worker
 * @property {Promise<never>} crash Fails when the worker does.
 */

/** @type {Thread | undefined} */
let thread

/** @returns {Thread} */
function startThread() {
  const worker = new Worker(path.join(__dirname, '../dist/commands/migrate/adapter-worker.js'))
  // Only a reply that is awaited keeps the process alive.
  worker.unref()
  const crash = once(worker, 'error').then(([error]) => Promise.reject(error))
  return { worker, crash }
}

/**
 * Has the thread do a task, and gives its result.
 *
 * @template {keyof Tasks} Name
 * @param {Name} task
 * @param {Parameters<Tasks[Name]>[0]} request
 * @returns {Promise<Awaited<ReturnType<Tasks[Name]>>>}
 */
async function ask(task, request) {
  thread ??= startThread()
  const { port1: replies, port2: reply } = new MessageChannel()
  thread.worker.postMessage({ task, request, reply }, [reply])
  try {
    const [result] = await Promise.race([once(replies, 'message'), thread.crash])
    return result
  } finally {
    replies.close()
  }
}

module.exports = { ask }
