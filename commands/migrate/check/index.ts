import { parse } from '@babel/parser'
import vm from 'node:vm'
import type { MemoryProject, ProjectFile } from '../../../core/project/memory-project.js'
import { isScriptPath } from '../../../core/syntax/parse.js'
import { startBatch, type Job } from '../../../core/threads/batch.js'
import type { Tag } from './compile-job.js'

const COMPILE_JOB: Job = { module: new URL('./compile-job.js', import.meta.url), itemsPerThread: 80 }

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

const writtenFiles = (project: MemoryProject): ProjectFile[] =>
  [...project.files.values()].filter(({ use, content }) => use && use !== 'tooling' && typeof content === 'string')

const writtenTags = (project: MemoryProject): string[] =>
  writtenFiles(project).flatMap(({ path }) => (path.endsWith('.riot') ? path : []))

/** Starts to compile tags. The function that comes back finishes, and reports on those that are still as they were. */
function startCompiling(project: MemoryProject, paths: string[], forBrowser: boolean): () => Promise<Set<string>> {
  // The browser's build of the compiler is the stricter one, so one compile is enough.
  const tags = paths.map((path) => ({ path, text: project.read(path), forBrowser }))
  const finish = startBatch<Tag, string | undefined>(COMPILE_JOB, tags)
  return async () => {
    const checked = new Set<string>()
    for (const [index, failure] of (await finish()).entries()) {
      const { path, text } = tags[index]!
      if (!project.has(path) || project.read(path) !== text) continue
      checked.add(path)
      if (failure === undefined) continue
      project.compileFailures.set(path, failure)
      project.report('invalid-output', { file: path }, `Riot cannot compile ${path}: ${failure}`)
    }
    return checked
  }
}

/**
 * Parses each script and compiles each tag that the run wrote. `forBrowser` is for what a page will load as it is.
 * Compiling is the slowest part of a migration, so it starts at once, in threads, while the last passes run. The
 * function that comes back does the rest, and judges the project as it is by then.
 */
export function startCheck(project: MemoryProject, forBrowser: boolean): () => Promise<void> {
  const finishEarlyTags = startCompiling(project, writtenTags(project), forBrowser)
  return async () => {
    for (const { path, use } of writtenFiles(project).filter((file) => isScriptPath(file.path))) {
      if (forBrowser) project.attempt(path, () => checkClassicScript(project, path))
      else if (use === 'source') project.script(path)
    }
    const checked = await finishEarlyTags()
    const changedSince = writtenTags(project).filter((path) => !checked.has(path))
    await startCompiling(project, changedSince, forBrowser)()
  }
}
