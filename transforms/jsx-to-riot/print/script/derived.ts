// Prints what a render function gives its template. Compat takes it as the result of `derive`; a plain tag keeps it
// in members.
import type { Binding, NodePath } from '@babel/traverse'
import { property, quote } from '../../../../core/analysis/names.js'
import { child, childList } from '../../../../core/analysis/shapes.js'
import { bindingAt, isWithin, usesOf } from '../../../../core/analysis/source.js'
import type { Body } from '../../read/body.js'
import { isDefinition } from '../../read/statements.js'
import type { Printer } from '../code.js'
import { withComments } from '../comments.js'
import type { Provided, TemplateScope } from '../template/scope.js'

/** The object that tells the template its names: for the whole function, or for one of its returns. */
function printProvided(scope: TemplateScope, assigns: boolean, at?: NodePath, view?: string): string {
  const isVisible = ({ binding }: Provided): boolean =>
    !binding ||
    (at!.scope.getBinding(binding.identifier.name) === binding &&
      (binding.identifier.start! < at!.node.start! ||
        (binding.kind !== 'const' && binding.kind !== 'let') ||
        binding.scope.path.isProgram()))
  const isUsed = (entry: Provided): boolean =>
    !at || (view !== undefined && entry.views.has(view)) || (entry.views.has(undefined) && isVisible(entry))
  const entries = [...scope.provided.values()].filter(
    (entry) => !entry.isMember && !(assigns && entry.isConstant) && isUsed(entry),
  )
  const properties = [
    ...(view ? [`view: ${quote(view)}`] : []),
    ...entries.map(({ name, code }) => property(name, code)),
  ]
  return properties.length ? `{ ${properties.join(', ')} }` : ''
}

/** `const name = value` as `this.name = value`, where only the template and methods read it. */
function asMember(statement: NodePath, statements: NodePath[], scope: TemplateScope): Binding | undefined {
  const [declarator, another] = statement.isVariableDeclaration() ? childList(statement, 'declarations') : []
  const binding = declarator && !another ? bindingAt(child(declarator, 'id')) : undefined
  if (!binding?.constant || !child(declarator!, 'init').node || !scope.provided.has(binding)) return undefined
  const isRead = usesOf(binding).some((use) =>
    [...statements, ...scope.moved].some(({ node }) => isWithin(use.node, node)),
  )
  return isRead ? undefined : binding
}

/** Sets the constants that cannot be members of the definition: Riot would bind a function, and so make it another. */
export const printOnce = ({ provided }: TemplateScope): string =>
  [...provided.values()]
    .filter(({ isMember, isConstant }) => isConstant && !isMember)
    .map(({ name, code }) => `this.${name} = ${code};`)
    .join('\n')

function printPlainBody(statements: NodePath[], printer: Printer, scope: TemplateScope): string {
  const { conversion, source } = printer.output
  const assigned = new Set<Binding | undefined>()
  const lines = statements.map((statement) => {
    const text = printer.print(statement)
    const [declarator] =
      statement.isVariableDeclaration() && !isDefinition(conversion.reader, statement)
        ? childList(statement, 'declarations')
        : []
    const value = declarator && child(declarator, 'init').node ? printer.print(child(declarator, 'init')) : undefined
    const line = conversion.later(() => {
      const binding = value ? asMember(statement, statements, scope) : undefined
      assigned.add(binding)
      return binding ? `this.${scope.provided.get(binding)!.name} = ${value};` : text
    })
    return withComments(source, statement, line)
  })
  const rest = conversion.later(() =>
    [...scope.provided.values()]
      .filter(({ isMember, isConstant, binding }) => !isMember && !isConstant && !(binding && assigned.has(binding)))
      .map(({ name, code }) => `this.${name} = ${code};`)
      .join('\n'),
  )
  return [...lines, rest].join('\n')
}

/** The statements of a render function, ending in what they provide to the template: returned, or with `assigns` as members. */
export function printRenderBody(
  body: Body,
  statements: NodePath[],
  printer: Printer,
  scope: TemplateScope,
  assigns = Boolean(scope.plain),
): string {
  const { conversion, source } = printer.output
  if (assigns && !body.views) return printPlainBody(statements, printer, scope)
  const returning = (at?: NodePath, view?: string): string =>
    conversion.later(() => {
      const provided = printProvided(scope, assigns, at, view)
      return provided || at ? `return ${assigns && provided ? `Object.assign(this, ${provided})` : provided};` : ''
    })
  const inner = printer.with((path) =>
    body.views?.has(path.node) ? returning(path, body.views.get(path.node)) : undefined,
  )
  const lines = statements.map((statement) => withComments(source, statement, inner.print(statement)))
  const showsNothing = [...(body.views?.values() ?? [])].includes(undefined) || !statements.at(-1)?.isReturnStatement()
  const reset = assigns && showsNothing ? ['this.view = null;'] : []
  return [...reset, ...lines, ...(lines.length > 2 ? [''] : []), body.views ? '' : returning()].join('\n')
}
