import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { browserPath, sharedBrowser } from '../../support/browser.js'
import { runCli } from '../../support/cli.js'
import { editFiles, NOTES_PLAN, reactNotes, riotNotes } from '../../support/notes.js'

const namesIn = (folder) => fs.readdirSync(folder).sort()
const runVerify = async (...args) =>
  runCli(['verify', '--evidence', temporaryFolder(), ...args], { CHROME_PATH: await browserPath() })

test('verify shows a difference with its tag, steps and screenshots, and the steps pass once it is mended', async () => {
  const [folder, out] = [reactNotes(), riotNotes(['src/note-item.riot', 'Remove<', 'Delete<'])]
  const evidence = writeFiles(temporaryFolder(), { 'plan.json': JSON.stringify(NOTES_PLAN) })
  const failed = await runVerify(folder, out, '--steps', path.join(evidence, 'plan.json'), '--evidence', evidence)
  expect(failed.code).toBe(1)
  expect(failed.stderr).toContain(`The apps differ after step 1: text
  at        main > ul > li.note > button
  in tag    <note-item> (src/note-item.riot)
  original  "Remove"
  migrated  "Delete"
Steps:
  1. {"type":"input","text":"milk\\n"}`)
  const [original, migrated] = ['original.png', 'migrated.png'].map((name) =>
    fs.readFileSync(path.join(evidence, name)),
  )
  expect(original.subarray(1, 4).toString()).toBe('PNG')
  expect(original.equals(migrated)).toBe(false)

  const page = await (await sharedBrowser()).newPage()
  await page.goto(pathToFileURL(path.join(evidence, 'verify.html')).href)
  await page.locator('#difference').scrollIntoViewIfNeeded()
  await page.waitForFunction(() => [...document.images].every(({ complete }) => complete))
  expect(await page.$$eval('img', (images) => images.map(({ naturalWidth }) => naturalWidth))).toEqual([
    1200, 1200, 1200, 1200,
  ])
  expect(await page.locator('#difference mark:visible').count()).toBe(2)

  editFiles(out, [['src/note-item.riot', 'Delete<', 'Remove<']])
  const passed = await runVerify(folder, out, '--steps', path.join(evidence, 'steps.json'))
  expect(passed).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('No difference in 1 step: 2 of 2 tags reached (100%)'),
  })
})

test('a thin pass says so and exits 0, unless --min-reach asks for more', async () => {
  const args = [reactNotes(), riotNotes(), '--explore', '0']
  const [thin, refused] = await Promise.all([runVerify(...args), runVerify(...args, '--min-reach', '51')])
  expect(thin.code).toBe(0)
  expect(thin.stderr).toMatch(
    /^A thin pass\. No difference in 0 steps: 1 of 2 tags reached \(50%\), 0 of 1 handler run[^]*Not reached: note-item[^]*Next: /,
  )
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining('--min-reach asks for 51%')])
})

test('a given step that fails leaves its screenshots', async () => {
  const evidence = writeFiles(temporaryFolder(), { 'plan.json': '[{ "click": "#absent" }]' })
  const { code, stderr } = await runVerify(
    reactNotes(),
    riotNotes(),
    '--steps',
    path.join(evidence, 'plan.json'),
    '--evidence',
    evidence,
  )
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^Step 1.*no element matches/m)])
  expect(namesIn(evidence)).toEqual(expect.arrayContaining(['original.png', 'verify.html']))
})

test('verify does not pass two empty pages', async () => {
  const empty = writeFiles(temporaryFolder(), { 'index.html': '<div id="root"></div>' })
  const { code, stderr } = await runVerify(empty, empty, '--reference', empty, '--explore', '0')
  expect([code, stderr]).toEqual([1, expect.stringContaining('Nothing was proved')])
})
