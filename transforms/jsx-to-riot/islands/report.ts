// Tells the user of each island: a warning, and a row in the reports.
import type { Node } from '@babel/types'
import { posix } from 'node:path'
import { holdsJsx } from '../../../core/analysis/shapes.js'
import type { Source } from '../../../core/analysis/source.js'
import { placeOf, type Project } from '../../../core/project/project.js'
import { packageNameOf } from '../../../core/project/resolver.js'
import { declaredBy } from '../read/homes.js'
import type { Cause } from './growth.js'
import type { Mention, Unit } from './units.js'

export class IslandReport {
  /** The names of the packages that only React can run. */
  foreign = new Set<string>()
  private readonly told = new Set<string>()

  constructor(
    private readonly project: Project,
    private readonly usesEngine: boolean,
  ) {}

  /** One of the project's own components. Hooks and helpers are named in the warnings of those that call them. */
  ofUnit({ source, statement, component, mentions }: Unit, { node, reason, packages }: Cause): void {
    if (component ? component.declaration !== statement : !holdsJsx(statement.node) && packages.length) return
    const fileName = posix.basename(source.script.path).replace(/\..*/, '')
    const name = component?.name ?? declaredBy(statement)[0]?.identifier.name ?? fileName
    const shown = mentions.flatMap(({ origin }) => (origin.kind === 'package' ? packageNameOf(origin.specifier) : []))
    const all = [...new Set([...packages, ...shown.filter((other) => this.foreign.has(other))])]
    const message = `${name} stays React${this.usesEngine ? ' code, which the engine runs,' : ''} because it ${reason}.`
    if (!this.add(source, node, name, all.length ? all : ['react'], message)) return
    const place = this.project.locate(placeOf(source.script, statement.node))
    if (component || holdsJsx(statement.node))
      this.project.findings.components.push({ name, ...place, form: 'island', means: 'island', reason: `it ${reason}` })
  }

  /** A package's component that a tag shows, or that the app passes around. */
  ofMention({ source }: Unit, { path }: Mention, specifier: string): void {
    const [name, from] = [`<${source.textOf(path.node)}>`, packageNameOf(specifier)]
    this.add(source, path.node, name, [from], `${name} comes from ${from} and stays React.`)
  }

  ofLoad(source: Source, call: Node, name: string): void {
    this.add(source, call, name, [name], `${name} is loaded here, and stays React.`)
  }

  private add(source: Source, node: Node, name: string, packages: string[], message: string): boolean {
    const place = placeOf(source.script, node)
    const { file } = this.project.locate(place)
    if (this.told.has(`${file} ${name}`)) return false
    this.told.add(`${file} ${name}`)
    this.project.report('island', place, message)
    this.project.findings.islands.push({ name, file, packages, bytesSaved: 0 })
    return true
  }
}
