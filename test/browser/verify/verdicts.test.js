// What verify says beyond the difference itself: who built the original, what is no failure, and who is at fault.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { verify } from '../../../commands/verify/index.ts'
import { describeVerdict } from '../../../commands/verify/verdict/words.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { withEntry } from '../../support/entry.js'
import { editFiles } from '../../support/notes.js'
import { expectSameBehaviour, migrateApp } from '../../support/same-behaviour.js'
import { comparePages } from '../../support/static-sites.js'

const wordsOf = (verdict) =>
  describeVerdict(verdict)
    .map(({ text }) => text)
    .join('\n')
const verified = async ({ folder, out }, options) => verify(folder, out, { ...options, browser: await sharedBrowser() })
const manifestWith = (tool, version) =>
  JSON.stringify({ dependencies: { react: '19', 'react-dom': '19', [tool]: version } })

const onVite = (plugin) =>
  withEntry({
    'package.json': manifestWith('vite', '8'),
    'vite.config.mjs': `export default { plugins: [{ name: 'own', transform: ${plugin} }] }`,
    'src/App.jsx': "import './look.css'\nexport default () => <p>Text</p>",
    'src/look.css': 'p { color: red }',
  })

test("the project's own Vite shows what both sides would otherwise lose", async () => {
  const app = await migrateApp(onVite("(code, id) => (id.endsWith('look.css') ? code.replace('red', 'blue') : null)"))
  expect(wordsOf(await verified(app))).toMatch(/No difference[^]*Both sides share[^]*With --run-config, vite builds/)
  const verdict = await verified(app, { runConfig: true })
  expect(verdict.difference.what).toBe('style color')
  expect(wordsOf(verdict)).toContain("built by the project's own vite")
  expect(fs.existsSync(path.join(app.folder, 'dist'))).toBe(false)
})

test.each([
  ["() => { throw new Error('No licence') }", /own vite failed[^]*No licence/],
  ["(code, id) => (id.endsWith('App.jsx') ? `missing(); ${code}` : null)", /own vite failed: Its build threw.*missing/],
])('a build that is of no use is said, and replaced (%#)', async (plugin, words) => {
  const verdict = await verified(await migrateApp(onVite(plugin)), { runConfig: true })
  expect([verdict.difference, wordsOf(verdict)]).toEqual([undefined, expect.stringMatching(words)])
})

test.each(['3.4.4', '5.0.1'])(
  "react-scripts %s builds the original, and the project's build/ stays",
  async (version) => {
    const target = version < '4' ? "'build'" : 'process.env.BUILD_PATH'
    const app = await migrateApp(
      withEntry({
        'package.json': manifestWith('react-scripts', version),
        'src/index.js': "import './main'",
        'src/App.jsx': 'export default () => <p>Text</p>',
        'public/index.html': '<!doctype html><div id="root"></div>',
        'build/index.html': 'mine',
        'node_modules/react-scripts/package.json': JSON.stringify({ version, bin: { 'react-scripts': 'run.js' } }),
        'node_modules/react-scripts/run.js': `const fs = require('fs'); fs.mkdirSync(${target})
fs.writeFileSync(${target} + '/index.html', '<!doctype html><div id="root"><p>Built for ' + process.env.PUBLIC_URL)`,
      }),
    )
    expect((await verified(app, { runConfig: true })).difference.original).toBe('"Built for /"')
    expect(fs.readFileSync(path.join(app.folder, 'build/index.html'), 'utf8')).toBe('mine')
  },
)

test('what the original does otherwise each time is left out, and hides no fault beside it', async () => {
  // The start of the page's time is the one thing that no clock pins.
  const page = (word) =>
    `<p></p><button onclick="this.append(word)">Go</button>
<script>word = '${word}'; document.querySelector('p').append(performance.timeOrigin)</script>`
  const steps = [{ click: 'button' }]
  const same = await comparePages(page('a'), page('a'), { steps })
  expect([same.difference, wordsOf(same)]).toEqual([undefined, expect.stringMatching(/Not compared.*text at body > p/)])
  expect((await comparePages(page('a'), page('b'), { steps })).difference).toMatchObject({ migrated: '"Gob"' })
})

test('random ids get a hint, and other values none', async () => {
  const hintFor = async (...ids) => wordsOf(await comparePages(...ids.map((id) => `<p data-key="${id}">Text</p>`)))
  expect(await hintFor('row-k3j9x1', 'row-0q7zt2')).toContain('--ignore data-key')
  expect(await hintFor('row-first', 'row-other')).not.toContain('--ignore')
})

