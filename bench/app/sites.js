// Makes the three forms of an app that are compared, and serves them.
import { build } from 'esbuild'
import { lookup } from 'mime-types'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'

const ROOT = path.join(import.meta.dirname, '../..')
const CLI = path.join(ROOT, 'dist/bin/riot-migrate.js')

/** The React production build, the migration and its build, as folders inside `work`. */
export async function sitesOf(app, work, { mayLoadCompat = false } = {}) {
  const [react, unbuilt, built] = ['react', 'unbuilt', 'built'].map((name) => path.join(work, name))
  await build({
    entryPoints: [path.join(app, 'src/index.js')],
    outfile: path.join(react, 'app.js'),
    bundle: true,
    minify: true,
    jsx: 'automatic',
    loader: { '.js': 'jsx' },
  })
  const page = fs.readFileSync(path.join(app, 'public/index.html'), 'utf8')
  fs.writeFileSync(path.join(react, 'index.html'), page.replace('</body>', '<script src="app.js"></script></body>'))
  execFileSync(process.execPath, [CLI, app, '--out', unbuilt], { stdio: 'pipe' })
  if (!mayLoadCompat && fs.existsSync(path.join(unbuilt, 'runtime/compat')))
    throw new Error(`${app} did not come out as plain tags`)
  execFileSync(process.execPath, [CLI, 'build', unbuilt, '--out', built], { stdio: 'pipe' })
  return { react, unbuilt, built }
}

/** The table in hand-written tags, built as the migration is. */
export function handWrittenBeside({ unbuilt }) {
  const [source, built] = [`${unbuilt}-by-hand`, `${unbuilt}-by-hand-built`]
  for (const folder of [unbuilt, path.join(import.meta.dirname, 'by-hand')])
    fs.cpSync(folder, source, { recursive: true })
  execFileSync(process.execPath, [CLI, 'build', source, '--out', built], { stdio: 'pipe' })
  return built
}

/** A bare server, since `riot-migrate serve` adds a script of its own. Isolation gives the page a finer clock. */
export async function serveFolder(folder) {
  const server = http.createServer(({ url }, response) => {
    const file = path.join(folder, url === '/' ? 'index.html' : decodeURIComponent(url))
    if (!fs.existsSync(file)) return response.writeHead(404).end()
    const isolation = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' }
    response.writeHead(200, { 'content-type': lookup(file), ...isolation }).end(fs.readFileSync(file))
  })
  await once(server.unref().listen(0, '127.0.0.1'), 'listening')
  return `http://127.0.0.1:${server.address().port}/`
}

/** `riot-migrate serve`, until this process ends. */
export async function serveLive(folder) {
  const child = spawn(process.execPath, [CLI, 'serve', folder, '--port', '0'], { stdio: ['ignore', 'ignore', 'pipe'] })
  process.on('exit', () => child.kill())
  const [said] = await once(child.stderr, 'data')
  child.unref()
  child.stderr.unref()
  return /http:\S+/.exec(said)[0]
}

/** Writes an app of 100 components, each with state, a handler, a condition and a list, which all show at once. */
export function writeManyTags(folder) {
  const names = Array.from({ length: 99 }, (_, at) => `Panel${at}`)
  const panel = (name) => `import { useState } from 'react'

export default function ${name}({ items }) {
  const [open, setOpen] = useState(true)
  return (
    <section className="panel">
      <h2 onClick={() => setOpen(!open)}>${name}: {items.length} items</h2>
      {open && <ul>{items.map((item) => <li key={item}>{item}</li>)}</ul>}
    </section>
  )
}
`
  const files = {
    ...Object.fromEntries(names.map((name) => [`src/${name}.jsx`, panel(name)])),
    'src/App.jsx': `${names.map((name) => `import ${name} from './${name}'`).join('\n')}

export default () => <main>${names.map((name) => `<${name} items={['a', 'b', 'c']} />`).join('\n')}<footer /></main>
`,
    'src/index.js': `import { createRoot } from 'react-dom/client'
import App from './App'

createRoot(document.getElementById('root')).render(<App />)
`,
  }
  fs.cpSync(path.join(ROOT, 'fixtures/apps/table'), folder, {
    recursive: true,
    filter: (file) => !file.endsWith('src'),
  })
  fs.mkdirSync(path.join(folder, 'src'))
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction')
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text)
  return folder
}
