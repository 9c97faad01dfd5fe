import { createHash } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { convert, PAGE, runPage, transform } from '../../support/run-page.js'

const packageFiles = (folder, manifest, files) =>
  Object.entries({
    'package.json': JSON.stringify({ name: folder.split('node_modules/').at(-1), version: '1.2.3', ...manifest }),
    ...files,
  }).map(([name, text]) => [`node_modules/${folder}/${name}`, text])

const UMD = `(function (root, make) {
  typeof exports === 'object' ? (module.exports = make()) : (root.Gauge = make())
})(this, function () { return { level: 7 } })`

const PACKAGES = Object.fromEntries([
  ...packageFiles('counter', {}, { 'index.js': 'let n = 0\nmodule.exports = () => ++n', LICENSE: 'Terms of counter' }),
  ...packageFiles(
    'left',
    { module: 'es.js' },
    {
      'es.js': `import next from 'counter'\nexport const left = next\nexport const unused = () => 'dead weight'`,
    },
  ),
  ...packageFiles(
    '@scope/right',
    { exports: { './sub': './lib/sub.js' } },
    {
      'lib/sub.js': `exports.__esModule = true\nexports.default = require('counter')`,
    },
  ),
  ...packageFiles(
    'where',
    { browser: { './index.js': './web.js' } },
    {
      'index.js': `require('node:fs')`,
      'web.js': `log('where runs')\nexports.where = 'web ' + process.env.NODE_ENV + ' ' + window.setting`,
    },
  ),
  ...packageFiles('gauge', { unpkg: 'index.js' }, { 'index.js': UMD }),
  ...packageFiles('dial', { unpkg: 'index.js' }, { 'index.js': UMD, 'units/km.js': `require('../index').level = 9` }),
  ...packageFiles('inhouse', { unpkg: 'index.js', private: true }, { 'index.js': UMD }),
  ...packageFiles(
    'placed',
    { module: 'es.js' },
    { 'es.js': `export const { protocol } = new URL('a', import.meta.url)` },
  ),
  ...packageFiles('owner', {}, { 'index.js': '' }),
  ...packageFiles('owner/node_modules/inner', {}, { 'index.js': `exports.inner = 'inner'` }),
  ...packageFiles('broken', {}, { 'index.js': `require('./lost')` }),
  ...packageFiles(
    'server',
    {},
    { 'index.js': `require('node:fs')\nlog(typeof require('events').once, require('path').sep)` },
  ),
  ...packageFiles('path-browserify', {}, { 'index.js': `exports.sep = '/'` }),
])
const install = () => writeFiles(temporaryFolder(), PACKAGES)
const root = install()

const MAIN = `import { left } from 'left'\nimport right from '@scope/right/sub'\nimport gauge from 'gauge'
log(left(), right(), require('counter')(), gauge.level)`

describe.each(['iife', 'pods'])('%s', (modules) => {
  const run = async (files) => runPage(await convert(files, modules, { root }))

  test('ES, CommonJS and UMD packages share one copy of a dependency', async () => {
    expect(await run({ 'src/main.js': MAIN })).toEqual(['1 2 3 7'])
  })

  test('a package behind import() runs on demand, in its production build for the browser', async () => {
    const main = `window.done = import('where').then(({ where }) => log(where))\nlog('main')`
    expect(await run({ 'src/main.js': main })).toEqual(['main', 'where runs', 'web production undefined'])
  })

  test('a package sees the globals that the app set before importing it', async () => {
    const main = `import './setup.js'\nimport { where } from 'where'\nlog(where)`
    expect(await run({ 'src/main.js': main, 'src/setup.js': `window.setting = 'set'` })).toContain('web production set')
  })

  test('a package that is imported for its effect runs', async () => {
    expect(await run({ 'src/main.js': `import 'where'\nlog('main')` })).toEqual(['where runs', 'main'])
  })

  test("a helper reaches a package's own dependency", async () => {
    const files = {
      'src/main.js': `import { inner } from '../runtime/tags.js'\nlog(inner)`,
      'runtime/tags.js': `export { inner } from 'owner>inner'`,
    }
    expect(await run(files)).toEqual(['inner'])
  })
})

test('vendor/ holds what is used, with licences, and the same bytes wherever the project is', async () => {
  const files = await convert({ 'src/main.js': MAIN }, 'iife', { root })
  expect(Object.keys(files).filter((path) => path.startsWith('vendor/'))).toEqual([
    'vendor/LICENSES.txt',
    'vendor/gauge.js',
    'vendor/left+scope-right+counter.js',
    'vendor/riot-migrate.json',
  ])
  expect(files['vendor/left+scope-right+counter.js']).not.toContain('dead weight')
  expect(files['vendor/LICENSES.txt']).toContain('Terms of counter')
  expect(await convert({ 'src/main.js': MAIN }, 'iife', { root: install() })).toEqual(files)
})

