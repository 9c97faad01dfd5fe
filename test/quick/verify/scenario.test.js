import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { findBrowser } from '../../../commands/verify/browser.ts'
import { readScenario } from '../../../commands/verify/scenario.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'

const read = (text) => readScenario(path.join(writeFiles(temporaryFolder(), { 'steps.json': text }), 'steps.json'))

test('a steps file may have a version, notes, a byte-order mark, or be a bare list', () => {
  const steps = [{ click: 'a' }, { type: 'input', text: 'x' }, { back: true }]
  expect(read(JSON.stringify({ version: 1, steps }))).toEqual({ steps })
  expect(read(JSON.stringify({ about: 'Why', steps, explore: 3 }))).toEqual({ steps, explore: 3 })
  expect(read(`\uFEFF${JSON.stringify(steps)}`)).toEqual({ steps })
})

test('a steps file keeps its accents as PowerShell and an old Notepad save it', () => {
  const steps = [{ type: 'input', text: 'Zürich' }]
  for (const bytes of [
    Buffer.from(`\uFEFF${JSON.stringify(steps)}`, 'utf16le'),
    Buffer.from(JSON.stringify(steps), 'latin1'),
  ])
    expect(read(bytes)).toEqual({ steps })
})

test('a steps file cannot allow a host', () => {
  expect(read('{ "allow": ["elsewhere.test"] }')).toEqual({})
})

test.each([
  ['{', /Cannot read the steps/],
  ['{ "version": 2 }', /reads version 1 of the format, not 2/],
  ['{ "steps": [{ "click": "a" }, { "clik": "a" }] }', /step 2, \{"clik":"a"\}, is none of: click/],
  ['{ "steps": [{ "type": "input" }] }', /step 1/],
  ['{ "steps": [{ "goto": "//elsewhere.test" }] }', /step 1/],
  ['{ "explore": -1 }', /"explore" must be a whole number/],
  ['{ "api": { "/items": {} } }', /"api" must be like/],
])('%s is refused', (text, message) => {
  expect(() => read(text)).toThrow(message)
})

test('the browser is taken from CHROME_PATH before PATH', () => {
  const folder = writeFiles(temporaryFolder(), { 'microsoft-edge': '', mine: '' })
  const [edge, mine] = ['microsoft-edge', 'mine'].map((name) => path.join(folder, name))
  for (const file of [edge, mine]) fs.chmodSync(file, 0o755)
  expect(findBrowser({ PATH: folder })).toBe(edge)
  expect(findBrowser({ PATH: folder, CHROME_PATH: mine })).toBe(mine)
  expect(() => findBrowser({ PATH: folder, CHROME_PATH: folder })).toThrow('is not a program')
})
