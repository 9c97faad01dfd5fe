// Small migrated apps, for the tests of what is done with a result.
import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { buildSite } from '../../commands/build/index.ts'
import { isChanged, update } from '../../commands/update/index.ts'
import { migrate } from '../../index.ts'
import { temporaryFolder, writeFiles } from './apps.js'

export const packageFiles = (name, version, code, more = {}) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version, license: 'MIT', ...more }),
  [`node_modules/${name}/index.js`]: code,
})

/** It has no component and no package, so that migrating it is quick. */
export const BARE_APP = {
  'package.json': '{ "dependencies": { "react": "19", "react-scripts": "5" } }\n',
  'public/index.html': '<!doctype html>\n<html>\n  <head>\n    <title>Shop</title>\n  </head>\n</html>\n',
  'public/robots.txt': '',
  'src/index.js': "import { name } from './name'\n\ndocument.title = name\n",
  'src/name.js': "export const name = 'Shop'\n",
}

/** Migrates that app, with `files` added, in place. */
export async function inPlaceResult(files = {}, options = {}) {
  const folder = writeFiles(temporaryFolder(), { ...BARE_APP, ...files })
  const { diagnostics } = await migrate(folder, { inPlace: true, force: true, ...options })
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  return folder
}

export function copyOf(folder) {
  const copy = temporaryFolder()
  fs.cpSync(folder, copy, { recursive: true, verbatimSymlinks: true })
  return copy
}

export const readIn = (folder, file) => fs.readFileSync(path.join(folder, file), 'utf8')
export const removeIn = (folder, file) => fs.rmSync(path.join(folder, file), { recursive: true })
export const appendTo = (folder, file, text) => fs.appendFileSync(path.join(folder, file), text)

/** Runs `update`, and gives the codes that it reported and the files that it changed. */
export async function updated(folder, options) {
  const { diagnostics, changes } = await update(folder, options)
  return { codes: diagnostics.map(({ code }) => code), changed: changes.filter(isChanged).map((file) => file.path) }
}

export const NOTHING_TO_DO = { codes: [], changed: [] }

/** All that a build of the folder holds, as one text. */
export async function builtText(folder) {
  const { files } = await buildSite(folder)
  return [...files.values()].map((bytes) => Buffer.from(bytes).toString()).join('\n')
}
