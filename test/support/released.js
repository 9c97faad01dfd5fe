// Results of earlier releases, as fixtures/released keeps them. Other people's code is not kept there, and is put back here.
import { buildSync } from 'esbuild'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { packageRoot } from '../../core/project/paths.ts'
import { layOutApp, temporaryFolder, writeFiles } from './apps.js'

const RELEASED = path.join(packageRoot, 'fixtures/released')
const PACKAGES = [path.join(packageRoot, 'fixtures/islands/packages'), path.join(packageRoot, 'node_modules')]

const installed = (file) => PACKAGES.map((folder) => path.join(folder, file)).find(fs.existsSync)
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'))

/** A script of packages in the form that the releases gave it. */
function bundleOf(packages, exports, isPods) {
  const specifiers = Object.keys(exports)
    .map((key) => key.slice('vendor/'.length))
    .filter((specifier) => packages.includes(specifier.split('/')[0]))
  const lines = specifiers.map((specifier, at) => {
    const given = isPods ? `Pod.declare('vendor/${specifier}', p${at})` : `App.vendor['${specifier}'] = p${at}`
    return `import * as p${at} from '${specifier}'; ${given}`
  })
  const { outputFiles } = buildSync({
    stdin: { contents: lines.join('\n'), resolveDir: packageRoot },
    nodePaths: PACKAGES,
    bundle: true,
    minify: true,
    write: false,
    tsconfigRaw: '{}',
  })
  const titles = packages.map((name) => `${name} ${readJson(installed(`${name}/package.json`)).version}`)
  const note = 'Holds only what the app uses. After using more, run: npm run update'
  return `// ${titles.join(', ')}\n// ${note}\n${outputFiles[0].text}`
}

/** A copy of a result such as `d3fb590/plain-iife`, with none of its packages installed. */
export function releasedResult(name) {
  const folder = temporaryFolder()
  fs.cpSync(path.join(RELEASED, name), folder, { recursive: true })
  const { scripts, exports, licences } = readJson(path.join(folder, 'vendor/riot-migrate.json'))
  const isPods = scripts.some(({ packages }) => packages.includes('pods'))
  const files = { [licences]: fs.readFileSync(installed('riot/LICENSE.txt')) }
  for (const { src, packages } of scripts.filter(({ src }) => !fs.existsSync(path.join(folder, src)))) {
    const isCopy = packages[0] === 'riot' || packages[0] === 'pods'
    files[src] = isCopy
      ? fs.readFileSync(installed(`${packages[0]}/${path.basename(src)}`))
      : bundleOf(packages, exports, isPods)
  }
  const record = readJson(path.join(folder, '.riot-migrate.json'))
  for (const [file, content] of Object.entries(files))
    record.files[file] = createHash('sha256').update(content).digest('hex').slice(0, 16)
  return writeFiles(folder, { ...files, '.riot-migrate.json': JSON.stringify(record) })
}

/** The React app that such a result was made from, with its packages. */
export function releasedSource(name) {
  const folder = layOutApp(path.join(RELEASED, name))
  fs.cpSync(installed('kit'), path.join(folder, 'node_modules/kit'), { recursive: true })
  return folder
}
