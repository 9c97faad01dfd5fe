// jscodeshift's workers are processes that know nothing of each other. The first to open a socket does the work, and
// the others get its result there. The socket goes with its process, so no later run finds a stale result.
const { createHash } = require('node:crypto')
const { once } = require('node:events')
const fs = require('node:fs')
const net = require('node:net')
const os = require('node:os')
const path = require('node:path')
const { json } = require('node:stream/consumers')
const { setTimeout: wait } = require('node:timers/promises')

const ATTEMPTS = 5

/** @param {unknown} error */
const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code

/**
 * The workers of one run share a parent, and so come to the same address.
 *
 * @param {string[]} key
 */
function addressOf(key) {
  const identity = JSON.stringify([process.ppid, key])
  const hash = createHash('sha256').update(identity).digest('hex').slice(0, 16)
  const folder = process.platform === 'win32' ? '\\\\.\\pipe' : os.tmpdir()
  return path.join(folder, `riot-migrate-${hash}`)
}

/**
 * @param {string} address
 * @returns {Promise<net.Server | undefined>} nothing if the address is taken
 */
async function listenAt(address) {
  const server = net.createServer().unref()
  try {
    await once(server.listen(address), 'listening')
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE') return undefined
    throw error
  }
  process.on('exit', () => server.close())
  return server
}

/**
 * Sends the result to each worker that connects.
 *
 * @param {net.Server} server
 * @param {Promise<unknown>} result
 */
function share(server, result) {
  // After a failure the others get an empty answer, and so fail too.
  const answer = result.then(JSON.stringify).catch(() => '')
  server.on('connection', async (socket) => {
    // A worker that has gone needs no answer.
    socket.on('error', () => {})
    socket.end(await answer)
  })
}

/**
 * The temporary folder is shared, and a result is text for the user's files. Windows has no owner to ask for.
 *
 * @param {string} address
 */
const isOfAnotherUser = (address) => process.getuid !== undefined && fs.lstatSync(address).uid !== process.getuid()

/**
 * @template Result
 * @param {string[]} key what tells this work from other work of the same run
 * @param {() => Promise<Result>} work its result travels as JSON
 * @returns {Promise<Result>}
 */
async function onceAmongWorkers(key, work) {
  const address = addressOf(key)
  for (let attempt = 1; ; attempt++) {
    const server = await listenAt(address)
    if (server) {
      const result = work()
      share(server, result)
      return result
    }
    try {
      if (isOfAnotherUser(address)) return await work()
      return /** @type {Result} */ (await json(net.connect(address)))
    } catch (error) {
      if (attempt === ATTEMPTS) throw error
      // Either a killed run has left its socket, or the other worker has ended. Running again changes nothing then.
      if (codeOf(error) === 'ECONNREFUSED' && attempt > 1) fs.rmSync(address, { force: true })
      // A random wait keeps two workers from removing each other's socket.
      await wait(20 + Math.random() * 200)
    }
  }
}

module.exports = { onceAmongWorkers }
