// The thread in which the adapters of jscodeshift/ run the transforms.
import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import { parentPort, type MessagePort } from 'node:worker_threads'
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js'
import { adviceText, placeText } from '../../core/diagnostics/print.js'
import { relativeTo } from '../../core/project/disk.js'
import { nodeProblem } from '../../core/project/node-version.js'
import { packageFolderOf } from '../../core/project/package-folder.js'
import type { MigrateOptions } from './migrate.js'
import type { FileRequest, FileResult } from './one-file.js'

interface ProjectRequest {
  transform: string
  root: string
  options: MigrateOptions
}

export interface ProjectResult {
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

interface Location {
  /** The real path of the package's folder, which may have been reached through a link. */
  root: string
  /** The file's path from there. The file itself may be gone. */
  name: string
}

async function locate(file: string): Promise<Location | undefined> {
  const folder = packageFolderOf(file)
  return folder === undefined ? undefined : { root: fs.realpathSync(folder), name: relativeTo(folder, file) }
}

async function transformFile(request: FileRequest): Promise<FileResult> {
  const { transformOneFile } = await import('./one-file.js')
  return transformOneFile(request)
}

const tasks = { locate, transformFile, transformProject }

/** What jscodeshift/thread.cjs may ask for. */
export type Tasks = typeof tasks

interface Message {
  task: keyof Tasks
  /** The argument of that task. */
  request: never
  reply: MessagePort
}

const problem = nodeProblem()
if (problem) throw Object.assign(new Error(problem), { stack: '' })

parentPort!.on('message', async ({ task, request, reply }: Message) => reply.postMessage(await tasks[task](request)))
