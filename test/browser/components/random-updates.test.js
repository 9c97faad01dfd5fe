// Random apps of components that log their effects and callbacks, driven by random clicks and keys. Some are marked
// compat, so that plain and compat tags meet in every order.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectSameBehaviour, LEGACY } from '../../support/same-behaviour.js'

const SEEDS = (process.env.SEEDS ?? '1,2,3,4').split(',').map(Number)
const PARTS = 9
const STEPS = 24

const some = (...options) => fc.subarray(options)
const part = fc.record({
  kind: fc.constantFrom('function', 'function', 'class'),
  wrapper: fc.constantFrom('', '', '', 'memo', 'connect'),
  root: fc.constantFrom('element', 'element', 'element', 'listener', 'fragment', 'either'),
  watches: some('mount', 'value', 'own', 'fresh'),
  write: fc.constantFrom('once', 'twice', 'updater', 'timer', 'parent', 'store', 'none'),
  field: fc.constantFrom('', '', 'echo', 'digits', 'box'),
  selects: fc.boolean(),
  showsChildren: fc.boolean(),
  isCompat: fc.integer({ min: 0, max: 5 }).map((value) => value === 0),
  uses: fc.array(fc.record({ target: fc.nat(), how: fc.constantFrom('always', 'when', 'list', 'keyed', 'around') }), {
    minLength: 1,
    maxLength: 2,
  }),
})

/** Each part uses only later ones, so the app is finite. */
function usesOf({ uses }, at, parts) {
  const later = (target) => at + 1 + (target % Math.min(4, parts.length - at - 1))
  if (at >= parts.length - 2) return ''
  return uses
    .map(({ target, how }, place) => {
      const use = (id, more = '', inside = '') =>
        `<Part${later(target)} id={id + '.${place}' + ${id}} value={value + own} fresh={[value]} onPoke={poke}${more}>${inside}</Part${later(target)}>`
      if (how === 'when') return `{own % 2 === 0 && ${use("''")}}`
      if (how === 'list')
        return at < 3 ? use("''") : `{LISTS[(own + value) % 4].map((key) => ${use('key', ' key={key}')})}`
      if (how === 'keyed') return use("''", ` key={own > 1 ? 'high${place}' : 'low${place}'}`)
      const last = `<Part${parts.length - 1} id={id + '.in${place}'} value={own} fresh={LISTS} onPoke={poke} />`
      return use("''", '', how === 'around' ? `<i>{own}</i>${last}` : '')
    })
    .join('')
}

function markupOf(given, at, parts, set) {
  const { root, field, showsChildren, write } = given
  const fields = {
    echo: `<input value={text} onChange={(event) => ${set('text', 'event.target.value')}} />`,
    digits: `<input value={text} onChange={(event) => ${set('text', "event.target.value.replace(/[aeiou]/g, '')")}} />`,
    box: `<input type="checkbox" checked={own % 3 === 1} onChange={() => ${set('own', 'own + 1')}} />`,
  }
  // Chromium keeps a button looking pressed when Riot moves it from under the pointer.
  const button = write === 'none' ? '' : '<button style={{ border: 0 }} onClick={click}>{id}</button>'
  const inside = `${button}<b>{value}</b><b>{own}</b><b>{total}</b>${fields[field] ?? ''}${usesOf(given, at, parts)}${showsChildren ? '{children}' : ''}`
  if (root === 'fragment') return `<>${inside}</>`
  if (root === 'either') return `value % 5 === 4 ? null : <p>${inside}</p>`.replace(/<(\/?)p>/g, '<$1span>')
  return `<div${root === 'listener' ? ` onClick={() => log(id, 'heard', own, value)}` : ''}>${inside}</div>`
}

const clickOf = ({ write }, set, update) =>
  ({
    once: set('own', 'own + 1'),
    twice: `${set('own', 'own + 1')}; ${set('own', 'own + 2')}; log(id, 'clicked', own)`,
    updater: `${update}; ${update}`,
    timer: `setTimeout(() => { ${update}; ${set('text', "'late'")} }, 10)`,
    parent: `onPoke(); ${set('own', 'own + 1')}`,
    store: `dispatch({ type: 'add' }); ${set('own', 'own + 1')}`,
    none: '',
  })[write]

function functionOf(given, at, parts) {
  const { watches, selects, wrapper } = given
  const set = (name, value) => `set${name === 'own' ? 'Own' : 'Text'}(${value})`
  const effect = (name) =>
    `useEffect(() => { log(id, 'effect ${name}', value, own, cleanedSoFar()); return () => cleaned(id + ' ${name}') }, [${name === 'mount' ? '' : name}])`
  return `function Own${at}({ id, value, fresh, onPoke, children${wrapper === 'connect' ? ', total, dispatch' : ''} }) {
  const [own, setOwn] = useState(0)
  const [text, setText] = useState('')
  ${wrapper === 'connect' ? '' : `const total = ${selects ? 'useSelector((state) => state >> 1)' : '0'}`}
  ${wrapper !== 'connect' && given.write === 'store' ? 'const dispatch = useDispatch()' : ''}
  ${watches.map(effect).join('\n  ')}
  ${at < parts.length - 2 ? 'const poke = () => setOwn((old) => old + 1)' : ''}
  const click = () => { ${clickOf(given, set, 'setOwn((old) => old + 1)')} }
  return ${markupOf(given, at, parts, set)}
}`
}

