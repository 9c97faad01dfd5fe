import type { Binding, NodePath } from '@babel/traverse'
import type { Identifier } from '@babel/types'
import { exportsOf, type Exported, type Exports } from '../syntax/exports.js'
import { exportedName, keyOf } from '../syntax/names.js'
import type { Script } from '../syntax/parse.js'
import type { Project } from './project.js'

export { exportedName, keyOf }

/** Where a value comes from, once imports, re-exports and plain aliases have been followed. */
export type Origin =
  /** `names` is the way into the package: `[]` for the whole, `['default', 'useState']` for `React.useState`. */
  | { kind: 'package'; specifier: string; names: string[] }
  /** A variable, function or class of the project. */
  | { kind: 'binding'; script: Script; binding: Binding }
  /** What a module exports without naming it: `export default () => …`, `module.exports = …`. */
  | { kind: 'expression'; script: Script; path: NodePath }
  /** A whole module of the project: `import * as actions`. */
  | { kind: 'module'; script: Script }

/** The specifier of `require('…')`, if `path` is such a call. */
export function requiredBy(path: NodePath): string | undefined {
  if (!path.isCallExpression() || !path.get('callee').isIdentifier({ name: 'require' })) return undefined
  const [argument] = path.node.arguments
  return argument?.type === 'StringLiteral' && !path.scope.getBinding('require') ? argument.value : undefined
}

/** What a module's `export *` lines lead to, directly or through those of other modules. */
interface Starred {
  /** For each name, the first module of the project that exports it. */
  owners: Map<string, Script>
  firstPackage?: Origin
}

/** Follows values across the files of a project. It keeps its answers, so make a new one after changing files. */
export class Origins {
  private readonly bindings = new Map<Binding, Origin | undefined>()
  private readonly exports = new Map<string, Origin | undefined>()
  private readonly tables = new Map<Script, Exports>()
  private readonly starred = new Map<Script, Starred>()

  constructor(private readonly project: Project) {}

  /** The origin of a name, a member or a `require` call, in JavaScript or JSX. */
  of(script: Script, path: NodePath): Origin | undefined {
    if (path.isIdentifier() || path.isJSXIdentifier()) {
      const binding = path.scope.getBinding((path.node as Identifier).name)
      return binding && this.ofBinding(script, binding)
    }
    if (path.isMemberExpression() || path.isJSXMemberExpression())
      return this.member(this.of(script, path.get('object') as NodePath), keyOf(path.node))
    const specifier = requiredBy(path)
    return specifier === undefined ? undefined : this.ofModule(script, specifier)
  }

  /** `package#export` for what comes from a package. `React.memo` and `{ memo }` both give `react#memo`. */
  nameOf(script: Script, path: NodePath): string | undefined {
    const origin = this.of(script, path)
    if (origin?.kind !== 'package') return undefined
    const names = origin.names.length > 1 && origin.names[0] === 'default' ? origin.names.slice(1) : origin.names
    return `${origin.specifier}#${names.join('.') || 'default'}`
  }

  ofBinding(script: Script, binding: Binding): Origin | undefined {
    if (!this.bindings.has(binding)) {
      // Set first, so that a cycle of aliases ends.
      this.bindings.set(binding, { kind: 'binding', script, binding })
      const origin = this.follow(script, binding)
      if (origin || binding.kind === 'module') this.bindings.set(binding, origin)
    }
    return this.bindings.get(binding)
  }

  ofModule(script: Script, specifier: string): Origin | undefined {
    const found = this.project.resolve(script.path, specifier)
    if (found.kind === 'package') return { kind: 'package', specifier: found.specifier, names: [] }
    const target = found.kind === 'file' && /\.[cm]?[jt]sx?$/.test(found.path) && this.project.script(found.path)
    return target ? { kind: 'module', script: target } : undefined
  }

  ofExport(script: Script, name: string): Origin | undefined {
    const key = `${script.path}#${name}`
    if (!this.exports.has(key)) {
      this.exports.set(key, undefined)
      this.exports.set(key, this.findExport(script, name))
    }
    return this.exports.get(key)
  }

  member(origin: Origin | undefined, name: string | undefined): Origin | undefined {
    if (name === undefined) return undefined
    if (origin?.kind === 'package') return { ...origin, names: [...origin.names, name] }
    return origin?.kind === 'module' ? this.ofExport(origin.script, name) : undefined
  }

  private follow(script: Script, { path, identifier, constant }: Binding): Origin | undefined {
    if (path.parent.type === 'ImportDeclaration') {
      const module = this.ofModule(script, path.parent.source.value)
      if (path.isImportSpecifier()) return this.member(module, exportedName(path.node.imported))
      return path.isImportDefaultSpecifier() ? this.member(module, 'default') : module
    }
    if (!constant || !path.isVariableDeclarator() || !path.node.init) return undefined
    const { id } = path.node
    const origin = this.of(script, path.get('init') as NodePath)
    if (id === identifier) return origin?.kind === 'binding' && !origin.binding.constant ? undefined : origin
    if (id.type !== 'ObjectPattern') return undefined
    const property = id.properties.find((item) => item.type === 'ObjectProperty' && item.value === identifier)
    return property && this.member(origin, keyOf(property))
  }

  private findExport(script: Script, name: string): Origin | undefined {
    const exported = this.tableOf(script).named.get(name)
    if (exported) return this.ofExported(script, exported)
    if (name === 'default') return undefined
    const { owners, firstPackage } = this.starredBy(script)
    const owner = owners.get(name)
    // A package's exports are unknown, so it answers only when no file of the project does.
    return owner ? this.ofExport(owner, name) : this.member(firstPackage, name)
  }

  private ofExported(script: Script, exported: Exported): Origin | undefined {
    switch (exported.kind) {
      case 'variable': {
        const binding = script.program.scope.getBinding(exported.name)
        return binding && this.ofBinding(script, binding)
      }
      case 'value':
        return this.of(script, exported.path) ?? { kind: 'expression', script, path: exported.path }
      case 'module':
        return this.ofModule(script, exported.specifier)
      case 'forward':
        return this.member(this.ofModule(script, exported.specifier), exported.name)
    }
  }

  private tableOf(script: Script): Exports {
    if (!this.tables.has(script)) this.tables.set(script, exportsOf(script))
    return this.tables.get(script)!
  }

  /** Lists all names at once: a barrel may have thousands of lines, and is asked for as many names. */
  private starredBy(barrel: Script): Starred {
    const known = this.starred.get(barrel)
    if (known) return known
    const starred: Starred = { owners: new Map() }
    const seen = new Set<Script>()
    const visit = (script: Script): void => {
      seen.add(script)
      const { named, stars } = this.tableOf(script)
      for (const name of named.keys()) if (!starred.owners.has(name)) starred.owners.set(name, script)
      for (const specifier of stars) {
        const origin = this.ofModule(script, specifier)
        if (origin?.kind === 'package') starred.firstPackage ??= origin
        else if (origin && !seen.has(origin.script)) visit(origin.script)
      }
    }
    visit(barrel)
    this.starred.set(barrel, starred)
    return starred
  }
}
