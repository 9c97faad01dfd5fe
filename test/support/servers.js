import { createHash } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import { onTestFinished } from 'vitest'
import { serve } from '../../commands/serve/index.ts'

const echo = async (request, response) =>
  response.end(`${request.method} ${request.url} ${Buffer.concat(await request.toArray())}`.trim())

/** By default it answers a request with what it got. It answers a WebSocket with its path. */
export async function backEnd(answer = echo) {
  const server = http.createServer(answer)
  server.on('upgrade', ({ url, headers }, socket) => {
    const key = createHash('sha1')
      .update(`${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`)
      .digest('base64')
    socket.write(`HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${key}\r\n\r\n`)
    socket.on('error', () => {}).end(Buffer.from([0x81, url.length, ...Buffer.from(url)]))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => void server.close().closeAllConnections()
  onTestFinished(close)
  return { target: `http://127.0.0.1:${server.address().port}`, close }
}

export async function serving(folder, options) {
  const server = await serve(folder, { port: 0, ...options })
  onTestFinished(server.close)
  const textAt = async (address, request) => (await fetch(new URL(address, server.url), request)).text()
  return { ...server, textAt }
}
