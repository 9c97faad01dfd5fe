// What the variables of a component's function become in its tag.
import type { Binding, NodePath } from '@babel/traverse'
import { child, childList, isMember, thisMemberAt } from '../../../core/analysis/shapes.js'
import { bindingAt } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'

export type Role =
  /** `props.key` or `state.key`; without a key, the whole object. */
  | { kind: 'props' | 'state'; key?: string }
  /** Sets `state.key`. `name` is the method for where it is passed on. */
  | { kind: 'setter'; key: string; name: string }
  /** A member of the tag, which stays the same from one update to the next. */
  | { kind: 'member'; name: string }

export type Roles = Map<Binding, Role>

/** Gives the plain names of a pattern their roles. Returns whether that accounts for all of it. */
export function readPattern(pattern: NodePath, kind: 'props' | 'state', roles: Roles): boolean {
  const assign = (id: NodePath, key?: string): boolean => {
    const binding = id.isIdentifier() ? bindingAt(id) : undefined
    if (binding?.constant) roles.set(binding, { kind, key })
    return Boolean(binding?.constant)
  }
  if (!pattern.isObjectPattern()) return assign(pattern)
  return childList(pattern, 'properties')
    .map((item) => keyOf(item.node) !== undefined && assign(child(item, 'value'), keyOf(item.node)))
    .every(Boolean)
}

/** Gives roles to the names of `const { a } = this.props` and the like. Returns whether the statement can go. */
export function readAliases(statement: NodePath, roles: Roles): boolean {
  if (!statement.isVariableDeclaration()) return false
  const holderAt = (path: NodePath): 'props' | 'state' | undefined => {
    const binding = bindingAt(path)
    const role = binding && roles.get(binding)
    const name = role ? ('key' in role && role.key !== undefined ? undefined : role.kind) : thisMemberAt(path)
    return name === 'props' || name === 'state' ? name : undefined
  }
  /** A part of `const { props: { a }, state } = this`. */
  const readHolder = (item: NodePath): boolean => {
    const key = keyOf(item.node)
    return (key === 'props' || key === 'state') && readPattern(child(item, 'value'), key, roles)
  }
  return childList(statement, 'declarations')
    .map((declarator) => {
      const [id, init] = [child(declarator, 'id'), child(declarator, 'init')]
      if (init.isThisExpression() && id.isObjectPattern())
        return childList(id, 'properties').map(readHolder).every(Boolean)
      const holder = init.node && holderAt(init)
      if (holder) return readPattern(id, holder, roles)
      const [kind, key] = init.node && isMember(init) ? [holderAt(child(init, 'object')), keyOf(init.node)] : []
      const binding = id.isIdentifier() ? bindingAt(id) : undefined
      return Boolean(kind && key && binding?.constant && roles.set(binding, { kind, key }))
    })
    .every(Boolean)
}
