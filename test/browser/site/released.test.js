// Results of the first release, whose runtime runs every tag.
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { buildSite } from '../../../commands/build/index.ts'
import { serve } from '../../../commands/serve/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { releasedResult, releasedSource } from '../../support/released.js'
import { expectSameSites } from '../../support/same-behaviour.js'
import { treeOf } from '../../support/trees.js'

const steps = [{ type: 'input', text: 'stove\n' }]

const released = () => releasedResult('41e0a80/migrated')

const expectAsOriginal = (site) => expectSameSites(releasedSource('41e0a80/react'), site, { steps })

test('a project of the first release verifies, and so does its build', async () => {
  const folder = released()
  expect((await expectAsOriginal(folder)).reached).toEqual(['app-count', 'app-packing'])
  await expectAsOriginal(writeFiles(temporaryFolder(), Object.fromEntries((await buildSite(folder)).files)))
})

test('it is served', async () => {
  const server = await serve(released(), { port: 0 })
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => Promise.all([page.close(), server.close()]))
  await page.goto(server.url)
  expect(await page.locator('p').textContent()).toBe('1 to pack')
})

test('script-tags adds a new tag to its page, and leaves its runtime and the order of its scripts alone', async () => {
  const folder = writeFiles(released(), { 'src/new-note.riot': '<new-note>Hello</new-note>\n' })
  const { 'index.html': page, ...files } = treeOf(folder)
  expect((await migrate(folder, { transforms: ['script-tags'], inPlace: true, force: true })).diagnostics).toEqual([])
  const { 'index.html': newPage, ...newFiles } = treeOf(folder)
  expect(newFiles).toEqual(files)
  expect(newPage.replace(/ *<script type="riot" src="\/src\/new-note.riot"><\/script>\n/, '')).toBe(page)
  expect(newPage).not.toBe(page)
  await expectAsOriginal(folder)
})

test('jsx-to-riot refuses to put tags of today beside its runtime', async () => {
  const folder = writeFiles(released(), {
    'src/Note.jsx': `import { useState } from 'react'
      export default function Note({ id }) {
        const [count, setCount] = useState(0)
        return <p style={{ opacity: count }} onClick={() => setCount(count + 1)}>{id}</p>
      }`,
  })
  const runtime = treeOf(path.join(folder, 'runtime'))
  const { diagnostics } = await migrate(folder, { transforms: ['jsx-to-riot'], inPlace: true, force: true })
  expect(diagnostics).toMatchObject([{ code: 'older-runtime', file: 'src/Note.jsx' }])
  expect(treeOf(path.join(folder, 'runtime'))).toEqual(runtime)
})
