import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { riotNotes } from '../../support/notes.js'
import { built } from '../../support/built-site.js'

test('the source map leads to the lines of tags and scripts', async () => {
  const site = await built(riotNotes())
  const lines = site.read(site.script).split('\n')
  const map = new TraceMap(site.read(`${site.script}.map`))
  for (const [code, source] of [
    ['history.pushState', 'src/note-list.riot'],
    ['fetch(', 'src/api.js'],
  ]) {
    const index = lines.findIndex((line) => line.includes(code))
    const found = originalPositionFor(map, { line: index + 1, column: lines[index].indexOf(code) })
    expect(found.source).toBe(source)
    expect(map.sourcesContent[map.sources.indexOf(source)].split('\n')[found.line - 1]).toContain(code)
  }
})

test('a tag with no code of its own is in the source map too', async () => {
  const source = '<plain-note><p>Text</p></plain-note>'
  const folder = riotNotes(['index.html', '</body>', '<script type="riot" src="/plain.riot"></script></body>'])
  const site = await built(writeFiles(folder, { 'plain.riot': source }))
  expect(JSON.parse(site.read(`${site.script}.map`)).sourcesContent).toContain(source)
})

test('stylesheets are joined, and still find their images', async () => {
  const folder = writeFiles(temporaryFolder(), {
    'index.html':
      '<link rel="stylesheet" href="/shop/my css/a.css"><link rel="stylesheet" href="/shop/b.css" media="print"><script src="/shop/a.js"></script>',
    'my css/a.css': '@import "more/c.css"; a { background: url(dot.png?v=1) }',
    'my css/more/c.css': 'b { background: url("../dot.png"), url(/shop/other.png) }',
    'my css/dot.png': '',
    'b.css': '',
    'a.js': 'run()',
  })
  const site = await built(folder)
  expect(site.read(site.sheet)).toBe(
    'b{background:url(my%20css/dot.png),url(/shop/other.png)}a{background:url(my%20css/dot.png?v=1)}\n',
  )
  expect(site.read('index.html')).toBe(
    `<link rel="stylesheet" href="/shop/${site.sheet}"><link rel="stylesheet" href="/shop/b.css" media="print"><script src="/shop/${site.script}"></script>`,
  )
  expect([...site.files.keys()]).toEqual(expect.arrayContaining(['my css/dot.png', 'b.css']))
})

test('scripts are not joined across one that stays, nor across a change of timing', async () => {
  const page =
    '<script src="a.js"></script><script src="https://cdn.test/x.js"></script><script src="b.js"></script><script defer src="c.js"></script>'
  const site = await built(
    writeFiles(temporaryFolder(), { 'index.html': page, 'a.js': 'a()', 'b.js': 'b()', 'c.js': 'c()' }),
  )
  const [a, b, c] = site.bundles
  expect(site.read('index.html')).toBe(
    page.replace('"a.js', `"${a}`).replace('"b.js', `"${b}`).replace('"c.js', `"${c}`),
  )
})

test('a handler in the page is named as what a policy would refuse', async () => {
  const { warnings } = await built(riotNotes(['index.html', '<body', '<body onload="go()"']))
  expect(warnings).toEqual([expect.stringMatching(/^index\.html:7: the handler onload stays inline/)])
})

test.each([
  [['src/note-list.riot', '{ state.status }', '{ state status }'], /^src\/note-list\.riot: Unexpected token/],
  [
    ['src/note-list.riot', 'const { save } = App.api', "import save from 'x'"],
    /^src\/note-list\.riot: .* can neither import/,
  ],
  [['src/api.js', 'return { save }', 'return { save'], /^src\/api\.js: .*\(10:1\)/],
  [['index.html', 'src/api.js', 'src/gone.js'], /^index\.html:10: the page loads src\/gone\.js/],
  [['src/main.js', 'riot.compile?.()', "riot.compileFromUrl('a.riot')"], /needs Riot's compiler/],
])('a site that cannot be built says where: %j', async (edit, message) => {
  await expect(buildSite(riotNotes(edit))).rejects.toThrow(message)
})
