import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { manifest, placesOf } from '../../support/in-memory.js'
import { SMALL_APP, treeOf } from '../../support/trees.js'

async function inPlace(folder, ...transforms) {
  const migration = await migrate(folder, { transforms, inPlace: true, force: true })
  return placesOf(migration)
}

test.each(['imports-to-iife', 'imports-to-pods'])(
  '%s brings the passes that it needs, and a second run changes nothing',
  async (name) => {
    const folder = writeFiles(temporaryFolder(), {
      ...SMALL_APP,
      'src/unused.js': 'export default 1\n',
      'public/worker.js': 'self.global = global\n',
      'server.js': `require('express')\n`,
    })
    for (const transforms of [[name], ['script-tags'], [name, 'script-tags']]) {
      expect(await inPlace(folder, ...transforms)).toEqual([])
      const once = treeOf(folder)
      expect(await inPlace(folder, ...transforms)).toEqual([])
      expect(treeOf(folder)).toEqual(once)
    }
    const tree = treeOf(folder)
    expect(tree['index.html']).toMatch(/src\/look\.css[^]*env\.js[^]*src\/index\.js/)
    expect(tree['index.html']).not.toMatch(/(worker|server)\S*\.js/)
    expect(tree).toMatchObject({ 'worker.js': 'self.global = global\n', 'server.js': `require('express')\n` })
  },
)

test('after strip-types alone the page names the new entry, and a stale configuration is reported', async () => {
  const vite = writeFiles(temporaryFolder(), {
    'package.json': manifest('vite'),
    'index.html': '<script type="module" src="/src/main.tsx"></script>',
    'src/main.tsx': 'render(<p />)',
  })
  await inPlace(vite, 'strip-types')
  expect(treeOf(vite)['index.html']).toBe('<script type="module" src="/src/main.jsx"></script>')

  const webpack = writeFiles(temporaryFolder(), {
    'webpack.config.js': `module.exports = { entry: './app/go.ts' }`,
    'app/go.ts': '',
  })
  expect(await inPlace(webpack, 'strip-types')).toEqual(['webpack.config.js stale-config'])
})
