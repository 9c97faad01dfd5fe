import { expect, test } from 'vitest'
import { Clues } from '../../../commands/verify/clues/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'

const cluesIn = (code, files) => new Clues(writeFiles(temporaryFolder(), { 'src/app.js': code, ...files }))

test('keys are read from names, codes and tables, whatever the variables are called', () => {
  const { names, anywhere } = cluesIn(
    `import { TABLE } from './table'
    const act = (given) => ['w', 'x'].includes(given.toLowerCase())
    function handle(change) {
      const { which: number } = change
      return number === 13 || number === TABLE.left || (change.ctrlKey && act(change.key)) || change.type === 'y'
    }
    export default <input onKeyDown={handle} />`,
    { 'src/table.js': 'export const TABLE = { left: 37, width: 40 }' },
  ).keys()
  expect(anywhere).toBe(false)
  expect(names.filter((name) => !name.includes('+'))).toEqual(['w', 'x', 'Enter', 'ArrowLeft'])
  expect(names).toContain('Control+w')
  expect(cluesIn("addEventListener('keyup', ({ code }) => ({ KeyW: up })[code]())").keys()).toMatchObject({
    anywhere: true,
    names: expect.arrayContaining(['KeyW']),
  })
})

test('comments and the names of variables are no clues', () => {
  const clues = cluesIn(`// On 'keydown', useRoutes shows 'row-1'.
    export const key = 13, useRoutes = () => {}, routes = [{ path: '/hidden', element: useRoutes() }]`)
  expect([clues.keys().names, clues.routes(), clues.isCounted('row-')]).toEqual([[], [], true])
})

test('routes are found through an import under another name', () => {
  const code = `import { useRoutes as pick } from 'react-router'
    export default () => pick([{ path: '/shop', children: [{ path: 'cart', element: 1 }] }])`
  expect(cluesIn(code).routes()).toEqual(['/shop', '/shop/cart'])
})

test("an id is counted by a package's counter or the app's, and by no other function", () => {
  const clues = cluesIn(`import fresh from 'lodash/uniqueId'
    let count = 0
    const next = () => count++, rowId = (row) => row.number
    export default (row) => [fresh('field-'), \`tab-\${next()}\`, 'row-' + rowId(row)]`)
  expect(['field-', 'tab-', 'row-'].map(clues.isCounted)).toEqual([true, true, false])
})

test('a variable that is declared without a value is no key', () => {
  const code = `let last
    addEventListener('keydown', (event) => { for (const held of event.path) use(held === 'q', last === 'w', event.key === 'z') })`
  expect(
    cluesIn(code)
      .keys()
      .names.filter((name) => 'qwz'.includes(name)),
  ).toEqual(['z'])
})
