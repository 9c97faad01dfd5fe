// Decides which units stay React, starting from what a package forces and growing until the app is correct.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { child, childList, holdsJsx, isHookName } from '../../../core/analysis/shapes.js'
import { valueOf } from '../../../core/analysis/source.js'
import { onlyShowsWrapped } from '../../../core/packages/engine.js'
import { hasOwnRenderer } from '../../../core/packages/react-packages.js'
import { keyOf } from '../../../core/project/origins.js'
import { packageNameOf } from '../../../core/project/resolver.js'
import { contains } from '../../../core/syntax/walk.js'
import { callOf, type Mention, type Unit } from './units.js'

/** Why a unit stays React. `reason` completes the sentence "It stays React because it …". */
export interface Cause {
  node: Node
  reason: string
  packages: string[]
}

/** Keeps a unit in React: the one that is being examined, or `other`. */
type Force = (reason: string, other?: Unit) => void

const LEGACY_CONTEXT = /^(contextTypes|childContextTypes|getChildContext)$/
const RENDERS_ALONE = /^react-dom\/(server|static)/

/** The outermost call of a chain such as `wrap(options)(Component)`. */
function lastCallOf(path: NodePath): NodePath | undefined {
  const call = callOf(path)
  return call && (lastCallOf(call) ?? call)
}

function declaredValue({ origin }: Mention): NodePath | undefined {
  if (origin.kind === 'binding') return valueOf(origin.binding)
  return origin.kind === 'expression' ? origin.path : undefined
}

/** Whether `path` is a value that only ever names a component: it is exported as the default, or has a capital. */
function isNamedAsComponent(path: NodePath): boolean {
  const { parent } = path
  if (parent.type === 'AssignmentExpression' || parent.type === 'ExportDefaultDeclaration') return path.key !== 'left'
  return parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier' && /^[A-Z]/.test(parent.id.name)
}

export class Growth {
  readonly causes = new Map<Unit, Cause>()
  /** The calls of a package's function, or of one made from it, that give a component. */
  readonly wrappers = new Map<NodePath, Unit>()
  /** For values such as `makeStyles(…)`: the packages that they were made with. */
  private readonly madeWith = new Map<Unit, string[]>()

  constructor(
    private readonly units: Map<NodePath, Unit>,
    private readonly isForeign: (mention: Mention) => boolean,
    /** The engine shares hooks, contexts and refs with tags, so far less has to stay React code. */
    private readonly usesEngine: boolean,
  ) {
    for (const unit of units.values()) {
      const packages = unit.mentions.filter(isForeign).flatMap((mention) => this.packagesOf(mention))
      if (packages.length && !unit.component) this.madeWith.set(unit, [...new Set(packages)])
    }
    for (const [unit, packages] of this.madeWith)
      for (const user of unit.users) if (!user.component && !this.madeWith.has(user)) this.madeWith.set(user, packages)
  }

  /** Finds all that the packages force. */
  start(): void {
    for (const unit of this.units.values())
      for (const mention of unit.mentions) {
        const packages = this.packagesOf(mention)
        if (packages.length) this.examine(unit, mention, packages)
      }
    // What packages put in the legacy context, and take from it, passes only between React components. The engine
    // shares it with the tag of a class too.
    const needsReact = ({ component }: Unit): boolean =>
      Boolean(component && !(this.usesEngine && component.kind === 'class'))
    for (const unit of this.units.values())
      if (needsReact(unit) && contains(unit.statement.node, (node) => LEGACY_CONTEXT.test(keyOf(node) ?? '')))
        this.add(unit, { node: unit.statement.node, reason: 'shares the legacy context with React', packages: [] })
  }

  add(unit: Unit, cause: Cause): void {
    if (this.causes.has(unit)) return
    this.causes.set(unit, cause)
    for (const statement of unit.component?.statements ?? []) this.add(this.units.get(statement)!, cause)
    const follow = (other: Unit, { path }: Mention, reason: string): void =>
      this.add(other, { ...cause, node: other === unit ? path.node : other.statement.node, reason })

    for (const mention of unit.mentions)
      if (mention.unit && mention.path.key === 'superClass')
        follow(mention.unit, mention, 'is extended by another class')
    for (const user of unit.users)
      for (const mention of user.mentions) {
        if (mention.unit !== unit) continue
        const name = user.source.textOf(mention.path.node)
        if (mention.path.key === 'superClass') follow(user, mention, `extends ${name}`)
        else if (mention.path.key === 'callee' && !this.usesEngine && this.runsHooks(user, mention))
          this.add(user, { ...cause, node: mention.path.node, reason: `calls ${name}, which needs React` })
      }
    // A class would look at its refs before the tags that hold them are in the page.
    if (!this.usesEngine && contains(unit.statement.node, (node) => keyOf(node) === 'componentDidMount'))
      this.addHoldersOfRefs(unit, cause)
  }

  private addHoldersOfRefs(unit: Unit, cause: Cause): void {
    const isRef = (node: Node): boolean => node.type === 'JSXAttribute' && /^ref$|Ref$/.test(`${node.name.name}`)
    for (const { path, unit: holder } of unit.mentions) {
      const element = path.parentPath!.isJSXOpeningElement() ? path.parentPath.parent : undefined
      const wrapsRef = element?.type === 'JSXElement' && element.children.some((item) => contains(item, isRef))
      if (holder?.component && wrapsRef)
        this.add(holder, { ...cause, node: holder.statement.node, reason: 'holds a ref of a class that stays React' })
    }
  }

