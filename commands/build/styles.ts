import { build, type BuildFailure, type Plugin } from 'esbuild'
import fs from 'node:fs'
import { posix } from 'node:path'
import { fileInside } from '../site/folder.js'
import { SourceError } from './unit.js'

const isElsewhere = (address: string): boolean => /^([a-z][a-z\d+.-]*:|\/|#)/i.test(address)

/** Joins and minifies stylesheets into one that lies at the root of the site. What they refer to stays where it is. */
export async function joinStyles(root: string, files: string[]): Promise<string> {
  const plugin: Plugin = {
    name: 'site',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path: address, importer, namespace, kind }) => {
        if (namespace !== 'site') return { path: files[Number(address)]!, namespace: 'site' }
        if (isElsewhere(address)) return { path: address, external: true }
        const name = posix.join(posix.dirname(importer), address)
        if (kind === 'import-rule' && fileInside(root, name)) return { path: name, namespace: 'site' }
        return {
          path: posix.join(posix.dirname(importer).split('/').map(encodeURIComponent).join('/'), address),
          external: true,
        }
      })
      onLoad({ filter: /./ }, ({ path: name }) => ({
        contents: fs.readFileSync(fileInside(root, name)!),
        loader: 'css',
      }))
    },
  }
  try {
    const { outputFiles } = await build({
      stdin: { contents: files.map((_, index) => `@import "${index}";`).join('\n'), loader: 'css' },
      bundle: true,
      // Shortening values would round some colours.
      minifyWhitespace: true,
      write: false,
      logLevel: 'silent',
      plugins: [plugin],
    })
    return outputFiles[0]!.text
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? []
    throw first
      ? new SourceError(first.location?.file.replace('site:', '') ?? files.join(', '), new Error(first.text))
      : error
  }
}
