// Moves a staged result into place. A process of its own runs this file, so that killing riot-migrate cannot stop
// it halfway; it is plain JavaScript, so that it needs no build.
import fs from 'node:fs'
import path from 'node:path'

/**
 * What a run has staged. It is written last, so a stage that has one is complete.
 * The files of `remove` go to `old/<index>` in the stage, and those of `add` come from `new/<index>`.
 * @typedef {{ remove: string[], add: string[] }} Journal
 */

export const JOURNAL = 'journal.json'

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
 * Carries out the stage's journal, or undoes it and throws; then removes the stage. It can go on from any point at
 * which an earlier call was cut off.
 * @param {string} stage a folder directly inside the target
 */
export function land(stage) {
  const target = path.dirname(stage)
  const file = path.join(stage, JOURNAL)
  /** @type {Journal} */
  const { remove, add } = exists(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : { remove: [], add: [] }
  const moves = [
    ...remove.map((name, index) => ({ from: path.join(target, name), to: path.join(stage, 'old', `${index}`) })),
    ...add.map((name, index) => ({ from: path.join(stage, 'new', `${index}`), to: path.join(target, name) })),
  ]
  let done = 0
  try {
    for (const { from, to } of moves) {
      if (exists(from) && !(done < remove.length && exists(to))) {
        fs.mkdirSync(path.dirname(to), { recursive: true })
        fs.renameSync(from, to)
      }
      done++
    }
  } catch (error) {
    for (const { from, to } of moves.slice(0, done).reverse()) if (exists(to)) fs.renameSync(to, from)
    for (const name of add.slice(0, done - remove.length)) removeEmptyFolders(target, name)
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
      process.stderr.write(/** @type {Error} */ (error).message)
      process.exitCode = 1
    }
  })
