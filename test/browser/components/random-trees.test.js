import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectSameBehaviour } from '../../support/same-behaviour.js'
import { compiledPackage } from '../../support/islands.js'
import { withEntry } from '../../support/entry.js'

const SEEDS = (process.env.SEEDS ?? '2,3').split(',').map(Number)
const TREES = 40
/** Components that show their children. The old ones are compat, so that the two kinds meet in every order. */
const HOLDERS = ['Box', 'Bare', 'Count', 'Card', 'Maybe', 'Through', 'OldCount', 'OldBare']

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
  'props.label',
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
  // In a list the keys have to differ.
  ' key={v === props.v ? n > 2 : v}',
  ' style={{ color: n % 2 ? "red" : undefined, width: n > 3 ? 40 : "auto" }}',
  ' lang={n > 2 && "en"} tabIndex={n} draggable={n === 1}',
  ' aria-hidden={n === 3} id={list.length ? list[0] : null}',
)

/** One of two branches with the same element, which are merged: each has its own props, key and places of children. */
const twin = fc.tuple(
  fc.constantFrom('', ' title="t"', ' title={n}', ' id={v}', ' key="a"', ' key="b"', ' key={n > 3}'),
  fc
    .array(
      fc.constantFrom('<Count />', '<Count key="k" />', '{null}', '{n > 3 && <Count />}', '<b><Count /></b>', 'x'),
      {
        maxLength: 3,
      },
    )
    // A lone child in one branch and several in the other is a known difference.
    .map((items) => (items.length ? [...new Set(items), '{null}'] : [])),
)

