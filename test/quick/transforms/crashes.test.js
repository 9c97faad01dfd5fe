import { describe, expect, test, vi } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { migrateApp } from '../../support/migrate-app.js'
import { layOutApp } from '../../support/apps.js'
import { migrate } from '../../../index.ts'

vi.mock('../../../transforms/jsx-to-riot/read/plan.ts', async (load) => {
  const real = await load()
  function planComponent(facts, component) {
    if (component.name === 'Unreadable') throw new TypeError('a planted fault')
    return real.planComponent(facts, component)
  }
  return { ...real, planComponent }
})

vi.mock('../../../transforms/jsx-to-riot/print/component.ts', async (load) => {
  const real = await load()
  function printDefinition(model, ...rest) {
    if (model.script.component.name === 'Unprintable') throw new TypeError('a planted fault')
    return real.printDefinition(model, ...rest)
  }
  return { ...real, printDefinition }
})

const appWith = (name) =>
  withEntry({ 'src/App.jsx': `export default () => <p><${name} /></p>\nconst ${name} = () => <b>odd</b>` })
const options = { transforms: ['jsx-to-riot'] }

describe.each(['Unreadable', 'Unprintable'])('a crash on the component %s', (name) => {
  test('is reported as a bug at its place, and the other components still become tags', async () => {
    const { diagnostics, components } = await migrate(layOutApp(appWith(name)), { ...options, dryRun: true })
    expect(diagnostics.filter(({ code }) => code === 'tool-bug')).toMatchObject([
      { file: 'src/App.jsx', line: 2, message: `riot-migrate failed on ${name}: a planted fault` },
    ])
    const means = Object.fromEntries(components.map((component) => [component.name, component.means]))
    expect(means).toEqual({ [name]: 'island', App: 'plain' })
  })

  test('fails a test, even one that expects the island', async () => {
    await expect(migrateApp(appWith(name), { options, islands: [name] })).rejects.toMatchObject({
      actual: [{ code: 'tool-bug' }],
    })
  })
})

test('a refusal is no bug, and fails only a test that does not expect its island', async () => {
  const app = withEntry({ 'src/App.jsx': 'const Odd = () => <a:b />\nexport default () => <p><Odd /></p>' })
  await migrateApp(app, { options, islands: ['Odd'] })
  await expect(migrateApp(app, { options })).rejects.toThrow('islands')
})

test('a compat tag fails a test that does not expect it', async () => {
  const app = withEntry({ 'src/App.jsx': '// riot-migrate: compat\nexport default () => <p />' })
  await migrateApp(app, { options, compat: ['App'] })
  await expect(migrateApp(app, { options })).rejects.toThrow('compat tags')
})
