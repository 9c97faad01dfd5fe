// Where a component reads its props.
import type { NodePath } from '@babel/traverse'
import { keyOf } from '../../project/origins.js'
import { isJsx } from '../../syntax/jsx.js'
import { walk } from '../../syntax/walk.js'
import {
  attributeName,
  child,
  childList,
  containsOwn,
  elementName,
  isCall,
  isMember,
  methodCalledBy,
  thisMemberAt,
} from '../shapes.js'
import { bindingAt, usesOf, valueOf, type Source } from '../source.js'
import type { Component, PropUses } from './component.js'

export function propUsesOf(component: Component): PropUses {
  if (component.propUses) return component.propUses
  const uses: PropUses = { named: new Map(), whole: [] }
  const add = (name: string, paths: NodePath[]): unknown =>
    uses.named.set(name, [...(uses.named.get(name) ?? []), ...paths])
  const usesAt = (id: NodePath): NodePath[] => {
    const binding = bindingAt(id.isAssignmentPattern() ? child(id, 'left') : id)
    return binding ? usesOf(binding) : [id]
  }
  function readPattern(pattern: NodePath): void {
    if (!pattern.isObjectPattern()) return usesAt(pattern).forEach(readProps)
    for (const item of childList(pattern, 'properties')) {
      const name = keyOf(item.node)
      if (item.isRestElement()) readPattern(child(item, 'argument'))
      else if (name === undefined) uses.whole.push(item)
      else add(name, usesAt(child(item, 'value')))
    }
  }
  function readProps(path: NodePath): void {
    const parent = path.parentPath!
    const name = path.key === 'object' && isMember(parent) ? keyOf(parent.node) : undefined
    if (name !== undefined) add(name, [parent])
    else if (path.key === 'init') readPattern(child(parent, 'id'))
    else if (!(parent.isCallExpression() && parent.node.callee.type === 'Super')) uses.whole.push(path)
  }

  const { kind, definition, source } = component
  if (kind === 'function') childList(definition, 'params').slice(0, 1).forEach(readPattern)
  else if (kind === 'container') uses.whole.push(definition)
  else
    walk(definition.node, (node) => {
      const path = source.pathOf(node)
      if (thisMemberAt(path) === 'props') readProps(path)
      // `const { props } = this`, or a constructor's parameter.
      else if (path.isThisExpression() && path.key === 'init') uses.whole.push(path)
      else if (path.isClassMethod({ kind: 'constructor' })) childList(path, 'params').slice(0, 1).forEach(readPattern)
    })
  component.propUses = uses
  return uses
}

/** Whether some caller writes JSX as the value of this prop. */
export const isGivenMarkup = ({ sites }: Component, name: string): boolean =>
  sites.some(
    ({ opening }) =>
      opening.isJSXOpeningElement() &&
      opening.node.attributes.some((item) => attributeName(item) === name && containsOwn(item, isJsx)),
  )

/** The props that may arrive as slots, and whose parts the component reads. */
export function propsTakenApart(component: Component): string[] {
  const takesApart = (use: NodePath): boolean =>
    use.key === 'object' ||
    use.parentPath!.isSpreadElement() ||
    (use.key === 'init' && child(use.parentPath!, 'id').isPattern()) ||
    (use.key === 'right' && use.parentPath!.isForOfStatement()) ||
    (use.listKey === 'arguments' && /^(isArray|concat|from)$/.test(methodCalledBy(use.parentPath) ?? ''))
  return [...propUsesOf(component).named]
    .filter(([name, uses]) => uses.some(takesApart) && (name === 'children' || isGivenMarkup(component, name)))
    .map(([name]) => name)
}

/** Whether the component does nothing with a prop but show it, so that an empty slot is as good as none. */
export function onlyShows(component: Component, name: string): boolean {
  const { named, whole } = propUsesOf(component)
  const isShown = ({ parent, parentPath }: NodePath): boolean => {
    const holder = parent.type === 'JSXExpressionContainer' ? parentPath!.parent : undefined
    return (
      holder?.type === 'JSXFragment' || (holder?.type === 'JSXElement' && Boolean(elementName(holder.openingElement)))
    )
  }
  return !whole.length && (named.get(name) ?? []).every(isShown)
}

/** Whether an object is written out, as in `{...(isOpen && { id })}` or in a constant, and plainly has no `key`. */
export function lacksKey(path: NodePath, key: string, depth = 0): boolean {
  const lacks = (part: NodePath | undefined): boolean => Boolean(part) && depth < 8 && lacksKey(part!, key, depth + 1)
  if (path.isConditionalExpression()) return lacks(child(path, 'consequent')) && lacks(child(path, 'alternate'))
  if (path.isLogicalExpression({ operator: '&&' })) return lacks(child(path, 'right'))
  if (path.isObjectExpression()) return path.node.properties.every((item) => (keyOf(item) ?? key) !== key)
  if (path.isNullLiteral() || path.isIdentifier({ name: 'undefined' })) return true
  const binding = bindingAt(path)
  return (
    Boolean(binding && usesOf(binding).every((use) => use.parentPath!.isJSXSpreadAttribute())) &&
    lacks(valueOf(binding))
  )
}

/** `PropTypes.string`, or what is made from one, such as `PropTypes.shape({}).isRequired`. */
export function isPropType(source: Source, path: NodePath): boolean {
  let root = path
  while (isCall(root) || (isMember(root) && !source.apiOf(root))) root = child(root, isCall(root) ? 'callee' : 'object')
  return /^prop-types#|#PropTypes/.test((root !== path || isMember(root) ? source.apiOf(root) : undefined) ?? '')
}
