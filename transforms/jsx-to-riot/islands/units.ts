// A unit is one top-level statement: the smallest piece of code that can stay React.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { isVariable, type Source } from '../../../core/analysis/source.js'
import { keyOf, requiredBy, type Origin } from '../../../core/project/origins.js'
import { isLink } from '../model/module.js'

/** A use of something from outside the unit. `path` is the whole name, `UI.Button`, and `root` its start, `UI`. */
export interface Mention {
  root: NodePath
  path: NodePath
  origin: Origin
  /** The unit that declares it, unless a package does. */
  unit?: Unit
}

export interface Unit {
  source: Source
  statement: NodePath
  mentions: Mention[]
  /** The units that mention it. */
  users: Set<Unit>
  component?: Component
}

export const statementAround = (path: NodePath): NodePath => path.find(({ parentPath }) => parentPath!.isProgram())!

/** The call or tagged template of which `path` is the function, going past members: `a` in `a.b()`. */
export function callOf(path: NodePath): NodePath | undefined {
  while (path.key === 'object') path = path.parentPath!
  return path.key === 'callee' || path.key === 'tag' ? path.parentPath! : undefined
}

export const isElementType = ({ path }: Mention): boolean => path.isJSXIdentifier() || path.isJSXMemberExpression()

function mentionAt(source: Source, root: NodePath): Mention | undefined {
  const isName = isVariable(root) && root.isReferencedIdentifier() && !root.findParent((up) => up.isJSXClosingElement())
  let origin = isName || requiredBy(root) !== undefined ? source.originOf(root) : undefined
  let path = root
  while (path.key === 'object' && keyOf(path.parent) !== undefined && /^(module|package)$/.test(origin?.kind ?? ''))
    origin = source.originOf((path = path.parentPath!))
  if (origin?.kind === 'binding' && !origin.binding.scope.path.isProgram()) return undefined
  return origin && { root, path, origin }
}

export function unitsOf(facts: Facts): Map<NodePath, Unit> {
  const units = new Map<NodePath, Unit>()
  for (const source of facts.sources.values()) {
    for (const statement of source.statements)
      if (!isLink(statement)) units.set(statement, { source, statement, mentions: [], users: new Set() })
    for (const component of facts.componentsOf(source))
      if (component.declaration)
        for (const statement of component.statements) units.get(statement)!.component = component
  }
  for (const source of facts.sources.values())
    for (const path of source.allPaths()) {
      const mention = mentionAt(source, path)
      const user = mention && units.get(statementAround(path))
      if (!mention || !user) continue
      const { origin } = mention
      const declared = origin.kind === 'binding' ? origin.binding.path : origin.kind === 'expression' && origin.path
      mention.unit = declared ? units.get(statementAround(declared)) : undefined
      mention.unit?.users.add(user)
      user.mentions.push(mention)
    }
  return units
}
