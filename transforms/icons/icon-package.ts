// The files of an installed package. They are parsed, and never run.
import type { Node } from '@babel/types'
import fs from 'node:fs'
import path from 'node:path'
import { folderOfPackage, readInstalled, type Installed } from '../../core/packages/installed.js'
import { withExtension } from '../../core/project/file-roles.js'
import { importsOf } from '../../core/project/imports.js'
import type { Project } from '../../core/project/project.js'
import { exportedName } from '../../core/syntax/names.js'
import { parseIfValid, type Script } from '../../core/syntax/parse.js'
import { Refusal } from './refusal.js'

/** A node, with the file of the package that has it. */
export interface Found {
  script: Script
  node: Node
}

const isFile = (file: string): boolean => Boolean(fs.statSync(file, { throwIfNoEntry: false })?.isFile())

/** The value of a variable or function at the top of a file. */
export function declaredIn({ ast }: Script, name: string): Node | undefined {
  for (const statement of ast.program.body) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
    if (node?.type === 'FunctionDeclaration' && node.id?.name === name) return node
    const declarators = node?.type === 'VariableDeclaration' ? node.declarations : []
    const found = declarators.find(({ id }) => id.type === 'Identifier' && id.name === name)
    if (found) return found.init ?? undefined
  }
  return undefined
}

interface Export {
  local: string
  from?: string
}

/** `exportsOf` would work out scopes, which takes long for a module of 7,000 icons. */
function namedExportsOf({ ast }: Script): Map<string, Export> {
  const exports = new Map<string, Export>()
  for (const node of ast.program.body) {
    if (node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'Identifier')
      exports.set('default', { local: node.declaration.name })
    if (node.type !== 'ExportNamedDeclaration') continue
    const { declaration, specifiers, source } = node
    const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration]
    for (const item of declared)
      if (item && 'id' in item && item.id?.type === 'Identifier') exports.set(item.id.name, { local: item.id.name })
    for (const item of specifiers)
      if (item.type === 'ExportSpecifier')
        exports.set(exportedName(item.exported), { local: item.local.name, from: source?.value })
  }
  return exports
}

export class IconPackage {
  private readonly scripts = new Map<string, Script>()
  private readonly exports = new Map<Script, Map<string, Export>>()

  private constructor(
    private readonly project: Project,
    /** A file of the project that imports it. */
    private readonly importer: string,
    readonly installed: Installed,
  ) {}

  static find(project: Project, importer: string, name: string): IconPackage | undefined {
    const installed = readInstalled(folderOfPackage(name, path.resolve(project.root, path.dirname(importer))))
    return installed && new IconPackage(project, importer, installed)
  }

  /** Another package, as the same file of the project finds it. */
  beside(name: string): IconPackage {
    const other = IconPackage.find(this.project, this.importer, name)
    if (!other) throw new Refusal(`${name} is not installed`)
    return other
  }

  /** The file that an import of the app names, if there is one. */
  fileOf(specifier: string): string | undefined {
    const found = this.project.resolveAsset(this.importer, specifier, 'script')
    if (!found) return undefined
    // A package may list its CommonJS before the ES module beside it.
    const file = path.resolve(this.project.root, found)
    return [withExtension(file, '.mjs'), file].find(isFile)
  }

  module(specifier: string): Script {
    const file = this.fileOf(specifier)
    if (!file) throw new Refusal(`${specifier} cannot be found`)
    return this.parse(file)
  }

  namesIn(script: Script): string[] {
    return [...this.exportsOf(script).keys()]
  }

  /** What an import of the app stands for, through any re-exports. */
  exported(specifier: string, name: string): Found {
    const found = this.follow(this.module(specifier), name)
    if (!found) throw new Refusal(`${name} of ${specifier} is no icon that can be read`)
    return found
  }

  /** The files of the package that a file imports, directly or through others. */
  importedBy(start: Script, isWanted: (specifier: string) => boolean = () => true): Script[] {
    const found = new Set([start])
    for (const script of found)
      for (const { specifier } of importsOf(script).imports)
        if (specifier.startsWith('.') && isWanted(specifier)) found.add(this.relative(script, specifier))
    return [...found].slice(1)
  }

  private follow(script: Script, name: string): Found | undefined {
    const exported = this.exportsOf(script).get(name)
    if (exported?.from) return this.follow(this.relative(script, exported.from), exported.local)
    if (exported) {
      const node = declaredIn(script, exported.local)
      return node && { script, node }
    }
    // `module.exports = Icon`
    const isCommonJs = name === 'default' && script.ast.program.sourceType === 'script'
    return isCommonJs ? { script, node: script.ast.program } : undefined
  }

  private exportsOf(script: Script): Map<string, Export> {
    if (!this.exports.has(script)) this.exports.set(script, namedExportsOf(script))
    return this.exports.get(script)!
  }

  private relative(from: Script, specifier: string): Script {
    const stem = path.resolve(path.dirname(from.path), specifier)
    const main = ['esm/index.js', 'index.js'].map((name) => path.join(stem, name))
    const file = [stem, `${stem}.js`, ...main].find(isFile)
    if (!file) throw new Refusal(`its module ${specifier} cannot be found`)
    return this.parse(file)
  }

  private parse(file: string): Script {
    const script = this.scripts.get(file) ?? parseIfValid(file, fs.readFileSync(file, 'utf8'))
    if (!script) throw new Refusal(`its file ${path.basename(file)} does not parse`)
    this.scripts.set(file, script)
    return script
  }
}
