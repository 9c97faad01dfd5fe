// Times a migrated app beside its React original, in Chromium. The method is in docs/benchmarks.md.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { launchBrowser } from '../../dist/commands/verify/browser.js'
import { handWrittenBeside, serveFolder, serveLive, sitesOf, writeManyTags } from './sites.js'

const ROUNDS = Number(process.env.ROUNDS ?? 30)
const WARM_UP = 5
const LOADS = 7
/** Between two loads. */
const PAUSE = 500
/** Each operation, what it clicks, and the rows that it must leave. */
const OPERATIONS = [
  ['create', '#create', 1000],
  ['update every tenth', '#update', 1000],
  ['select', 'tr:nth-child(5) .select', 1000],
  ['swap', '#swap', 1000],
  ['remove', 'tr:nth-child(9) .remove', 999],
  ['clear', '#clear', 0],
]
const MUI_OPERATIONS = [
  ['mount', '#create', 300],
  ['update all', '#update', 300],
  ['clear', '#clear', 0],
]

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Runs in the page: the time from a click until the page has been updated and laid out. */
async function timeClick([selector, rows]) {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
  const [target, before] = [document.querySelector(selector), document.body.innerHTML]
  const start = performance.now()
  target.click()
  // React applies a click's update in a microtask.
  await null
  void document.body.offsetHeight
  const time = performance.now() - start
  if (document.body.innerHTML === before || document.querySelectorAll('tr').length !== rows)
    throw new Error(`${selector} had not done its work when it was timed`)
  return time
}

/** For each operation, its median time in each of the sites. */
async function timeOperations(browser, folders, operations) {
  const sides = []
  for (const folder of folders) {
    const page = await browser.newPage()
    await page.goto(await serveFolder(folder))
    await page.waitForSelector('#create')
    sides.push({ page, times: operations.map(() => []) })
  }
  for (let round = -WARM_UP; round < ROUNDS; round++)
    for (const { page, times } of sides)
      for (const [at, [, ...step]] of operations.entries()) {
        const time = await page.evaluate(timeClick, step)
        if (round >= 0) times[at].push(time)
      }
  for (const { page } of sides) await page.close()
  return operations.map((_, at) => sides.map(({ times }) => median(times[at])))
}

async function timeMuiRows(browser, { react, built }) {
  const medians = await timeOperations(browser, [react, built], MUI_OPERATIONS)
  console.log('| 300 rows of MUI | React, ms | Migrated, ms | To React |\n| --- | --- | --- | --- |')
  for (const [at, [original, migrated]] of medians.entries()) {
    const cells = [MUI_OPERATIONS[at][0], original.toFixed(1), migrated.toFixed(1), (migrated / original).toFixed(2)]
    console.log(`| ${cells.join(' | ')} |`)
  }
  console.log()
}

async function timeTable(browser, sites) {
  const medians = await timeOperations(browser, [sites.react, handWrittenBeside(sites), sites.built], OPERATIONS)
  console.log('| 1,000 rows | React, ms | Riot by hand, ms | Migrated, ms | To React | To Riot by hand |')
  console.log('| --- | --- | --- | --- | --- | --- |')
  const ratios = OPERATIONS.map(([name], at) => {
    const [react, byHand, migrated] = medians[at]
    const pair = [migrated / react, migrated / byHand]
    const cells = [
      ...[react, byHand, migrated].map((time) => time.toFixed(1)),
      ...pair.map((ratio) => ratio.toFixed(2)),
    ]
    console.log(`| ${name} | ${cells.join(' | ')} |`)
    return pair
  })
  const meanOf = (side) => ratios.reduce((product, pair) => product * pair[side], 1) ** (1 / ratios.length)
  console.log(`| geometric mean | | | | ${meanOf(0).toFixed(2)} | ${meanOf(1).toFixed(2)} |\n`)
}

/** Runs in the page before its scripts: notes when the app's last element appears. */
function watchForRender() {
  window.rendered = new Promise((resolve) =>
    new MutationObserver(() => document.querySelector('footer') && resolve(performance.now())).observe(document, {
      childList: true,
      subtree: true,
    }),
  )
}

async function timeFirstRender(browser, sites) {
  console.log(
    '| 100 components | First load, ms | Second load, ms | Compiler fetched again |\n| --- | --- | --- | --- |',
  )
  const servers = { 'a static server': serveFolder, serve: serveLive }
  const runs = Object.entries(servers).flatMap(([by, start]) =>
    Object.entries(sites).map(([form, folder]) => [`${form}, from ${by}`, start, folder]),
  )
  for (const [name, start, folder] of runs) {
    const [url, firsts, seconds] = [await start(folder), [], []]
    let refetched = false
    while (firsts.length < LOADS) {
      const page = await browser.newPage()
      await page.addInitScript(watchForRender)
      for (const times of [firsts, seconds]) {
        await page.goto(url)
        times.push(await page.evaluate(() => window.rendered))
        await page.waitForTimeout(PAUSE)
      }
      refetched ||= await page.evaluate(() =>
        performance.getEntriesByType('resource').some(({ name }) => name.includes('compiler')),
      )
      await page.close()
    }
    console.log(
      `| ${name} | ${median(firsts).toFixed(0)} | ${median(seconds).toFixed(0)} | ${refetched ? 'yes' : 'no'} |`,
    )
  }
}

const work = fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-bench-'))
const browser = await launchBrowser()
try {
  const table = path.join(import.meta.dirname, '../../fixtures/apps/table')
  if (ROUNDS) await timeTable(browser, await sitesOf(table, path.join(work, 'table')))
  const muiRows = path.join(import.meta.dirname, '../../fixtures/engine/mui-rows')
  if (ROUNDS) await timeMuiRows(browser, await sitesOf(muiRows, path.join(work, 'mui'), { mayLoadCompat: true }))
  await timeFirstRender(browser, await sitesOf(writeManyTags(path.join(work, 'app')), path.join(work, 'tags')))
} finally {
  await browser.close()
  fs.rmSync(work, { recursive: true, force: true })
}
