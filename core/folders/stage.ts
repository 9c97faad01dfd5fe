import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { InputError } from '../diagnostics/input-error.js'
import { isOutside, relativeTo, statOf } from '../project/disk.js'
import { CONFLICT, Conflict, JOURNAL, land, type Journal } from './land.js'

const STAGE = /^\.riot-migrate-stage-(\d+)-\d+$/
let stages = 0
/** The stages that this process is landing, for two runs through the API. */
const landing = new Set<string>()

export interface NewFile {
  path: string
  bytes: () => Uint8Array
  mode?: number
}

/** The system would not let the staged files be moved into place. */
export class LandingError extends Error {}

export const isStage = (name: string): boolean => STAGE.test(name)

/** Where a path really is, or would be once it has been made. */
export function realLocation(file: string): string {
  const absolute = path.resolve(file)
  return statOf(absolute)
    ? fs.realpathSync(absolute)
    : path.join(realLocation(path.dirname(absolute)), path.basename(absolute))
}

/** Whether writing a file of the target would land outside it. A link at the very end is replaced, not followed. */
export const escapes = (target: string, file: string): boolean =>
  isOutside(relativeTo(target, path.join(realLocation(path.dirname(path.resolve(target, file))), path.basename(file))))

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    // The process of another user may not be signalled, but it is there.
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** Finishes, or clears away, a write to `target` that was cut off by a loss of power or the like. */
export function recover(target: string): void {
  for (const name of statOf(target)?.isDirectory() ? fs.readdirSync(target).filter(isStage) : []) {
    const stage = path.join(target, name)
    if (landing.has(stage) || isRunning(Number(STAGE.exec(name)![1])))
      throw new InputError(`Another run is writing to ${target}. If none is, delete ${stage}.`)
    const journal = path.join(stage, JOURNAL)
    const { remove = [], add = [] } = statOf(journal)
      ? (JSON.parse(fs.readFileSync(journal, 'utf8')) as Partial<Journal>)
      : {}
    const leaves = [...remove, ...add, ...['old', 'new'].map((part) => `${name}/${part}/0`)].some((file) =>
      escapes(target, file),
    )
    if (leaves) throw new InputError(`${stage} names files outside ${target}. Delete it, and run again.`)
    try {
      land(stage)
    } catch (error) {
      // The old write has been undone, which leaves a whole state too.
      if (!(error instanceof Conflict)) throw error
    }
  }
}

/** Stages files inside `target` with `fill`, and has another process move them in or clear them away. */
async function withStage(target: string, fill: (stage: string) => Journal): Promise<void> {
  const stage = path.join(target, `.riot-migrate-stage-${process.pid}-${++stages}`)
  const lander = spawn(process.execPath, [fileURLToPath(new URL('./land.js', import.meta.url)), stage], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'pipe'],
  })
  const [complaint, ended] = [text(lander.stderr), once(lander, 'close')]
  landing.add(stage)
  try {
    for (const part of ['old', 'new']) fs.mkdirSync(path.join(stage, part), { recursive: true })
    fs.writeFileSync(path.join(stage, 'draft'), JSON.stringify(fill(stage)))
    fs.renameSync(path.join(stage, 'draft'), path.join(stage, JOURNAL))
  } finally {
    lander.stdin.end()
    await ended.finally(() => landing.delete(stage))
  }
  if (lander.exitCode === CONFLICT) throw new Conflict(await complaint)
  if (lander.exitCode !== 0) throw new LandingError(await complaint)
}

function writeFile(file: string, { bytes, mode }: NewFile): void {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, bytes(), { flag: 'wx' })
  if (mode !== undefined) fs.chmodSync(file, mode)
}

/** Makes a folder that does not exist, with one rename. */
export async function createFolder(target: string, files: NewFile[]): Promise<void> {
  let top = target
  while (!statOf(path.dirname(top))) top = path.dirname(top)
  await withStage(path.dirname(top), (stage) => {
    const folder = path.join(stage, 'new', '0', path.relative(top, target))
    fs.mkdirSync(folder, { recursive: true })
    for (const file of files) writeFile(path.join(folder, file.path), file)
    return { remove: [], add: [path.basename(top)] }
  })
}

/**
 * Writes and removes files of a folder that exists: all of them, or none. `found` has the hash of each file that the
 * caller knows to be there. If it is given and the folder proves to be otherwise, this throws a `Conflict`.
 */
export const updateFolder = (
  target: string,
  files: NewFile[],
  removed: string[],
  found?: Map<string, string>,
): Promise<void> =>
  withStage(target, (stage) => {
    for (const [index, file] of files.entries()) writeFile(path.join(stage, 'new', `${index}`), file)
    const add = files.map((file) => file.path)
    const touched = [...new Set([...removed, ...add])]
    const isThere = (file: string): boolean => Boolean(fs.lstatSync(path.join(target, file), { throwIfNoEntry: false }))
    if (!found) return { remove: touched.filter(isThere), add }
    const remove = touched.filter((file) => found.has(file))
    return { remove, add, hashes: remove.map((file) => found.get(file)!) }
  })
