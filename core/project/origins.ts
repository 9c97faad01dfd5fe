import type { Binding, NodePath } from '@babel/traverse'
import type { Identifier, Node, StringLiteral } from '@babel/types'
import type { Script } from '../syntax/parse.js'
import type { Project } from './project.js'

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

export const exportedName = (node: Identifier | StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value

/** The key of a property or member, if it can be read without running anything. */
export function keyOf(node: Node): string | undefined {
  const key = 'key' in node ? node.key : 'property' in node ? node.property : undefined
  if (!key) return undefined
  if (key.type === 'StringLiteral') return key.value
  const computed = 'computed' in node && node.computed
  return !computed && (key.type === 'Identifier' || key.type === 'JSXIdentifier') ? key.name : undefined
}

/** The specifier of `require('…')`, if `path` is such a call. */
export function requiredBy(path: NodePath): string | undefined {
  if (!path.isCallExpression() || !path.get('callee').isIdentifier({ name: 'require' })) return undefined
  const [argument] = path.node.arguments
  return argument?.type === 'StringLiteral' && !path.scope.getBinding('require') ? argument.value : undefined
}

/** Follows values across the files of a project. It keeps its answers, so make a new one after changing files. */
export class Origins {
  private readonly bindings = new Map<Binding, Origin | undefined>()
  private readonly exports = new Map<string, Origin | undefined>()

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
    const valueAt = (path: NodePath): Origin => this.of(script, path) ?? { kind: 'expression', script, path }
    const local = (localName: string): Origin | undefined =>
      this.ofBinding(script, script.program.scope.getBinding(localName)!)
    const stars: string[] = []

    for (const statement of script.program.get('body')) {
      if (statement.isExportAllDeclaration()) stars.push(statement.node.source.value)
      else if (statement.isExportDefaultDeclaration() && name === 'default') {
        const { declaration } = statement.node
        const id = 'id' in declaration && declaration.type.endsWith('Declaration') && declaration.id
        return id ? local(id.name) : valueAt(statement.get('declaration'))
      } else if (statement.isExportNamedDeclaration()) {
        const { source, specifiers, declaration } = statement.node
        if (declaration && script.program.scope.getBinding(name)?.path.isDescendant(statement)) return local(name)
        const specifier = specifiers.find((item) => exportedName(item.exported) === name)
        if (!specifier) continue
        const module = source && this.ofModule(script, source.value)
        if (specifier.type === 'ExportNamespaceSpecifier') return module ?? undefined
        const inner = specifier.type === 'ExportSpecifier' ? exportedName(specifier.local) : 'default'
        return source ? this.member(module ?? undefined, inner) : local(inner)
      } else if (statement.isExpressionStatement()) {
        const assignment = statement.get('expression')
        if (!assignment.isAssignmentExpression({ operator: '=' })) continue
        const [left, right] = [assignment.get('left'), assignment.get('right')]
        if (left.matchesPattern(`exports.${name}`) || left.matchesPattern(`module.exports.${name}`))
          return valueAt(right)
        if (!left.matchesPattern('module.exports')) continue
        if (name === 'default') return valueAt(right)
        const property = right.isObjectExpression() && right.get('properties').find((item) => keyOf(item.node) === name)
        if (property && property.isObjectProperty()) return valueAt(property.get('value'))
      }
    }
    if (name === 'default') return undefined
    // A package's exports are unknown, so it answers only when no file of the project does.
    const found = stars.map((specifier) => this.member(this.ofModule(script, specifier), name))
    return found.find((origin) => origin && origin.kind !== 'package') ?? found.find(Boolean)
  }
}
