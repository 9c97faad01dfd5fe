import { describe, expect, test } from 'vitest'
import { convert, PAGE, runBundled, runPage, transform } from '../../support/run-page.js'

const inSrc = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`src/${name}`, text]))

/** Apps of ES modules, which every format has to run as a bundler does. */
const ES_MODULES = {
  'every kind of default export': {
    'main.js': `import a from './a.js'\nimport B from './b.js'\nimport c from './c.js'\nimport d, { e } from './d.js'\nimport f from './f.js'\nimport g from './g.js'\nlog(a(), new B().x, c, d, e, f().next().value, g)`,
    'a.js': `export default function () { return 1 }\n[1].forEach(() => log('after'))`,
    'b.js': `export default class { x = 2 }`,
    'c.js': `export default (log('c'), 3);\nlog('c ends')`,
    'd.js': `let d = 4\nexport default d\nd = 5\nexport { d as e }`,
    'f.js': `export default function* () { yield 6 }`,
    'g.js': `log('g runs once')\nexport default 0`,
  },
  'names that are no identifiers': {
    'main.js': `import { class as a, 'a-b' as b, __proto__ as c, x, z } from './class.js'\nlog(a, b, c, x, z)`,
    'class.js': `const v = 1\nexport { v as class, v as 'a-b', v as __proto__ }\nexport const { x, y: [z] } = { x: 2, y: [3] }`,
  },
  'stars, with a name that hides another': {
    'main.js': `import * as all from './all.js'\nlog(Object.keys(all), all.b, all.ns.default)\nall.bump()\nlog(all.n)`,
    'all.js': `export * from './one.js'\nexport * as ns from './one.js'\nexport const b = 'own'`,
    'one.js': `export * from './all.js'\nexport const b = 'hidden'\nexport let n = 0\nexport const bump = () => n++\nexport default 1`,
  },
  'imports below the code that uses them': {
    'main.js': `log(a)\nimport { a } from './a.js'\nlog('end')\nimport './b.js'`,
    'a.js': `log('a')\nexport const a = 1`,
    'b.js': `log('b')`,
  },
  'live bindings that are shadowed, shorthand, called and constructed': {
    'main.js': `import { n, f, K, swap } from './a.js'\nswap()\nf()\nlog(JSON.stringify({ n }), ((n) => n)(9), new K().k, \`\${n}\`)`,
    'a.js': `export let n = 1, f, K\nexport function swap() { n++; f = function () { 'use strict'; log(this) }; K = class { k = 3 } }`,
  },
  'a class and a hoisted function in a cycle through a barrel': {
    'main.js': `import { make } from './barrel.js'\nlog(make().name)`,
    'barrel.js': `export { default as make } from './make.js'\nexport { Thing } from './thing.js'\nexport function early() { return 'early' }`,
    'make.js': `import { Thing, early } from './barrel.js'\nlog(early())\nexport default () => new Thing()`,
    'thing.js': `export class Thing { name = 'thing' }`,
  },
  'a cycle whose modules use each other only later': {
    'main.js': `import store from './store.js'\nlog(store.read())`,
    'store.js': `import { read } from './reader.js'\nlog('store')\nexport const size = 2\nexport default { read, n: 1 }`,
    'reader.js': `import store, { size } from './store.js'\nlog('reader')\nexport const read = () => store.n + size`,
  },
  'unnamed default exports in files named like our globals': {
    'main.js': `import a, { n } from './App.js'\nimport b from './Pod.js'\nlog(a, n, b)`,
    'App.js': `export default 1\nexport const n = 2`,
    'Pod.js': `import('./App.js')\nexport default 3`,
  },
  'text inside literals': {
    'main.js': "import './a.js'\nlog(JSON.stringify([`a\n\n\n\n  b${`\nc`}\n`, 'd\\\ne']))",
    'a.js': `log('a')`,
  },
  'lines that start with a bracket': {
    'main.js': `import './a.js' // why\n;[1].forEach((n) => log(n))\nconst b = log\nimport { a } from './a.js'\n(() => log(a))()`,
    'a.js': `const a = 2\nexport { a }\n;(() => log('a'))()`,
  },
  'files and variables named like ours': {
    'main.js': `import App from './vendor.js'\nimport Pod from './constructor.js'\nimport run from './2 é/index.js'\nconst Modules = 1\nlog(App, Pod, run, Modules)`,
    'vendor.js': `export default 'v'`,
    'constructor.js': `export default 'c'`,
    '2 é/index.js': `export default 'r'`,
  },
}

const WITH_COMMONJS = {
  'each way to export': {
    'main.js': `import a, { x } from './a.js'\nimport b from './b.js'\nimport * as c from './c.js'\nimport d from './d.js'\nimport e from './e.js'\nlog(a.x, x, b, Object.keys(c).sort(), d, e.y, require('./e.js') === e)`,
    'a.js': `this.x = 1\nexports.y = 2`,
    'b.js': `log('b runs once')\nmodule.exports = 0`,
    'c.js': `exports = module.exports = { z: 1 }\nexports.w = 2`,
    'd.js': `Object.defineProperty(exports, '__esModule', { value: true })\nexports.default = 'd'`,
    'e.js': `module.exports = { y: 1 }\nif (log) return\nmodule.exports = { y: 2 }`,
  },
  'a UMD file, and compiled code that requires an ES module': {
    'main.js': `import umd from './umd.js'\nlog(umd)`,
    'umd.js': `(function (root, make) {\n  if (typeof module === 'object' && typeof require === 'function') module.exports = make(require('./es.js'))\n  else root.umd = make()\n})(this, (es) => (es.__esModule ? es.default : 'wrong'))`,
    'es.js': `export default 'es'`,
  },
  'a require that is never reached, and one that throws': {
    'main.js': `if (!log) require('./never.js')\ntry { require('./throws.js') } catch (error) { log(error.message) }\n;((require) => require('local'))(log)`,
    'never.js': `log('never')`,
    'throws.js': `throw new Error('thrown')`,
  },
  'an import() of a module that comes later in the page': {
    'main.js': `import './a.js'\nimport './b.js'\nlog('main')`,
    'a.js': `window.done = Promise.all([import('./b.js'), import('./c.js')]).then(([b, c]) => log(b.b, c.default.c))`,
    'b.js': `log('b')\nexport const b = 1`,
    'c.js': `log('c')\nmodule.exports = { c: 2 }`,
  },
}

