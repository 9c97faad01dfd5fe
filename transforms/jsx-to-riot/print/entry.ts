// Prints the statement that starts the app.
import type { NodePath } from '@babel/traverse'
import postcss from 'postcss'
import { quote } from '../../../core/analysis/names.js'
import { child, childList, isVoid } from '../../../core/analysis/shapes.js'
import { isWithin } from '../../../core/analysis/source.js'
import { asPlain } from '../decide/means.js'
import { childrenAt } from '../read/elements.js'
import { mountAt, type Start } from '../read/entry.js'
import type { Printer } from './code.js'
import { lift, objectOf, partsOf, printProperty } from './element-values.js'
import type { Conversion, Output } from './output.js'

const MAKES_ROOTS = /^react-dom(\/client)?#(render|hydrate|createRoot|hydrateRoot|unmountComponentAtNode)$/

function selectsRoot(css: string): boolean {
  let isFound = false
  if (css.includes('data-reactroot')) postcss.parse(css).walkRules(/data-reactroot/, () => void (isFound = true))
  return isFound
}

/** Whether `riot.mount` will do: for one plain tag, in a container that the app does nothing else with. */
function isPlainStart({ call }: Start, { facts, decisions }: Conversion): boolean {
  const component = call?.target.kind === 'component' ? call.target.component : undefined
  const roots = [...facts.apiCounts].reduce((sum, [api, count]) => sum + (MAKES_ROOTS.test(api) ? count : 0), 0)
  const { project } = facts
  // React 15 marked the app's outermost element, and style sheets select by that.
  const isMarked =
    facts.reactVersion < 16 && project.paths().some((path) => path.endsWith('.css') && selectsRoot(project.read(path)))
  return (
    Boolean(component && asPlain(decisions.of(component))) &&
    roots === 1 &&
    (!facts.hasIslands || Boolean(facts.packages.providers && !facts.project.findings.islands.length)) &&
    !isMarked &&
    !/^(t[rdh]|t(body|head|foot)|caption|col(group)?)$/.test(component!.host ?? '')
  )
}

/** `riot.compile` fetches the tags that the page has listed so far. So it has to run last, and with the real `fetch`. */
function printLoading({ source }: Start, output: Output): string {
  const { facts, settings, decisions } = output.conversion
  const isDirect =
    settings.hasCompiler && facts.project.entries.at(-1) === source.script.path && !decisions.habits.mayReplaceFetch
  return isDirect ? `${output.needWhole('riot')}.compile()` : `${output.need('tags.js', 'loadTags')}()`
}

function printRiotMount(start: Start, printer: Printer): string[] {
  const { call, content, container } = start
  const { output } = printer
  const { conversion } = output
  const { tag, host } = (call!.target as { component: { tag: string; host?: string } }).component
  const html = !host ? `<${tag}></${tag}>` : `<${host} is="${tag}">${isVoid(host) ? '' : `</${host}>`}`
  const props = childList(child(content, 'openingElement'), 'attributes').map((attribute) =>
    printProperty(attribute, printer),
  )
  const [root, given] = [
    container.isIdentifier() ? printer.print(container) : conversion.freeName('container'),
    conversion.freeName('props'),
  ]
  return [
    ...(container.isIdentifier() ? [] : [`const ${root} = ${printer.print(container)};`]),
    ...(props.length ? [`const ${given} = ${objectOf(props)};`] : []),
    `${printLoading(start, output)}.then(() => {\n  ${root}.innerHTML = ${quote(html)};\n  ` +
      `${output.needWhole('riot')}.mount(${root}.firstChild${props.length ? `, ${given}` : ''});\n});`,
  ]
}

function printCompatMount({ content, container }: Start, printer: Printer): string {
  const { output } = printer
  // Even an app that is all one island is started by a tag.
  const { facts } = output.conversion
  const name = content.isJSXElement() ? child(child(content, 'openingElement'), 'name') : undefined
  const isIsland = facts.hasIslands && !(name && facts.componentAt(output.source, name))
  const [type, props] =
    childrenAt(content).length || isIsland ? lift(content, printer, 'AppRoot') : partsOf(content, printer, false)
  return `${output.need('compat/mount.js', 'mount')}(${[type, printer.print(container), ...(props.length ? [objectOf(props)] : [])].join(', ')});`
}

export function printInstall(store: NodePath, printer: Printer): string {
  const { output } = printer
  return `${output.needWhole('riot')}.install(${output.need('plugins/store.js', 'redux')}(${printer.print(store)}));\n`
}

export function printStart(statement: NodePath, printer: Printer): string | undefined {
  const { output } = printer
  const { conversion, source } = output
  // The root that the next statement renders into goes with that statement.
  const next =
    statement.isVariableDeclaration() && statement.inList && statement.node.declarations.length === 1
      ? statement.getNextSibling()
      : undefined
  const following = next?.isExpressionStatement() ? mountAt(child(next, 'expression'), source) : undefined
  if (following && isWithin(following.container.node, statement.node)) return ''
  const start =
    statement.isExpressionStatement() &&
    conversion.decisions.starts.find(({ render }) => render.node === statement.node.expression)
  if (!start) return undefined

  const lines = [
    ...(start.store ? [printInstall(start.store, printer)] : []),
    ...(isPlainStart(start, conversion) ? printRiotMount(start, printer) : [printCompatMount(start, printer)]),
  ]
  return lines.length > 1 && !statement.inList ? `{\n${lines.join('\n')}\n}` : lines.join('\n')
}
