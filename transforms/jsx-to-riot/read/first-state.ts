// `useState` calls a function for its first value. The native form does so only where it sees the function itself.
import type { NodePath } from '@babel/traverse'
import { isGlobal } from '../../../core/analysis/callees.js'
import type { Component } from '../../../core/analysis/components/component.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { attributeName, child, childList, isMember, valueAt } from '../../../core/analysis/shapes.js'
import { valueOf, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'

/** What the name or the member at `path` was defined as, as far as the project says. */
function definitionOf(source: Source, path: NodePath): NodePath | undefined {
  const origin = source.originOf(path)
  if (origin?.kind === 'binding') return valueOf(origin.binding)
  if (origin?.kind === 'expression') return origin.path
  if (!isMember(path)) return path
  const holder = definitionOf(source, child(path, 'object'))
  const members = holder?.isClass()
    ? childList(child(holder, 'body'), 'body')
    : holder?.isObjectExpression()
      ? childList(holder, 'properties')
      : []
  const member = members.find(({ node }) => keyOf(node) === keyOf(path.node))
  return member && (member.isFunction() ? member : child(member, 'value'))
}

const isFunctionAt = (source: Source, path: NodePath | undefined): boolean =>
  Boolean(path && definitionOf(source, path)?.isFunction())

/** Whether `initial` is a package's export, a method, or a prop that some caller gives a function. */
export function mayHideFunction(component: Component, initial: NodePath): boolean {
  const { source, sites } = component
  if (!initial.isIdentifier() && !isMember(initial)) return false
  if (
    source.originOf(initial)?.kind === 'package' ||
    ['Date.now', 'Math.random'].some((name) => isGlobal(initial, name))
  )
    return true
  if (isMember(initial) && !source.originOf(initial) && isFunctionAt(source, initial)) return true
  const prop = [...propUsesOf(component).named].find(([, uses]) => uses.includes(initial))?.[0]
  return (
    prop !== undefined &&
    sites.some(({ source: caller, opening }) =>
      (opening.isJSXOpeningElement() ? childList(opening, 'attributes') : []).some(
        (attribute) => attributeName(attribute.node) === prop && isFunctionAt(caller, valueAt(attribute)),
      ),
    )
  )
}