function classOf(given, at, parts) {
  const { watches, wrapper } = given
  const set = (name, value) => `this.setState({ ${name}: ${value} })`
  const update = 'this.setState((state) => ({ own: state.own + 1 }), () => log(this.props.id, "shown", this.state.own))'
  const names = `const { id, value, onPoke, children${wrapper === 'connect' ? ', total' : ''} } = this.props; const { own, text } = this.state`
  const callbacks = {
    mount: `componentDidMount() { log(this.props.id, 'mounted', document.querySelectorAll('b').length) }`,
    value: `componentDidUpdate(props, state) { log(this.props.id, 'updated', props.value, state.own, props.fresh === this.props.fresh) }`,
    own: `componentWillUnmount() { clearTimeout(this.timer) }`,
    fresh: `UNSAFE_componentWillReceiveProps(next) { if (next.value % 4 === 3) this.setState({ text: 'reset' }) }`,
  }
  return `class Own${at} extends Component {
  state = { own: 0, text: '' }
  ${watches.map((name) => callbacks[name]).join('\n  ')}
  ${at < parts.length - 2 ? `poke = () => ${update}` : ''}
  click = () => {
    const { id, onPoke } = this.props; const { own } = this.state
    ${clickOf(given, set, update).replace(/^dispatch/, 'store.dispatch')}
  }
  render() {
    ${names}
    ${wrapper === 'connect' ? '' : 'const total = 0'}
    return ${markupOf(given, at, parts, set).replace('{click}', '{this.click}').replaceAll('{poke}', '{this.poke}')}
  }
}`
}

function partOf(given, at, parts, isMixed) {
  const wrapped = { memo: `memo(Own${at})`, connect: `connect((state) => ({ total: state >> 1 }))(Own${at})` }[
    given.wrapper
  ]
  const code = (given.kind === 'class' ? classOf : functionOf)(given, at, parts)
  const marker = isMixed && given.isCompat ? '// riot-migrate: compat\n' : ''
  return marker + (wrapped ? `${code}\nconst Part${at} = ${wrapped}` : code.replace(`Own${at}`, `Part${at}`))
}

const appOf = (parts, isMixed, isLegacy) => ({
  'src/store.js': `import { createStore } from 'redux'
export const store = createStore((state = 0, action) => (action.type === 'add' ? state + 1 : state))`,
  'src/App.jsx': `import React, { Component, memo, useEffect, useState } from 'react'
import { connect, useDispatch, useSelector } from 'react-redux'
import { store } from './store'

const LISTS = ['ab', 'ba', '', 'cab'].map((letters) => [...letters])
const log = (...words) => console.log('log: ' + words.join(' '))

// The order among the clean-ups of one update is not kept. From React 17 on, they all come before its effects.
const cleanUps = []
const cleaned = (name) => void cleanUps.push(name)
window.onmousedown = () => log('cleaned', cleanUps.splice(0).sort())
const cleanedSoFar = () => ${isLegacy ? 0 : 'cleanUps.length'}

${parts
  .map((given, at) => partOf(given, at, parts, isMixed))
  .reverse()
  .join('\n\n')}

export default function App() {
  const [value, setValue] = useState(0)
  const poke = () => setValue(value + 1)
  return <main><button onClick={poke}>Next</button><Part0 id="p" value={value} fresh={LISTS} onPoke={poke} /></main>
}`,
  'src/main.jsx': `import React from 'react'
import ${isLegacy ? "{ render } from 'react-dom'" : "{ createRoot } from 'react-dom/client'"}
import { Provider } from 'react-redux'
import App from './App'
import { store } from './store'

${isLegacy ? "render(APP, document.getElementById('root'))" : "createRoot(document.getElementById('root')).render(APP)"}`.replace(
    'APP',
    '<Provider store={store}><App /></Provider>',
  ),
})

test.each(SEEDS)('a random app does what React does through a series of updates (seed %i)', async (seed) => {
  const [parts] = fc.sample(fc.array(part, { minLength: PARTS, maxLength: PARTS }), { seed, numRuns: 1 })
  const [isMixed, isLegacy] = [seed % 2 === 0, seed % 4 > 1]
  // useSelector of react-redux 7 renders once more than it has to, which no app counts on.
  if (isLegacy) for (const given of parts) given.selects = false
  const plan = {
    explore: STEPS,
    seed,
    packages: isLegacy ? LEGACY : undefined,
  }
  const { components } = await expectSameBehaviour(appOf(parts, isMixed, isLegacy), {
    ...plan,
    compat: expect.any(Array),
  })
  expect(components.filter(({ means }) => means === 'plain').length).toBeGreaterThan(1)
})
