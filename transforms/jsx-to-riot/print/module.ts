// Splits one source file into its tags and what remains of the module.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import { reportingBugs } from '../../../core/analysis/components/limits.js'
import { isPropType } from '../../../core/analysis/components/props.js'
import { quote } from '../../../core/analysis/names.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { usesOf } from '../../../core/analysis/source.js'
import { isStandIn } from '../../../core/analysis/stand-ins.js'
import { exportedName } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import { asPlain } from '../decide/means.js'
import { spotsIn } from '../decide/spots.js'
import { ownStaticsOf } from '../read/class.js'
import { mountAt } from '../read/entry.js'
import { declaredBy, homesOf } from '../read/homes.js'
import { definedBy } from '../read/statements.js'
import type { Printer } from './code.js'
import { commentsAbove, withComments } from './comments.js'
import { printStatic, printTag } from './component.js'
import { printTagValue } from './element-values.js'
import { printInstall } from './entry.js'
import { Output, type Conversion } from './output.js'
import { scriptPrinter } from './script/script-rules.js'
import { isSpentHook } from './spent-hooks.js'

/** A module that has been printed, all but its imports, which depend on what remains of the others. */
export interface PrintedModule {
  conversion: Conversion
  output: Output
  /** What each statement that is not an import or a re-export has become. One that has gone is missing. */
  statements: Map<NodePath, string>
  /** The declarations of the components that are needed as values. */
  values: string[]
}

export const isLink = (statement: NodePath): boolean => 'source' in statement.node && Boolean(statement.node.source)

function printTagScript(component: Component, conversion: Conversion, moved: NodePath[]): void {
  const { source } = conversion
  const output = new Output(conversion, new Set(moved.flatMap(declaredBy)), asPlain(conversion.decisions.of(component)))
  const printer = scriptPrinter(output)
  const [file, definition] = printTag(component, printer, output)
  const declarations = moved.map((statement) =>
    conversion.later(
      () => `${withComments(source, statement, printer.copy(statement))}\n`,
      () => declaredBy(statement).some((binding) => conversion.used.has(binding)),
    ),
  )
  const above = component.statements.flatMap(commentsAbove).map((comment) => `${source.textOf(comment as never)}\n`)
  // Without a definition to stand above, the comments go to the top of the tag.
  const exported = conversion.later(() =>
    /^(\(\) => \()?\{\s*\}\)?$/.test(conversion.fill(definition))
      ? ''
      : `${above.join('')}export default ${definition};`,
  )
  const stores = spotsIn(conversion.plans.get(component)!.body.markup).flatMap(
    ({ markup }) => (markup.kind === 'fragment' && markup.store) || [],
  )
  file.script = `${declarations.join('')}\n${stores.slice(0, 1).map((store) => `${printInstall(store, printer)}\n`)}${exported}`
}

/** `const Name = tag(…)`, with the statics that stay on it and the export that its declaration had. */
function printValue(component: Component, printer: Printer): string[] {
  const { binding, declaration } = component
  const name = binding?.identifier.name ?? printer.output.conversion.freeName(component.name)
  const value = printer.output.conversion.decisions.isWhollyPlain
    ? `{ tagName: ${quote(component.tag)} }`
    : printTagValue(component, printer)
  const statics = ownStaticsOf(component).map((member) => `${name}.${member.name} = ${printStatic(member, printer)};`)
  const after = [...statics, ...(declaration!.isExportDefaultDeclaration() ? [`export default ${name};`] : [])]
  return [`${declaration!.isExportNamedDeclaration() ? 'export ' : ''}const ${name} = ${value};`, after.join('\n')]
}

/** Whether a name that a module exports is gone: a component that nothing needs as a value. */
export function isGone({ facts, source }: Conversion, binding: Binding): boolean {
  const origin = facts.origins.ofBinding(source.script, binding)
  const component = facts.componentFrom(origin)
  return (
    Boolean(component) &&
    (!component!.usedAsValue || (origin?.kind === 'binding' && origin.binding !== component!.binding))
  )
}

