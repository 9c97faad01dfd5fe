import { expect, test } from 'vitest'
import { summaryOf } from '../../../commands/migrate/reports/summary.ts'
import { withEntry } from '../../support/entry.js'
import { migrateApp } from '../../support/migrate-app.js'
import { KEEP_REACT, vendoredBy, withPackages } from '../../support/islands.js'

const appOf = (app, others) => withPackages(withEntry({ 'src/App.jsx': app, ...others }))

test('an island gets a warning at its place, and a row with its package and what that costs', async () => {
  const result = await migrateApp(appOf("import { Button } from 'kit'\nexport default () => <Button>Go</Button>\n"), {
    options: KEEP_REACT,
    islands: ['<Button>'],
  })
  expect(result.diagnostics).toMatchObject([{ code: 'island', severity: 'warning', file: 'src/App.jsx', line: 2 }])
  expect(result.islands).toMatchObject([{ name: '<Button>', file: 'src/App.jsx', packages: ['kit'] }])
  expect(Object.fromEntries(summaryOf(result))).toMatchObject({ React: 'still loaded, for kit' })
  expect(result.read('MIGRATION.md')).toContain('React is still loaded, for kit.')
  const { bytes } = result.vendored.find(({ packages }) => packages.includes('react-dom'))
  expect(result.islands[0].bytesSaved).toBeGreaterThan(bytes * 0.9)
  expect(result.islands[0].bytesSaved).toBeLessThan(bytes)
})

test('React is not counted for an island while another package needs it too', async () => {
  const app = `import { Button } from 'kit'
import { Theme } from 'old-kit'
export default () => <Theme><Button /></Theme>
`
  const saved = (await migrateApp(appOf(app), { options: KEEP_REACT, islands: ['<Theme>', '<Button>'] })).islands.map(
    ({ bytesSaved }) => bytesSaved > 0 && bytesSaved < 5000,
  )
  expect(saved).toEqual([true, true])
})

test('a package for which React is optional brings neither an island nor React', async () => {
  const app = `import { configureStore } from '@reduxjs/toolkit'
const store = configureStore({ reducer: () => 'state' })
export default () => <p>{store.getState()}</p>
`
  const result = await migrateApp(appOf(app))
  expect(result.islands).toEqual([])
  expect(vendoredBy(result)).toContain('@reduxjs/toolkit')
  expect(vendoredBy(result)).not.toContain('react')
})
