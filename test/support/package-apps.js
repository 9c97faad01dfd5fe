import fs from 'node:fs'
import path from 'node:path'
import { expect } from 'vitest'
import { withEntry } from './entry.js'
import { expectSameBehaviour } from './same-behaviour.js'

/** The files of an app in fixtures/packages. */
export function appIn(name, legacy) {
  const folder = path.join('fixtures/packages', name)
  const files = fs.readdirSync(folder).map((file) => [`src/${file}`, fs.readFileSync(path.join(folder, file), 'utf8')])
  return withEntry(Object.fromEntries(files), legacy)
}

/** A name clicks the element with that id, and a number waits. */
export const stepsOf = (...steps) =>
  steps.map((step) => (typeof step === 'number' ? { wait: step } : { click: `#${step}` }))

export async function expectSameWithoutReact(app, settings) {
  const result = await expectSameBehaviour(app, settings)
  const vendored = result.vendored.flatMap(({ packages }) => packages)
  expect(vendored).toContainEqual(expect.stringMatching(/^riot\b/))
  expect(vendored).not.toContainEqual(expect.stringMatching(/^react(-dom)?([@ ]|$)/))
  return result
}
