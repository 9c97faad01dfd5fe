const { once } = require('node:events')
const path = require('node:path')
const { MessageChannel, Worker } = require('node:worker_threads')

// jscodeshift passes every module that a transform loads through Babel, which is slow and breaks ES modules.
// A thread has a loader of its own, so the transforms run there.
let worker
let crash

async function ask(request) {
  worker ??= new Worker(path.join(__dirname, '../dist/commands/migrate/adapter-worker.js'))
  crash ??= once(worker, 'error').then(([error]) => Promise.reject(error))
  const { port1, port2 } = new MessageChannel()
  worker.postMessage({ ...request, reply: port2 }, [port2])
  worker.unref()
  const [result] = await Promise.race([once(port1, 'message'), crash]).finally(() => port1.close())
  return result
}

const describe = ({ line, column, severity, code, message, remedy }) =>
  `${line ? `${line}:${column} ` : ''}${severity} ${code}: ${message} ${remedy}`

/** jscodeshift prints the stack of an error, and ours would say nothing. */
const failure = (lines) => Object.assign(new Error(lines.join('\n')), { stack: '' })

module.exports = { ask, describe, failure }
