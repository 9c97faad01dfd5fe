// JSX that no template can take in becomes a value. Its markup moves to a tag of its own, and the value names that
// tag, with what the markup needs as props.
import type { NodePath } from '@babel/traverse'
import { posix } from 'node:path'
import type { Component } from '../../../core/analysis/components/component.js'
import { capitalised, property, quote } from '../../../core/analysis/names.js'
import {
  attributeName,
  child,
  childList,
  closureAround,
  elementName,
  isMember,
  thisMemberAt,
} from '../../../core/analysis/shapes.js'
import { isWithin } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { placeOf } from '../../../core/project/project.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { because, wordsFor } from '../decide/reasons.js'
import { childrenAt, readAttribute, readJsx, SHOWS_ONLY_CHILDREN, targetAt } from '../read/elements.js'
import { ASSIGNMENT, atLeast, type Printer } from './code.js'
import { Output } from './output.js'
import { needsScript, TemplateScope, type Owner } from './template/scope.js'
import { TemplatePrinter } from './template/template.js'

export const objectOf = (properties: string[]): string => `{ ${properties.join(', ')} }`

export function printTagValue({ tag, host, name }: Component, { output }: Printer): string {
  const given = output.conversion.facts.readsNames ? [tag, host, name] : host ? [tag, host] : [tag]
  return `${output.need('hooks/elements.js', 'tag')}(${given.map((part) => (part ? quote(part) : 'null')).join(', ')})`
}

/** A name for the markup at `path`, from the variable, prop or function that it belongs to. */
function nameFor(path: NodePath, { output }: Printer): string {
  const { facts, source } = output.conversion
  const owner = facts.componentsOf(source).find(({ definition }) => isWithin(path.node, definition.node))
  const holder = path.findParent(
    (around) =>
      around.isVariableDeclarator() ||
      around.isProperty() ||
      around.isJSXAttribute() ||
      around.isMethod() ||
      around.isFunctionDeclaration(),
  )
  const id = holder && 'id' in holder.node && holder.node.id?.type === 'Identifier' ? holder.node.id.name : undefined
  const own = (id ?? (holder && (keyOf(holder.node) ?? attributeName(holder.node))))?.replace(
    /^(render|get)(?![a-z])/,
    '',
  )
  const root = path.isJSXElement() ? source.textOf(path.node.openingElement.name) : 'content'
  const file = posix.basename(source.script.path).replace(/\..*/, '')
  const prefix = owner?.name ?? (file === 'index' ? posix.basename(posix.dirname(source.script.path)) : file)
  return `${prefix} ${capitalised(own && own !== owner?.name ? own : root)}`
}

/** `this.props.x`, `this.state.x` and `this.x` are passed as `x`, unless a function reads them later. */
const membersAsProps =
  (site: NodePath): Owner['rule'] =>
  (path, _, scope) => {
    const holder = isMember(path) && /^(props|state)$/.test(thisMemberAt(child(path, 'object')) ?? '')
    const name = holder ? keyOf(path.node) : thisMemberAt(path)
    if (name === undefined) return undefined
    if (closureAround(path) !== closureAround(site) && isWithin(path.node, site.node)) return needsScript()
    // The value may be shown long after it was made, and a method would then see another state.
    if (!holder && path.key === 'callee') return needsScript()
    const code = scope.owner.script.print(path)
    return scope.provide(code, name.replace('#', ''), code)
  }

/** Moves the markup at `path` to a new tag. Returns that tag's name and props. */
export function lift(path: NodePath, printer: Printer, name: string): [type: string, props: string[]] {
  const { conversion } = printer.output
  const { facts, source, reader } = conversion
  // Its variables are those of the code around it, whatever they stand for there.
  const read = readJsx(reader, path, { aliases: new Map() })
  const markup = 'key' in read ? { ...read, key: undefined } : read
  const scope = new TemplateScope({
    script: printer,
    reserved: ['key', 'ref'],
    prefix: 'props.',
    rule: membersAsProps(path),
  })
  const tag = facts.tags.claim(name, source.script.path)
  const template = new TemplatePrinter(scope, reader).print(tag, markup)
  conversion.tags.push({ output: new Output(conversion), comments: [], tag, template, script: '' })
  source.project.findings.markupTags.push({
    tag,
    ...source.project.locate(placeOf(source.script, path.node)),
    ...wordsFor(because('lifted')),
  })
  return [quote(tag), [...scope.provided.values()].map(({ name: prop, code }) => property(prop, code))]
}

