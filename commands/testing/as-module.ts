// Makes an ES module of a script or a tag of the page. It imports what it reads, so a mock of that is what it gets.
import { compile } from '@riotjs/compiler'
import { posix } from 'node:path'
import { partsOf } from '../../core/linking/keys.js'
import { linksOf, type Links } from '../../core/linking/links.js'
import { NAMESPACE_FILE, ON_DEMAND_FILE } from '../../core/linking/namespace.js'
import { bodyOf, publicationOf, type Publication } from '../../core/linking/publication.js'
import { isTagPath } from '../../core/project/tag-script.js'
import { isHelperPath } from '../../core/packages/runtime-files.js'
import { dottedName } from '../../core/project/imports.js'
import { keyOf } from '../../core/project/origins.js'
import { Edits } from '../../core/syntax/edits.js'
import { parseScript, type Script } from '../../core/syntax/parse.js'
import { isPackageKey, packageNameOf } from '../../core/vendoring/needs.js'
import type { PageModule, PageModules } from './page-modules.js'

/** The start of the id of a module that runs a script of `vendor/` as a classic one. */
export const CLASSIC = '\0riot-migrate-classic:'
export const LINK = '\0riot-migrate-link'

/** The code of `LINK`. A mock throws when it is asked for an export that it lacks, and scripts ask as they load. */
export const linkModule = (namespace?: string): string => `
export const lenient = (module) => new Proxy(module, { get: (_, name) => (name in module ? module[name] : undefined) })
export function link([name, inner], value) {
  ${namespace ? '' : "return Pod.declare(inner ? name + '/' + inner : name, value)"}
  const all = globalThis[${JSON.stringify(namespace)}]
  all[name] = inner ? Object.create(all[name], { [inner]: { value, writable: true, configurable: true } }) : value
}`

const quote = JSON.stringify

export class Modules {
  constructor(
    private readonly page: PageModules,
    /** The packages that come from node_modules, and not from `vendor/`. */
    private readonly installed: string[],
  ) {}

  private read(key: string): string {
    const { namespace } = this.page
    return namespace
      ? namespace +
          partsOf(key)
            .map((name) => `[${quote(name)}]`)
            .join('')
      : `Pod.require(${quote(key)})`
  }

  /** What a script publishes, if its module's exports can stand for that. */
  private replaceable(needed: PageModule, by: string): Publication | undefined {
    const published = publicationOf(needed.script, needed)
    return published?.isLive || isHelperPath(needed.file) || this.page.leadsTo(needed, by) ? undefined : published
  }

  private packageImports({ uses, after, usesRiot, usesPods }: Links, isTag: boolean): string[] {
    const { vendored } = this.page
    const holding = (name: string): typeof vendored => vendored.filter(({ packages }) => packages.includes(name))
    const classic = (src: string): string => `import ${quote(CLASSIC + src)};`
    const own = [...(usesRiot || isTag ? ['riot'] : []), ...(usesPods ? ['pods'] : [])]
    const keys = [
      ...uses.map(({ key }) => key),
      ...after.flatMap(({ specifier }) => (specifier.startsWith('.') ? [] : `vendor/${specifier}`)),
    ]
    const imports = [...new Set(keys)].filter(isPackageKey).map((key, at) => {
      const [group, specifier] = partsOf(key) as [string, string]
      const name = packageNameOf(specifier)
      if (!this.installed.includes(name) && !holding(name).some(({ integrity }) => integrity)) {
        const homes = holding(name).length ? holding(name) : vendored.filter(({ integrity }) => !integrity)
        return homes.map(({ src }) => classic(src)).join('')
      }
      const value =
        group === 'commonjs' ? `$lenient($package${at}).default ?? $package${at}` : `$lenient($package${at})`
      return `import * as $package${at} from ${quote(specifier.split('>').at(-1))};$link(${quote(partsOf(key))}, ${value});`
    })
    return [...own.flatMap(holding).map(({ src }) => classic(src)), ...imports]
  }

