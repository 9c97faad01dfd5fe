// JSX that no template can take in becomes a value. Its markup is lifted to a tag of its own, unless code may read its
// type and its props.
import type { NodePath } from '@babel/traverse'
import { posix } from 'node:path'
import type { Component } from '../../../core/analysis/components/component.js'
import { capitalised } from '../../../core/analysis/names.js'
import { attributeName, child, childList, elementName } from '../../../core/analysis/shapes.js'
import { isWithin } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { childrenAt, readJsx, SHOWS_ONLY_CHILDREN, targetAt } from '../read/elements.js'
import { EMPTY_ENV } from '../read/expr.js'
import type { Markup } from '../read/markup.js'
import type { Conversion } from './conversion.js'

export type ValueType =
  | { kind: 'html'; name: string }
  | { kind: 'tag'; component: Component }
  | { kind: 'code'; path: NodePath }
  | { kind: 'fragment' }

export interface Lifted {
  kind: 'lifted'
  at: NodePath
  /** What the tag's name is made from. */
  name: string
  markup: Markup
  /** Its `key`, which stays with the value. */
  attributes: NodePath[]
}

/** A child is a text, code, or markup that is a value itself. */
export type ValueChild = { kind: 'text'; text: string } | { kind: 'code'; path: NodePath } | MarkupValue

export type MarkupValue = Lifted | { kind: 'element'; type: ValueType; attributes: NodePath[]; children: ValueChild[] }

/** A name for the markup at `path`, from the variable, prop or function that it belongs to. */
function nameFor(path: NodePath, { facts, source }: Conversion): string {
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

export function lift(at: NodePath, { reader }: Conversion, name: string, attributes: NodePath[] = []): Lifted {
  // Its variables are those of the code around it, whatever they stand for there.
  const read = readJsx(reader, at, EMPTY_ENV)
  return { kind: 'lifted', at, name, markup: 'key' in read ? { ...read, key: undefined } : read, attributes }
}

/** Whether the markup at `path` is, or may stand for, something like a route, which is read rather than shown. */
function holdsData(path: NodePath, { facts, source }: Conversion): boolean {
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

function typeOf(opening: NodePath | undefined, conversion: Conversion): ValueType {
  if (!opening) return { kind: 'fragment' }
  const [name, path] = [elementName(opening.node), child(opening, 'name')]
  if (name) return { kind: 'html', name }
  const target = targetAt(conversion, path, EMPTY_ENV)
  return target.kind === 'component' ? { kind: 'tag', component: target.component } : { kind: 'code', path }
}

/** `isInspected` says that code may look into it. */
export function valueAt(
  path: NodePath,
  conversion: Conversion,
  isInspected = conversion.facts.hasIslands || conversion.facts.inspectsElements,
): MarkupValue {
  const opening = path.isJSXElement() ? child(path, 'openingElement') : undefined
  const attributes = opening ? childList(opening, 'attributes') : []
  const type = typeOf(opening, conversion)
  const isGroup = !opening || SHOWS_ONLY_CHILDREN.test(conversion.source.apiOf(child(opening, 'name')) ?? '')
  const holdsMarkup = childrenAt(path).some((item) => item.path && isJsx(item.path.node))

  // Whatever reads a third party's element needs its type and props as they were written.
  const isMarkup = isGroup || (!isInspected && (type.kind === 'html' || (type.kind === 'tag' && holdsMarkup)))
  if (isMarkup && !holdsData(path, conversion)) {
    const keys = attributes.filter(({ node }) => attributeName(node) === 'key')
    return lift(path, conversion, nameFor(path, conversion), keys)
  }
  const children = childrenAt(path).map(({ path: inner, text }): ValueChild => {
    if (!inner) return { kind: 'text', text: text! }
    if (!isJsx(inner.node)) return { kind: 'code', path: inner }
    return valueAt(inner, conversion, isInspected && type.kind !== 'html')
  })
  return { kind: 'element', type, attributes, children }
}