  private runsHooks(user: Unit, mention: Mention): boolean {
    const value = declaredValue(mention)
    if (!value?.isFunction()) return true
    let found = false
    value.traverse({
      CallExpression: (call) =>
        void (found ||= mention.unit!.source.isHookCall(call.node) && call.getFunctionParent() === value),
    })
    return found || user.source.isHookCall(mention.path.parent)
  }

  private packagesOf(mention: Mention): string[] {
    const { origin, unit } = mention
    if (origin.kind === 'package') return this.isForeign(mention) ? [packageNameOf(origin.specifier)] : []
    // The project's own functions are judged by what they do.
    return unit && !declaredValue(mention)?.isFunction() ? (this.madeWith.get(unit) ?? []) : []
  }

  private examine(unit: Unit, mention: Mention, packages: string[]): void {
    const { path, origin } = mention
    const name = unit.source.textOf(path.node)
    const from = `${name} from ${packages.join(' and ')}`
    const force: Force = (reason, other = unit) =>
      this.add(other, { node: other === unit ? path.node : other.statement.node, reason, packages })

    if (path.key === 'superClass') return force(`extends ${from}`)
    if (this.isReadAsContext(unit, path)) return this.usesEngine ? undefined : force(`reads the context ${from}`)
    const call = callOf(path)
    // A tag calls on each update only what is named as a hook.
    if (call && this.isHook(unit, mention, call))
      return this.usesEngine && unit.source.isHookCall(call.node) ? undefined : force(`calls ${from}`)
    if (call && origin.kind === 'package' && RENDERS_ALONE.test(origin.specifier))
      return this.addSubtree(unit, unit.statement, force, from)
    const drawn = path.parentPath!.isJSXOpeningElement() ? path.parentPath.parentPath : call
    const { project, script } = unit.source
    if (drawn && origin.kind === 'package' && hasOwnRenderer(project, script.path, origin.specifier))
      this.addSubtree(unit, drawn, force, from)
    if (!this.usesEngine || !packages.every(onlyShowsWrapped)) this.examineWrapping(unit, path, force, from)
  }

  /** What a package's function at `path` wraps, or makes a component of, has to be a component to React. */
  private examineWrapping(unit: Unit, path: NodePath, force: Force, from: string): void {
    const call = callOf(path)
    // `compose(withStyles(…), connect(…))(Component)` wraps as much as its parts do.
    const last = lastCallOf(path) ?? path
    const around = last.listKey === 'arguments' && last.parentPath!.key === 'callee' ? last.parentPath : undefined
    const isComposed = around && !unit.source.packages.replacementOf(unit.source.apiCalledBy(around))
    if (!call && !isComposed) return
    const whole = isComposed ? around.parentPath! : last
    const given = whole.isCallExpression() ? childList(whole, 'arguments') : []
    const wrapped = unit.mentions.filter(
      (other) => other.unit?.component && given.some(({ node }) => this.isWrappedIn(other.path, node)),
    )
    const isNamed = isNamedAsComponent(whole) && !whole.getFunctionParent()
    if (isNamed || wrapped.length || (whole.key === 'argument' && call !== whole)) this.wrappers.set(whole, unit)
    for (const other of wrapped) force(`is wrapped by ${from}`, other.unit)
    if (isNamed && given.some(({ node }) => holdsJsx(node) && !node.type.startsWith('JSX'))) force(`is made by ${from}`)
  }

  private isWrappedIn(path: NodePath, argument: Node): boolean {
    while (path.node !== argument && path.listKey === 'arguments') path = path.parentPath!
    return path.node === argument
  }

  private isReadAsContext({ source }: Unit, path: NodePath): boolean {
    const holder = path.parentPath!.isAssignmentExpression() ? child(path.parentPath, 'left') : path.parentPath!
    return (
      /^react#use(Context)?$/.test(source.apiCalledBy(path.parentPath) ?? '') || keyOf(holder.node) === 'contextType'
    )
  }

  /** A hook is known by its name, or by being made from a package and called at the top of a component. */
  private isHook(unit: Unit, mention: Mention, call: NodePath): boolean {
    const fn = call.getFunctionParent()
    if (!fn) return false
    const exported = mention.origin.kind === 'package' ? mention.origin.names.at(-1) : undefined
    const isMethod = keyOf((call.node as { callee?: Node }).callee ?? call.node) === 'use'
    if ((unit.source.isHookCall(call.node) || isHookName(exported)) && !isMethod) return true
    const made = mention.path.key === 'callee' && declaredValue(mention)
    return Boolean(made && made.isCallExpression() && unit.component?.definition === fn)
  }

  /** What is rendered to a string, or by a package's own renderer, has no page in which tags could be mounted. */
  private addSubtree(unit: Unit, within: NodePath, force: Force, from: string): void {
    const reached = new Set([unit])
    for (const owner of reached)
      for (const { unit: other, path } of owner.mentions) {
        if (!other || (owner === unit && !path.isDescendant(within))) continue
        if (other.component || holdsJsx(other.statement.node)) reached.add(other)
      }
    for (const other of reached) force(`${other === unit ? 'uses' : 'may be rendered by'} ${from}`, other)
  }
}
