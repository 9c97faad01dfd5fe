// jscodeshift's workers are processes that know nothing of each other. The first to open a socket does the work, and
// the others get its result there. The socket goes with its process, so no later run finds a stale result.
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const net = require('node:net')
const os = require('node:os')
const path = require('node:path')

const ATTEMPTS = 5

function addressOf(key) {
  const hash = createHash('sha256')
    .update(JSON.stringify([process.ppid, key]))
    .digest('hex')
    .slice(0, 16)
  return path.join(process.platform === 'win32' ? '\\\\.\\pipe' : os.tmpdir(), `riot-migrate-${hash}`)
}

const listen = (server, address) =>
  new Promise((resolve, reject) => {
    server.once('error', (error) => (error.code === 'EADDRINUSE' ? resolve(false) : reject(error)))
    server.listen(address, () => resolve(true))
  })

async function onceAmongWorkers(key, work) {
  const address = addressOf(key)
  for (let attempt = 1; ; attempt++) {
    let result
    const server = net.createServer(async (socket) =>
      socket.on('error', () => {}).end(await result.then(JSON.stringify, () => '')),
    )
    if (await listen(server.unref(), address)) {
      process.on('exit', () => server.close())
      return (result = work())
    }
    try {
      // The folder is shared, and the result is text for the user's files.
      if (process.getuid && fs.lstatSync(address).uid !== process.getuid()) return await work()
      return JSON.parse(Buffer.concat(await net.connect(address).toArray()))
    } catch (error) {
      if (attempt === ATTEMPTS) throw error
      // Either a killed run has left its socket, or the other worker has ended. Running again changes nothing then.
      if (error.code === 'ECONNREFUSED' && attempt > 1) fs.rmSync(address, { force: true })
      await new Promise((resolve) => setTimeout(resolve, 20 + Math.random() * 200))
    }
  }
}

module.exports = { onceAmongWorkers }
