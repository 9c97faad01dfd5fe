import fs from 'node:fs'
import path from 'node:path'
import { filesOf } from '../site/folder.js'
import { isForDevelopers } from '../site/published.js'

const SHORTEST_PAUSE = 200

function fingerprint(root: string): string {
  try {
    return filesOf(root)
      .filter((file) => !isForDevelopers(file))
      .map((file) => {
        const { mtimeMs, size, ino } = fs.statSync(path.join(root, file))
        return `${file} ${mtimeMs} ${size} ${ino}`
      })
      .join('\n')
  } catch {
    // Something was removed between being listed and being looked at.
    return ''
  }
}

/**
 * Calls `onChange` when a file of the site changes, and returns the function that stops watching. It polls, because
 * `fs.watch` goes deaf when the folder is replaced, as migrating again does, and on mounted and network drives.
 */
export function watchFolder(root: string, onChange: () => void): () => void {
  let last = fingerprint(root)
  let timer = setTimeout(look, SHORTEST_PAUSE)

  function look(): void {
    const started = performance.now()
    const now = fingerprint(root)
    // A large site is looked at less often, so that watching takes a twentieth of one core at most.
    timer = setTimeout(look, Math.max(SHORTEST_PAUSE, (performance.now() - started) * 20))
    if (now !== last) onChange()
    last = now
  }
  return () => clearTimeout(timer)
}
