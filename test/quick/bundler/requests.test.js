import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { bundled, manifest, placesOf } from '../../support/in-memory.js'
import { migrateApp } from '../../support/migrate-app.js'

const keysIn = (code) => [...code.matchAll(/'([^']+\.txt)':/g)].map(([, key]) => key)

test.each([
  ["'./*.txt', { base: '../texts' }", ['./c.txt']],
  ["'../notes/*.txt'", ['./a.txt', './b.txt']],
  ["['./*.txt', '../texts/*.txt', '!./b.txt']", ['./a.txt', '../texts/c.txt']],
  ["['./*.txt', '!**/a.txt']", ['./b.txt']],
  ["['./a.txt', '/src/texts/*.txt']", ['/src/notes/a.txt', '/src/texts/c.txt']],
  ["'./texts/*.txt', { base: '/src' }", ['./texts/c.txt']],
])('import.meta.glob(%s) has the keys that Vite gives', async (given, keys) => {
  const project = await bundled({
    'package.json': manifest('vite'),
    'index.html': '<script type="module" src="/src/notes/list.js"></script>',
    'src/notes/list.js': `console.log(import.meta.glob(${given}))`,
    ...Object.fromEntries(['notes/a', 'notes/b', 'texts/c'].map((name) => [`src/${name}.txt`, name])),
  })
  expect(keysIn(project.read('src/notes/list.js'))).toEqual(keys)
})

test('script-loader gives a script of the page, and an unknown loader is named', async () => {
  const project = await bundled({
    'src/index.js':
      "import 'script-loader!kit/kit.js'\nrequire('!!script-loader!./old.js')\nimport 'expose-loader?$!kit/kit.js'",
    'src/old.js': 'var old = 1',
    'node_modules/kit/package.json': '{ "main": "kit.js" }',
    'node_modules/kit/kit.js': 'var kit = 1',
  })
  expect(project.read('index.html')).toMatch(/<script src="\/vendor\/kit\/kit.js">[^]*<script src="\/src\/old.js">/)
  expect(placesOf(project)).toEqual(['src/index.js:3 build-step'])
  expect(project.diagnostics[0].message).toContain('expose-loader')
})

test("?raw keeps types, Node's modules are reported, and a file of types is listed as that", async () => {
  const { read, diagnostics, skipped } = await migrateApp(
    withEntry({
      'src/App.tsx': `import { hostname } from 'node:os'
import { double } from './double'
import text from './double.ts?raw'
import type { Size } from './size'
export default (_: Size) => <pre onClick={() => hostname()}>{text}{double(1)}</pre>`,
      'src/double.ts': 'export const double = (n: number) => n * 2',
      'src/size.ts': 'export type Size = object',
    }),
  )
  expect(read('src/double.js.text.js')).toContain('n: number')
  expect(diagnostics).toMatchObject([{ code: 'node-module', file: 'src/App.tsx', line: 1 }])
  expect(skipped).toContainEqual({ file: 'src/size.ts', reason: 'only its types are used' })
})
