import { build } from 'esbuild'
import { posix } from 'node:path'
import vm from 'node:vm'
import { expect } from 'vitest'
import { passes } from '../../commands/migrate/passes.ts'
import { projectFromFiles } from '../../core/project/open.ts'
import { scriptListOf } from '../../core/linking/script-list.ts'
import { localAddress } from '../../core/project/html.ts'

export const PAGE = `<!doctype html>
<html>
  <head>
    <meta charset="utf-8" />
    <title>App</title>
  </head>
  <body>
    <script type="module" src="/src/main.js"></script>
  </body>
</html>
`

/** Runs the named transforms, and no others, on `{ path: text }`. */
export async function transform(files, names, options) {
  const project = projectFromFiles(files, options)
  const run = { isWhole: false }
  for (const name of names) await (await passes.find((pass) => pass.name === name).load(run))(project)
  const result = Object.fromEntries(project.paths().map((path) => [path, project.read(path)]))
  return { files: result, diagnostics: project.diagnostics, findings: project.findings }
}

/** Converts modules and lists them in a page. Fails on any diagnostic. */
export async function convert(files, modules = 'iife', options = {}) {
  const result = await transform({ 'index.html': PAGE, ...files }, [`imports-to-${modules}`, 'script-tags'], options)
  expect(result.diagnostics).toEqual([])
  return result.files
}

export const listedIn = (files) =>
  scriptListOf(projectFromFiles(files), files['index.html']).listed.flatMap(
    ({ address }) => localAddress(address)?.path ?? [],
  )

const nextTask = () => new Promise((resolve) => setImmediate(resolve))

/** Runs classic scripts as a page would, with a task between them. Returns the lines that they gave to `log`. */
async function runScripts(scripts) {
  const lines = []
  const document = Object.assign(new EventTarget(), { readyState: 'interactive', baseURI: 'http://localhost/deep/' })
  const context = vm.createContext({ document, URL, nextTask, log: (...values) => lines.push(values.join(' ')) })
  vm.runInContext('globalThis.window = globalThis', context)
  for (const script of scripts) {
    vm.runInContext(script, context)
    await nextTask()
  }
  document.dispatchEvent(new Event('DOMContentLoaded'))
  await vm.runInContext('window.done', context)
  await nextTask()
  return lines
}

/** Runs the scripts that a page lists. An app that goes on after loading puts a promise in `window.done`. */
export function runPage(files) {
  const paths = listedIn(files).map((address) => address.slice(1))
  return runScripts(
    paths.filter((path) => path.endsWith('.js') && !path.startsWith('vendor/riot')).map((path) => files[path]),
  )
}

/** Bundles modules with esbuild and runs them: the behaviour to keep. */
export async function runBundled(files) {
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^/ }, ({ path, importer }) => ({
      path: posix.join(posix.dirname(importer), path),
      namespace: 'memory',
    }))
    onLoad({ filter: /^/ }, ({ path }) => ({ contents: files[path] }))
  }
  const plugins = [{ name: 'memory', setup }]
  const { outputFiles } = await build({ entryPoints: ['src/main.js'], bundle: true, write: false, plugins })
  return runScripts([outputFiles[0].text])
}
