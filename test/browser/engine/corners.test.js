// What single packages count on, each in an app of its own.
import { expect, test } from 'vitest'
import { STACKS } from '../../support/apps.js'
import { withEntry } from '../../support/entry.js'
import { compiledPackage } from '../../support/islands.js'
import { expectSameWithoutReact } from '../../support/package-apps.js'

const appWith = (kit, app, others) => withEntry({ 'src/App.jsx': app, ...others, ...compiledPackage('kit', kit) })

test('a plain tag finds a package’s components when it is loaded on demand, or shows itself', async () => {
  const kit = `export const Box = ({ children }) => <section>{children}</section>`
  const page = `import { Box } from 'kit'
const Branch = ({ depth }) => <div><Box>{depth}</Box>{depth > 0 && <Branch depth={depth - 1} />}</div>
export default function Page() {
  return <main><Box>page</Box><Branch depth={2} /></main>
}`
  const app = `import { lazy, Suspense } from 'react'
const Page = lazy(() => import('./Page'))
export default function App() {
  return <Suspense fallback="wait"><Page /></Suspense>
}`
  const { components } = await expectSameWithoutReact(appWith(kit, app, { 'src/Page.jsx': page }), {
    steps: [{ wait: 400 }],
  })
  expect(components.filter(({ means }) => means === 'plain').map(({ name }) => name)).toEqual(['App', 'Branch', 'Page'])
})

test.for([false, true])('shapes among a package’s children stay siblings (compat: %s)', async (compat) => {
  const kit = `import { Children, cloneElement } from 'react'
export const Chart = ({ children }) => <svg>{Children.map(children, (child) => cloneElement(child))}</svg>`
  const app = `import { Chart } from 'kit'
export default function App() {
  return (
    <Chart>
      <defs><linearGradient id="fade"><stop offset="0" /><stop offset={1} /></linearGradient></defs>
      <path d="M0 0h9" aria-label="a > b" />
      <circle r="4" />
    </Chart>
  )
}`
  await expectSameWithoutReact(appWith(kit, app), { options: { compat } })
})

test('under React 19, createElement fills in defaults and JSX does not', async () => {
  const kit = `import { createElement, forwardRef } from 'react'
const Lock = forwardRef(({ state }, ref) => <b ref={ref}>{state ?? 'open'}</b>)
Lock.defaultProps = { state: 'locked' }
export const Locks = () => <p>{createElement(Lock)}<Lock /></p>`
  await expectSameWithoutReact(appWith(kit, `import { Locks } from 'kit'\nexport default () => <Locks />`))
})

test('a change that a pointer’s move makes is drawn after that move’s other events', async () => {
  const kit = `import { useEffect, useRef, useState } from 'react'
export function Tip() {
  const anchor = useRef()
  const [left, setLeft] = useState(0)
  useEffect(() => {
    anchor.current.addEventListener('pointerleave', () => setLeft((count) => count + 1))
    document.addEventListener('mousemove', () => console.log('log:', anchor.current.textContent))
  }, [])
  return <p id="tip" ref={anchor} onPointerEnter={() => setLeft(left + 10)}>{left}</p>
}`
  const app = `import { Tip } from 'kit'\nexport default () => <main><Tip /><p id="away">away</p></main>`
  await expectSameWithoutReact(appWith(kit, app), { steps: [{ hover: '#tip' }, { hover: '#away' }, { hover: '#tip' }] })
})

