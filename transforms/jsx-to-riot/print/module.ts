// Prints one source file's tags, and what remains of the module.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { reportingBugs } from '../../../core/analysis/components/limits.js'
import { quote } from '../../../core/analysis/names.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import type { Source } from '../../../core/analysis/source.js'
import { spotsIn } from '../decide/spots.js'
import type { Conversion } from '../model/conversion.js'
import type { ModuleModel, Statement } from '../model/module.js'
import type { ComponentTag, TagModel } from '../model/tag.js'
import { ownStaticsOf } from '../read/class.js'
import { mountAt } from '../read/entry.js'
import { declaredBy } from '../read/homes.js'
import { commentsAbove, withComments } from './comments.js'
import { printDefinition, printStatic } from './component.js'
import { printTagValue } from './element-values.js'
import { printInstall } from './entry.js'
import { Output } from './output.js'
import type { Printer } from './printer.js'
import { scriptPrinter } from './script-rules.js'
import { printTemplate } from './template.js'

/** A tag that has been printed, and waits for its imports. */
export interface TagFile {
  tag: string
  comments: string[]
  /** The root element, up to where the script goes. */
  template: string
  script: string
  /** The statements of the source that its script comes from. */
  statements: NodePath[]
  output: Output
}

/** A module that has been printed, all but its imports, which depend on what remains of the others. */
export interface PrintedModule {
  conversion: Conversion
  output: Output
  tags: TagFile[]
  /** What each statement that is not an import or a re-export has become. One that has gone is missing. */
  statements: Map<NodePath, string>
  /** The declarations of the components that are needed as values. */
  values: string[]
}

function fileOf({ tag, comments, template }: TagModel, conversion: Conversion): TagFile {
  return {
    tag,
    comments,
    template: printTemplate(template, conversion.source),
    script: '',
    statements: [],
    output: new Output(conversion),
  }
}

function printTagFile(
  tag: ComponentTag,
  { moved, declarations }: Statement & { kind: 'component' },
  model: ModuleModel,
): TagFile {
  const { conversion } = model
  const { source } = conversion
  const { component, owner } = tag.script
  const output = new Output(conversion, new Set(moved.flatMap(declaredBy)), owner.plain)
  const printer = scriptPrinter(model, output)
  const definition = printDefinition(tag, printer)
  // Without a definition to stand above, the comments go to the top of the tag.
  const above = component.statements.flatMap(commentsAbove).map((comment) => `${source.textOf(comment as never)}\n`)
  const [store] = spotsIn(conversion.plans.get(component)!.body.markup).flatMap(
    ({ markup }) => (markup.kind === 'fragment' && markup.store) || [],
  )
  const script = [
    ...declarations.map((statement) => withComments(source, statement, printer.copy(statement))),
    '',
    ...(store ? [printInstall(store, printer)] : []),
    definition ? `${above.join('')}export default ${definition};` : '',
  ]
  return {
    ...fileOf(tag, conversion),
    script: script.join('\n').trim(),
    statements: [...component.statements, ...declarations],
    output,
  }
}

/** `const Name = tag(…)`, with the statics that stay on it and the export that its declaration had. */
function printValue(component: Component, printer: Printer): [value: string, after: string] {
  const { binding, declaration } = component
  const { conversion } = printer
  const name = binding?.identifier.name ?? conversion.freeName(component.name)
  const value = conversion.decisions.isWhollyPlain
    ? `{ tagName: ${quote(component.tag)} }`
    : printTagValue(component, printer)
  const statics = ownStaticsOf(component).map((member) => `${name}.${member.name} = ${printStatic(member, printer)};`)
  const after = [...statics, ...(declaration!.isExportDefaultDeclaration() ? [`export default ${name};`] : [])]
  return [`${declaration!.isExportNamedDeclaration() ? 'export ' : ''}const ${name} = ${value};`, after.join('\n')]
}

function printExports(path: NodePath, { kept }: Statement & { kind: 'exports' }, { output, source }: Printer): string {
  for (const binding of kept.values()) output.used.add(binding)
  if (kept.size === childList(path, 'specifiers').length) return source.textOf(path.node)
  return kept.size ? `export { ${[...kept.keys()].map(({ node }) => source.textOf(node)).join(', ')} };` : ''
}

/** `render` had the app in the page when it returned. Tags load first, so what follows it has to wait. */
function waitForMount(statements: Map<NodePath, string>, source: Source): void {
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

export function printModule(model: ModuleModel): PrintedModule {
  const { conversion, reach } = model
  const output = new Output(conversion)
  const printer = scriptPrinter(model, output)
  const printed: PrintedModule = { conversion, output, tags: [], statements: new Map(), values: [] }

  for (const [path, statement] of model.statements) {
    if (statement.kind === 'gone') printed.statements.set(path, '')
    else if (statement.kind === 'code') printed.statements.set(path, printer.print(path))
    else if (statement.kind === 'exports') printed.statements.set(path, printExports(path, statement, printer))
    else {
      const { component } = statement
      const tag = model.tags.get(component)
      if (tag) reportingBugs(component, () => printed.tags.push(printTagFile(tag, statement, model)))
      if (!component.usedAsValue) continue
      const [value, after] = printValue(component, printer)
      printed.values.push(value)
      if (after) printed.statements.set(path, after)
    }
  }
  // These have their scripts, if any, where they are made.
  const inCode = [
    ...[...reach.nested].flatMap((component) => model.tags.get(component) ?? []),
    ...model.lifted.values(),
  ]
  printed.tags.push(...inCode.map((tag) => fileOf(tag, conversion)))
  waitForMount(printed.statements, conversion.source)
  return printed
}
