// A package's idioms do on the engine what they do on React.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { built } from '../../support/built-site.js'
import { withEntry } from '../../support/entry.js'
import { compiledPackage, filesIn, vendoredBy, VERSIONS } from '../../support/islands.js'
import { expectSameBehaviour, expectSameSites } from '../../support/same-behaviour.js'

const NEXT = { click: '#next' }
const PLAN = {
  steps: [
    ...[{ wait: 400 }, { click: '#watched' }, { type: 'input', text: 'ab' }, NEXT, { click: 'dialog u' }],
    ...[NEXT, NEXT, { click: '#watched' }, NEXT, NEXT],
  ],
  throws: true,
}

function appFor(version) {
  const idioms = compiledPackage('idioms', fs.readFileSync('fixtures/engine/idioms/index.jsx', 'utf8'))
  return withEntry({ ...filesIn('fixtures/engine/src', 'src'), ...idioms }, version < 18)
}

test.each([
  [19, 'iife'],
  [16, 'pods'],
])('as React %i, with %s modules, in plain tags, unbuilt and built', async (version, modules) => {
  const settings = { ...PLAN, packages: VERSIONS[version], options: { modules } }
  const result = await expectSameBehaviour(appFor(version), settings)
  expect(vendoredBy(result)).not.toContain('react')
  expect(result.enginePackages).toEqual(['idioms'])
  expect(result.read('src/app-main.riot')).toContain('<idioms-tabs>')
  const { out } = await built(result.out)
  await expectSameSites(result.folder, out, PLAN)
  // The packages stand between the engine and the app, and must not keep those two from being linked.
  const script = fs.readdirSync(out).find((file) => /^app-\w+\.js$/.test(file))
  expect(fs.readFileSync(`${out}/${script}`, 'utf8')).not.toContain('App.runtime.queue')
})

test.each([19, 16])('as React %i, in compat tags', async (version) => {
  await expectSameBehaviour(appFor(version), { ...PLAN, packages: VERSIONS[version], options: { compat: true } })
})

test('MUI draws, updates and removes rows as it does on React', async () => {
  const steps = ['#create', '#update', 'td button', '#clear'].map((click) => ({ click }))
  expect(vendoredBy(await expectSameBehaviour('fixtures/engine/mui-rows', { steps }))).not.toContain('react')
})
