import fs from 'node:fs'
import path from 'node:path'
import { featureOf, FILES_PER_FEATURE } from './features.js'

const ROOT = path.join(import.meta.dirname, '../..')
const FEATURES_PER_SECTION = 25

const PAGE = `<!doctype html>
<html>
  <head>
    <meta charset="utf-8" />
    <title>Back office</title>
  </head>
  <body>
    <div id="root"></div>
  </body>
</html>
`

const INDEX = `import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import App from './App'
import store from './store'

createRoot(document.getElementById('root')).render(
  <Provider store={store}>
    <App />
  </Provider>,
)
`

const storeOf = (features) => `import { applyMiddleware, combineReducers, createStore } from 'redux'
import { thunk } from 'redux-thunk'
${features.map(({ key }) => `import ${key} from './features/${key}/reducer'`).join('\n')}

const reducer = combineReducers({
${features.map(({ key }) => `  ${key},`).join('\n')}
})

export default createStore(reducer, applyMiddleware(thunk))
`

const sectionOf = (features, number) => `${features
  .map(({ Name, key }) => `import ${Name}Page from '../features/${key}/Page'`)
  .join('\n')}

export default function Section${number}({ open }) {
  return (
    <div>
${features.map(({ Name, key }) => `      {open === '${key}' && <${Name}Page />}`).join('\n')}
    </div>
  )
}
`

const appOf = (sections) => `import { useState } from 'react'
${sections.map((_, number) => `import Section${number} from './sections/Section${number}'`).join('\n')}

export default function App() {
  const [open, setOpen] = useState('${sections[0][0].key}')
  return (
    <main>
      <input value={open} onChange={(event) => setOpen(event.target.value)} />
${sections.map((_, number) => `      <Section${number} open={open} />`).join('\n')}
    </main>
  )
}
`

/** Writes a React and Redux app of about `size` source files, all of which its entry reaches. */
export function generateApp(folder, size) {
  const features = Array.from({ length: Math.ceil(size / FILES_PER_FEATURE) }, (_, number) => featureOf(number))
  const sections = Array.from({ length: Math.ceil(features.length / FEATURES_PER_SECTION) }, (_, number) =>
    features.slice(number * FEATURES_PER_SECTION, (number + 1) * FEATURES_PER_SECTION),
  )
  const { devDependencies } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))
  const packages = ['react', 'react-dom', 'react-redux', 'redux', 'redux-thunk']
  const dependencies = Object.fromEntries(packages.map((name) => [name, devDependencies[name]]))
  const files = [
    ['package.json', JSON.stringify({ name: 'back-office', private: true, dependencies })],
    ['public/index.html', PAGE],
    ['src/index.js', INDEX],
    ['src/store.js', storeOf(features)],
    ['src/App.jsx', appOf(sections)],
    ...sections.map((section, number) => [`src/sections/Section${number}.jsx`, sectionOf(section, number)]),
    ...features.flatMap(({ key, files }) => files.map(([name, text]) => [`src/features/${key}/${name}`, text])),
  ]
  for (const [name, text] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
    fs.writeFileSync(path.join(folder, name), text)
  }
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction')
}