export function printProperty(attribute: NodePath, printer: Printer): string {
  const { name, value } = readAttribute(attribute, printer.settings.env)
  const code = atLeast(printer.expr(value), ASSIGNMENT)
  return name === undefined ? `...${code}` : property(name, code)
}

/** Whether the markup at `path` is, or may stand for, something like a route, which is read rather than shown. */
function holdsData(path: NodePath, { output }: Printer): boolean {
  const { facts, source } = output.conversion
  const isData = (api: string | undefined): boolean => Boolean(source.packages.replacementOf(api)?.isData)
  if (![...facts.apis].some(isData)) return false
  const isRoute = (opening: NodePath): boolean =>
    !elementName(opening.node) &&
    (isData(source.apiOf(child(opening, 'name'))) ||
      childList(opening, 'attributes').some(({ node }) => attributeName(node) === 'path'))
  if (path.isJSXElement() && isRoute(child(path, 'openingElement'))) return true
  const isGroup = (at: NodePath): boolean =>
    !at.isJSXElement() || SHOWS_ONLY_CHILDREN.test(source.apiOf(child(child(at, 'openingElement'), 'name')) ?? '')
  let found = path.parentPath!.isCallExpression() && /#createRoutesFrom/.test(source.apiCalledBy(path.parentPath) ?? '')
  if (isGroup(path))
    path.traverse({
      JSXElement(inner) {
        found ||= isRoute(child(inner, 'openingElement'))
        if (!isGroup(inner)) inner.skip()
      },
    })
  return found
}

/** The type, props and children that `element` is called with. `inspected` says that code may look into it. */
export function partsOf(
  path: NodePath,
  printer: Printer,
  inspected: boolean,
): [type: string, props: string[], children: string[]] {
  const { conversion } = printer.output
  const opening = path.isJSXElement() ? child(path, 'openingElement') : undefined
  const attributes = opening ? childList(opening, 'attributes') : []
  const element = opening && elementName(opening.node)
  const isGroup = !opening || SHOWS_ONLY_CHILDREN.test(conversion.source.apiOf(child(opening, 'name')) ?? '')
  const target = isGroup || element ? undefined : targetAt(conversion, child(opening, 'name'), printer.settings.env)
  const holdsMarkup = childrenAt(path).some((item) => item.path && isJsx(item.path.node))

  // Whatever reads a third party's element needs its type and props as they were written.
  const isMarkup = isGroup || (!inspected && (element || (target?.kind === 'component' && holdsMarkup)))
  if (isMarkup && !holdsData(path, printer)) {
    const [type, props] = lift(path, printer, nameFor(path, printer))
    const key = attributes
      .filter(({ node }) => attributeName(node) === 'key')
      .map((item) => printProperty(item, printer))
    return [type, [...key, ...props], []]
  }
  const type = element
    ? quote(element)
    : target?.kind === 'component'
      ? printTagValue(target.component, printer)
      : opening
        ? printer.print(child(opening, 'name'))
        : printer.output.need('hooks/elements.js', 'Fragment')
  const children = childrenAt(path).map(({ path: inner, text }) =>
    !inner
      ? quote(text!)
      : isJsx(inner.node)
        ? printElementValue(inner, printer, inspected && !element)
        : printer.print(inner),
  )
  return [type, attributes.map((attribute) => printProperty(attribute, printer)), children]
}

export function printElementValue(path: NodePath, printer: Printer, inspected?: boolean): string {
  const { facts } = printer.output.conversion
  inspected ??= facts.hasIslands || facts.inspectsElements
  const [type, props, children] = partsOf(path, printer, inspected)
  const given = props.length ? [objectOf(props)] : children.length ? ['null'] : []
  return `${printer.output.need('hooks/elements.js', 'element')}(${[type, ...given, ...children].join(', ')})`
}