test('an element that takes the place of one under the pointer is not entered', async () => {
  // When a browser sends these depends on its frames, so they are sent here: as after a removal, or as for a move.
  const kit = `function cross(hasLeft) {
  const [from, to] = document.querySelectorAll('h5, p')
  if (hasLeft) from.dispatchEvent(new MouseEvent('mouseout', { bubbles: true, relatedTarget: to }))
  to.dispatchEvent(new MouseEvent('mouseover', { bubbles: true, relatedTarget: from }))
  to.dispatchEvent(new MouseEvent('mouseenter', { relatedTarget: from }))
}
export const Chart = () => (
  <main>
    <button onClick={() => setTimeout(cross, 0, false)}>replace</button>
    <a onClick={() => setTimeout(cross, 0, true)}>move</a>
    <h5>from</h5>
    <p onMouseEnter={() => console.log('log: entered')}>to</p>
  </main>
)`
  const steps = [{ click: 'button' }, { click: 'a' }]
  await expectSameWithoutReact(appWith(kit, `import { Chart } from 'kit'\nexport default () => <Chart />`), { steps })
})

test.for([false, true])('a package can read and clone what a render prop gives (compat: %s)', async (compat) => {
  const kit = `import { cloneElement, Fragment } from 'react'
export function Fade({ overlay, as }) {
  const shown = overlay({ id: 'tip', role: as === Fragment ? 'tooltip' : 'note' })
  return cloneElement(shown, { className: shown.props.id + ' ' + shown.type })
}`
  const app = `import { Fragment } from 'react'
import { Fade } from 'kit'
export default function App() {
  return <main><Fade as={Fragment} overlay={(given) => <p {...given}>tip</p>} /></main>
}`
  await expectSameWithoutReact(appWith(kit, app), { options: { compat } })
})

test('a package’s hook may suspend again and again', async () => {
  const kit = `const loads = new Map()
export function useLoaded(id) {
  if (!loads.has(id)) loads.set(id, new Promise((done) => setTimeout(done, 100)).then(() => loads.set(id, 'got ' + id)))
  if (loads.get(id).then) throw loads.get(id)
  return loads.get(id)
}
export function useChecked(id) {
  if (id < 0) throw new Error('No such id.')
  return id
}`
  const app = `import { Suspense, useState } from 'react'
import { useChecked, useLoaded } from 'kit'
const useShouted = (id) => useLoaded(id).toUpperCase()
const Direct = ({ id }) => <p>{useLoaded(id)}</p>
const Wrapped = ({ id }) => <p>{useShouted(id + 10)}</p>
const Checked = ({ id }) => <p>{useChecked(id)}</p>
export default function App() {
  const [id, setId] = useState(0)
  return (
    <main>
      <button onClick={() => setId(id + 1)}>next</button>
      <Suspense fallback="wait"><Checked id={id} /><Direct id={id} />{id > 1 && <Wrapped id={id} />}</Suspense>
    </main>
  )
}`
  const next = [{ click: 'button' }, { wait: 1000 }]
  const steps = [{ wait: 1000 }, ...next, ...next, ...next]
  await expectSameWithoutReact(appWith(kit, app), { steps, compat: ['Direct', 'Wrapped'] })
})

test('an element that a package has moved among its siblings is still removed', async () => {
  const kit = `import { useLayoutEffect, useRef, useState } from 'react'
const Row = ({ name }) => <li>{name}</li>
const Item = ({ name, gone }) => name !== gone && <Row name={name} />
export function Sorted() {
  const [list, [gone, setGone]] = [useRef(), useState()]
  useLayoutEffect(() => void list.current.append(list.current.firstElementChild), [])
  return <ul ref={list} onClick={() => setGone('a')}>{['a', 'b'].map((name) => <Item key={name} name={name} gone={gone} />)}</ul>
}`
  const app = `import { Sorted } from 'kit'\nexport default () => <Sorted />`
  await expectSameWithoutReact(appWith(kit, app), { steps: [{ click: 'ul' }] })
})

test.for(['iife', 'pods'])('a package that only a lazy component uses waits for that (%s)', async (modules) => {
  const kit = `document.body.append(document.createElement('hr'))\nexport const Editor = () => <textarea />`
  const page = `import { Editor } from 'kit'\nexport default function Draft() { return <form><Editor /></form> }`
  const app = `import { lazy, Suspense, useState } from 'react'
const Draft = lazy(() => import('./Draft'))
export default function App() {
  const [isOpen, setOpen] = useState(false)
  return <main><button onClick={() => setOpen(true)}>write</button><Suspense fallback="">{isOpen && <Draft />}</Suspense></main>
}`
  const steps = [{ click: 'button' }, { wait: 400 }]
  const settings = { steps, options: { modules } }
  await expectSameWithoutReact(appWith(kit, app, { 'src/Draft.jsx': page }), settings)
})

