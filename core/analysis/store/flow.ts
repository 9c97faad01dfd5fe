import type { Binding, NodePath } from '@babel/traverse'
import type { Node, ObjectPattern } from '@babel/types'
import { exportedName, keyOf } from '../../project/origins.js'
import type { Script } from '../../syntax/parse.js'
import { contains, pathAt } from '../../syntax/walk.js'
import { isObjectAssign, membersOf, ownExports } from './exports.js'
import { callOf, isCast, resultsOf, returnerOf } from './functions.js'
import { linksOf, type Link } from './module-links.js'
import type { Survey } from './survey.js'

const CALL = Symbol('call')
const MAX_STEPS = 6

/** What leads from an expression to the value that is followed: reading a key, or calling it. */
type Step = string | typeof CALL

/** An expression that holds the value, `steps` deep. */
export interface Holder {
  path: NodePath
  steps: Step[]
}

/** Where the value can be followed no further. `name` is the last variable that it was read from. */
export interface Arrival extends Holder {
  name?: Holder
}

/** Follows a value forward, through variables, objects, factories and modules, to everything that uses it. */
export class Flow {
  private readonly importers = new Map<string, Link[]>()
  private arrivals: Arrival[] = []
  private seen = new Map<Node | Script, Set<string>>()

  constructor(private readonly survey: Survey) {
    for (const link of survey.scripts.flatMap((script) => linksOf(survey.project, script))) {
      if (link.file === undefined) continue
      if (!this.importers.has(link.file)) this.importers.set(link.file, [])
      this.importers.get(link.file)!.push(link)
    }
  }

  isImported({ path }: Script): boolean {
    return this.importers.has(path)
  }

  trace(start: NodePath): Arrival[] {
    this.arrivals = []
    this.seen = new Map()
    this.visit({ path: start, steps: [] })
    return this.arrivals
  }

  private isNew(where: Node | Script, steps: Step[]): boolean {
    const known = this.seen.get(where) ?? new Set()
    const key = steps.map(String).join()
    this.seen.set(where, known)
    return !known.has(key) && !!known.add(key)
  }

  private visit(holder: Arrival): void {
    if (!this.isNew(holder.path.node, holder.steps)) return
    if (holder.steps.length > MAX_STEPS || !this.passOn(holder)) this.arrivals.push(holder)
  }

  /** Visits what the value goes into next. False if that is nothing that can be followed. */
  private passOn({ path, steps, name }: Arrival): boolean {
    const parent = path.parentPath!
    const next = (to: NodePath, toSteps: Step[]): true => (this.visit({ path: to, steps: toSteps, name }), true)

    const { id } = path.node as { id?: { name: string } }
    if (path.isFunctionDeclaration() || path.isClassDeclaration())
      return id ? this.toBinding(parent.scope.getBinding(id.name), steps) : this.toModule(path, ['default', ...steps])
    if (path.isFunctionExpression() && id) this.toBinding(path.scope.getOwnBinding(id.name), steps)

    const member = path.isMethod() ? path : path.key === 'value' && parent.parentPath?.isObjectExpression() && parent
    if (member) {
      const key = keyOf(member.node)
      const isStatic = member.isClassMethod() && member.node.static
      const owner = isStatic ? member.parentPath.parentPath! : member.parentPath!
      if (key === undefined || owner.isClassBody() || contains(owner.node, ({ type }) => type === 'ThisExpression'))
        return false
      return (isStatic || this.survives(member, key)) && next(owner, [key, ...steps])
    }

    const [step, ...rest] = steps
    if (isCast(parent)) return next(parent, steps)
    if (parent.isTSTypeQuery() || parent.isTSQualifiedName()) return true
    if (parent.isVariableDeclarator()) return this.toPattern(parent, parent.node.id, steps)
    if (parent.isExportDefaultDeclaration()) return this.toModule(path, ['default', ...steps])
    if (parent.isExportSpecifier()) return this.toModule(path, [exportedName(parent.node.exported), ...steps])
    if (parent.isAssignmentExpression({ operator: '=' }) && path.key === 'right') {
      const left = parent.get('left')
      if (left.matchesPattern('module.exports')) return this.toModule(path, steps)
      const owner = left.isMemberExpression() && left.get('object')
      const isExport = owner && (owner.isIdentifier({ name: 'exports' }) || owner.matchesPattern('module.exports'))
      const key = keyOf(left.node)
      return isExport && key !== undefined && this.toModule(path, [key, ...steps])
    }
    if (step === CALL && callOf(path)) return next(parent, rest)
    if (typeof step === 'string') {
      if (parent.isMemberExpression() && path.key === 'object') {
        const key = keyOf(parent.node)
        return key !== undefined && (key !== step || next(parent, rest))
      }
      if (parent.isSpreadElement() && parent.parentPath.isObjectExpression())
        return this.survives(parent, step) && next(parent.parentPath, steps)
      if (isObjectAssign(parent) && (pathAt(parent, 'arguments.0') as NodePath).isObjectExpression())
        return this.survives(path, step) && next(parent, steps)
    }
    const factory = returnerOf(path)
    return !!factory && resultsOf(factory).length === 1 && next(factory, [CALL, ...steps])
  }

