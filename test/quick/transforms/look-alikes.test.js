// Code that only looks like something else, by a name or by its text, is taken for what it is.
import { describe, expect, test } from 'vitest'
import { runPasses } from '../../../commands/migrate/run.ts'
import { projectFromFiles } from '../../../core/project/open.ts'
import { withEntry } from '../../support/entry.js'
import { evaluate, transformModule } from '../../support/one-module.js'
import { migrateApp } from '../../support/same-behaviour.js'

async function converted(files) {
  const project = projectFromFiles(withEntry(files))
  await runPasses(project, { transforms: ['jsx-to-riot'] })
  expect(project.diagnostics.filter(({ severity, code }) => severity === 'error' || code === 'tool-bug')).toEqual([])
  const { components } = project.findings
  return { project, components, tag: project.read(components.find(({ name }) => name === 'App').output) }
}

describe('the guard for the 0 that `value && markup` shows', () => {
  const types = `export interface Base { open: boolean }
export interface Props extends Base { label?: string | null; count: number; rows: Row[] }
export type Row = { done: boolean } & { left: number }
export interface Form { quantity: string }`
  const imports = `import React, { Component, forwardRef, useState, type FC } from 'react'
import type { Props, Form } from './model'\n`
  // Without props that it can see, the analysis has only the types.
  const main = withEntry({})['src/main.jsx'].replace('<App />', '<App {...window.props} />')
  const guardsIn = async (app) => {
    const files = { 'src/App.tsx': imports + app, 'src/model.ts': "export * from './types'", 'src/types.ts': types }
    const { tag } = await converted({ ...files, 'src/main.jsx': main })
    return [...tag.matchAll(/ifZero\(.*?(\w+)\)/g)].map(([, name]) => name)
  }
  const shown = (of = '') => `<p>{${of}open && <b />}{${of}label && <i />}{${of}count && <u />}</p>`
  const taken = '{ open = false, label, count }'

  test.each([
    ['a parameter', `export default function App(props: Props) { return ${shown('props.')} }`],
    ['a pattern', `export default function App(${taken}: Props) { return ${shown()} }`],
    ['FC', `const App: FC<Props> = (${taken}) => ${shown()}\nexport default App`],
    ['React.FC', `const App: React.FC<Props> = (${taken}) => ${shown()}\nexport default App`],
    ['forwardRef', `const App = forwardRef<Element, Props>((${taken}, ref) => ${shown()})\nexport default App`],
    ['a class', `export default class App extends Component<Props> { render() { return ${shown('this.props.')} } }`],
  ])('goes where the type of %s rules a number out', async (_, app) => {
    expect(await guardsIn(app)).toEqual(['count'])
  })

  test('follows a type into a file that a whole migration leaves out', async () => {
    const { components, read, skipped } = await migrateApp({
      'src/main.jsx': main,
      'src/App.tsx': `import type { Props } from './types'\nexport default (${taken}: Props) => ${shown()}`,
      'src/types.ts': types,
    })
    expect(skipped.map(({ file }) => file)).toContain('src/types.ts')
    expect(read(components[0].output).match(/ifZero\(.*?\)/g)).toEqual([expect.stringContaining('count')])
  })

  test('follows a type to the items of a list, and to state', async () => {
    const app = `export default function App({ rows }: Props) {
  const [note, setNote] = useState<string>()
  const [total, setTotal] = useState(0)
  return <ul onClick={setNote} onKeyUp={setTotal}>{note && <b />}{total && <i />}
    {rows.map((row) => <li>{row.done && <b />}{row.left && <i />}</li>)}</ul>
}`
    expect(await guardsIn(app)).toEqual(['total', 'left'])
  })

  test('stays in a file where a value has the name of an imported type', async () => {
    const app = `import { Row } from './types'
const Row = ({ row }: { row: Row }) => <li />
export default function App({ open }: Props) { return <p>{open && <Row />}</p> }`
    expect(await guardsIn(app)).toEqual(['open'])
  })

  test.each([
    ['has no type', 'const item = JSON.parse(text)'],
    ['has a type of a package', 'const item: import("shop").Item = JSON.parse(text)'],
    ['is of a class', 'const item = new (class { quantity: number = 0 })()'],
  ])('stays on a property that %s, though another of its name is a string', async (_, declaration) => {
    const app = `export default function App({ text }: any) { ${declaration}; return <p>{item.quantity && <b />}</p> }`
    expect(await guardsIn(app)).toEqual(['quantity'])
  })

  test.each([
    ['an object', 'const cart = { has: () => 0 }\nexport default () => <p>{cart.has() && <b />}</p>'],
    [
      'a class',
      `import { Component } from 'react'
export default class App extends Component { some() { return 0 } render() { return <p>{this.some() && <b />}</p> } }`,
    ],
  ])("stays on a method of %s that is named like one of JavaScript's", async (_, app) => {
    expect((await converted({ 'src/App.jsx': app })).tag).toContain('ifZero(')
  })
})

test.each([
  ['a variable', 'items', 'export default function App({ items }) {\n  // items\n  return <p>{items.length}</p>\n}'],
  ['some text', 'Save', 'export default function App() {\n  /* Save */\n  return <button>Save</button>\n}'],
])('a comment is kept once, though %s has the same words', async (_, words, app) => {
  const { tag } = await converted({ 'src/App.jsx': app })
  expect(tag.match(new RegExp(`(<!--|//|/\\*) ${words}`, 'g'))).toHaveLength(1)
})

test.each(['// ./../runtime/compat/mount.js', 'const note = "../runtime/compat/marked-tags.js"'])(
  'an entry loads what compat needs, though it says %s',
  async (words) => {
    const { project } = await converted({
      'src/main.jsx': `${words}\nimport './start'`,
      'src/start.jsx': withEntry({})['src/main.jsx'],
      'src/App.jsx': '// riot-migrate: compat\nexport default () => <p />',
    })
    expect(project.entries).toHaveLength(1)
    expect(project.read(project.entries[0])).toMatch(/^import .*marked-tags\.js/m)
  },
)

test('a function that is made from a constant is not reported as the wrapper of a component', async () => {
  const { components } = await converted({
    'src/App.jsx': `const cell = (LABEL) => () => <b>{LABEL}</b>
const framed = (Inner) => () => <div><Inner /></div>
export default () => <p>{[cell('a'), framed('hr')].map((show) => show())}</p>`,
  })
  expect(components.map(({ name }) => name).toSorted()).toEqual(['App', 'the wrapper of Inner'])
})

test.each([
  ['a function expression', "const load = function /* (all) */ () { return (dispatch) => dispatch({ type: 'a' }) }"],
  ['a function', "function load /* (all) */ () { return (dispatch) => dispatch({ type: 'a' }) }"],
])('a bracket in a comment is not the one before the parameters of %s', async (_, creator) => {
  const { text } = await transformModule(
    ['thunks-to-store'],
    `import { applyMiddleware, legacy_createStore } from 'redux'
import { thunk } from 'redux-thunk'
const store = legacy_createStore((state, { type }) => type, applyMiddleware(thunk))
${creator}
store.dispatch(load('a'))
export const state = store.getState()`,
  )
  expect(text).toContain('/* (all) */ (store)')
  expect(evaluate(text).state).toBe('a')
})
