// Replaces the files that riot-migrate wrote into a result, without losing what the user has changed in them.
import type { Project } from '../project/project.js'
import { hashOf, MANIFEST } from './manifest.js'

/** Holds the files that may have been edited, where no record can tell. */
export const KEPT_FOLDER = '.riot-migrate-kept'

export type Hashes = Record<string, string>

/** git may give a file other line endings, which is no edit. */
export const hashOfText = (text: string): string => hashOf(Buffer.from(text.replaceAll('\r\n', '\n')))

/** What the migration wrote into a new folder. One in place left no such record. */
export function hashesOfMigration(project: Pick<Project, 'has' | 'read'>): Hashes {
  return parseRecord<{ files?: Hashes }>(project, MANIFEST)?.files ?? {}
}

/** One of our JSON records. Each can be made anew, so a damaged one counts as missing. */
export function parseRecord<T>(project: Pick<Project, 'has' | 'read'>, path: string): T | undefined {
  try {
    return project.has(path) ? ((JSON.parse(project.read(path)) as T | null) ?? undefined) : undefined
  } catch (error) {
    if (error instanceof SyntaxError) return undefined
    throw error
  }
}

/** Writes `text` as `wanted`, or with a number after that if the name is taken. Gives the path. */
function writeCopy(project: Project, wanted: string, text: string): string {
  let path = wanted
  for (let count = 2; project.has(path) && project.read(path) !== text; count++) path = `${wanted}-${count}`
  project.keep(path, text)
  return path
}

/** Keeps a file that is about to go where no tool takes it for a script. Gives the copy's path. */
export const keepOld = (project: Project, path: string, text: string): string =>
  writeCopy(project, `${KEPT_FOLDER}/${path}.old`, text)

/** Keeps a copy of `text`, which was at `path`, unless `written` shows that it is as riot-migrate wrote it. */
export function keepEdits(project: Project, path: string, text: string, written: Hashes): void {
  if (written[path] === hashOfText(text)) return
  if (written[path] === undefined) {
    keepOld(project, path, text)
    const folder = path.split('/')[0]!
    const message = `No record shows whether the replaced files were edited, so they are kept in ${KEPT_FOLDER}/${folder}/.`
    project.report('kept-aside', { file: folder }, message)
  } else {
    const copy = writeCopy(project, `${path}.edited`, text)
    project.report('edited-output', { file: path }, `Your version is kept as ${copy}.`)
  }
}
