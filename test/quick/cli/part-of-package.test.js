// A run in place on a part of a package is refused if it would break the rest.
import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { manifest, placesOf } from '../../support/in-memory.js'
import { treeOf } from '../../support/trees.js'

const APP = {
  'package.json': manifest('vite', 'redux', 'redux-thunk'),
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@people": ["./src/people/List.jsx"] } } }',
  'index.html': '<script type="module" src="/src/main.tsx"></script>',
  'src/main.tsx': `import { createRoot } from 'react-dom/client'
import List from '@people'
import { useCount } from './hooks/count'
import { limit } from './settings/limit.ts'
const Page = () => <List count={useCount() + limit} />
createRoot(document.body).render(<Page />)
`,
  'src/people/List.jsx': 'export default ({ count }) => <p>{count}</p>\n',
  'src/hooks/count.js': "import { useState } from 'react'\nexport const useCount = () => useState(1)[0]\n",
  'src/settings/limit.ts': 'export const limit: number = 3\n',
  'src/drafts/Draft.jsx': 'export default () => <p>Draft</p>\n',
}

const runOn = (folder, part, transform) =>
  migrate(path.join(folder, part), { transforms: [transform], inPlace: true, force: true })

test.each([
  ['src/people', 'jsx-to-riot', '../main.tsx:2'],
  ['src/people/List.jsx', 'jsx-to-riot', 'src/main.tsx:2'],
  ['src/hooks', 'jsx-to-riot', '../main.tsx:3'],
  ['src/settings', 'strip-types', '../main.tsx:4'],
  ['src', 'strip-types', '../index.html'],
])('%s, with %s, is refused, and the advice works', async (part, transform, place) => {
  const folder = writeFiles(temporaryFolder(), APP)
  const refused = await runOn(folder, part, transform)
  expect([placesOf(refused), treeOf(folder)]).toEqual([[`${place} still-imported`], APP])
  expect(refused.diagnostics[0].message).toContain(`Run on the whole package, ${folder}.`)
  expect((await runOn(folder, '.', transform)).ok).toBe(true)
})

test('a folder that nothing outside it imports is converted, with word of what the bundler needs', async () => {
  const { ok, diagnostics } = await runOn(writeFiles(temporaryFolder(), APP), 'src/drafts', 'jsx-to-riot')
  expect([ok, diagnostics]).toMatchObject([true, [{ code: 'needs-riot-loader' }]])
})