const { element } = fc.letrec((tie) => {
  const children = fc.array(tie('child'), { maxLength: 4 }).map((items) => items.join(''))
  const shape = (print, ...parts) => fc.tuple(...parts).map((values) => print(...values))
  const shallow = { maxDepth: 4, depthSize: 'medium', depthIdentifier: 'tree' }
  return {
    element: fc.oneof(
      shallow,
      fc.constantFrom(
        '<hr />',
        '<Count />',
        '<Either n={n} />',
        '<OldCount />',
        '<OldEither n={n} />',
        '<Wrap n={n} />',
      ),
      fc.constantFrom('<input value={n} readOnly />', '<button disabled={v}>b</button>', '<Table list={list} n={n} />'),
      fc.constantFrom('<svg><Dot n={n} />{list.map((v, i) => <text key={v} y={i * 9}>{v}</text>)}</svg>'),
      shape(
        (name, given, inside) => `<${name}${given}>${inside}</${name}>`,
        fc.constantFrom('div', 'p', 'b', 'span', 'li'),
        attribute,
        children,
      ),
      shape((name, inside) => `<${name}>${inside}</${name}>`, fc.constantFrom('', ...HOLDERS), children),
      shape((head, inside) => `<Card title={${head}}>${inside}</Card>`, tie('shown'), children),
      shape((inside) => `<Each items={list} render={(v, at) => <>{at}${inside}</>} />`, children),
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
        (when, name, ...sides) =>
          `<span>{${when} ? ${sides.map(([given, inside]) => `<${name}${given}>${inside.join('')}</${name}>`).join(' : ')}}</span>`,
        condition,
        fc.constantFrom('div', 'Count', 'OldCount', 'Labelled'),
        twin,
        twin,
      ),
      shape(
        (name, inside) => `list.map((v) => <${name} key={v}>${inside}</${name}>)`,
        fc.constantFrom('i', 'i', 'Fragment', 'Count', 'OldCount', 'Card', 'Bare'),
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

/** Holders that a package has too: functions, a class, and what `memo` and `forwardRef` give. */
const OWN_HOLDERS = `const Bare = ({ children }) => children
const Box = ({ head, children }) => <section>{head ? <h4>{head}</h4> : 'no head'}{children}</section>
const Card = ({ title, children }) => <article><h5>{title}</h5>{children}</article>`
const PACKAGE_HOLDERS = `import { Component, forwardRef, memo } from 'react'
export const Bare = ({ children }) => children
export const Box = memo(forwardRef(({ head, children }, ref) => (
  <section ref={ref}>{head ? <h4>{head}</h4> : 'no head'}{children}</section>
)))
export class Card extends Component {
  render() {
    return <article><h5>{this.props.title}</h5>{this.props.children}</article>
  }
}`

const appOf = (trees, holders = OWN_HOLDERS) => `import { Fragment, useState } from 'react'
${holders}

const VALUES = [0, 'text', false, null, ['p', 1], '', 7]
const LISTS = ['abc', 'cab', 'dcab', '', 'ba', 'bda', 'a'].map((letters) => [...letters])

// It shows whether an instance was kept: a new one starts from the current step.
let step = 0
function Count({ children }) {
  const [first] = useState(step)
  return <u>{first}{children}</u>
}
const Either = ({ n }) => (n % 3 ? <><s>{n}</s>,</> : null)
const Labelled = ({ title = 'none', ...rest }) => <Count>{typeof title}{title}{'id' in rest && 'has id'}{rest.children}</Count>
const Maybe = ({ children }) => <>{step % 2 ? children : <s>not now</s>}</>
const Through = (props) => <Card {...props} />
const Wrap = ({ n }) => <Either n={n + 1} />
const Dot = ({ n }) => <g>{n > 1 && <circle r={n} strokeWidth={n} />}</g>
const Cells = ({ n }) => <>{n % 2 ? <td>odd</td> : null}<td>{n}</td></>
const Row = ({ children }) => <tr>{children}</tr>
const Table = ({ list, n }) => (
  <table><tbody>{list.map((v) => <Row key={v}><th>{v}</th><Cells n={n} /></Row>)}</tbody></table>
)

// riot-migrate: compat
function OldCount({ children }) {
  const [first] = useState(step)
  return <em>{first}{children}</em>
}
// riot-migrate: compat
const OldEither = ({ n }) => (n % 2 ? <Either n={n} /> : 'even')
// riot-migrate: compat
const OldBare = ({ children }) => <>({children})</>

${trees.map((_, at) => `const Each${at} = ({ items, render }) => <ol>{items.map((item, index) => <li key={item}>{render(item, index)}</li>)}</ol>`).join('\n')}

${trees.map((tree, at) => `function Tree${at}(props) {\n  const { n, v, list } = props\n  return ${tree}\n}`).join('\n\n')}

export default function App() {
  const [n, setN] = useState(0)
  const given = { n, v: VALUES[n], list: LISTS[n], label: 'No. ' + n }
  return (
    <main>
      <button id="next" onClick={() => setN((step = n + 1))}>Next</button>
      ${trees.map((_, at) => `<div id="tree${at}"><Tree${at} {...given}><Count /></Tree${at}></div>`).join('\n      ')}
    </main>
  )
}
`

function treesFor(seed) {
  const large = element.filter((tree) => tree.length > 60 && tree.length < 700)
  // One tree that calls Each from compat would make Each compat, and so all its callers.
  return fc.sample(large, { seed, numRuns: TREES }).map((tree, at) => tree.replaceAll('<Each ', `<Each${at} `))
}

test.each(SEEDS)('random trees show what React shows through a series of states (seed %i)', async (seed) => {
  const trees = treesFor(seed)
  const app = withEntry({ 'src/App.jsx': appOf(trees) })
  const { components } = await expectSameBehaviour(app, {
    steps: Array(6).fill({ click: '#next' }),
    compat: expect.any(Array),
  })
  const means = components.filter(({ name }) => name.startsWith('Tree')).map((component) => component.means)
  expect(means.filter((one) => one === 'plain').length).toBeGreaterThan(TREES / 2)
})

test('so do they as compat tags', async () => {
  const app = withEntry({ 'src/App.jsx': appOf(treesFor(SEEDS[0])) })
  await expectSameBehaviour(app, { steps: Array(6).fill({ click: '#next' }), options: { compat: true } })
})

const ON_ENGINE = { steps: Array(6).fill({ click: '#next' }), compat: expect.any(Array) }

test.each(SEEDS)("so do they with a package's components among them (seed %i)", async (seed) => {
  const app = appOf(treesFor(seed), "import { Bare, Box, Card } from 'holders'")
  const files = withEntry({ 'src/App.jsx': app, ...compiledPackage('holders', PACKAGE_HOLDERS) })
  const { components, read } = await expectSameBehaviour(files, ON_ENGINE)
  const plain = components.filter(({ name, means }) => name.startsWith('Tree') && means === 'plain')
  expect(plain.filter(({ output }) => read(output).includes('reactTag')).length).toBeGreaterThan(0)
})

test.each(SEEDS)("so do they as a package's own code, drawn by the engine (seed %i)", async (seed) => {
  const app = "import Trees from 'trees'\nexport default () => <div><Trees /></div>"
  const files = withEntry({ 'src/App.jsx': app, ...compiledPackage('trees', appOf(treesFor(seed), PACKAGE_HOLDERS)) })
  expect((await expectSameBehaviour(files, ON_ENGINE)).enginePackages).toEqual(['trees'])
})
