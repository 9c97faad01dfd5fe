// A whole app: its components, and the files around them.
import { define } from './calls.js'
import { FIRST } from './cells.js'
import { Names } from './names.js'
import { Scope } from './scope.js'

/** After so many pieces of markup, or components, no more are nested. */
const SIZES = [9, 6, 3]
const MOST_COMPONENTS = 4

const HELPERS = `export const ROWS = ['ash', 'birch', 'cedar'].map((name, at) => ({ id: at + 1, rank: at + 1, name, isDone: false }))
export const LOOK = { padding: 1, color: 'gray' }
const spent = []
let count = 0
export const hasFuel = () => spent.filter((time) => time === Date.now()).length < 3 && spent.push(Date.now()) < 30
export const nextCount = () => ++count
const waiting = []
const print = (lines) => lines.forEach((line) => console.log('log: ' + line))
export const log = (...words) => print([...waiting.splice(0).sort(), words.map(String).join(' ')])
// The clean-ups of one update are compared in any order, and so is what else runs while the page changes.
export function logAmong(...words) {
  waiting.push(words.map(String).join(' '))
  setTimeout(() => print(waiting.splice(0).sort()))
}
export const logField = (field) => (field ? log('field', field.value) : logAmong('no field'))
export const shown = () => [...document.querySelectorAll('small')].map((node) => node.textContent).join()
export const stamp = () => Date.now() % 997
export const wait = (time) => new Promise((resolve) => setTimeout(resolve, time))
export const cached = async () => 1
export const arrive = (image) => setTimeout(() => image.dispatchEvent(new Event('load')), 20)
export const applied = (old, change) => (typeof change === 'function' ? change(old) : change)
export function newRow(rows) {
  const rank = Math.max(3, ...rows.map((row) => row.rank)) + 1
  return { id: rank, rank, name: 'new' + rank, isDone: false }
}
export function withShortTexts(state) {
  const long = Object.entries(state).filter(([, value]) => typeof value === 'string' && value.length > 1)
  return long.length ? Object.fromEntries(long.map(([key, value]) => [key, value.slice(0, 1)])) : null
}`

const FIRST_VALUES = `{ ${Object.entries(FIRST).map(([type, code]) => `${type}: ${code}`)} }`

const STORE = `import { applyMiddleware, createStore } from 'redux'
import { ROWS, wait } from './helpers'

const thunks = (store) => (next) => (action) => (typeof action === 'function' ? action(store.dispatch, store.getState) : next(action))
const reducer = (state = ${FIRST_VALUES}, { type, key, value }) => (type === 'put' && state[key] !== value ? { ...state, [key]: value } : state)

export const put = (key, value) => ({ type: 'put', key, value })
export const load = (key, value) => async (dispatch) => {
  dispatch(put('flag', true))
  await wait(10)
  dispatch(put('flag', false))
  dispatch(put(key, value))
}
export const store = createStore(reducer, applyMiddleware(thunks))`

const SHARED = {
  useLogged: `function useLogged(first) {
    const [value, setValue] = useState(first)
    useEffect(() => { log('useLogged', typeof value, shown()) }, [value])
    return [value, setValue]
  }`,
  Shared: `const Shared = createContext(null)
  export function Sharing({ children }) {
    const [values, setValues] = useState(${FIRST_VALUES})
    const put = (key, value) => setValues((old) => ({ ...old, [key]: value }))
    return <Shared.Provider value={{ ...values, put }}>{children}</Shared.Provider>
  }`,
  Boundary: `export class Boundary extends Component {
    state = { problem: null }
    static getDerivedStateFromError(problem) { return { problem } }
    render() { return this.state.problem ? <p>{this.state.problem.message}</p> : this.props.children }
  }`,
}

const IMPORTS = {
  react: `Children cloneElement Component createContext createRef Fragment memo PureComponent useCallback useContext
    useEffect useLayoutEffect useMemo useReducer useRef useState useTransition`,
  'react-dom': 'createPortal flushSync unstable_batchedUpdates',
  'react-redux': 'connect useDispatch useSelector',
  './helpers': [...HELPERS.matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name).join(' '),
  './store': 'put load',
}

