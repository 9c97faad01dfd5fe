// Follows a value to the type that is written for it. Nothing is inferred, so most values have none.
import type { NodePath } from '@babel/traverse'
import { child, childList, isMember, methodCalledBy, thisMemberAt } from '../../core/analysis/shapes.js'
import { bindingAt } from '../../core/analysis/source.js'
import { keyOf, type Origins } from '../../core/project/origins.js'
import type { Script } from '../../core/syntax/parse.js'
import type { Node } from '@babel/types'
import { typeArgumentsOf, type NamedTypes, type Type } from './named-types.js'

const GIVES_ITEMS = /^(map|flatMap|filter|forEach|find|some|every)$/
const KEEPS_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/

/** Which type argument of each of React's generics is that of the props. */
const PROPS_POSITIONS = new Map([
  ['react#FC', 0],
  ['react#VFC', 0],
  ['react#FunctionComponent', 0],
  ['react#memo', 0],
  ['react#forwardRef', 1],
])

export class ValueTypes {
  private readonly open = new Set<Node>()

  constructor(
    private readonly named: NamedTypes,
    private readonly origins: Origins,
    private readonly script: Script,
  ) {}

  /** The types that an expression may have. */
  of(path: NodePath): Type[] | undefined {
    const { node } = path
    if (node.type === 'TSAsExpression') return this.written(node.typeAnnotation)
    if (node.type === 'TSNonNullExpression') return this.of(child(path, 'expression'))
    if (node.type === 'Identifier') return this.ofVariable(path)
    if (KEEPS_ITEMS.test(methodCalledBy(path) ?? '')) return this.of(child(child(path, 'callee'), 'object'))
    if (thisMemberAt(path)) return this.ofClassMember(path)
    return isMember(path) ? this.property(this.of(child(path, 'object')), node) : undefined
  }

  /** The types that a variable or a pattern is given where it is declared. */
  ofTarget(target: NodePath): Type[] | undefined {
    const { node, key } = target
    const holder = target.parentPath!
    if ('typeAnnotation' in node && node.typeAnnotation) return this.written(node.typeAnnotation)
    if (holder.isAssignmentPattern()) return this.ofTarget(holder)
    if (holder.isObjectProperty()) return this.property(this.ofTarget(holder.parentPath), holder.node)
    if (holder.isVariableDeclarator()) return holder.node.init ? this.of(child(holder, 'init')) : undefined
    if (key !== 0) return undefined
    if (holder.isFunction()) return this.ofFirstParameter(holder)
    const call = holder.isArrayPattern() && holder.key === 'id' ? child(holder.parentPath, 'init') : undefined
    const isState = call?.isCallExpression() && this.apiOf(child(call, 'callee')) === 'react#useState'
    return isState ? this.ofState(call!) : undefined
  }

  private ofState(call: NodePath): Type[] | undefined {
    const [first] = childList(call, 'arguments')
    // A literal stands for its type.
    return this.written(typeArgumentsOf(call.node)[0] ?? (first?.isLiteral() ? first.node : undefined))
  }

  private ofVariable(use: NodePath): Type[] | undefined {
    const identifier = bindingAt(use)?.identifier
    if (!identifier || this.open.has(identifier)) return undefined
    this.open.add(identifier)
    const types = this.ofTarget(this.script.paths.get(identifier)!)
    this.open.delete(identifier)
    return types
  }

  /** `this.props` and `this.state`, in a class that extends `Component<Props, State>`. */
  private ofClassMember(member: NodePath): Type[] | undefined {
    const owner = member.findParent((parent) => parent.isClass())
    if (!owner?.isClass() || !owner.node.superTypeParameters) return undefined
    if (!/^react#(Pure)?Component$/.test(this.apiOf(child(owner, 'superClass')) ?? '')) return undefined
    return this.written(owner.node.superTypeParameters.params[['props', 'state'].indexOf(thisMemberAt(member)!)])
  }

  private ofFirstParameter(fn: NodePath): Type[] | undefined {
    const holder = fn.parentPath!
    if (GIVES_ITEMS.test(methodCalledBy(holder) ?? '')) {
      const list = this.of(child(child(holder, 'callee'), 'object'))
      return list && this.named.itemOf(list)
    }
    if (holder.isCallExpression()) return this.propsIn(holder.node, this.apiOf(child(holder, 'callee')))
    const annotation = holder.isVariableDeclarator() ? child(child(holder, 'id'), 'typeAnnotation') : undefined
    const type = annotation?.node && child(annotation, 'typeAnnotation')
    return type?.isTSTypeReference() ? this.propsIn(type.node, this.apiOfType(child(type, 'typeName'))) : undefined
  }

  private propsIn(generic: Node, api = ''): Type[] | undefined {
    const position = PROPS_POSITIONS.get(api)
    return position === undefined ? undefined : this.written(typeArgumentsOf(generic)[position])
  }

  private apiOf(path: NodePath): string | undefined {
    return this.origins.nameOf(this.script, path)
  }

  /** React's types are global too, so that `React.FC` needs no import. */
  private apiOfType(name: NodePath): string | undefined {
    if (!name.isTSQualifiedName()) return this.apiOf(name)
    const owner = child(name, 'left')
    const isReact = this.apiOf(owner) === 'react#default' || owner.isIdentifier({ name: 'React' })
    return isReact ? `react#${name.node.right.name}` : undefined
  }

  private property(owners: Type[] | undefined, read: Node): Type[] | undefined {
    const key = keyOf(read)
    return owners?.length && key !== undefined ? this.named.propertyOf(owners, key) : undefined
  }

  private written(node: Node | undefined): Type[] | undefined {
    return node && this.named.optionsOf({ script: this.script, node })
  }
}
