export const SHOP = {
  'src/api.js': `export const fetchCount = () => fetch('/api/count').then((reply) => reply.json())\n`,
  'src/actions.js': `import { fetchCount } from './api'

/** Adds to the basket. */
export const add = (count) => ({ type: 'add', count })

export const load = (times) => async (dispatch) => {
  dispatch(add(times * (await fetchCount())))
}
`,
  'src/reducer.js': `export default (state = 0, action) => (action.type === 'add' ? state + action.count : state)\n`,
  'src/Basket.jsx': `import { useDispatch, useSelector } from 'react-redux'
import { add, load } from './actions'

export default function Basket({ note }) {
  const count = useSelector((state) => state)
  const dispatch = useDispatch()
  return (
    <main>
      <h1>{count} in the basket</h1>
      <button onClick={() => dispatch(add(1))}>Add</button>
      <button onClick={() => dispatch(load(2))}>Load</button>
      <p>{note.text}</p>
    </main>
  )
}
`,
  'src/index.jsx': `import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { applyMiddleware, createStore } from 'redux'
import { thunk } from 'redux-thunk'
import Basket from './Basket'
import reducer from './reducer'

const store = createStore(reducer, applyMiddleware(thunk))
createRoot(document.getElementById('root')).render(
  <Provider store={store}>
    <Basket note={{ text: 'Open' }} />
  </Provider>,
)
`,
  'src/reducer.test.js': `import { add } from './actions'
import reducer from './reducer'

it('adds', () => expect(reducer(1, add(2))).toBe(3))
`,
  'src/Basket.test.jsx': `import { render } from '@testing-library/react'
import Basket from './Basket'

it('renders', () => render(<Basket />))
`,
}

const dependencies = {
  react: '^19.0.0',
  'react-dom': '^19.0.0',
  'react-redux': '^9.0.0',
  redux: '^5.0.0',
  'redux-thunk': '^3.0.0',
}

export const onCreateReactApp = (more) => ({
  ...SHOP,
  'public/index.html': '<!doctype html>\n<html>\n<head></head>\n<body><div id="root"></div></body>\n</html>\n',
  'package.json': JSON.stringify({
    name: 'shop',
    dependencies: {
      ...dependencies,
      'react-scripts': '5.0.1',
      '@testing-library/react': '^16.0.0',
      '@types/node': '^12.0.0',
    },
    scripts: {
      start: 'react-scripts start',
      build: 'react-scripts build',
      test: 'react-scripts test',
      eject: 'react-scripts eject',
    },
    ...more,
  }),
})

export const onVite = (config = '', more) => ({
  ...SHOP,
  'vite.config.js': `import react from '@vitejs/plugin-react'\nexport default { plugins: [react()], ${config} }\n`,
  'package.json': JSON.stringify({
    name: 'shop',
    type: 'module',
    dependencies,
    devDependencies: { vite: '^6.0.0', '@vitejs/plugin-react': '^4.0.0' },
    scripts: { dev: 'vite', build: 'tsc -b && vite build', preview: 'vite preview' },
    ...more,
  }),
})
