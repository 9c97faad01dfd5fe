// Prints `derive`: what is left of a component's function, which ends in the names that it gives its template.
import type { Binding, NodePath } from '@babel/traverse'
import { quote } from '../../../../core/analysis/names.js'
import { child, childList } from '../../../../core/analysis/shapes.js'
import { bindingAt, isWithin } from '../../../../core/analysis/source.js'
import { slotId } from '../../decide/means.js'
import type { Provided } from '../../model/names.js'
import { holderOf } from '../../model/owner.js'
import { codeOf } from '../../model/script/shared-members.js'
import type { Derive, ScriptModel } from '../../model/script/members.js'
import { withComments } from '../comments.js'
import type { Printer, Rule } from '../printer.js'
import { printGiven, printProvided } from '../provided.js'
import { Copies, type OwnVariables } from './own-variables.js'
import { unreadProps } from './unread-props.js'

/** The object that tells the template its names: for the whole function, or for one of its returns. */
function printNames({ provides }: Derive, printer: Printer, at?: NodePath, view?: string): string {
  const isVisible = ({ given }: Provided): boolean => {
    if (given.kind !== 'variable') return true
    const { identifier, kind, scope } = given.binding
    const isReady =
      identifier.start! < at!.node.start! || (kind !== 'const' && kind !== 'let') || scope.path.isProgram()
    return isReady && at!.scope.getBinding(identifier.name) === given.binding
  }
  const isUsed = (entry: Provided): boolean =>
    !at || (view !== undefined && entry.views.has(view)) || (entry.views.has(undefined) && isVisible(entry))
  const properties = provides.filter(isUsed).map((entry) => printProvided(entry, printer))
  if (view) properties.unshift(`view: ${quote(view)}`)
  return properties.length ? `{ ${properties.join(', ')} }` : ''
}

function printAssigned({ statements, provides }: Derive, printer: Printer): string {
  const code = provides.filter(({ given }) => given.kind === 'code').flatMap(codeOf)
  const read = new Set(printer.model.reach.readsOf(...statements, ...code).uses.map(({ binding }) => binding))
  const left = new Set(provides)
  const lines = statements.map((statement) => {
    const [declarator, another] = statement.isVariableDeclaration() ? childList(statement, 'declarations') : []
    const binding =
      declarator && !another && child(declarator, 'init').node ? bindingAt(child(declarator, 'id')) : undefined
    const entry =
      binding?.constant &&
      !read.has(binding) &&
      provides.find(({ given }) => given.kind === 'variable' && given.binding === binding)
    if (entry) left.delete(entry)
    const text = entry ? `this.${entry.name} = ${printer.print(child(declarator!, 'init'))};` : printer.print(statement)
    return withComments(printer.source, statement, text)
  })
  return [...lines, ...[...left].map((entry) => `this.${entry.name} = ${printGiven(entry, printer)};`)].join('\n')
}

function printBody(derive: Derive, printer: Printer, assigns: boolean): string {
  const { statements, views } = derive
  if (assigns && !views) return printAssigned(derive, printer)
  const returning = (at?: NodePath, view?: string): string => {
    const names = printNames(derive, printer, at, view)
    return names || at ? `return ${assigns && names ? `Object.assign(this, ${names})` : names};` : ''
  }
  const inner = printer.with((path) => (views?.has(path.node) ? returning(path, views.get(path.node)) : undefined))
  const lines = statements.map((statement) => withComments(printer.source, statement, inner.print(statement)))
  const showsNothing = [...(views?.values() ?? [])].includes(undefined) || !statements.at(-1)?.isReturnStatement()
  const reset = assigns && showsNothing ? ['this.view = null;'] : []
  return [...reset, ...lines, ...(lines.filter(Boolean).length > 2 ? [''] : []), views ? '' : returning()].join('\n')
}

/** For a test of a slot that has moved from the template to the script. */
const slotTests =
  ({ owner }: ScriptModel): Rule =>
  (path) => {
    const slot = owner.plain?.slots.tests.get(path.node)
    return slot && `this.hasSlot(${quote(slotId(slot))})`
  }

export function printDerive(
  derive: Derive,
  script: ScriptModel,
  own: OwnVariables,
  outer: Printer,
): { kinds: string[]; text: string } {
  const { owner } = script
  const [fn, roles] = 'roles' in owner ? [owner.fn, owner.roles] : [script.component.definition, new Map()]
  const [pattern] = derive.params
  const isHidden = (scope: NodePath['scope'], kind: string): boolean => {
    const binding = scope.getBinding(holderOf(owner, kind))
    const role = binding && roles.get(binding)
    return Boolean(binding) && !(role?.kind === kind && !('key' in role && role.key !== undefined))
  }
  const hasParams = !['props', 'state'].some((name) => isHidden(fn.scope, name))
  const used = new Set<string>()
  function holderAt(use: NodePath, kind: string): string | undefined {
    if (!hasParams || isHidden(use.scope, kind)) return undefined
    used.add(kind)
    return holderOf(owner, kind)
  }
  const declares = ({ identifier }: Binding): boolean =>
    [...derive.statements, ...derive.params].some(({ node }) => isWithin(identifier, node))
  const copies = new Copies()
  const printer = outer
    .with(own.rule({ fn, copies, holderAt, declares }))
    .with(slotTests(script))
    .with(unreadProps(fn, derive.reads))
  const unpacking = pattern
    ? [`const ${printer.print(pattern)} = ${holderAt(pattern, 'props') ?? own.onTag('props')};`]
    : []
  const body = printBody(derive, printer, Boolean(owner.plain))
  const kinds = used.has('state') ? ['props', 'state'] : used.has('props') ? ['props'] : []
  const params = kinds.map((kind) => holderOf(owner, kind)).join(', ')
  return { kinds, text: `derive(${params}) {\n${[...copies.print(), ...unpacking, body].join('\n')}\n},` }
}

export function printHooks(derive: Derive, script: ScriptModel, outer: Printer): string {
  const fn = script.component.definition
  const printer = outer.with(slotTests(script)).with(unreadProps(fn, derive.reads))
  const takesRef = outer.source.apiCalledBy(fn.parentPath) === 'react#forwardRef'
  const [props, ref] = derive.params
  const params = derive.params.map((param) => printer.print(param)).join(', ')
  const body = printBody(derive, printer, false)
  if (!script.owner.plain) {
    const run = `(${params}) => {\n${body}\n}`
    return `${outer.output.need('hooks/hooks.js', 'withHooks')}(${takesRef ? `${outer.output.need('hooks/hooks.js', 'forwardRef')}(${run})` : run})`
  }
  if (!takesRef || !ref) return `derive(${params.replace(/^\{\}$/, '')}) {\n${body}\n},`
  const name = printer.print(ref)
  const own = `${name === 'ref' ? '' : 'ref: '}${name} = null`
  if (props!.isIdentifier()) return `derive({ ${own}, ...${props.node.name} }) {\n${body}\n},`
  const rest = outer.conversion.freeName('given')
  return `derive({ ${own}, ...${rest} }) {\nconst ${printer.print(props!)} = ${rest};\n${body}\n},`
}
