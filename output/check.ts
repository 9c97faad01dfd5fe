import { parse } from '@babel/parser'
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import vm from 'node:vm'
import { Worker } from 'node:worker_threads'
import type { MemoryProject } from '../project/memory-project.js'
import { isScriptPath } from '../syntax/parse.js'
import { compileTags, type Batch, type Compiler, type Failure } from './compile-tags.js'

/** A thread takes as long to start as this many tags take to compile. */
const TAGS_PER_THREAD = 100
const MAX_THREADS = 4

/** Parses a script as a browser would load it: no JSX, no types, no `import`. */
function checkClassicScript(project: MemoryProject, path: string): void {
  const text = project.read(path)
  try {
    // V8 is much the faster parser. It only compiles the script here.
    new vm.Script(text)
  } catch {
    try {
      // Browsers may know syntax that this version of Node does not.
      parse(text, { sourceType: 'script' })
    } catch (error) {
      const { loc, message } = error as SyntaxError & { loc?: { line: number; column: number } }
      const place = { file: path, line: loc?.line, column: loc && loc.column + 1 }
      project.report('invalid-output', place, `A browser could not run ${path}: ${message}.`)
    }
  }
}

async function inThread(batch: Batch): Promise<Failure[]> {
  const worker = new Worker(new URL('./compile-tags.js', import.meta.url), { workerData: batch, execArgv: [] })
  return (await once(worker, 'message'))[0] as Failure[]
}

async function checkTags(project: MemoryProject, paths: string[], forBrowser: boolean): Promise<void> {
  const tags = paths.map((path) => ({ path, text: project.read(path) }))
  const threads = Math.max(1, Math.min(Math.floor(tags.length / TAGS_PER_THREAD), availableParallelism(), MAX_THREADS))
  // The browser's build of the compiler is the stricter one, so a large app is spared the other.
  const compilers: Compiler[] = !forBrowser
    ? ['node']
    : tags.length > TAGS_PER_THREAD
      ? ['browser']
      : ['node', 'browser']
  const [own, ...others] = Array.from({ length: threads }, (_, thread) => ({
    tags: tags.filter((_, index) => index % threads === thread),
    compilers,
  }))
  const pending = others.map(inThread)
  for (const { path, message } of [compileTags(own!), ...(await Promise.all(pending))].flat())
    project.report('invalid-output', { file: path }, `Riot cannot compile ${path}: ${message}`)
}

/** Parses each script and compiles each tag that the run wrote. `forBrowser` is for what a page will load as it is. */
export async function checkOutput(project: MemoryProject, forBrowser: boolean): Promise<void> {
  const written = [...project.files.values()].filter(({ use, content }) => use && typeof content === 'string')
  for (const { path, use } of written.filter((file) => isScriptPath(file.path))) {
    if (forBrowser) project.attempt(path, () => checkClassicScript(project, path))
    else if (use === 'source') project.script(path)
  }
  await checkTags(
    project,
    written.map(({ path }) => path).filter((path) => path.endsWith('.riot')),
    forBrowser,
  )
}
