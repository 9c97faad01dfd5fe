// Prints the statement that starts the app.
import type { NodePath } from '@babel/traverse'
import { quote } from '../../../core/analysis/names.js'
import { child, childList, isVoid } from '../../../core/analysis/shapes.js'
import { isWithin } from '../../../core/analysis/source.js'
import type { Mounting } from '../model/mounting.js'
import { mountAt } from '../read/entry.js'
import { objectOf, partsOf, printProperty } from './element-values.js'
import type { Printer } from './printer.js'

function printRiotMount({ start, component, compiles }: Mounting & { kind: 'riot' }, printer: Printer): string[] {
  const { content, container } = start
  const { output, conversion } = printer
  const { tag, host } = component
  const html = !host ? `<${tag}></${tag}>` : `<${host} is="${tag}">${isVoid(host) ? '' : `</${host}>`}`
  const props = childList(child(content, 'openingElement'), 'attributes').map((attribute) =>
    printProperty(attribute, printer),
  )
  const root = container.isIdentifier() ? printer.print(container) : conversion.freeName('container')
  const given = conversion.freeName('props')
  const loading = compiles ? `${output.needWhole('riot')}.compile()` : `${output.need('tags.js', 'loadTags')}()`
  return [
    ...(container.isIdentifier() ? [] : [`const ${root} = ${printer.print(container)};`]),
    ...(props.length ? [`const ${given} = ${objectOf(props)};`] : []),
    `${loading}.then(() => {\n  ${root}.innerHTML = ${quote(html)};\n  ` +
      `${output.needWhole('riot')}.mount(${root}.firstChild${props.length ? `, ${given}` : ''});\n});`,
  ]
}

function printCompatMount({ start, value }: Mounting & { kind: 'compat' }, printer: Printer): string {
  const [type, props] = partsOf(value, printer)
  const given = [type, printer.print(start.container), ...(props.length ? [objectOf(props)] : [])]
  return `${printer.output.need('compat/mount.js', 'mount')}(${given.join(', ')});`
}

export function printInstall(store: NodePath, printer: Printer): string {
  const { output } = printer
  return `${output.needWhole('riot')}.install(${output.need('plugins/store.js', 'redux')}(${printer.print(store)}));\n`
}

export function printStart(statement: NodePath, printer: Printer): string | undefined {
  // The root that the next statement renders into goes with that statement.
  const next =
    statement.isVariableDeclaration() && statement.inList && statement.node.declarations.length === 1
      ? statement.getNextSibling()
      : undefined
  const following = next?.isExpressionStatement() ? mountAt(child(next, 'expression'), printer.source) : undefined
  if (following && isWithin(following.container.node, statement.node)) return ''
  const mounting = statement.isExpressionStatement() && printer.model.reach.mountings.get(statement.node.expression)
  if (!mounting) return undefined

  const { store } = mounting.start
  const lines = [
    ...(store ? [printInstall(store, printer)] : []),
    ...(mounting.kind === 'riot' ? printRiotMount(mounting, printer) : [printCompatMount(mounting, printer)]),
  ]
  return lines.length > 1 && !statement.inList ? `{\n${lines.join('\n')}\n}` : lines.join('\n')
}