test("a boundary's screen is reported by its error", async () => {
  const app = await migrateApp(
    withEntry({
      'src/App.jsx': `import { Component } from 'react'
class Guard extends Component {
  state = {}
  static getDerivedStateFromError = () => ({ hasFailed: true })
  render() { return this.state.hasFailed ? <p className="sorry">Sorry</p> : this.props.children }
}
const Total = ({ rows }) => <p className="total">{rows.length}</p>
export default () => <Guard><Total rows={[]} /></Guard>`,
    }),
    { compat: expect.any(Array) },
  )
  editFiles(app.out, [[app.components.find(({ name }) => name === 'Total').output, 'rows.length', 'row.length']])
  const verdict = await verified(app, { culprit: true })
  expect(verdict.difference).toMatchObject({
    what: expect.stringContaining('error'),
    migrated: expect.stringContaining('TypeError'),
  })
  expect(wordsOf(verdict)).toContain('A new migration does not have this difference')
})

/** A plain tag has one text node where React had several, which only code that counts them can tell. */
const COUNTING = (mark, sentence) => ({
  'src/App.jsx': `import Sentence from './Sentence'
const Title = () => <h1>Words</h1>
const Button = () => <button onClick={() => console.log('log:', document.querySelector('p')['child' + 'Nodes'].length > 2)}>Count</button>
export default () => <main><Title /><Sentence name="Ada" /><Button /></main>`,
  'src/Sentence.jsx': `${mark}\nexport default function Sentence({ name }) { return ${sentence} }`,
})

test('the component at fault is named, and the comment that is given removes the difference', async () => {
  const [sentence, steps] = ['<p>Dear {name}, hello {name}!</p>', [{ click: 'button' }]]
  const words = wordsOf(await verified(await migrateApp(withEntry(COUNTING('', sentence))), { steps, culprit: true }))
  expect(words).toMatch(/At fault: Sentence, <\S+>, at src\/Sentence.jsx:2\./)
  const [comment] = /\/\/ .*/.exec(words)
  await expectSameBehaviour(withEntry(COUNTING(comment, sentence)), { steps, compat: ['Sentence'] })
})

test('reach counts islands', async () => {
  const { verdict } = await expectSameBehaviour(
    withEntry({
      'src/App.jsx': `import { Component, useState } from 'react'
class Shown extends Component { render() { return <svg:g /> } }
class Hidden extends Component { render() { return <svg:a /> } }
export default function App() { const [isOpen] = useState(false); return <p><Shown />{isOpen && <Hidden />}</p> }`,
    }),
    { islands: ['Shown', 'Hidden'], compat: expect.any(Array) },
  )
  expect([verdict.reached, verdict.unreached]).toEqual([expect.arrayContaining(['Shown']), ['Hidden']])
})

test('a filled form is first sent as it is, and a click waits for its hover', async () => {
  const { verdict } = await expectSameBehaviour(
    withEntry({
      'src/App.jsx': `import { useEffect, useState } from 'react'
function Inside() {
  const [isOver, setIsOver] = useState(false)
  useEffect(() => { if (isOver) document.onmousedown = () => console.log('log: pressed') }, [isOver])
  return <button onMouseEnter={() => setIsOver(true)}>Inside</button>
}
export default function App() {
  const [word, setWord] = useState('sesame')
  const [isIn, setIsIn] = useState(false)
  if (isIn) return <Inside />
  return <form onSubmit={(event) => { event.preventDefault(); setIsIn(word === 'sesame') }}>
    <input value={word} onChange={(event) => setWord(event.target.value)} /><button>Log in</button></form>
}`,
    }),
    { explore: 3 },
  )
  expect(verdict.unreached).toEqual([])
})

test('a HAR file may have several cookies, entries out of order, and a form as parameters', async () => {
  const entry = (time, text, more) => ({
    startedDateTime: `2024-01-01T00:00:0${time}Z`,
    request: { method: more?.postData ? 'POST' : 'GET', url: 'http://back/x', postData: more?.postData },
    response: {
      status: 200,
      content: { text },
      headers: more?.cookies?.map((value) => ({ name: 'Set-Cookie', value })),
    },
  })
  const asking = (value) => ({ postData: { params: [{ name: 'item', value }] } })
  const entries = [
    entry(2, 'second'),
    entry(1, 'first', { cookies: ['a=1', 'b=2'] }),
    entry(3, 'tea', asking('tea')),
    entry(4, 'jam', asking('jam')),
  ]
  const har = path.join(
    writeFiles(temporaryFolder(), { 'visit.har': JSON.stringify({ log: { entries } }) }),
    'visit.har',
  )
  const page = `<p></p><script type="module">const text = async (...given) => (await fetch('/x', ...given)).text()
const all = [await text(), document.cookie, await text({ method: 'POST', body: new URLSearchParams({ item: 'jam' }) })]
document.querySelector('p').append(all.join())</script>`
  const { difference } = await comparePages(page, page.replace('all.join()', "'other'"), { har })
  expect(difference.original).toBe('"first,a=1; b=2,jam"')
})
