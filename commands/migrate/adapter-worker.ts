// The thread in which the adapters of jscodeshift/ run the transforms.
import { isUtf8 } from 'node:buffer'
import { parentPort, type MessagePort } from 'node:worker_threads'
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js'
import { adviceText, placeText } from '../../core/diagnostics/print.js'
import type { MigrateOptions } from './migrate.js'
import { transformOneFile, type FileRequest } from './one-file.js'

interface ProjectRequest {
  transform: string
  root: string
  options: MigrateOptions
}

interface ProjectResult {
  /** Why nothing was written. */
  problem?: string
  diagnostics: Diagnostic[]
  /** A line for each file that is new, has moved or is gone. */
  moves: string[]
  /** The new text of each changed script, and `null` for one that jscodeshift must not write. */
  texts: Record<string, string | null>
}

/** As jscodeshift does, it rewrites the project without asking git. */
async function transformProject({ transform, root, options }: ProjectRequest): Promise<ProjectResult> {
  const result: ProjectResult = { diagnostics: [], moves: [], texts: {} }
  try {
    const { migrate } = await import('./migrate.js')
    const { ok, diagnostics, changes } = await migrate(root, {
      ...options,
      transforms: [transform],
      inPlace: true,
      force: true,
    })
    const [first] = diagnostics
    if (!ok)
      return { ...result, diagnostics, problem: `Nothing was written. ${placeText(first!)}: ${adviceText(first!)}` }
    for (const { path, status, from, after } of changes) {
      // jscodeshift writes such a text once more, in UTF-8.
      if (status === 'changed') result.texts[path] = isUtf8(after()!) ? Buffer.from(after()!).toString() : null
      else if (status !== 'unchanged')
        result.moves.push(`${path} ${status}${status === 'moved' ? ` from ${from}` : ''}`)
      if (status === 'moved' || status === 'removed') result.texts[from!] = null
    }
    return { ...result, diagnostics }
  } catch (error) {
    return { ...result, problem: (error as Error).message }
  }
}

parentPort!.on('message', async ({ reply, ...request }: (FileRequest | ProjectRequest) & { reply: MessagePort }) => {
  reply.postMessage(await ('root' in request ? transformProject(request) : transformOneFile(request)))
})
