import { posix } from 'node:path'
import postcss, { type Root } from 'postcss'
import postcssModules from 'postcss-modules'

type Options = Parameters<typeof postcssModules>[0]
export type ClassNames = Record<string, string>

const CONVENTIONS: Record<string, Options['localsConvention']> = {
  camelcase: 'camelCase',
  camelcaseonly: 'camelCaseOnly',
  dashes: 'dashes',
  dashesonly: 'dashesOnly',
}

/** Gives the classes of CSS modules names that can be read, such as `Button_label`, and that never collide. */
export class Scoping {
  private readonly prefixes = new Set<string>()

  constructor(private readonly convention = '') {}

  /** Rewrites the sheet. `composed` gives the names of a sheet that this one composes from. */
  async scope(root: Root, path: string, composed: (name: string) => Promise<ClassNames>): Promise<ClassNames> {
    let names: ClassNames = {}
    const prefix = this.prefixFor(path)
    const plugin = postcssModules({
      generateScopedName: (name) => `${prefix}_${name}`,
      localsConvention: CONVENTIONS[this.convention.replaceAll('-', '').toLowerCase()],
      getJSON: (_, json) => (names = json),
      Loader: class {
        fetch = composed
      },
    })
    await postcss([plugin]).process(root, { from: path })
    return names
  }

  /** A prefix has no underscore, so two different prefixes cannot give the same name. */
  private prefixFor(path: string): string {
    const file = posix.basename(path).split('.')[0]!
    const name = /^(index|styles?)$/.test(file) && path.includes('/') ? posix.basename(posix.dirname(path)) : file
    const stem = name.replace(/[^\p{L}\d-]+/gu, '-').replace(/^(?!\p{L})/u, 'm')
    let prefix = stem
    for (let count = 2; this.prefixes.has(prefix); count++) prefix = `${stem}${count}`
    this.prefixes.add(prefix)
    return prefix
  }
}
