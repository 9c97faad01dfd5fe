import fc from 'fast-check'
import { test } from 'vitest'
import { expectSameBehaviour } from '../support/same-behaviour.js'
import { withEntry } from './entry.js'

const SEEDS = (process.env.SEEDS ?? '2,3').split(',').map(Number)
const TREES = 30

const words = fc.constantFrom(
  'a',
  ' ',
  ' b ',
  'two words',
  '\n',
  'x\n y',
  '&lt;',
  '&amp;',
  '&nbsp;',
  '"',
  "'",
  '\\',
  '$',
  '`',
)
const value = fc.constantFrom(
  'n',
  'v',
  'list',
  "' '",
  "'{}'",
  '0',
  'n > 1',
  'null',
  '`${n}<`',
  'list.length',
  'list[n]',
  'props.children',
)
const condition = fc.constantFrom('n', 'v', 'n % 2', 'n % 3 === 0', 'n > 2', '!v', 'list.length > 2', "list[0] === 'a'")
const attribute = fc.constantFrom(
  '',
  ' title={v}',
  ' className="a b"',
  ' className={n > 1 && "on"}',
  ' data-v={v}',
  ' hidden={n === 4}',
  ' style={{ marginLeft: n, opacity: n % 2 ? 0.5 : null }}',
  ' {...(n % 2 ? { title: "spread", id: "s" } : {})} id="own"',
  ' key={n > 2}',
)

const { element } = fc.letrec((tie) => {
  const children = fc.array(tie('child'), { maxLength: 4 }).map((items) => items.join(''))
  const shape = (print, ...parts) => fc.tuple(...parts).map((values) => print(...values))
  const shallow = { maxDepth: 4, depthSize: 'medium', depthIdentifier: 'tree' }
  return {
    element: fc.oneof(
      shallow,
      fc.constantFrom('<hr />', '<Count />', '<Either n={n} />'),
      shape(
        (name, given, inside) => `<${name}${given}>${inside}</${name}>`,
        fc.constantFrom('div', 'p', 'b', 'span', 'li'),
        attribute,
        children,
      ),
      shape((name, inside) => `<${name}>${inside}</${name}>`, fc.constantFrom('', 'Box', 'Bare', 'Count'), children),
      shape((head, inside) => `<Box head={${head}}>${inside}</Box>`, tie('shown'), children),
    ),
    shown: fc.oneof(
      shallow,
      value,
      tie('element'),
      shape((when, then) => `(${when} && (${then}))`, condition, tie('shown')),
      shape((when, then) => `(${when} || (${then}))`, condition, tie('shown')),
      shape((when, yes, no) => `(${when} ? ${yes} : ${no})`, condition, tie('shown'), tie('shown')),
      shape(
        (name, inside) => `list.map((v) => <${name} key={v}>${inside}</${name}>)`,
        fc.constantFrom('i', 'Fragment', 'Count', 'Bare'),
        children,
      ),
      shape(
        (when, then) => `list.map((v, n) => { if (${when}) return null; return ${then} })`,
        condition,
        tie('shown'),
      ),
    ),
    child: fc.oneof(
      shallow,
      words,
      tie('element'),
      shape((shown) => `{${shown}}`, tie('shown')),
      shape((shown) => `{${shown}}`, tie('shown')),
    ),
  }
})

const appOf = (trees) => `import { Fragment, useState } from 'react'

const VALUES = [0, 'text', false, null, ['p', 1], '', 7]
const LISTS = ['abc', 'cab', 'dcab', '', 'ba', 'bda', 'a'].map((letters) => [...letters])

// It shows whether an instance was kept: a new one starts from the current step.
let step = 0
function Count({ children }) {
  const [first] = useState(step)
  return <u>{first}{children}</u>
}
const Either = ({ n }) => (n % 3 ? <><s>{n}</s>,</> : null)
const Box = ({ head, children }) => <section>{head ? <h4>{head}</h4> : 'no head'}{children}</section>
const Bare = ({ children }) => children

${trees.map((tree, at) => `function Tree${at}(props) {\n  const { n, v, list } = props\n  return ${tree}\n}`).join('\n\n')}

export default function App() {
  const [n, setN] = useState(0)
  const given = { n, v: VALUES[n], list: LISTS[n] }
  return (
    <main>
      <button onClick={() => setN((step = n + 1))}>Next</button>
      ${trees.map((_, at) => `<div id="tree${at}"><Tree${at} {...given}><Count /></Tree${at}></div>`).join('\n      ')}
    </main>
  )
}
`

test.each(SEEDS)('random trees show what React shows through a series of states (seed %i)', async (seed) => {
  const large = element.filter((tree) => tree.length > 60 && tree.length < 700)
  const trees = fc.sample(large, { seed, numRuns: TREES })
  await expectSameBehaviour(withEntry({ 'src/App.jsx': appOf(trees) }), { steps: Array(6).fill({ click: 'button' }) })
})
