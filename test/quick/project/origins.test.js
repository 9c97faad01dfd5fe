import { expect, test, vi } from 'vitest'
import { projectFromFiles } from '../../../core/project/open.ts'
import { Origins } from '../../../core/project/origins.ts'

const numbers = (count) => Array.from({ length: count }, (_, index) => index)
const lines = (count, lineOf) => numbers(count).map(lineOf).join('\n')
const parts = (count, textOf) => Object.fromEntries(numbers(count).map((n) => [`part${n}.js`, textOf(n)]))

/** Each gives a project whose `all.js` exports `value0`, `value1` and so on, each from the `part` of its number. */
const BARRELS = {
  'of stars': (count) => ({
    ...parts(count, (n) => `export function value${n}() {}`),
    'all.js': lines(count, (n) => `export * from './part${n}.js'`),
  }),
  'of stars in a ring': (count) => ({
    ...parts(count, (n) => `export * from './part${(n + 1) % count}.js'\nexport const value${n} = 1`),
    'all.js': `export * from './part0.js'`,
  }),
  'of stars over CommonJS, after a package': (count) => ({
    ...parts(count, (n) => `exports.value${n} = () => 1`),
    'all.js': `export * from 'redux'\n${lines(count, (n) => `export * from './part${n}.js'`)}`,
  }),
}

test.each(Object.keys(BARRELS))('a barrel %s is followed with one look at each of its lines', (shape) => {
  const count = 60
  const project = projectFromFiles(BARRELS[shape](count))
  const resolve = vi.spyOn(project, 'resolve')
  const origins = new Origins(project)
  const found = numbers(count).map((n) => origins.ofExport(project.script('all.js'), `value${n}`).script.path)
  expect(found).toEqual(numbers(count).map((n) => `part${n}.js`))
  expect(resolve.mock.calls.length).toBeLessThanOrEqual(count + 1)
})

test("a barrel's own export wins, then a file's, then a package's; `default` is not passed on", () => {
  const project = projectFromFiles({
    'package.json': '{ "dependencies": { "redux": "5" } }',
    'all.js': `export * from 'redux'\nexport * from './inner.js'\nexport const own = 1`,
    'inner.js': 'export const own = 2, compose = 3\nexport default 4',
  })
  const origins = new Origins(project)
  const originOf = (name) => origins.ofExport(project.script('all.js'), name)
  expect(originOf('own').script.path).toBe('all.js')
  expect(originOf('compose').script.path).toBe('inner.js')
  expect(originOf('createStore')).toEqual({ kind: 'package', specifier: 'redux', names: ['createStore'] })
  expect(originOf('default')).toBeUndefined()
})