  /** Whether `key` is safe from the properties and spreads that come after `part`. */
  private survives(part: NodePath, key: string): boolean {
    return part.getAllNextSiblings().every((later) => {
      if (later.isObjectMember()) return (keyOf(later.node) ?? key) !== key
      return membersOf(this.survey, later.isSpreadElement() ? later.get('argument') : later)?.has(key) === false
    })
  }

  private toPattern(declarator: NodePath, target: Node, steps: Step[]): boolean {
    if (target.type === 'Identifier') return this.toBinding(declarator.scope.getBinding(target.name), steps)
    if (target.type !== 'ObjectPattern' || typeof steps[0] !== 'string') return false
    return (target as ObjectPattern).properties.every((property) => {
      if (property.type === 'RestElement' || keyOf(property) === undefined) return false
      return keyOf(property) !== steps[0] || this.toPattern(declarator, property.value, steps.slice(1))
    })
  }

  private toBinding(binding: Binding | undefined, steps: Step[]): boolean {
    // Babel does not call an import constant.
    if (!binding || binding.constantViolations.length) return false
    for (const path of binding.referencePaths) {
      if (path.isExportNamedDeclaration()) this.toModule(path, [binding.identifier.name, ...steps])
      else if (path.isExportDefaultDeclaration()) this.toModule(path, ['default', ...steps])
      else this.visit({ path, steps, name: { path, steps } })
    }
    return true
  }

  /** The module that holds `within` exports the value, `steps` deep. */
  private toModule(within: NodePath, steps: Step[]): true {
    const script = this.survey.scriptOf(within)
    if (!this.isNew(script, steps)) return true
    const isCommonJs = script.ast.program.sourceType === 'script'
    if (isCommonJs) this.toOwnExports(script, steps)
    for (const link of this.importers.get(script.path) ?? []) this.toImporter(link, steps, isCommonJs)
    return true
  }

  /** A CommonJS module can read back what it exported. */
  private toOwnExports({ paths }: Script, steps: Step[]): void {
    for (const path of paths.values()) {
      if (!path.isIdentifier({ name: 'exports' }) && !path.matchesPattern('module.exports')) continue
      const isAssigned = [path, path.parentPath!].some(({ key }) => key === 'left')
      if (!isAssigned && path.key !== 'property') this.visit({ path, steps })
    }
  }

  private toImporter({ from, node, isLazy }: Link, steps: Step[], isCommonJs: boolean): void {
    const { program } = from
    const [name, ...rest] = steps
    if (node.type === 'CallExpression') {
      const path = from.paths.get(node)!
      return isLazy ? void this.arrivals.push({ path, steps }) : this.visit({ path, steps })
    }
    if (node.type === 'ExportAllDeclaration' && name !== 'default' && !ownExports(from).includes(String(name)))
      this.toModule(program, steps)
    for (const specifier of 'specifiers' in node ? (node.specifiers ?? []) : []) {
      const taken =
        specifier.type === 'ImportSpecifier'
          ? exportedName(specifier.imported)
          : specifier.type === 'ExportSpecifier'
            ? exportedName(specifier.local)
            : 'default'
      const isWhole = specifier.type.includes('Namespace') || (isCommonJs && taken === 'default' && name !== 'default')
      if (!isWhole && taken !== name) continue
      const inner = isWhole ? steps : rest
      if ('exported' in specifier) this.toModule(program, [exportedName(specifier.exported), ...inner])
      else this.toBinding(program.scope.getBinding(specifier.local.name), inner)
    }
  }
}
