import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { runCli } from '../../support/cli.js'
import { editFiles, riotNotes } from '../../support/notes.js'

const namesIn = (folder) => fs.readdirSync(folder).sort()

test('build prints sizes, gives the same names for the same input, and replaces only its own files', async () => {
  const folder = riotNotes()
  const out = path.join(folder, 'public')
  expect((await runCli(['build', folder, '--out', out])).stderr).toMatch(
    /app-\w{10}\.js +\d+\.\d kB +\d+\.\d kB gzipped/,
  )
  const first = namesIn(out)
  expect(await runCli(['build', folder, '--out', out])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--force'),
  })

  writeFiles(out, { 'mine.txt': 'kept' })
  editFiles(folder, [['src/notes.css', 'navy', 'teal']])
  expect((await runCli(['build', folder, '--out', out, '--force'])).code).toBe(0)
  expect(first.filter((name) => !namesIn(out).includes(name))).toEqual([expect.stringMatching(/\.css$/)])
  expect(namesIn(out).filter((name) => !first.includes(name))).toEqual([expect.stringMatching(/\.css$/), 'mine.txt'])
})

test('a build that fails writes nothing', async () => {
  const out = path.join(temporaryFolder(), 'dist')
  const { code, stderr } = await runCli(['build', riotNotes(['src/api.js', 'return {', 'return {{']), '--out', out])
  expect([code, stderr, fs.existsSync(out)]).toEqual([
    1,
    expect.stringMatching(/^error: src\/api\.js: [^\n]+\n$/),
    false,
  ])
})

test.each([
  [['serve', 'absent'], 'There is no folder absent'],
  [['serve', '.', '--port', 'many'], 'whole number'],
  [['build', 'docs'], '--out'],
  [['verify', 'a', 'b', '--min-reach', '101'], 'up to 100'],
  [['verify', 'a', 'b', '--explore', '1', '--budget', '1'], 'cannot be used with'],
])('%j is bad usage', async (args, message) => {
  expect(await runCli(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
})

test('serve --open hands its address to the browser', async () => {
  const tools = writeFiles(temporaryFolder(), { browser: '#!/bin/sh\necho "$1" > "$0.log"\n' })
  const browser = path.join(tools, 'browser')
  fs.chmodSync(browser, 0o755)
  const { child } = runCli(['serve', riotNotes(), '--port', '0', '--open'], { BROWSER: browser })
  onTestFinished(() => void child.kill())
  const url = await vi.waitFor(() => new URL(fs.readFileSync(`${browser}.log`, 'utf8')), 60_000)
  expect(await (await fetch(url)).text()).toContain('<title>Notes</title>')
})
