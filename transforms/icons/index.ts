// Prepares icons for jsx-to-riot: each one in use becomes a small component of the project, and its package goes.
// A package is replaced wholly or not at all, since its icons may share a context.
import { posix } from 'node:path'
import { specifierTo } from '../../core/project/paths.js'
import { placeOf, type Project } from '../../core/project/project.js'
import { foldedPath } from '../../core/project/spellings.js'
import { Edits } from '../../core/syntax/edits.js'
import type { Script } from '../../core/syntax/parse.js'
import { packageImportsOf, type PackageImport } from './app-facts.js'
import { IconPackage } from './icon-package.js'
import { noUses, type Icon, type IconSet } from './icon-set.js'
import { Redirection, takenBy, type Taken } from './imports.js'
import { SETS } from './sets/index.js'
import { surveyUses } from './uses.js'
import { plannedFiles, writeFiles } from './write.js'
import { Refusal } from './refusal.js'

/** The replacement of one package. */
class Replacement {
  /** By their components. */
  private readonly icons = new Map<string, Icon>()
  /** By specifier and name, since several exports may be one icon. */
  private readonly exports = new Map<string, Icon>()
  private readonly taken = new Map<PackageImport, Taken[]>()
  /** The import that a refusal is reported at. */
  place: PackageImport

  constructor(
    private readonly project: Project,
    private readonly set: IconSet,
    private readonly imports: PackageImport[],
  ) {
    this.place = imports[0]!
  }

  /** Throws a `Refusal`, and changes nothing. */
  plan(): Map<string, string> {
    const { project, set } = this
    const source = IconPackage.find(project, this.place.script.path, set.name)
    if (!source) throw new Refusal('it is not installed')
    for (const found of this.imports) {
      this.place = found
      if (IconPackage.find(project, found.script.path, set.name)?.installed.folder !== source.installed.folder)
        throw new Refusal('the app has two copies of it')
      this.taken.set(found, takenBy(found.script, found.item))
      for (const { name } of this.taken.get(found)!) this.add(found.specifier, name)
    }
    this.place = this.imports[0]!
    if (!this.icons.size) return new Map()
    surveyUses(project, (specifier, name) => this.exports.get(`${specifier}#${name}`)?.uses)
    const files = plannedFiles(project, set, source, [...this.icons.values()])
    const inTheWay = [...files.keys()].find((path) => project.has(path) || project.clashes(path))
    if (inTheWay) throw new Refusal(`the project has a file ${inTheWay} already`)
    return files
  }

  private add(specifier: string, name: string): void {
    const component = this.set.componentOf(specifier, name)
    const icon = this.icons.get(component) ?? { specifier, name, component, uses: noUses() }
    // The same name in other letters may be another icon, and would be the same file on macOS.
    const twin = [...this.icons.keys()].find(
      (other) => other !== component && foldedPath(other) === foldedPath(component),
    )
    if (twin) throw new Refusal(`the names of ${twin} and ${component} differ only in case`)
    this.icons.set(component, icon)
    this.exports.set(`${specifier}#${name}`, icon)
  }

  redirectImports(paths: string[]): void {
    const pathOf = new Map(paths.map((path) => [posix.parse(path).name, path]))
    for (const script of new Set<Script>(this.imports.map((found) => found.script))) {
      const edits = new Edits(script)
      const redirection = new Redirection(edits)
      for (const found of this.imports.filter((other) => other.script === script))
        redirection.redirect(found.item.node, this.taken.get(found)!, (name) => {
          const { component } = this.exports.get(`${found.specifier}#${name}`)!
          return { component, specifier: specifierTo(script.path, pathOf.get(component)!) }
        })
      this.project.write(script.path, edits.toString())
    }
  }
}

async function replace(project: Project, set: IconSet, imports: PackageImport[]): Promise<void> {
  const replacement = new Replacement(project, set, imports)
  let files: Map<string, string>
  try {
    files = replacement.plan()
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const { script, item } = replacement.place
    const message = `${set.name} stays a package, because ${error.message}.`
    return project.reportImport('icons-kept', placeOf(script, item.source), item.specifier, message)
  }
  await writeFiles(project, files)
  replacement.redirectImports([...files.keys()])
}

export async function iconsToTags(project: Project): Promise<void> {
  const imported = new Set(packageImportsOf(project).map(({ name }) => name))
  for (const set of SETS.filter(({ name }) => imported.has(name) && !project.options.keepReact?.includes(name))) {
    // The scripts are read anew, since an earlier package has changed them.
    const imports = packageImportsOf(project).filter(({ name }) => name === set.name)
    await replace(project, set, imports)
  }
}
