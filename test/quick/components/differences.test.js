// Each known difference that the source shows gets a warning at its place, and its harmless twin gets none.
import { expect, test } from 'vitest'
import { projectFromFiles } from '../../../core/project/open.ts'
import { jsxToRiot } from '../../../transforms/jsx-to-riot/index.ts'

const shown = (markup) => `export default ({ on }) => ${markup}`
const asClass = (members, name = 'App') =>
  `export class ${name} extends React.Component { ${members}; render() { return <p /> } }`
const swapped = (more) => shown(`(on ? <p><b key="a" /><i key="b" /></p> : <p>${more}<i key="b" /><b key="a" /></p>)`)
const listening = (target) =>
  `export default () => <p onClick={() => {}} ref={(node) => ${target}.addEventListener('click', alert)} />`
const given = (params) => `const Field = (${params}) => <input {...props} />
export default ({ on }) => <Field ref={on} />`
const watching = (made) => shown(`{ const box = ${made}; React.useEffect(() => {}, [box.current]); return <p /> }`)
const updating = (code) =>
  shown(
    `{ const [, set] = React.useState(0); return <p onClick={() => { let top; set((old) => { ${code} }); alert(top) }} /> }`,
  )
const leaving = (more) =>
  asClass(`componentWillUnmount() { this.props.unload(); ${more} }`) +
  asClass('UNSAFE_componentWillMount() { this.props.load() }', 'Next')

/** The words of the warning, the code that it points at, an app that gets it, and one that does not. */
const CASES = [
  ['changes places', '<b key="a"', swapped('<u />'), swapped('')],
  [
    'styling its form',
    '<input',
    shown('<form style={{ gap: on }}><p><input id="style" /></p></form>'),
    shown('<form><input name="style" /></form>'),
  ],
  [
    'only holes',
    'Array(on)',
    shown('<p>{Array(on).map(() => <b />)}</p>'),
    shown('<p>{Array(on).fill(0).map(() => <b />)}</p>'),
  ],
  [
    'next click',
    'event.preventDefault',
    shown('<input type="checkbox" onChange={(event) => event.preventDefault()} />'),
    shown('<input onChange={(event) => event.preventDefault()} />'),
  ],
  [
    'enters or leaves',
    'event.stopPropagation',
    shown('<p onMouseEnter={(event) => event.stopPropagation()} />'),
    shown('<p onMouseOver={(event) => event.stopPropagation()} />'),
  ],
  ['only at times', 'top = old', updating('top = old'), updating('const top = old')],
  ['threw away', 'box.current', watching('React.useRef()'), watching('on')],
  ['key in this spread', '{...{ key', shown('<input {...{ key: on }} />'), shown('<input {...{ id: on }} />')],
  [
    'had not applied',
    'this.state.a',
    asClass('state = {}; componentWillMount() { this.setState({ a: 1 }); alert(this.state.a) }'),
    asClass('state = {}; componentWillMount() { alert(this.state.a); this.setState({ a: 1 }) }'),
  ],
  [
    'previous state',
    'this.state = {}',
    asClass('reset() { this.state = {} }; componentDidUpdate() {}'),
    asClass('constructor() { super(); this.state = {} }; componentDidUpdate() {}'),
  ],
  ['dropped the ref', 'props}', given('props'), given('props').replace(/= (\(props.*)/, '= React.forwardRef($1)')],
  ['takes its place', 'componentWillUnmount', leaving('this.box.current.blur()'), leaving('clearTimeout(this.timer)')],
  ['drawn anew', 'hydrate(', 'hydrate(<p />, document.body)', 'render(<p />, document.body)'],
  ['no prototype', 'App.prototype', `${asClass('go() {}')}; alert(App.prototype)`, `${asClass('go() {}')}; alert(App)`],
  ['This listener', 'node.addEventListener', listening('node'), listening('window')],
]

async function warningsFor(code) {
  const text = `import React from 'react'; import { hydrate, render } from 'react-dom'; ${code.replaceAll('\n', '; ')}`
  const manifest = JSON.stringify({ dependencies: { react: '17.0.2' } })
  const project = projectFromFiles({ 'package.json': manifest, 'src/App.jsx': text })
  await jsxToRiot(project, {})
  const warnings = project.diagnostics.filter(({ code }) => code === 'differs-from-react')
  return warnings.map(({ message, column }) => ({ message, at: text.slice(column - 1) }))
}

test.each(CASES)('the warning that says "%s" stands at %s', async (words, place, code, twin) => {
  const warnings = await warningsFor(code)
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining(words)])
  expect(warnings[0].at.slice(0, place.length)).toBe(place)
  expect(await warningsFor(twin)).toEqual([])
})