describe.each(['iife', 'pods'])('%s', (modules) => {
  test.each(Object.entries({ ...ES_MODULES, ...WITH_COMMONJS }))('%s', async (_, files) => {
    const expected = await runBundled(inSrc(files))
    expect(expected).not.toEqual([])
    expect(await runPage(await convert(inSrc(files), modules))).toEqual(expected)
  })

  const run = async (files) => runPage(await convert(inSrc(files), modules))

  test('top-level await holds up importers, but not their other imports', async () => {
    const lines = await run({
      'main.js': `import './first.js'\nimport { user } from './user.js'\nimport './other.js'\nlog('main', user)\nlog((await import('./late.js')).late)\nfinish()`,
      'first.js': `window.done = new Promise((resolve) => (window.finish = resolve))`,
      'user.js': `import config from './config.js'\nlog('user')\nexport const user = config.name`,
      'config.js': `log('config starts')\nawait new Promise((resolve) => (window.answer = resolve))\nlog('config ends')\nexport default { name: 'Ada' }`,
      'other.js': `log('other')\nanswer()`,
      'late.js': `export const late = await Promise.resolve('late')`,
    })
    expect(lines).toEqual(['config starts', 'other', 'config ends', 'user', 'main Ada', 'late'])
  })

  test('ES modules stay strict and CommonJS stays sloppy', async () => {
    const probe = `log((function () { return this === undefined })())`
    const lines = await run({
      'main.js': `import './a.js'\n${probe}\nlog(typeof this)`,
      'a.js': `exports.a = 1\n${probe}`,
    })
    expect(lines).toEqual(['false', 'true', 'undefined'])
  })

  test('an import that is read before it has a value is undefined, with a warning', async () => {
    const app = {
      'main.js': `import './a.js'\nexport const late = 1`,
      'a.js': `import { late } from './main.js'\nlog(typeof late)`,
    }
    const { files, diagnostics } = await transform({ ...inSrc(app), 'index.html': PAGE }, [
      `imports-to-${modules}`,
      'script-tags',
    ])
    expect(diagnostics).toMatchObject([{ code: 'read-before-load', file: 'src/a.js', line: 2, column: 12 }])
    expect(await runPage(files)).toEqual(await runBundled(inSrc(app)))
  })

  test('import.meta.url is the address of the script', async () => {
    expect(await run({ 'main.js': `import './a b.js'`, 'a b.js': `log(import.meta.url)\nexport {}` })).toEqual([
      'http://localhost/src/a%20b.js',
    ])
  })

  test('a module added to a converted project can import its scripts', async () => {
    const before = await convert(
      inSrc({ 'main.js': `import { a } from './a.js'\nlog(a)`, 'a.js': `export const a = 1` }),
      modules,
    )
    const after = await convert({ ...before, 'src/added.js': `import { a } from './a.js'\nlog('added', a)` }, modules)
    expect(await runPage(after)).toEqual(['added 1', '1'])
    expect(after['src/a.js']).toBe(before['src/a.js'])
  })
})

test.each(Object.entries(ES_MODULES))('imports-to-require: %s', async (_, files) => {
  const result = await transform(inSrc(files), ['imports-to-require'])
  expect(result.diagnostics).toEqual([])
  expect(result.files['src/main.js']).toContain('require(')
  expect(await runBundled(result.files)).toEqual(await runBundled(inSrc(files)))
  expect(await runPage(await convert(result.files))).toEqual(await runBundled(inSrc(files)))
})

test.each([
  ['a variable', { 'src/a.js': 'export const App = 1' }],
  ['a window property', { 'src/a.js': 'window.App = 1' }],
  ['an element', { 'index.html': PAGE.replace('<body>', '<body id="App">') }],
  ['an inline script', { 'index.html': PAGE.replace('<body>', '<body><script>var App = {}</script>') }],
])('the namespace gives way to %s', async (_, files) => {
  const app = { 'src/main.js': `import './a.js'`, 'src/a.js': `log('<div class="App">')` }
  expect((await convert(app))['runtime/namespace.js']).toContain('window.App =')
  expect((await convert({ ...app, ...files }))['runtime/namespace.js']).toContain('window.Modules =')
})

test('a chain of 6,000 imports does not overflow the stack', async () => {
  const chain = Array.from({ length: 6000 }, (_, n) => [`src/m${n}.js`, `import './m${n + 1}.js'`])
  const { findings } = await transform(
    { ...Object.fromEntries(chain), 'src/main.js': `import './m0.js'`, 'src/m6000.js': '' },
    ['imports-to-iife'],
  )
  expect([findings.scriptOrder[0], findings.scriptOrder.at(-1)]).toEqual(['src/m6000.js', 'src/main.js'])
})