test('markup that a tag’s own code makes is drawn, however that code is called', async () => {
  const body = (value) => `if (${value} > 0) return <b>some</b>\n console.log('log: none')`
  const app = `import { Component } from 'react'
import { Box } from 'kit'
const views = { count(size) { ${body('size')} } }
const AtOnce = ({ size }) => <p>{(() => { ${body('size')} })()}</p>
const OfObject = ({ size }) => <p>{views.count(size)}</p>
class OfMethod extends Component {
  count() { ${body('this.props.size')} }
  render() { return <p>{this.count()}</p> }
}
export default function App() {
  return <Box><AtOnce size={1} /><OfObject size={1} /><OfMethod size={1} /></Box>
}`
  const kit = `export const Box = ({ children }) => <section>{children}</section>`
  await expectSameWithoutReact(appWith(kit, app))
})

test('an updater that follows a render of its own state runs late, and so sees a counter that has moved on', async () => {
  const kit = `import { useRef, useState } from 'react'
export function Ripples() {
  const [keys, setKeys] = useState([])
  const next = useRef(0)
  function add() {
    setKeys((old) => [...old, next.current])
    next.current += 1
  }
  return <button onClick={add}>{keys.join()}</button>
}`
  const app = "import { Ripples } from 'kit'\nexport default () => <p><Ripples /></p>"
  await expectSameWithoutReact(appWith(kit, app), { steps: Array(3).fill({ click: 'button' }) })
})

test('what Riot draws inside a Suspense stays its own, in an app with the engine', async () => {
  const kit = 'export const Box = ({ children }) => <section>{children}</section>'
  const app = `import { lazy, Suspense } from 'react'
import { BrowserRouter, Link, Route, Switch } from 'react-router-dom'
import { Box } from 'kit'
const Page = lazy(() => import('./Page'))
const Pages = () => (
  <Suspense fallback="wait">
    <Switch><Route path="/page" component={Page} /><Route render={() => <Link to="/page">Go</Link>} /></Switch>
  </Suspense>
)
export default () => <BrowserRouter><Box>Title</Box><Pages /></BrowserRouter>`
  const files = appWith(kit, app, { 'src/Page.jsx': 'export default () => <p>Page</p>' })
  await expectSameWithoutReact(files, { steps: [{ click: 'a' }, { wait: 400 }] })
})

test('before React 19, the defaults of a forwardRef and of a memo count in a template', async () => {
  const kit = `import { forwardRef, memo } from 'react'
export const Toasts = Object.assign(forwardRef(({ as: Tag }, ref) => <Tag ref={ref} />), { defaultProps: { as: 'aside' } })
export const Badge = Object.assign(memo(({ text }) => <b>{text}</b>), { defaultProps: { text: 'new' } })`
  const app = "import { Badge, Toasts } from 'kit'\nexport default () => <div><Toasts /><Badge /></div>"
  await expectSameWithoutReact(appWith(kit, app), { packages: STACKS[18] })
})

test('markup that a package hands to a function is still markup as a part of a prop', async () => {
  const kit = `export const Zone = ({ children, draw = children }) => draw({ placeholder: <i>gap</i> })`
  const app = `import { Zone } from 'kit'
const Column = ({ provided }) => <p>{provided.placeholder}</p>
const Row = (props) => <p>{props.zone.placeholder}</p>
export default () => <div><Zone>{(provided) => <Column provided={provided} />}</Zone><Zone draw={(zone) => <Row zone={zone} />} /></div>`
  await expectSameWithoutReact(appWith(kit, app))
})
