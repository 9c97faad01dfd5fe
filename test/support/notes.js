import fs from 'node:fs'
import path from 'node:path'
import { packageRoot } from '../../core/project/paths.ts'
import { layOutApp, temporaryFolder, writeFiles } from './apps.js'

// One small app, written by hand in both React and Riot, so that the tools can be tested apart from the migration.

export const NOTES_PLAN = {
  steps: [{ type: 'input', text: 'milk\n' }, { wait: 500 }, { click: '.note button' }],
  api: { 'POST /api/notes': { text: 'Saved' } },
}

/** Makes each `[file, text, replacement]` edit in a folder. */
export function editFiles(folder, edits) {
  for (const [file, text, replacement] of edits) {
    const before = fs.readFileSync(path.join(folder, file), 'utf8')
    if (!before.includes(text)) throw new Error(`${file} does not hold ${text}`)
    writeFiles(folder, { [file]: before.replace(text, () => replacement) })
  }
  return folder
}

export const reactNotes = (...edits) => editFiles(layOutApp('fixtures/verify/notes/react'), edits)

export function riotNotes(...edits) {
  const folder = path.join(temporaryFolder(), 'site')
  fs.cpSync(path.join(packageRoot, 'fixtures/verify/notes/riot'), folder, { recursive: true })
  fs.cpSync(
    path.join(packageRoot, 'node_modules/riot/riot+compiler.min.js'),
    path.join(folder, 'vendor/riot+compiler.min.js'),
  )
  return editFiles(folder, edits)
}
