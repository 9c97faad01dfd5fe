// Which tags come out plain, what they load, and what the user is told about the others.
import { transformSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { projectFromFiles } from '../../../core/project/open.ts'
import { markdownReport } from '../../../commands/migrate/reports/report-markdown.ts'
import { summaryOf } from '../../../commands/migrate/reports/summary.ts'
import { jsxToRiot } from '../../../transforms/jsx-to-riot/index.ts'
import { migrateApp } from '../../support/migrate-app.js'
import { treeOf } from '../../support/trees.js'
import { withEntry } from '../../support/entry.js'

const IMPORTS = `import { Children, Component, createContext, Fragment, memo, useContext, useEffect, useMemo, useState } from 'react'
import { connect, Provider } from 'react-redux'\n`

async function convert(code, options) {
  const project = projectFromFiles(withEntry({ 'src/App.jsx': IMPORTS + code }), options)
  await jsxToRiot(project, { isWhole: true })
  expect(project.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  const { components } = project.findings
  return {
    paths: project.paths(),
    reasons: Object.fromEntries(components.flatMap(({ name, compat }) => (compat ? [[name, compat.code]] : []))),
    tag: (name) => project.read(components.find((component) => component.name === name).output),
  }
}

describe('a tag is compat only for a reason', () => {
  test.each([
    ['nothing special', {}, 'export default () => <p>{[1].map((n) => <b key={n}>{n}</b>)}</p>'],
    [
      'a comment',
      { Old: 'comment' },
      '// riot-migrate: compat\nconst Old = () => <b />\nexport default () => <p><Old /></p>',
    ],
    ['another hook', {}, 'export default () => <p>{useMemo(Date.now, [])}</p>'],
    [
      'a context',
      {},
      'const C = createContext()\nexport default function App() { const c = useContext(C); return <p>{c}</p> }',
    ],
    [
      'children that are counted',
      { Count: 'api', App: 'gives-slot' },
      'const Count = ({ children }) => <p>{Children.count(children)}</p>\nexport default () => <Count><b /></Count>',
    ],
    [
      'children that a compat tag only shows',
      { Old: 'comment' },
      '// riot-migrate: compat\nconst Old = ({ children }) => <p>{children}</p>\nexport default () => <Old><b /></Old>',
    ],
    [
      'markup that comes through data',
      {},
      'const ROWS = [{ icon: <b />, name: "x" }]\nconst Cell = ({ row }) => <p>{row.icon}</p>\nconst Name = ({ row }) => <p>{row.name}</p>\n' +
        'export default () => <div><Cell row={ROWS[0]} /><Name row={ROWS[0]} /></div>',
      true,
    ],
    [
      'a list of fragments',
      { App: 'list-item' },
      'export default ({ on }) => <p>{[1].map((n) => <Fragment key={n}><b />{on && <i />}</Fragment>)}</p>',
    ],
    [
      'a list of tags that have no host',
      {},
      'const Pair = () => <><b /><i /></>\nexport default () => <p>{[1].map((n) => <Pair key={n} />)}</p>',
    ],
    [
      'a handler above one of compat',
      { Old: 'comment' },
      '// riot-migrate: compat\nconst Old = () => <b onClick={alert} />\nexport default () => <p onClick={alert}><Old /></p>',
    ],
    [
      'a handler above another event of compat',
      { Old: 'comment' },
      '// riot-migrate: compat\nconst Old = () => <b onKeyUp={alert} />\nexport default () => <p onClick={alert}><Old /></p>',
    ],
    [
      'state round children that see each update',
      {},
      `class Spy extends Component { componentDidUpdate() { alert() } render() { return <b /> } }
      function Fold({ children }) { const [n, setN] = useState(0); return <p onClick={() => setN(n + 1)}>{children}</p> }
      export default () => <Fold><Spy /></Fold>`,
    ],
    [
      'items that mind the order in which they go',
      { App: 'unmount-order' },
      `class Row extends Component { componentWillUnmount() { alert() } render() { return <b /> } }
      export default () => <p>{[1].map((n) => <Row key={n} />)}</p>`,
    ],
    [
      'the only Provider',
      {},
      'const store = window.store\nexport default () => <Provider store={store}><p /></Provider>',
    ],
    ['a gradient in an SVG host', {}, 'export default () => <svg><linearGradient /></svg>'],
    ['a capturing handler', { App: 'handler' }, 'export default () => <p onClickCapture={alert} />'],
  ])('%s', async (_, expected, code, hasRegion = false) => {
    const { reasons, paths, tag } = await convert(code)
    expect(reasons).toEqual(expected)
    for (const name of Object.keys(expected)) expect(tag(name)).toMatch(/^<[\w-]+ compat\b/m)
    expect(paths.some((path) => path.startsWith('runtime/compat/'))).toBe(hasRegion || Object.keys(expected).length > 0)
  })

  test('--compat makes every tag so', async () => {
    const { reasons } = await convert('const A = () => <b />\nexport default () => <p><A /></p>', { compat: true })
    expect(reasons).toEqual({ A: 'flag', App: 'flag' })
  })
})

describe('a plain tag takes the cheapest means', () => {
  const counter = (handler) =>
    `export default function App() { const [n, setN] = useState(0); return <p onClick={${handler}}>{n}</p> }`
  const field = (value) =>
    `export default function App() { const [text, setText] = useState(''); return <p><input value={text} onChange={(e) => setText(${value})} /></p> }`
  test.each([
    ['one write', counter('() => setN(n + 1)'), 'update({ n: state.n + 1 })', 'plugins'],
    ['a read after a write', counter('() => { setN(n + 1); alert(n) }'), 'plugins: [batchedState]', 'update('],
    ['a field that takes every key', field('e.target.value'), 'value={ state.text }', 'keepValue'],
    ['a field that may refuse one', field('e.target.value.trim()'), 'keepValue(state.text)', 'value={'],
    [
      'text from outside',
      'const A = ({ user }) => <b>{user.name}</b>\nexport default () => <A user={window.user} />',
      '{ props.user.name }',
      'show',
    ],
    [
      'a value that may be false',
      'const A = ({ user }) => <b>{user.name}</b>\nexport default () => <A user={{ name: Date.now() > 1 && "x" }} />',
      '{ show(props.user.name) }',
      'compat',
    ],
    [
      'a style of written values',
      'const A = ({ on }) => <b style={{ top: on ? 4 : 0 }} />\nexport default () => <A on />',
      `style="top: { props.on ? '4px' : 0 }"`,
      'styleText',
    ],
    [
      'a slot that is tested',
      'const A = ({ icon }) => <p>{icon && <i>{icon}</i>}</p>\nexport default () => <A icon={<b />} />',
      "if={ hasSlot('icon') }",
      'props.icon',
    ],
  ])('%s', async (_, code, wanted, unwanted) => {
    const { tag, reasons } = await convert(code)
    const text = tag(code.includes('const A') ? 'A' : 'App')
    expect(reasons).toEqual({})
    expect(text).toContain(wanted)
    expect(text).not.toContain(unwanted)
  })
})

test.each(['iife', 'pods'])(
  'a small Redux app has a few kB of helpers and no compat, with %s modules',
  async (modules) => {
    const { out } = await migrateApp('fixtures/apps/table', { options: { modules } })
    const helpers = Object.entries(treeOf(out)).filter(([path]) => /^runtime\/.*\.js$/.test(path))
    expect(helpers.filter(([path, text]) => path.includes('compat') || text.includes('riot.__'))).toEqual([])
    const minified = helpers.map(([, text]) => transformSync(text, { minify: true }).code)
    expect(minified.join('').length).toBeLessThan(modules === 'pods' ? 7200 : 7000)
  },
)

test('the summary, the guide and the reports give the counts, and each reason with its place and its remedy', async () => {
  const app = `const ICONS = { star: <i>*</i> }
function Greeting() {
  return <b>{ICONS[location.hash]}<list-errors /></b>
}
export default () => <p title={useMemo(Date.now, [])}><Greeting /></p>
import { useMemo } from 'react'`
  const migration = await migrateApp(withEntry({ 'src/App.jsx': app }), { compat: ['Greeting', 'app-star'] })
  const counts = '1 plain (1 with hooks), 1 compat, 0 island; 1 more compat tag for markup that is used as a value'
  expect(Object.fromEntries(summaryOf(migration))).toMatchObject({ Components: counts })
  expect(summaryOf(migration).map(([label]) => label)).not.toContain('React')
  expect(migration.components.find(({ name }) => name === 'Greeting')).toMatchObject({
    form: 'native',
    means: 'compat',
    compat: { code: 'unknown-element', file: 'src/App.jsx', line: 3, reason: expect.stringContaining('misspelt') },
  })
  const [guide, report] = [migration.read('MIGRATION.md'), markdownReport(migration)]
  for (const text of [guide, report]) {
    expect(text).toContain(counts)
    expect(text).toContain('In src/app-greeting.riot, write the name of the tag that is meant')
    expect(text).toContain('In src/app-star.riot, move the markup')
  }
  expect(report).toContain('| `<app-star>` | `src/App.jsx:1:23` |')
  expect(guide).not.toContain('App.jsx')
})

test('many files that give their component one name get tags that are named after them', async () => {
  const page = 'export default function InternalPage() { return <p /> }'
  const project = projectFromFiles({
    'src/pages/Bills.jsx': page,
    'src/pages/Leads.jsx': page,
    'src/pages/Team.jsx': page,
  })
  await jsxToRiot(project, {})
  expect(project.findings.components.map(({ tag }) => tag)).toEqual(['internal-page', 'leads-page', 'team-page'])
})

test('a chain of conditions grows in line with its branches', async () => {
  const sizeFor = async (count) => {
    const branches = Array.from({ length: count }, (_, at) => `if (size < ${at}) return <i>${at}</i>`)
    const { tag } = await convert(`export default function App({ size }) {\n${branches.join('\n')}\nreturn <b /> }`)
    return tag('App').length
  }
  expect(await sizeFor(200)).toBeLessThan(4 * (await sizeFor(60)))
})

test("react-hot-loader's wrappers are dropped, and React with them", async () => {
  const app = `import { AppContainer } from 'react-hot-loader'
import { hot } from 'react-hot-loader/root'
const Clock = () => <time>12:00</time>
const App = () => <AppContainer><Clock /></AppContainer>
export default hot(App)`
  const { components, vendored, read } = await migrateApp(withEntry({ 'src/App.jsx': app }))
  expect(components.map(({ means }) => means)).toEqual(['plain', 'plain'])
  expect(vendored.flatMap(({ packages }) => packages).filter((name) => name.startsWith('react'))).toEqual([])
  expect(read(components.find(({ name }) => name === 'App').output)).toContain('is="app-clock"')
})
