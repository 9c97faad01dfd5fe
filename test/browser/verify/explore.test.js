import { expect, test } from 'vitest'
import { summaryOf } from '../../../commands/migrate/reports/summary.ts'
import { valuesFor } from '../../../commands/verify/explore/values.ts'
import { BUDGET } from '../../../commands/verify/index.ts'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

test('with no steps given, a run gets past a form, keys, a timer and an unlinked route, and then stops', async () => {
  const migration = await expectSameBehaviour('fixtures/apps/library', { budget: BUDGET })
  const { reached, unreached, handlers, ranOut } = migration.verdict
  expect({ unreached, ranOut }).toEqual({ unreached: [], ranOut: false })
  expect(handlers.filter(({ hasRun }) => !hasRun)).toEqual([])
  expect(Object.fromEntries(summaryOf(migration)).Tags).toBe(String(reached.length))
})

test('nested routes are visited under a hash router, and a drag finds its place', async () => {
  const app = `import { useState } from 'react'
import { HashRouter, Outlet, Route, Routes } from 'react-router-dom'
const PATHS = { team: 'team', person: ':id' }
const Dropped = () => <i>Dropped</i>
function Person() {
  const [isDropped, setDropped] = useState(false)
  return (
    <div>
      <p draggable onDragStart={(event) => event.dataTransfer.setData('text/plain', 'card')}>Card</p>
      <p onDragOver={(event) => event.preventDefault()} onDrop={() => setDropped(true)}>Bin</p>
      {isDropped && <Dropped />}
    </div>
  )
}
const Lost = () => <p>Lost</p>
export default () => (
  <HashRouter>
    <Routes>
      <Route path="/" element={<p>Home</p>} />
      <Route path={PATHS.team} element={<Outlet />}><Route path={PATHS.person} element={<Person />} /></Route>
      <Route path="*" element={<Lost />} />
    </Routes>
  </HashRouter>
)`
  const { verdict } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), {
    explore: 12,
    packages: { 'react-router-dom': 'react-router-dom-6' },
  })
  expect(verdict.unreached).toEqual([])
  expect(verdict.steps).toContainEqual({ goto: '/#/team/1' })
})

test('a handler above one that stops the event has not run', async () => {
  const app = 'export default () => <p onClick={() => {}}><b onClick={(event) => event.stopPropagation()}>Stop</b></p>'
  const { verdict } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), { steps: [{ click: 'b' }] })
  expect(verdict.handlers.map(({ element, hasRun }) => [element, hasRun])).toEqual([
    ['p', false],
    ['b', true],
  ])
})

test.each([
  ['number', '', { min: '50', max: '60' }, '50'],
  ['text', 'your e-mail', {}, 'name@example.com'],
  ['text', 'code', { pattern: '\\d{6}' }, '123456'],
  ['text', 'title', { maxlength: '4' }, 'Read'],
  ['date', '', { min: '2030-01-01' }, '2030-01-01'],
])('a %s field (%s %j) is filled with %s', (type, hints, limits, value) => {
  expect(valuesFor({ type, hints, limits })[0]).toBe(value)
})
