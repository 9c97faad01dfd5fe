import { posix } from 'node:path'
import type { Layout } from './layout/layout.js'
import type { Resolution } from './project.js'

/** Gives the present path of the file that is, or was, at a path. */
export type Lookup = (path: string) => string | undefined

const EXTENSIONS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json', '.cjs']

export const packageNameOf = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')

/** Finds what an import means, as the project's bundler would. */
export class Resolver {
  constructor(
    private readonly layout: Layout,
    private readonly lookup: Lookup,
  ) {}

  resolve(folder: string, specifier: string): Resolution {
    if (!specifier.startsWith('.')) return { kind: 'package', name: packageNameOf(specifier), specifier }
    const target = posix.join(folder, specifier)
    const path = ['', ...EXTENSIONS, ...EXTENSIONS.map((end) => `/index${end}`)]
      .map((end) => this.lookup(posix.normalize(target + end)))
      .find(Boolean)
    return path ? { kind: 'file', path } : { kind: 'missing' }
  }
}
