const LEGACY = `import React from 'react'
import ReactDOM from 'react-dom'
import App from './App'

ReactDOM.render(<App />, document.getElementById('root'))
`
const MODERN = `import { createRoot } from 'react-dom/client'
import App from './App'

createRoot(document.getElementById('root')).render(<App />)
`

/** An app's files, with an entry that renders `src/App.jsx` unless they have one. */
export const withEntry = (files, legacy) => ({ 'src/main.jsx': legacy ? LEGACY : MODERN, ...files })
