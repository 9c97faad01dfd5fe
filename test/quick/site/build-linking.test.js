import vm from 'node:vm'
import { expect, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'

const module = (body) => `;(function () {\n  'use strict'\n${body}\n})()\n`

function logOf(scripts) {
  const lines = []
  const context = vm.createContext({ log: (...values) => lines.push(JSON.stringify(values)) })
  vm.runInContext('window = this', context)
  for (const code of scripts) vm.runInContext(code, context)
  return lines
}

/** Builds a page of these scripts, checks that the result logs what they log, and returns its code. */
async function builtAlike(scripts, html = '') {
  const files = { 'runtime/namespace.js': 'window.App = { runtime: {}, vendor: {}, commonjs: {} }', ...scripts }
  const page = Object.keys(files)
    .map((file) => `<script src="/${file}"></script>`)
    .join('\n')
  const site = await buildSite(writeFiles(temporaryFolder(), { ...files, 'index.html': html + page }))
  const built = site.bundles.map((file) => site.files.get(file).toString())
  const expected = logOf(Object.values(files))
  expect(expected).not.toEqual([])
  expect(logOf(built)).toEqual(expected)
  return built.join('')
}

test('exports that nothing reads are dropped, through a re-export too', async () => {
  const code = await builtAlike({
    'a.js': module(
      "const usedOne = () => 'kept'\nconst spare = () => 'never read'\nApp.runtime.a = { usedOne, spare, other: () => 'nor this' }",
    ),
    'b.js': module('const { usedOne, spare } = App.runtime.a\nApp.b = { usedOne, spare }'),
    'c.js': module('const { usedOne: run } = App.b\nlog({ run }.run(), run())'),
  })
  expect(code).not.toMatch(/never read|nor this|usedOne/)
})

test('a branch for development goes, with the logger that only it uses', async () => {
  const code = await builtAlike({
    'vendor/redux-logger.js': '(()=>{var e={};e.createLogger=()=>"the logger";App.vendor["redux-logger"]=e;})();',
    'env.js': module("App.env = { NODE_ENV: 'production' }"),
    'main.js': module(
      "const { createLogger } = App.vendor['redux-logger']\nconst env = App.env\nif (env.NODE_ENV !== 'production') log(createLogger())\nlog(env.NODE_ENV)",
    ),
  })
  expect(code).not.toContain('the logger')
})

const COUNTER = module(
  'let count = 0\nconst add = () => count++\nApp.a = { add, get count() { return count }, first: count }',
)

test.each([
  [
    'a live export, read late',
    { 'a.js': COUNTER, 'b.js': module('const { add } = App.a\nadd()\nlog(App.a.count, App.a.first)') },
  ],
  [
    'a live export, copied early',
    { 'a.js': COUNTER, 'b.js': module('const { add, count } = App.a\nadd()\nlog(count)') },
  ],
  [
    'a method that uses this',
    {
      'a.js': module('function get() { return this.value }\nApp.a = { get, value: 3 }'),
      'b.js': module('log(App.a.get())'),
    },
  ],
  [
    'an export that a reader changes',
    { 'a.js': module('App.a = { value: 1 }'), 'b.js': module('App.a.value++'), 'c.js': module('log(App.a.value)') },
  ],
  [
    'a module that is replaced',
    { 'a.js': module('App.a = 1'), 'b.js': module('App.a = 2'), 'c.js': module('log(App.a)') },
  ],
  [
    'a member that is not there',
    { 'a.js': module('App.a = {}'), 'b.js': module('const { absent = 4 } = App.a\nlog(absent, App.a.absent)') },
  ],
  [
    'a read of a later module',
    {
      'a.js': module("log('a', App.b)\nwindow.late = () => App.b"),
      'b.js': module("log('b')\nApp.b = 5\nlog(late())"),
    },
  ],
  [
    'a computed key',
    { 'a.js': module('App.a = 1'), 'b.js': module("const key = 'a'\nlog(App[key], Object.keys(App))") },
  ],
  [
    'the namespace through window',
    { 'a.js': module('App.a = 1'), 'b.js': module('const { App: all } = window\nlog(all.a)') },
  ],
  [
    'a local of the same name',
    { 'a.js': module('App.a = 1'), 'b.js': module('log(((App) => App.a)({ a: 2 }), App.a)') },
  ],
  ['an early return', { 'a.js': module('if (window.log) return\nApp.a = 1'), 'b.js': module('log(App.a)') }],
  [
    'globals of a plain script',
    {
      'a.js': module('App.a = 1'),
      'b.js': 'var shared = App.a\nfunction twice() { return shared * 2 }',
      'c.js': module('log(window.twice())'),
    },
  ],
  [
    'strict and sloppy scripts',
    {
      'a.js': module('log((function () { return !this })())'),
      'b.js': 'undeclared = 1; log((function () { return !this })())',
    },
  ],
  [
    'a directive in a plain script',
    { 'a.js': "'use strict'\nlog((function () { return !this })())", 'b.js': 'log((function () { return !this })())' },
  ],
])('behaviour is kept with %s', async (_, scripts) => {
  await builtAlike(scripts)
})

test('a module that a handler in the page uses stays on the namespace', async () => {
  const code = await builtAlike(
    { 'a.js': module("log(1)\nApp.help = { show: () => 'shown' }") },
    '<button onclick="App.help.show()"></button>',
  )
  expect(logOf([code, 'log(App.help.show())']).at(-1)).toBe('["shown"]')
})
