import { expect, test, vi } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

vi.mock('../../../transforms/jsx-to-riot/print/component.ts', async (load) => {
  const real = await load()
  function printTag(component, ...rest) {
    if (component.name === 'Odd') throw new Error('a planted fault')
    return real.printTag(component, ...rest)
  }
  return { ...real, printTag }
})

test('a fault in printing one component makes an island of that component', async () => {
  const app = 'const Odd = () => <b>odd</b>\nexport default () => <p><Odd /></p>'
  const { diagnostics } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }))
  expect(diagnostics).toMatchObject([{ code: 'island', line: 1, message: expect.stringContaining('a planted fault') }])
})
