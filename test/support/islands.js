import { transformSync } from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import { LEGACY } from './apps.js'

export const FOLDER = 'fixtures/islands'

/** The `packages` option for each version of React. */
export const VERSIONS = { 15: { react: 'react-15', 'react-dom': 'react-dom-15' }, 16: LEGACY, 19: undefined }

/** The files under `folder`, as `{ 'prefix/name': text }`. */
export function filesIn(folder, prefix) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => path.extname(name))
  return Object.fromEntries(
    names.map((name) => [`${prefix}/${name}`, fs.readFileSync(path.join(folder, name), 'utf8')]),
  )
}

/** An app's files, with the React-only packages of the fixtures installed. */
export const withPackages = (files) => ({ ...filesIn(`${FOLDER}/packages`, 'node_modules'), ...files })

/** The options under which packages get React itself, in islands. */
export const KEEP_REACT = { keepReact: ['react'] }

export const vendoredBy = ({ vendored }) => vendored.flatMap(({ packages }) => packages)

/** The files of a React-only package. */
export const packageOf = (name, code, dependencies) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({
    name,
    version: '1.0.0',
    peerDependencies: { react: '*' },
    dependencies,
  }),
  [`node_modules/${name}/index.js`]: code,
})

/** A package whose source is `jsx`, compiled as its authors would have. */
export const compiledPackage = (name, jsx) =>
  packageOf(name, transformSync(jsx, { loader: 'jsx', jsx: 'automatic' }).code)
