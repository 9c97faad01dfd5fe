import fs from 'node:fs'
import path from 'node:path'
import { isForDevelopers } from '../../core/folders/private-files.js'
import { PUBLIC_LIST } from '../../core/folders/public-list.js'
import { filesOf } from '../site/folder.js'

const SHORTEST_PAUSE = 200
/** They decide what is served, and whether `vendor/` is out of date. */
const SETTINGS = [PUBLIC_LIST, 'package.json', 'package-lock.json', 'yarn.lock', 'pnpm-lock.yaml']

function fingerprint(root: string): string {
  try {
    const settings = SETTINGS.filter((file) => fs.existsSync(path.join(root, file)))
    return [...filesOf(root).filter((file) => !isForDevelopers(file)), ...settings]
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
