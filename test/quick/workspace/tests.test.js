// The user's own tests, run by vitest in the result.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { packageRoot } from '../../../core/project/paths.ts'
import { writeFiles } from '../../support/apps.js'
import { run } from '../../support/npm.js'
import { migrateApp } from '../../support/migrate-app.js'
import { onCreateReactApp, SHOP } from '../../support/workspace-apps.js'

const TESTS = {
  'jsconfig.json': '{ "compilerOptions": { "baseUrl": "src" } }',
  'src/index.jsx': `import './extras'\n${SHOP['src/index.jsx']}`,
  'src/extras.js': `import prices from './prices.json'
import { isEven } from './even'
import money from './money'
import { Hint, hintText } from './Hint'
import { shout } from './shout'
export const total = () => prices.tea + prices.cake
window.extras = [total, isEven, money, Hint, hintText, shout]
`,
  'src/shout.js': `import { createSelector } from 'reselect'\nexport const shout = () => createSelector()\n`,
  'src/Hint.jsx': `export const hintText = 'Press'\nexport const Hint = () => <i>{hintText}</i>\n`,
  'src/prices.json': '{ "tea": 2, "cake": 3 }',
  'src/money.js': 'exports.cents = (price) => price * 100\n',
  'src/even.js': `import { isOdd } from './odd'\nexport const isEven = (n) => n === 0 || isOdd(n - 1)\n`,
  'src/odd.js': `import { isEven } from './even'\nexport const isOdd = (n) => n !== 0 && isEven(n - 1)\n`,
  'src/samples.ts': 'export const three: number = 3\n',
  'src/setupTests.js': 'globalThis.wasSetUp = true\n',
  'src/thunks.test.js': `import * as actions from 'actions'
import { fetchCount } from './api'
import { three } from './samples'

jest.mock('./api')
beforeEach(() => void fetchCount.mockResolvedValue(three))

it('is called with dispatch', async () => {
  const dispatch = jest.fn()
  await actions.load(2)(dispatch)
  expect(dispatch).toHaveBeenCalledWith(actions.add(6))
})

it('is dispatched, and calls done', (done) => {
  const store = { dispatch: jest.fn() }
  store.dispatch(actions.load(1)).then(() => done(store.dispatch.mock.calls[0][0].count === 3 ? undefined : 'wrong'))
})

it('is held first', async () => {
  const [thunk, seen] = [actions.load(3), []]
  await thunk((action) => seen.push(action.count))
  expect(seen).toEqual([9])
})

xit('is skipped', () => fail())
`,
  'src/spy.test.ts': `import { load } from './actions'
import * as api from './api'

test('a spy is seen', async () => {
  jest.spyOn(api, 'fetchCount').mockResolvedValue(7)
  const seen: number[] = []
  await load(1)((action: { count: number }) => seen.push(action.count))
  expect([seen, wasSetUp]).toEqual([[7], true])
})
`,
  'src/__tests__/kinds.js': `import prices from '../prices.json'
import { total } from '../extras'
import { hintText } from '../Hint'
import { isOdd } from '../odd'
import { shout } from '../shout'
const { cents } = require('../money')

jest.mock('reselect', () => ({ ...jest.requireActual('reselect'), createSelector: () => 'mocked' }))

test('data, CommonJS, a cycle, what is left beside a component, and a mocked package', () => {
  expect([prices.tea, total(), cents(2), isOdd(3), hintText, shout()]).toEqual([2, 5, 200, true, 'Press', 'mocked'])
})
`,
  'src/component.test.js': `import Basket from './Basket'\ntest('exists', () => expect(Basket).toBeDefined())\n`,
  'src/visit.spec.js': "it('opens', () => {\n  cy.visit('/')\n})\n",
  'src/broken.test.js': 'test((\n',
}

// As docs/living.md shows it.
const TAG_TEST = `import { createStore } from 'redux'
import { redux } from '../runtime/plugins/store.js'
import reducer from './reducer.js'
import './app-basket.riot'

test('the basket counts', async () => {
  riot.install(redux(createStore(reducer)))
  const root = document.body.appendChild(document.createElement('main'))
  riot.mount(root, { note: { text: 'Hi' } }, 'app-basket')
  root.querySelector('button').click()
  await vi.waitFor(() => expect(root.querySelector('h1').textContent).toBe('1 in the basket'))
})
`

test.each(['iife', 'pods'])(
  'with %s modules, those without React pass, and the others have a reason',
  async (modules) => {
    const { out, tests, read } = await migrateApp({ ...onCreateReactApp(), ...TESTS }, { options: { modules } })
    expect(tests.flatMap(({ file, reason }) => (reason ? `${file}: ${reason}` : []))).toEqual([
      'src/Basket.test.jsx: it renders React components',
      'src/broken.test.js: it does not parse',
      "src/component.test.js: it imports './Basket', which is no script any more",
      'src/visit.spec.js: it is run by cypress',
    ])
    expect(read('src/reducer.test.js')).toBe(SHOP['src/reducer.test.js'])
    expect(read('src/thunks.test.js')).toContain('await actions.load({ dispatch }, 2)')
    expect(read('index.html')).not.toMatch(/samples|test/)

    fs.mkdirSync(path.join(out, 'node_modules'))
    fs.symlinkSync(packageRoot, path.join(out, 'node_modules/riot-migrate'), 'junction')
    writeFiles(out, {
      'src/tag.test.js': TAG_TEST,
      'src/wrong.test.js': SHOP['src/reducer.test.js'].replace('toBe(3)', 'toBe(4)'),
    })
    const { stdout, stderr } = await run(
      out,
      process.execPath,
      path.join(packageRoot, 'node_modules/vitest/vitest.mjs'),
      'run',
    ).catch((failure) => failure)
    expect(stderr.match(/(?<=FAIL +)\S+/g), stderr).toEqual(['src/wrong.test.js'])
    expect(stdout).toMatch(/Tests +1 failed \| 7 passed \| 1 skipped/)
  },
)
