import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { packageRoot } from '../../core/project/paths.ts'

const INSTALLED = path.join(packageRoot, 'node_modules')

/** React 16 and the Redux of its day, for the `packages` option. */
export const LEGACY = {
  react: 'react-16',
  'react-dom': 'react-dom-16',
  'react-redux': 'react-redux-7',
  redux: 'redux-4',
  'redux-thunk': 'redux-thunk-2',
}

const REDUX = { 'react-redux': 'react-redux', redux: 'redux' }

/** The same for each major version of React. */
export const STACKS = {
  16: LEGACY,
  17: { ...LEGACY, react: 'react-17', 'react-dom': 'react-dom-17' },
  18: {
    react: 'react-18',
    'react-dom': 'react-dom-18',
    ...REDUX,
    'use-sync-external-store': 'use-sync-external-store',
  },
  19: REDUX,
}

const folders = []

export function removeTemporaryFolders() {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true })
}

/** A new folder, which is removed after the file's last test. */
export function temporaryFolder() {
  folders.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-'))))
  return folders.at(-1)
}

/** Writes `{ path: content }` into a folder, and returns the folder. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
    fs.writeFileSync(path.join(folder, name), content)
  }
  return folder
}

const pageFor = (entry) => `<!doctype html>
<html>
  <head>
    <meta charset="utf-8" />
    <title>App</title>
  </head>
  <body>
    <div id="root"></div>
    <script type="module" src="/src/${entry}"></script>
  </body>
</html>
`

function addMissingFiles(folder, packages) {
  const has = (name) => fs.existsSync(path.join(folder, name))
  const entry =
    has('src') && fs.readdirSync(path.join(folder, 'src')).find((name) => /^(index|main)\.[jt]sx?$/.test(name))
  if (entry && !has('index.html') && !has('public/index.html')) writeFiles(folder, { 'index.html': pageFor(entry) })
  if (has('package.json')) return
  const versionOf = (name) => JSON.parse(fs.readFileSync(path.join(INSTALLED, name, 'package.json'), 'utf8')).version
  const wanted = Object.entries({ react: 'react', 'react-dom': 'react-dom', ...packages })
  const dependencies = Object.fromEntries(wanted.map(([name, installed]) => [name, versionOf(installed)]))
  writeFiles(folder, { 'package.json': JSON.stringify({ name: 'app', private: true, dependencies }) })
}

/**
 * Lays an app out in a temporary folder, where it can import every dev dependency, and returns that folder.
 * A page and a package.json are added if it has none.
 *
 * @param {string | Record<string, string | Uint8Array>} app a folder, or `{ path: content }`
 * @param {Record<string, string>} [packages] other versions, as `{ name: installed alias }`. A package that has to
 *   see those versions, such as a router beside React 16, is listed too, even under its own name.
 */
export function layOutApp(app, packages = {}) {
  const parent = temporaryFolder()
  const folder = path.join(parent, 'app')
  fs.symlinkSync(INSTALLED, path.join(parent, 'node_modules'), 'junction')
  if (typeof app === 'string') fs.cpSync(path.resolve(packageRoot, app), folder, { recursive: true })
  else writeFiles(folder, app)
  // Copies, since a link would be followed back to where `react` means the newest one.
  for (const [name, installed] of Object.entries(packages))
    fs.cpSync(path.join(INSTALLED, installed), path.join(folder, 'node_modules', name), { recursive: true })
  addMissingFiles(folder, packages)
  return folder
}
