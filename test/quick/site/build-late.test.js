// What `build` takes out of the first file, and what it leaves there.
import { expect, test } from 'vitest'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { built } from '../../support/built-site.js'
import { runCli } from '../../support/cli.js'

const module = (body) => `;(function () {\n  'use strict'\n${body}\n})()\n`
const tag = (name, content, script = '') =>
  `<${name}><p>${content}</p>${script && `<script>${script}</script>`}</${name}>`
const bundle = (code) => `// kit 1.0.0\n// Holds only what the app uses.\n(()=>{${code}})();\n`
const ON_DEMAND = 'runtime/on-demand.js'

/** A page whose entry imports `report`, which shows `<report-page>`. Each test's `MARK` is late or not. */
function siteWith({ main = '', report = '', html = '', ...more }) {
  const files = {
    'runtime/namespace.js': 'window.App = { runtime: {}, vendor: {}, commonjs: {} }',
    [ON_DEMAND]: module('App.define = App.run = App.import = () => {}'),
    'report-page.riot': tag('report-page', 'Report'),
    ...more,
    'report.js': `App.define('report', function () {\n${report}\nApp.report = { page: 'report-page' } })`,
    'main.js': module(`${main}\nApp.import('report')`),
  }
  const scripts = Object.keys(files).map(
    (file) => `<script ${file.endsWith('.riot') ? 'type="riot" ' : ''}src="/${file}"></script>`,
  )
  const keys = ['vendor/kit']
  const manifest = { scripts: [{ src: 'vendor/kit.js', packages: ['kit'], keys }], exports: { 'vendor/kit': true } }
  return writeFiles(temporaryFolder(), {
    ...files,
    ...(files['vendor/kit.js'] && { 'vendor/riot-migrate.json': JSON.stringify(manifest) }),
    'index.html': html + scripts.join('\n'),
  })
}

async function placeOfMark(files) {
  const site = await built(siteWith(files))
  const has = (file) => site.read(file).includes('MARK')
  return [site.bundles.some(has) && 'first', site.late.some(({ file }) => has(file)) && 'late'].filter(Boolean).join()
}

const shownLate = { report: `show('page-two')`, 'page-two.riot': tag('page-two', 'MARK') }
const readLate = { report: 'show(App.text)' }
const usedLate = { report: 'show(App.vendor.kit)', 'vendor/kit.js': bundle(`App.vendor.kit={a:make("MARK")}`) }

test.each([
  ['a tag that late code names', shownLate],
  [
    'a tag that a late template shows',
    { ...shownLate, report: '', 'report-page.riot': tag('report-page', '<page-two/>') },
  ],
  ['a tag whose name ends a path of the first screen', { ...shownLate, main: `go('/page-two')` }],
  ['a module that only declares', { ...readLate, 'text.js': module(`const text = ['MARK']\nApp.text = { text }`) }],
  ['a package that late code reads', usedLate],
])('%s is late', async (_, files) => expect(await placeOfMark(files)).toBe('late'))

test.each([
  ['a tag that nothing names', { ...shownLate, report: '' }],
  ['a tag that the page holds', { ...shownLate, html: '<div is="page-two"></div>' }],
  ['a tag in a selector of the entry', { ...shownLate, main: `mount('main, [is="page-two"]')` }],
  ['a tag whose name the entry may put together', { ...shownLate, main: 'show(`page-${location.hash}`)' }],
  ['a tag with an effect', { ...shownLate, 'page-two.riot': tag('page-two', 'MARK', 'listen()\nexport default {}') }],
  ['a module with an effect', { ...readLate, 'text.js': module(`const text = start('MARK')\nApp.text = { text }`) }],
  [
    'a module that a function of the entry reads',
    { ...readLate, main: 'later(() => App.text)', 'text.js': module(`App.text = 'MARK'`) },
  ],
  ['a package that the entry runs for its effect', { ...usedLate, main: `// Runs after 'kit'` }],
  ['a package that nothing reads', { ...usedLate, report: '' }],
  [
    'the styles of a late package',
    { ...usedLate, 'vendor/kit.js': `addStyles("MARK");\n(()=>{App.vendor.kit={}})();` },
  ],
])('%s loads at first', async (_, files) => expect(await placeOfMark(files)).toBe('first'))

test.each([
  [{ main: 'show(App[location.hash])' }, 'main.js uses App without naming a module'],
  [{ html: '<script type="module">show(App.report)</script>' }, 'code that the page keeps as it is may use App'],
])('nothing is late where any module may be asked for: %o', async (files, reason) => {
  const { late, warnings } = await built(siteWith(files))
  expect(late).toEqual([])
  expect(warnings).toContain(`Nothing is loaded late, since ${reason}.`)
})

test('the command says which files load at first, and which later', async () => {
  const { stderr } = await runCli(['build', siteWith({}), '--out', `${temporaryFolder()}/dist`])
  expect(stderr).toMatch(
    /Loaded at first:\n +app-\w+\.js .*\n +at first .*\nLoaded later.*\n +report-\w+\.js .*, for report\n/,
  )
})

test.each([
  ['hands on a part of the runtime', 'const { element } = App.runtime.elements', 'late'],
  ['has a function of its own', 'const { tag } = App.runtime.elements\nconst element = () => tag()', 'first'],
])('a tag that calls what a script gives it, where that %s', async (_, code, place) => {
  const files = {
    'runtime/elements.js': module('App.runtime.elements = { element() {}, tag() {} }'),
    'helpers.js': module(`${code}\nApp.helpers = { element }`),
    report: `show('page-two')`,
    'page-two.riot': tag(
      'page-two',
      'MARK',
      `const { element } = App.helpers; const icon = element('i'); export default { icon }`,
    ),
  }
  expect(await placeOfMark(files)).toBe(place)
})
