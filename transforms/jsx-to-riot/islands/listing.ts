// Writes the file that tells the runtime which of the packages' exports are React components, and starts React.
import { camelCase, capitalised, quote } from '../../../core/analysis/names.js'
import { isWrapped } from '../../../core/linking/links.js'
import { majorVersionOf } from '../../../core/packages/known-packages.js'
import { copyHelper, RUNTIME } from '../../../core/packages/runtime-files.js'
import type { Project } from '../../../core/project/project.js'
import { importFirst } from '../load-first.js'

export const LISTING = `${RUNTIME}/island-packages.js`
const OWN_NAMES = [
  'asReact',
  'asRiot',
  'setup',
  'createRoot',
  'createElement',
  'readContext',
  'StoreContext',
  'StoreProvider',
]

/** For each specifier, the exports to list. `*` stands for all. */
type Exports = Map<string, Set<string>>

export class Listing {
  private readonly react: Exports = new Map()
  private readonly riot: Exports = new Map()
  /** Whether a package reads the store through react-redux. */
  sharesStore = false

  constructor(private readonly project: Project) {
    // Tags from an earlier run still need what that run listed.
    for (const node of (project.has(LISTING) && project.script(LISTING)?.ast.program.body) || []) {
      if (node.type !== 'ImportDeclaration') continue
      for (const item of node.specifiers) {
        const name = item.type === 'ImportSpecifier' && item.imported.type === 'Identifier' && item.imported.name
        this.sharesStore ||= item.local.name === 'StoreProvider'
        if (!OWN_NAMES.includes(item.local.name))
          this.add(node.source.value, name || (item.type === 'ImportDefaultSpecifier' ? 'default' : '*'))
      }
    }
  }

  /** A specifier that starts with a dot names one of the runtime's helpers. */
  add(specifier: string, name: string): void {
    const exports = specifier.startsWith('.') ? this.riot : this.react
    exports.set(specifier, (exports.get(specifier) ?? new Set<string>()).add(name))
  }

  /** Writes the file, and has each of `starts` import it before anything that could make an element. */
  write(starts: string[]): void {
    const { project } = this
    // In a migrated app the list is a script by now, and stays unless there is something to add.
    const earlier = project.has(LISTING) && project.script(LISTING)
    if (earlier && isWrapped(earlier) && !project.findings.islands.length) return
    copyHelper(project, 'islands/island.js')
    const taken = new Set(OWN_NAMES)
    const imports = ["import { asReact, asRiot } from './islands/island.js'"]
    const list = (exports: Exports, mark: string): string[] => {
      const locals = [...exports].flatMap(([specifier, names]) => importAll(specifier, names, taken, imports))
      return locals.length ? [locals.map((local) => `${mark}(${local})`).join('\n')] : []
    }
    const body = [...list(this.react, 'asReact'), ...list(this.riot, 'asRiot')]
    const hasRoots = (majorVersionOf(project, 'react-dom') ?? 19) > 17
    if (hasRoots || this.sharesStore) imports.push("import { setup } from './islands/commit.js'")
    if (hasRoots) {
      imports.push("import { createRoot } from 'react-dom/client'")
      body.push('setup.createRoot = createRoot')
    }
    if (this.sharesStore) {
      copyHelper(project, 'hooks/redux.js')
      imports.push(...STORE_IMPORTS)
      body.push(SHARE_STORE)
    }
    project.write(LISTING, `${HEADER}\n${imports.join('\n')}\n\n${body.join('\n\n')}\n`)
    for (const path of starts) importFirst(project, path, LISTING)
  }
}

const HEADER = '// The components from packages that stay React. List a new one here before a tag shows it.'
const STORE_IMPORTS = [
  "import { createElement } from 'react'",
  "import { Provider as StoreProvider } from 'react-redux'",
  "import { readContext } from './hooks/context.js'",
  "import { StoreContext } from './hooks/redux.js'",
]
const SHARE_STORE = `// Some of these packages look for the store through react-redux.
setup.wrap = (element) => {
  const store = readContext(StoreContext)?.store
  return store && createElement(StoreProvider, { store }, element)
}`

/** Adds the imports of `names` to `imports`, and returns their local names. */
function importAll(specifier: string, names: Set<string>, taken: Set<string>, imports: string[]): string[] {
  const named: string[] = []
  const locals = [...names].map((name) => {
    const isWhole = name === '*' || name === 'default'
    const wanted = isWhole
      ? capitalised(camelCase(specifier.split('/').at(-1)!)).replace(/^(?![A-Z])/, 'Package')
      : name
    let local = wanted
    for (let count = 2; taken.has(local); count++) local = `${wanted}${count}`
    taken.add(local)
    if (isWhole) imports.push(`import ${name === '*' ? '* as ' : ''}${local} from ${quote(specifier)}`)
    else named.push(local === name ? name : `${name} as ${local}`)
    return local
  })
  if (named.length) imports.push(`import { ${named.join(', ')} } from ${quote(specifier)}`)
  return locals
}
