// The original of a generated app, built by esbuild alone. Its packages are bundled once for each version of React.
import { build } from 'esbuild'
import path from 'node:path'
import { nameAt, typeOf } from '../../commands/site/folder.ts'
import { PAGE } from './grammar/app.js'

const PACKAGES = ['react', 'react-dom', 'react-redux', 'redux']
const SETTINGS = { bundle: true, write: false, logLevel: 'silent', define: { 'process.env.NODE_ENV': '"production"' } }

/** A script that gives the page `require`, for the packages that are installed in `folder`. */
export async function packagesIn(folder, version) {
  const names = version < 18 ? PACKAGES : [...PACKAGES, 'react-dom/client']
  const contents = `const all = { ${names.map((name) => `'${name}': require('${name}')`)} }
window.require = (name) => all[name]`
  const stdin = { contents, resolveDir: folder }
  const { outputFiles } = await build({ ...SETTINGS, stdin, minify: true })
  return outputFiles[0].text
}

/** `{ name: content }` as a site. */
export function siteOf(files) {
  return {
    base: '/',
    fileAt(pathname) {
      const name = nameAt(pathname, '/')
      return Object.hasOwn(files, name) ? { body: Buffer.from(files[name]), type: typeOf(name) } : undefined
    },
  }
}

export async function originalOf(folder, packages) {
  const entryPoints = [path.join(folder, 'src/main.jsx')]
  const { outputFiles } = await build({ ...SETTINGS, entryPoints, packages: 'external', outfile: 'app.js' })
  const [script, sheet] = ['.js', '.css'].map((end) => outputFiles.find((file) => file.path.endsWith(end))?.text ?? '')
  const page = PAGE.replace('</head>', () => `<style>${sheet}</style></head>`).replace(
    /<script.*<\/script>/,
    '<script src="/app.js"></script>',
  )
  return siteOf({ 'index.html': page, 'app.js': `${packages};\n'use strict';${script}` })
}