function printStatement(statement: NodePath, printer: Printer): string {
  const { conversion } = printer.output
  const { source, facts } = conversion
  const declared = statement.isVariableDeclaration() ? declaredBy(statement) : []
  const isOtherName = (binding: Binding): boolean =>
    isStandIn(source, binding) || (isGone(conversion, binding) && binding.path.isVariableDeclarator())
  if ((declared.length && declared.every(isOtherName)) || isSpentHook(statement, conversion)) return ''
  const exported = statement.isExportDefaultDeclaration() && facts.componentAt(source, child(statement, 'declaration'))
  if (exported && !exported.usedAsValue) return ''

  if (statement.isExportNamedDeclaration() && !statement.node.declaration) {
    const all = childList(statement, 'specifiers')
    const bindingOf = (specifier: NodePath): Binding =>
      statement.scope.getBinding(exportedName(child(specifier, 'local').node as never))!
    const kept = all.filter((specifier) => !isGone(conversion, bindingOf(specifier)))
    for (const binding of kept.map(bindingOf))
      for (const used of [printer.output.used, conversion.used]) used.add(binding)
    if (kept.length === all.length) return source.textOf(statement.node)
    return kept.length ? `export { ${kept.map(({ node }) => source.textOf(node)).join(', ')} };` : ''
  }
  // PropTypes that only a component's propTypes used go with those.
  const isType = (node: Node): boolean => node.type === 'MemberExpression' && isPropType(source, source.pathOf(node))
  const isOnlyTypes =
    declared.length > 0 &&
    declared.every((binding) => usesOf(binding).length) &&
    childList(statement, 'declarations').every((declarator) => contains(declarator.node, isType))
  if (!isOnlyTypes || definedBy(conversion.reader, statement).length) return printer.print(statement)
  return conversion.later(
    () => printer.print(statement),
    () => declared.some((binding) => conversion.used.has(binding)),
  )
}

/** `render` had the app in the page when it returned. Tags load first, so what follows it has to wait. */
function waitForMount(statements: Map<NodePath, string>, output: Output): void {
  const { source } = output
  const isRender = (statement: NodePath): boolean =>
    statement.isExpressionStatement() &&
    source.apiCalledBy(child(statement, 'expression')) === 'react-dom#render' &&
    Boolean(mountAt(child(statement, 'expression'), source))
  const all = [...statements.keys()]
  const render = all.findLast(isRender)
  const following = render ? all.slice(all.indexOf(render) + 1) : []
  if (
    !following.length ||
    !following.every((statement) => statement.isExpressionStatement() || statement.isIfStatement())
  )
    return
  const waiting = following.map((statement) => withComments(source, statement, statements.get(statement)!))
  statements.set(render!, `${statements.get(render!)!.replace(/;$/, '')}.then(() => {\n${waiting.join('\n')}\n});`)
  for (const statement of following) statements.set(statement, '')
}

export function printModule(conversion: Conversion): PrintedModule {
  const { facts, source } = conversion
  const homes = homesOf(facts, source)
  const output = new Output(conversion)
  const printer = scriptPrinter(output)
  const statements = new Map<NodePath, string>()
  const values: string[] = []

  for (const statement of source.statements) {
    const home = homes.get(statement)
    if (isLink(statement) || (home && statement !== home.declaration)) continue
    if (!home) statements.set(statement, printStatement(statement, printer))
    else if (!home.statics.has('isInlined')) {
      const moved = source.statements.filter((other) => homes.get(other) === home && !home.statements.includes(other))
      reportingBugs(home, () => printTagScript(home, conversion, moved))
      if (!home.usedAsValue) continue
      const [value, after] = printValue(home, printer)
      values.push(value!)
      if (after) statements.set(statement, after)
    }
  }
  waitForMount(statements, output)
  conversion.settle()
  for (const [statement, text] of statements) statements.set(statement, conversion.fill(text))
  return { conversion, output, statements, values: values.map((value) => conversion.fill(value)) }
}

export const isFromKnownPackage = (statement: NodePath, { source }: Conversion): boolean =>
  Boolean(source.packages.replacementsFor((statement.node as { source: { value: string } }).source.value))
