// Moves a staged result into place. A process of its own runs this file, so that killing riot-migrate cannot stop
// it halfway; it is plain JavaScript, so that it needs no build.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

/**
 * What a run has staged. It is written last, so a stage that has one is complete.
 * The files of `remove` go to `old/<index>` in the stage, and those of `add` come from `new/<index>`.
 * `hashes` has what the run found in each file of `remove`.
 * @typedef {{ remove: string[], add: string[], hashes?: string[] }} Journal
 */

/** @typedef {{ name: string, from: string, to: string }} Move */

export const JOURNAL = 'journal.json'
/** The exit code for a `Conflict`. */
export const CONFLICT = 3

/** A file of the target is not as the run found it. */
export class Conflict extends Error {
  /** @param {string} file */
  constructor(file) {
    super(`${file} was changed during the run, so nothing was written.`)
    this.file = file
  }
}

/** @param {Uint8Array} bytes */
export const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex').slice(0, 16)

/** @param {string} file */
const exists = (file) => fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined

/**
 * @param {string} target
 * @param {string} file
 */
function removeEmptyFolders(target, file) {
  for (let folder = path.dirname(file); folder !== '.'; folder = path.dirname(folder)) {
    const absolute = path.join(target, folder)
    if (fs.lstatSync(absolute, { throwIfNoEntry: false })?.isDirectory() && !fs.readdirSync(absolute).length)
      fs.rmdirSync(absolute)
  }
}

/**
 * Takes a file out of the target. It is compared once it is in the stage, where nobody can save it any more.
 * @param {Move} move
 * @param {string | undefined} hash
 */
function takeOut({ name, from, to }, hash) {
  if (!exists(to) && exists(from)) fs.renameSync(from, to)
  if (hash === undefined) return
  const stat = fs.lstatSync(to, { throwIfNoEntry: false })
  // Only a link itself is replaced, so what it leads to cannot be lost.
  if (stat?.isSymbolicLink()) return
  if (!stat?.isFile() || hashOf(fs.readFileSync(to)) !== hash) throw new Conflict(name)
}

/** @param {Move} move */
function putIn({ name, from, to }) {
  if (!exists(from)) return
  if (exists(to)) throw new Conflict(name)
  fs.mkdirSync(path.dirname(to), { recursive: true })
  fs.renameSync(from, to)
}

/**
 * Takes a move back, if it was made. A file that has been saved at its old place since is the newer one, and stays.
 * @param {Move} move
 */
function undo({ from, to }) {
  if (!exists(to) || fs.lstatSync(from, { throwIfNoEntry: false })?.isFile()) return
  fs.mkdirSync(path.dirname(from), { recursive: true })
  fs.renameSync(to, from)
}

/**
 * Carries out the stage's journal, or undoes it and throws; then removes the stage. It can go on from any point at
 * which an earlier call was cut off.
 * @param {string} stage a folder directly inside the target
 */
export function land(stage) {
  const target = path.dirname(stage)
  const file = path.join(stage, JOURNAL)
  /** @type {Partial<Journal>} */
  const { remove = [], add = [], hashes = [] } = exists(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {}
  const removals = remove.map((name, index) => ({
    name,
    from: path.join(target, name),
    to: path.join(stage, 'old', `${index}`),
  }))
  const additions = add.map((name, index) => ({
    name,
    from: path.join(stage, 'new', `${index}`),
    to: path.join(target, name),
  }))
  /** @type {Move[]} */
  const added = []
  try {
    for (const [index, move] of removals.entries()) takeOut(move, hashes[index])
    for (const move of additions) {
      putIn(move)
      added.push(move)
    }
  } catch (error) {
    for (const move of added) undo(move)
    for (const { name } of added) removeEmptyFolders(target, name)
    for (const move of removals) undo(move)
    discard(stage)
    throw error
  }
  for (const name of remove) removeEmptyFolders(target, name)
  discard(stage)
}

/** @param {string} stage */
function discard(stage) {
  // The journal goes first: with half of the stage gone, it would no longer be true.
  fs.rmSync(path.join(stage, JOURNAL), { force: true })
  fs.rmSync(stage, { recursive: true, force: true })
}

// Its input closes when the run has staged everything, or has died.
if (process.argv[1] === import.meta.filename)
  process.stdin.resume().on('close', () => {
    try {
      land(/** @type {string} */ (process.argv[2]))
    } catch (error) {
      process.stderr.write(error instanceof Conflict ? error.file : /** @type {Error} */ (error).message)
      process.exitCode = error instanceof Conflict ? CONFLICT : 1
    }
  })
