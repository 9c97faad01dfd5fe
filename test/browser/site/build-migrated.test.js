import { expect, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { verify } from '../../../commands/verify/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { editFiles } from '../../support/notes.js'
import { expectSameSites, migrateApp } from '../../support/same-behaviour.js'

const APP = 'fixtures/verify/shelf'
const steps = [{ type: 'input', text: 'Emma' }, { click: '#add' }]
const STRICT = [
  'index.html',
  '<title>',
  `<meta http-equiv="Content-Security-Policy" content="script-src 'self'"><title>`,
]

async function built(out) {
  const { files, bundles } = await buildSite(out)
  return {
    folder: writeFiles(temporaryFolder(), Object.fromEntries(files)),
    code: bundles.map((file) => files.get(file)).join(''),
  }
}

test.each(['iife', 'pods'])('a migration to %s modules still behaves as the original when built', async (modules) => {
  const { folder, out } = await migrateApp(APP, { options: { modules } })
  const site = await built(editFiles(out, [STRICT]))
  const verdict = await expectSameSites(folder, site.folder, { steps: [...steps, { click: '#help' }, { wait: 400 }] })
  expect(verdict.unreached).toEqual([])
})

test('a build has Riot’s own bindings and mount, and no compiler, also where every tag is compat', async () => {
  const { folder, out } = await migrateApp(APP, { options: { compat: true } })
  const site = await built(out)
  for (const part of ['handleEvent', 'moveBefore', 'Pure components', 'redundantAttribute'])
    expect(site.code).toContain(part)
  expect(site.code).not.toContain('compileFromString')
  await expectSameSites(folder, site.folder, { steps })
})

test('a fault is traced to a tag that has no element of its own, and not to one that has ended', async () => {
  const { folder, out, components } = await migrateApp(APP)
  const [count, panel] = ['Count', 'Panel'].map((name) => components.find((component) => component.name === name))
  const differenceNow = async () => (await verify(folder, out, { steps, browser: await sharedBrowser() })).difference
  editFiles(out, [[count.output, ' books<', ' novels<']])
  expect(await differenceNow()).toMatchObject({ what: 'text', tag: count.tag })
  editFiles(out, [[components.find(({ name }) => name === 'Shelf').output, '<ul', '<ul hidden']])
  expect(await differenceNow()).toMatchObject({ what: 'attribute hidden', tag: panel.tag })
})
