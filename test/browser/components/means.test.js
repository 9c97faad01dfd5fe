// Apps whose tags come out plain still behave as they did, and their tags hold nothing needless.
import { describe, expect, test } from 'vitest'
import { expectSameBehaviour, migrateApp } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

test('a CommonJS module keeps its component as a value, though it needs no helper', async () => {
  const clock = 'function Clock() { return <time>12:00</time> }\nmodule.exports = Clock'
  const app = "import Clock from './Clock'\nexport default () => <p><Clock /></p>"
  await expectSameBehaviour(withEntry({ 'src/Clock.jsx': clock, 'src/App.jsx': app }))
})

test("a plain tag shows a package's component under that one's name", async () => {
  const app = `import { useState } from 'react'
import { StarRating } from 'stars'
export default function App() {
  const [value, setValue] = useState(1)
  return <p>{value < 3 && <StarRating value={value} onPick={setValue} />} {value}</p>
}`
  const stars = `import { createElement } from 'react'
export const StarRating = ({ value, onPick }) => createElement('b', { onClick: () => onPick(value + 1) }, value)`
  const { components, read } = await expectSameBehaviour(
    withEntry({
      'src/App.jsx': app,
      'node_modules/stars/package.json': JSON.stringify({
        name: 'stars',
        version: '1.0.0',
        peerDependencies: { react: '*' },
      }),
      'node_modules/stars/index.js': stars,
    }),
    { steps: [{ click: 'b' }, { click: 'b' }] },
  )
  expect(components).toMatchObject([{ name: 'App', means: 'plain' }])
  expect(read(components[0].output)).toContain('<star-rating')
})

test('a component that is connected except under test is a plain tag', async () => {
  const app = `import { connect, Provider } from 'react-redux'
import { createStore } from 'redux'
const Score = ({ score }) => <b>{score}</b>
const Shown = process.env.NODE_ENV !== 'test' ? connect((score) => ({ score }))(Score) : Score
const store = createStore(() => 7)
export default () => <Provider store={store}><Shown /></Provider>`
  const { read } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }))
  expect(read('index.html')).not.toContain('runtime/compat')
})

test('a typed Redux hook stays for a plain tag that still calls hooks', async () => {
  const app = `import { useMemo } from 'react'
import { Provider } from 'react-redux'
import { createStore } from 'redux'
import { useAppSelector } from './hooks'
function Score() {
  const score = useAppSelector((state) => state)
  const [first] = useMemo(() => [score], [])
  return <b>{first}</b>
}
const store = createStore(() => 7)
export default () => <Provider store={store}><Score /></Provider>`
  const hooks = "import { useSelector } from 'react-redux'\nexport const useAppSelector = useSelector"
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, 'src/hooks.js': hooks }))
})

describe('what a Riot developer would not write', () => {
  const tagOf = ({ components, read }, name) => read(components.find((component) => component.name === name).output)

  test('a guard for 0, where the types rule a number out', async () => {
    const app = `interface Offer { isNew: boolean; stock?: number }
export default function App() {
  const offer: Offer = JSON.parse('{ "isNew": false, "stock": 0 }')
  return <p>{offer.isNew && <b>New</b>}{offer.stock && <i>In stock</i>}</p>
}`
    const tag = tagOf(await expectSameBehaviour(withEntry({ 'src/App.tsx': app })), 'App')
    expect(tag.match(/ifZero\(.*?\)/g)).toEqual(['ifZero(offer.stock)'])
  })

  test('a spread of props that nobody gives, or a script with nothing in it', async () => {
    const app = `const Mark = (props) => <b title="mark" {...props} />
const Save = () => <button onClick={() => console.log('log: save')}><Mark /></button>
export default () => <p onClick={() => console.log('log: row')}><Save /></p>`
    const migration = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), { steps: [{ click: 'button' }] })
    expect(tagOf(migration, 'Mark')).toMatch(/^<app-mark title="mark">\s*<\/app-mark>\n$/)
    for (const name of ['Save', 'App']) expect(tagOf(migration, name)).not.toMatch(/<script>\s*<\/script>/)
  })

  test('a tag that is named after a folder of all sorts', async () => {
    const loading = 'export default function Loading() { return <i /> }'
    const { components } = await migrateApp(
      withEntry({
        'src/Loading.jsx': loading,
        'src/components/Loading.jsx': loading,
        'src/pages/Loading.jsx': loading,
        'src/App.jsx': `import A from './Loading'\nimport B from './components/Loading'\nimport C from './pages/Loading'
const Gallery = () => <p><B /></p>
export default () => <div><A /><Gallery /><C /></div>`,
      }),
    )
    const tags = components.filter(({ name }) => name === 'Loading').map(({ tag }) => tag)
    expect(tags.sort()).toEqual(['app-loading', 'gallery-loading', 'loading-page'])
  })
})

test('a function that has a bind of its own is not made a member, which Riot would bind', async () => {
  const library = `const make = () => Object.assign((list) => list.join('+'), { bind: () => 'its own', make })
module.exports = make()`
  const app = `import belt from 'belt'
import { chain } from './tools.js'
const second = belt.make()
export default () => <p title={chain([5, 6])}>{belt([1, 2])}<b>{second([3, 4])}</b></p>`
  await expectSameBehaviour(
    withEntry({
      'src/App.jsx': app,
      'src/tools.js': "export { default as chain } from 'belt'",
      'node_modules/belt/package.json': '{ "name": "belt", "version": "1.0.0" }',
      'node_modules/belt/index.js': library,
    }),
  )
})

test('tags load though a package, whatever it is called, replaces fetch', async () => {
  await expectSameBehaviour(
    withEntry({
      'src/App.jsx': "import 'stage-door'\nexport default () => <p>Open</p>",
      'node_modules/stage-door/package.json': '{ "name": "stage-door", "version": "1.0.0" }',
      'node_modules/stage-door/index.js': "window.fetch = async () => new Response('[]')",
    }),
  )
})

test('JSX that has been compiled to calls becomes plain tags too', async () => {
  const app = `import { Fragment as _Fragment, jsx as _jsx, jsxs as _jsxs } from 'react/jsx-runtime'
import { useState } from 'react'
const Row = ({ name, ...rest }) => _jsx('li', { children: _jsx('input', { ...rest, defaultValue: name }) })
export default function App() {
  const [names, setNames] = useState(['oak', 'elm'])
  const flip = () => setNames(names.toReversed())
  return _jsxs('main', { children: [
    _jsxs('button', { onClick: flip, children: ['Flip ', names.length] }),
    names[0] === 'elm' && _jsxs(_Fragment, { children: [_jsx('hr', {}), 'flipped'] }),
    _jsx('ul', { children: names.map((name) => _jsx(Row, { name, title: name }, name)) }),
  ] })
}`
  const { read, components } = await expectSameBehaviour(withEntry({ 'src/App.js': app }), {
    steps: [{ type: 'input', text: 's' }, { click: 'button' }],
  })
  expect(read('index.html')).not.toContain('runtime/react/')
  expect(components.map(({ name, means }) => `${name} ${means}`)).toEqual(['Row plain', 'App plain'])
})
