import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { migrate } from '../../index.ts'
import { layOutApp } from './apps.js'

/** A list of names in any order, or a matcher such as `expect.any(Array)`. */
const inOrder = (names) => (Array.isArray(names) ? names.toSorted() : names)

/** React, and compat too, would pass a comparison with React whatever the printer of plain tags did. */
function expectMeans(result, compat, islands) {
  const islandNames = result.islands.map(({ name }) => name)
  expect(inOrder(islandNames), 'islands').toEqual(inOrder(islands))
  if (result.options.compat) return
  const compatNames = [
    ...result.components.filter(({ means }) => means === 'compat').map(({ name }) => name),
    ...result.markupTags.map(({ tag }) => tag),
  ]
  expect(inOrder(compatNames), 'compat tags').toEqual(inOrder(compat))
}

/**
 * Migrates an app (see `layOutApp`). Adds `folder`, `out` and `read(path)` to the result. It fails on any error, on a
 * bug of the tool, and on an island or a compat tag that is not listed.
 *
 * @param {object} [settings]
 * @param {string[]} [settings.compat] the compat components by name, and markup that is a value by its tag
 * @param {string[]} [settings.islands] the islands as the report names them: `Form`, or `<Button>` for a package's
 */
export async function migrateApp(app, { packages, options, compat = [], islands = [] } = {}) {
  const folder = layOutApp(app, packages)
  const out = `${folder}-riot`
  const result = await migrate(folder, { out, ...options })
  expect(result.diagnostics.filter(({ severity, code }) => severity === 'error' || code === 'tool-bug')).toEqual([])
  expectMeans(result, compat, islands)
  return { ...result, folder, out, read: (file) => fs.readFileSync(path.join(out, file), 'utf8') }
}