function importsFor(code, app) {
  const words = new Set(code.match(/\w+/g))
  const lines = Object.entries(IMPORTS).flatMap(([from, names]) => {
    const used = names.split(/\s+/).filter((name) => words.has(name))
    return used.length && (app.hasStore || from !== './store') ? `import { ${used} } from '${from}'` : []
  })
  return ["import React from 'react'", ...lines].join('\n')
}

const SHEET = `:root { --line: slategray }
/* Chromium keeps a button looking pressed when it is moved from under the pointer. */
button, input { border: 1px solid gray }
.scroller { height: 60px; overflow-y: auto }
.on { color: blue }`

export const PAGE = `<!doctype html>
<html>
  <head><meta charset="utf-8" /><title>App</title></head>
  <body><div id="root"></div><div id="layer"></div><script type="module" src="/src/main.jsx"></script></body>
</html>`

class App {
  names = new Names()
  definitions = []
  /** The components that can be shown again. */
  finished = []
  /** The rules of its sheet. */
  rules = new Set([SHEET])
  #shared = new Set()
  #callees = new Map()
  #pieces = 0

  constructor(choices) {
    this.version = choices.pick('version', [19, 18, 17, 16], { 19: 3, 18: 2, 16: 2 })
    this.size = choices.pick('size', SIZES)
    // These do not meet in one app, since they would show known differences that docs/plugins.md lists.
    const events = choices.pick('events', ['boxes', 'listeners', 'settled'], { boxes: 3, listeners: 2 })
    /** Its handlers may wait for promises that have settled, and each event has one handler. */
    this.settlesAtOnce = events === 'settled'
    /** It hears clicks outside its handlers or on their way down, and has no box or radio button. */
    this.hearsClicks = events === 'listeners'
  }

  get isFull() {
    return this.#callees.size >= MOST_COMPONENTS
  }

  /** Counts a piece of markup, and says whether there is room for more. */
  spend() {
    return ++this.#pieces < this.size
  }

  /** Adds one of the ready-made definitions, and returns its name. */
  shared(name) {
    this.#shared.add(name)
    return name
  }

  calleeAt({ recipe }, make) {
    if (!this.#callees.has(recipe)) this.#callees.set(recipe, make())
    return this.#callees.get(recipe)
  }

  get code() {
    const code = [...[...this.#shared].map((name) => SHARED[name]), ...this.definitions, 'export default App'].join(
      '\n\n',
    )
    return `${importsFor(code, this)}\n\n${code}`
  }
}

function entryOf(app, isLegacy) {
  const own = [app.hasContext && 'Sharing', app.hasBoundary && 'Boundary'].filter(Boolean)
  let markup = own.reduce((inner, name) => `<${name}>${inner}</${name}>`, '<App />')
  if (app.hasStore) markup = `<Provider store={store}>${markup}</Provider>`
  const root = "document.getElementById('root')"
  return [
    "import React from 'react'",
    isLegacy ? "import { render } from 'react-dom'" : "import { createRoot } from 'react-dom/client'",
    app.hasStore && "import { Provider } from 'react-redux'\nimport { store } from './store'",
    `import App${own.length ? `, { ${own} }` : ''} from './App'`,
    "import './app.css'",
    isLegacy ? `render(${markup}, ${root})` : `createRoot(${root}).render(${markup})`,
  ]
    .filter(Boolean)
    .join('\n')
}

/** The app that `choices` lead to: React's major `version`, and its `files`. */
export function appOf(choices) {
  const app = new App(choices)
  define(new Scope(app), choices.part('root'), true)
  if (app.hasContext) app.shared('Shared')
  if (app.hasBoundary) app.shared('Boundary')
  const files = {
    'src/App.jsx': app.code,
    'src/main.jsx': entryOf(app, app.version < 18),
    'src/helpers.js': HELPERS,
    'src/app.css': [...app.rules].join('\n'),
    ...(app.hasStore && { 'src/store.js': STORE }),
  }
  return { version: app.version, files }
}
