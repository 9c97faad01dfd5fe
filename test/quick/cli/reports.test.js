import fs from 'node:fs'
import path from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { checkReportFile, writeReportFile } from '../../../bin/report-files.ts'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { SMALL_APP } from '../../support/trees.js'

const newApp = (files) => writeFiles(path.join(temporaryFolder(), 'app'), { ...SMALL_APP, ...files })

afterEach(() => vi.restoreAllMocks())

test('after a run in place, the HTML report shows the sources and the code frames as they were', async () => {
  const folder = newApp({ 'src/sum é.js': 'export const total = process.env.SECRET\n' })
  const migration = await migrate(folder, { target: 'react', inPlace: true, force: true })
  const file = path.join(temporaryFolder(), 'report.html')
  await writeReportFile(file, migration)
  const html = fs.readFileSync(file, 'utf8')
  expect(html).toContain('total as number')
  expect(html).toContain('1 | export const total = process.env.SECRET')
})

test('a report replaces an earlier report and nothing else, wherever that lies', async () => {
  const others = {
    'notes.md': 'See the riot-migrate report.\n',
    'settings.json': '{ "formatVersion": 1 }',
    'birds.html': '<title>Migration of swallows</title>',
  }
  const folder = writeFiles(temporaryFolder(), others)
  const migration = await migrate(newApp(), { target: 'react', dryRun: true })
  for (const name of Object.keys(others)) {
    expect(() => checkReportFile(path.join(folder, name), migration.root)).toThrow('is not a report')
    const report = path.join(folder, `report${path.extname(name)}`)
    await writeReportFile(report, migration)
    expect(() => checkReportFile(report, migration.root)).not.toThrow()
  }
  expect(() => checkReportFile(path.join(folder, 'notes.md/report.json'), migration.root)).toThrow('is not a folder')
})

test('a report gives way to a file that the run has written', async () => {
  const said = vi.spyOn(console, 'error').mockImplementation(() => {})
  const migration = await migrate(newApp(), { target: 'react' })
  const page = path.join(migration.out, 'index.html')
  const before = fs.readFileSync(page, 'utf8')
  await writeReportFile(page, migration)
  expect(fs.readFileSync(page, 'utf8')).toBe(before)
  expect(fs.readFileSync(path.join(migration.out, 'index-2.html'), 'utf8')).toContain('Migration of app')
  expect(said).toHaveBeenCalledWith(expect.stringContaining('index-2.html'))
})