  /** All on one line, so that the others keep their numbers. */
  private head(file: string, links: Links, earlier: PageModule[]): string {
    const first = [NAMESPACE_FILE, ON_DEMAND_FILE].filter((name) => this.page.scripts.has(name))
    const scripts = earlier.map((needed, at) => {
      const source = quote(`/${needed.file}`)
      const published = this.replaceable(needed, file)
      if (!published) return `import ${source};`
      const { key, isBare } = published
      const value = `$lenient($module${at})`
      return `import * as $module${at} from ${source};$link(${quote(partsOf(key))}, ${isBare ? `${value}.default ?? ${value}` : value});`
    })
    return [
      `import { link as $link, lenient as $lenient } from ${quote(LINK)};`,
      ...first.map((name) => `import ${quote(`/${name}`)};`),
      ...this.packageImports(links, isTagPath(file)),
      ...scripts,
    ].join('')
  }

  /** `const { load } = App.api` would miss a spy that is set later, so each call looks its function up. */
  private callLate(edits: Edits): void {
    const body = new Set(bodyOf(edits.script))
    edits.script.program.traverse({
      VariableDeclarator: ({ node, parent, scope }) => {
        const [owner = '', ...way] = (node.init && dottedName(node.init)?.split('.')) || []
        const isModule = way.length ? owner === this.page.namespace : scope.getBinding(owner)?.kind === 'param'
        if (node.id.type !== 'ObjectPattern' || !isModule || !body.has(parent)) return
        const alias = `$from${node.start}`
        edits.appendLeft(node.start!, `${alias} = ${edits.textOf(node.init!)}, `)
        for (const property of node.id.properties) {
          const local = property.type === 'ObjectProperty' && dottedName(property.value)
          for (const use of (local && scope.getBinding(local)?.referencePaths) || [])
            if (use.key === 'callee')
              edits.update(use.node.start!, use.node.end!, `${alias}[${quote(keyOf(property))}]`)
        }
      },
    })
  }

  ofScript({ file, index }: PageModule, script: Script): Edits {
    const [edits, links] = [new Edits(script), linksOf(script, this.page.namespace)]
    if (file === NAMESPACE_FILE || file === ON_DEMAND_FILE) return edits
    const needed = this.page.neededBy(file, links)
    this.callLate(edits)
    edits
      .prepend(
        this.head(
          file,
          links,
          needed.filter((other) => other.index < index),
        ),
      )
      .append('\n;')
    for (const other of needed) if (other.index > index) edits.append(`await import(${quote(`/${other.file}`)});\n`)
    const published = publicationOf(script, links)
    if (!published) return edits
    const names = [...published.membersOf(published.whole).keys()].filter(
      (name) => !published.isBare || name !== 'default',
    )
    if (this.page.namespace) edits.append(`await ${this.page.namespace}.run?.(${quote(published.key)});\n`)
    edits.append(`const $all = await ${this.read(published.key)};\n`)
    for (const [at, name] of names.entries())
      edits.append(`const $export${at} = $all[${quote(name)}]; export { $export${at} as ${quote(name)} };\n`)
    return names.includes('default') ? edits : edits.append('export default $all;\n')
  }

  /** The tag registers itself, and the tags that it names. */
  ofTag(file: string, source: string): { code: string; map: unknown } {
    const { code, map } = compile(source, { file: posix.basename(file) })
    const links = linksOf(parseScript(`${file}.js`, code), this.page.namespace)
    const words = new Set(source.split(/[^\w-]+/))
    const others = [...this.page.tags].flatMap(([name, other]) => (other !== file && words.has(name) ? other : []))
    const text = [
      this.head(file, links, this.page.neededBy(file, links)) + code.replace(/^export default/m, ';const $tag = '),
      ';riot.register($tag.name, $tag); export default $tag;',
      ...others.map((other) => `await import(${quote(`/${other}`)});`),
    ]
    return { code: text.join('\n'), map }
  }
}
