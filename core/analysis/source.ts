import type { Binding, NodePath } from '@babel/traverse'
import { isNodesEquivalent, type Node } from '@babel/types'
import type { Code } from '../diagnostics/catalogue.js'
import type { Packages } from '../packages/packages.js'
import { keyOf, type Origin, type Origins } from '../project/origins.js'
import { placeOf, type Project } from '../project/project.js'
import type { Script } from '../syntax/parse.js'
import { child, isMember, isNamedAsHookCall } from './shapes.js'

/** Some code, with the script that it is in. */
export interface Located {
  source: Source
  path: NodePath
}

/** One script of the project, with the look-ups that reading it needs. */
export class Source {
  /** The calls that have been found to run hooks, though their names do not say so. */
  readonly hiddenHookCalls = new Set<Node>()
  /** What no tag can stand for. The statements around these become islands. */
  readonly refusals: { node: Node; reason: string }[] = []
  private readonly reported = new Set<string>()

  constructor(
    readonly packages: Packages,
    readonly origins: Origins,
    readonly script: Script,
    /** The sources that are read together with this one. */
    private readonly others = new Map<Script, Source>(),
  ) {
    others.set(script, this)
  }

  sourceOf(script: Script): Source {
    return this.others.get(script) ?? new Source(this.packages, this.origins, script, this.others)
  }

  get project(): Project {
    return this.packages.project
  }

  get statements(): NodePath[] {
    return this.script.program.get('body')
  }

  pathOf(node: Node): NodePath {
    return this.script.paths.get(node)!
  }

  /** Every node of the file, in source order. */
  allPaths(): Iterable<NodePath> {
    return this.script.paths.values()
  }

  textOf(node: Node): string {
    return this.script.text.slice(node.start!, node.end!)
  }

  originOf(path: NodePath): Origin | undefined {
    return isKey(path) ? undefined : this.origins.of(this.script, path)
  }

  /** `package#export`, if `path` names something of a package. */
  apiOf(path: NodePath): string | undefined {
    return isKey(path) ? undefined : this.origins.nameOf(this.script, path)
  }

  /** What the call at `path` calls, as `package#export`. */
  apiCalledBy(path: NodePath | null | undefined): string | undefined {
    return path?.isCallExpression() ? this.apiOf(path.get('callee')) : undefined
  }

  readonly isHookCall = (node: Node): boolean => isNamedAsHookCall(node) || this.hiddenHookCalls.has(node)

  /** Says that the code at `node` has to stay React. `reason` completes "It stays React because it …". */
  staysReact(node: Node, reason: string): void {
    this.refusals.push({ node, reason })
  }

  report(code: Code, node: Node, message: string): void {
    // Inlined code is read once for each use.
    const key = `${code} ${node.start}`
    if (!this.reported.has(key)) this.project.report(code, placeOf(this.script, node), message)
    this.reported.add(key)
  }
}

/** `b` in `a.b` or in `{ b: … }`, which is no use of a variable `b`. */
const isKey = ({ key, parent }: NodePath): boolean =>
  (key === 'property' || key === 'key') && !('computed' in parent && parent.computed)

/** Whether the identifier at `path` stands for a variable, and not for a key, a label or a member. */
export function isVariable(path: NodePath): boolean {
  if (path.isJSXIdentifier()) return path.isReferencedIdentifier()
  if (!path.isIdentifier()) return false
  const { parent, key } = path
  return !isKey(path) && key !== 'label' && !/^(MetaProperty|PrivateName|Import|Export\w*Specifier)/.test(parent.type)
}

export const nameAt = (path: NodePath): string => (path.node as Node & { name: string }).name

export const bindingAt = (path: NodePath): Binding | undefined =>
  isVariable(path) ? path.scope.getBinding(nameAt(path)) : undefined

export const isWithin = (inner: Node, outer: Node): boolean => inner.start! >= outer.start! && inner.end! <= outer.end!

/** Whether two expressions read the same variables, in the same way. */
export function isSameRead(a: NodePath, b: NodePath): boolean {
  if (isMember(a) && isMember(b)) {
    const key = keyOf(a.node)
    const isSameKey =
      key === keyOf(b.node) && (key !== undefined || isSameRead(child(a, 'property'), child(b, 'property')))
    return isSameKey && isSameRead(child(a, 'object'), child(b, 'object'))
  }
  return isNodesEquivalent(a.node, b.node) && bindingAt(a) === bindingAt(b)
}

export const isTopLevel = (binding: Binding): boolean => binding.scope.path.isProgram()

/** The uses of a variable. Babel also counts the `export` around its declaration, and that is left out. */
export const usesOf = (binding: Binding): NodePath[] =>
  binding.referencePaths.filter((path) => path.isIdentifier() || path.isJSXIdentifier())

/** The value that a constant or a function declaration gives its name. */
export function valueOf(binding: Binding | undefined): NodePath | undefined {
  if (!binding?.constant) return undefined
  const { path } = binding
  if (path.isFunctionDeclaration() || path.isClassDeclaration()) return path
  if (!path.isVariableDeclarator() || path.node.id !== binding.identifier || !path.node.init) return undefined
  return path.get('init') as NodePath
}

/** Whether `path` names an import, or a variable of the module that is never assigned to. */
export function isModuleConstant(path: NodePath): boolean {
  const binding = bindingAt(path)
  return Boolean(binding && isTopLevel(binding) && !binding.constantViolations.length)
}
