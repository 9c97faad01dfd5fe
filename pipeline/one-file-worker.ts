// The thread in which jscodeshift/adapter.cjs runs the transforms.
import { parentPort, type MessagePort } from 'node:worker_threads'
import { transformOneFile, type FileRequest } from './one-file.js'

parentPort!.on('message', async ({ reply, ...request }: FileRequest & { reply: MessagePort }) => {
  reply.postMessage(await transformOneFile(request))
})