test('a later run keeps vendor/ without the packages, and refills it when the app uses more', async () => {
  const files = await convert({ 'src/main.js': MAIN }, 'iife', { root })
  const bare = await transform(files, ['script-tags'], { root: temporaryFolder() })
  expect([bare.files, bare.diagnostics]).toEqual([files, []])
  const more = await transform({ ...files, 'src/more.js': 'log(App.vendor.left.unused())' }, ['script-tags'], { root })
  expect(await runPage(more.files)).toEqual(['dead weight', '1 2 3 7'])
})

test('every problem with a package is reported at its use', async () => {
  const problemsOf = async (main) => {
    const files = { 'index.html': PAGE, 'package.json': '{"dependencies":{"listed":"1.0.0"}}', 'src/main.js': main }
    const { diagnostics } = await transform(files, ['imports-to-iife', 'script-tags'], { root })
    return diagnostics.map(({ code, file, message }) => `${file} ${code}: ${message}`).sort()
  }
  expect(await problemsOf(`import 'listed'\nimport 'stranger/sub'\nimport 'broken'\nimport 'left/none'`)).toEqual([
    'src/main.js missing-package: the package listed is not installed; run `npm install`',
    'src/main.js missing-package: the package stranger is not installed; run `npm install stranger`',
    'src/main.js vendor-failed: broken/index.js cannot be bundled: Could not resolve "./lost"',
    'src/main.js vendor-failed: left/none cannot be bundled: Could not resolve "left/none"',
  ])
  expect(await problemsOf(`import { right } from 'left'\nlog(right)`)).toEqual([
    "src/main.js missing-export: left has no export named 'right'",
  ])
})

test('modules of Node.js get a polyfill, or are left empty with a warning', async () => {
  const app = { 'index.html': PAGE, 'src/main.js': `import 'server'` }
  const { files, diagnostics } = await transform(app, ['imports-to-iife', 'script-tags'], { root })
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "server/index.js uses 'fs' of Node.js, which is left empty",
  ])
  expect(await runPage(files)).toEqual(['function /'])
})

test('in a project of webpack 4, a package gets the globals of Node.js that it uses', async () => {
  const packages = Object.fromEntries([
    ...packageFiles('node-libs-browser', {}, {}),
    ...packageFiles('process', {}, { 'index.js': `exports.title = 'browser'` }),
    ...packageFiles('buffer', {}, { 'index.js': `log('buffer runs')` }),
    ...packageFiles('old', {}, { 'index.js': 'log(process.title, process.env.NODE_ENV)' }),
  ])
  const files = await convert({ 'src/main.js': `import 'old'` }, 'iife', {
    root: writeFiles(temporaryFolder(), packages),
  })
  expect(await runPage(files)).toEqual(['browser production'])
})

test('--vendor cdn pins the packages that ship a browser file, and vendors the rest', async () => {
  const files = await convert({ 'src/main.js': MAIN }, 'iife', { root, vendor: 'cdn' })
  const hash = createHash('sha384').update(UMD).digest('base64')
  expect(files['index.html']).toContain(
    `src="https://cdn.jsdelivr.net/npm/gauge@1.2.3/index.js" integrity="sha384-${hash}" crossorigin="anonymous"`,
  )
  expect(files['vendor/gauge.js']).not.toContain('level:7')
  const html = files['index.html'].replace('https://cdn.jsdelivr.net/npm/gauge@1.2.3/index.js', '/from-cdn.js')
  expect(await runPage({ ...files, 'index.html': html, 'from-cdn.js': UMD })).toEqual(['1 2 3 7'])
})

test('--vendor cdn leaves out a private package, and one that another of its files adds to', async () => {
  const main = `import dial from 'dial'\nimport 'dial/units/km'\nimport own from 'inhouse'\nlog(dial.level, own.level)`
  const files = await convert({ 'src/main.js': main }, 'iife', { root, vendor: 'cdn' })
  expect(files['index.html']).not.toContain('jsdelivr')
  expect(await runPage(files)).toEqual(['9 7'])
})

test('a package has an import.meta.url', async () => {
  const files = await convert({ 'src/main.js': `import { protocol } from 'placed'\nlog(protocol)` }, 'iife', { root })
  expect((await runPage(files))[0]).toMatch(/^https?:$/)
})
