// The one file through which the app's tags reach the runtime, so that each needs one line of imports, or none.
import { posix } from 'node:path'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { quote } from '../../../core/analysis/names.js'
import { freePath } from '../../../core/linking/asset-addresses.js'
import { copyHelper } from '../../../core/packages/runtime-files.js'
import { specifierTo } from '../../../core/project/paths.js'
import type { Project } from '../../../core/project/project.js'
import { thisUsesOf } from '../read/class.js'
import type { Output } from './output.js'

/** A tag has to be seen to take `css` from the runtime, and Riot is no part of that. */
const isGathered = (file: string): boolean => file.endsWith('.js') && !file.startsWith('styles/')

/** Whether every tag can be given a helper: no class takes a member of that name for its own. */
export function sharingIn(facts: Facts): (name: string) => boolean {
  const classes = [...facts.sources.values()]
    .flatMap((source) => facts.componentsOf(source))
    .filter(({ kind }) => kind === 'class')
  const used = new Set(classes.flatMap((component) => [...thisUsesOf(component).keys()]))
  return (name) => !used.has(name)
}

function commonFolderOf(paths: string[]): string {
  const holdsAll = (folder: string): boolean => folder === '.' || paths.every((path) => path.startsWith(`${folder}/`))
  let folder = posix.dirname(paths[0] ?? '.')
  while (!holdsAll(folder)) folder = posix.dirname(folder)
  return folder
}

export class TagHelpers {
  readonly path: string
  /** The file of each name that tags import, and of each that templates call. */
  private readonly exported = new Map<string, string>()
  private readonly shared = new Map<string, string>()

  /** `outputs` are the scripts of the tags that come from `sources`. */
  constructor(
    private readonly project: Project,
    sources: string[],
    outputs: Output[],
  ) {
    this.path = freePath(project, posix.join(commonFolderOf(sources), 'tag-helpers'), '.js')
    for (const [name, file] of outputs.flatMap(({ sharedHelpers }) => [...sharedHelpers])) this.shared.set(name, file)
    // A compat tag names its own, so that nothing is left of them once it has been made plain.
    for (const { helpers } of outputs.filter(({ plain }) => plain))
      for (const [file, names] of helpers)
        for (const name of isGathered(file) ? names.keys() : [])
          if ((this.exported.get(name) ?? this.shared.get(name) ?? file) === file) this.exported.set(name, file)
  }

  get isNeeded(): boolean {
    return this.exported.size + this.shared.size > 0
  }

  has(file: string, name: string): boolean {
    return this.exported.get(name) === file
  }

  print(): string {
    const all = [...new Map([...this.exported, ...this.shared])].sort()
    const imports = [...new Set(all.map(([, file]) => file))].sort().map((file) => {
      const names = all.flatMap(([name, home]) => (home === file ? name : []))
      return `import { ${names.join(', ')} } from ${quote(specifierTo(this.path, copyHelper(this.project, file)))};`
    })
    const listOf = (names: Map<string, string>): string => `{ ${[...names.keys()].sort().join(', ')} }`
    const install = [
      '// Every template can call these.',
      `const helpers = ${listOf(this.shared)};`,
      '',
      'riot.install((tag) => {',
      'for (const name in helpers) if (!(name in tag)) tag[name] = helpers[name];',
      'return tag;',
      '});',
    ]
    return [
      "// What the app's tags take from the runtime.",
      ...(this.shared.size ? ["import * as riot from 'riot';", ...imports, '', ...install] : imports),
      ...(this.exported.size ? ['', `export ${listOf(this.exported)};`] : []),
    ].join('\n')
  }
}
