// `derive` and `onBeforeMount` get the props and the state, and take the props apart as the component's function did.
import type { Binding, NodePath } from '@babel/traverse'
import { property } from '../../../../core/analysis/names.js'
import { childList } from '../../../../core/analysis/shapes.js'
import { bindingAt, isWithin, nameAt, usesOf } from '../../../../core/analysis/source.js'
import { contains } from '../../../../core/syntax/walk.js'
import type { ScriptModel } from '../../model/script/members.js'
import type { Params } from '../../read/params.js'
import type { Printer, Rule } from '../printer.js'
import { Copies, type OwnVariables } from './own-variables.js'
import { unreadProps } from './unread-props.js'

export class OwnParams {
  /** For the function's body. Print that first. */
  readonly printer: Printer
  readonly copies = new Copies()
  private readonly params?: Params
  private readonly used = new Set<string>()

  constructor(
    private readonly script: ScriptModel,
    private readonly own: OwnVariables,
    statements: NodePath[],
    /** The variables that the body reads. */
    private readonly reads: Set<Binding>,
    outer: Printer,
  ) {
    const { owner } = script
    const { fn } = own.render
    this.params = owner.kind === 'function' ? owner.native.params : undefined
    const declarations = [...statements, ...(this.params?.pattern ? childList(fn, 'params') : [])]
    const declares = ({ identifier }: Binding): boolean => declarations.some(({ node }) => isWithin(identifier, node))
    const holderAt = (use: NodePath, kind: string): string | undefined => {
      if (this.isHidden(fn, kind) || this.isHidden(use, kind)) return undefined
      this.used.add(kind)
      return kind
    }
    this.printer = outer
      .with(own.rule({ fn, copies: this.copies, holderAt, declares }))
      .with(unreadProps(fn, reads))
      .with(this.renamedRest)
  }

  /** Whether the source has a variable of that name there, which is not all of the props or the state. */
  private isHidden({ scope }: NodePath, kind: string): boolean {
    const binding = scope.getBinding(kind)
    const role = binding && this.own.render.roles.get(binding)
    return Boolean(binding) && !(role?.kind === kind && !('key' in role && role.key !== undefined))
  }

  /** The rest of the props takes the name that the template has for it. */
  private readonly renamedRest: Rule = (path) => {
    const rest = this.params?.rest
    const name = rest && bindingAt(path) === rest ? this.script.names.of(rest)?.name : undefined
    const isTaken = (): boolean =>
      contains(this.own.render.fn.node, (node) => node.type === 'Identifier' && node.name === name)
    return name && !isTaken() ? name : undefined
  }

  private printPattern({ pattern, ref, takesRefOut }: Params): string {
    const isRead = (id: NodePath): boolean =>
      Object.keys(id.getBindingIdentifiers()).some((name) => this.reads.has(id.scope.getBinding(name)!))
    if (!isRead(pattern!) && !(ref && isRead(ref))) return ''
    const text = this.printer.print(pattern!)
    if (!ref || !(takesRefOut || isRead(ref))) return text === '{}' ? '' : text
    const binding = bindingAt(ref)
    const needsNull = !binding || (!this.own.render.roles.has(binding) && usesOf(binding).length > 0)
    const entry = property('ref', binding ? nameAt(ref) : this.printer.print(ref)) + (needsNull ? ' = null' : '')
    return pattern!.isObjectPattern() ? `{ ${entry}, ${text.slice(1)}` : `{ ${entry}, ...${text} }`
  }

  print(): string {
    const props = this.params?.pattern ? this.printPattern(this.params) : this.used.has('props') ? 'props' : ''
    if (!this.used.has('state')) return props
    return `${props || (this.isHidden(this.own.render.fn, 'props') ? '_' : 'props')}, state`
  }
}
