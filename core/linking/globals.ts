// Finds a script's uses of a global, by its scopes.
import type { NodePath } from '@babel/traverse'
import { keyOf } from '../project/origins.js'
import { parseIfValid, type Script } from '../syntax/parse.js'

export const GLOBAL_OBJECTS = ['window', 'globalThis', 'self']

/** The read of a named member of `path`, if that is what `path` is used for. */
export function memberOn(path: NodePath): { path: NodePath; name: string } | undefined {
  const parent = path.parentPath
  const isObject = path.key === 'object' && (parent?.isMemberExpression() || parent?.isOptionalMemberExpression())
  const name = isObject ? keyOf(parent.node) : undefined
  return parent && name !== undefined ? { path: parent, name } : undefined
}

/** Each place where a script uses a global: by its name, as a member of `window`, or in a pattern on `window`. */
export function usesOfGlobal(script: Script, name: string): NodePath[] {
  const uses: NodePath[] = []
  // This only spares the scopes of a script that cannot have such a use.
  if (!script.text.includes(name)) return uses
  script.program.traverse({
    Identifier(path) {
      const { node, parent, scope } = path
      const isOwner = GLOBAL_OBJECTS.includes(node.name)
      if ((node.name !== name && !isOwner) || !path.isReferenced() || scope.getBinding(node.name)) return
      const member = memberOn(path)
      const pattern = parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' ? parent.id : undefined
      if (!isOwner || pattern?.properties.some((property) => keyOf(property) === name)) uses.push(path)
      else if (member?.name === name) uses.push(member.path)
    },
  })
  return uses
}

/** The members of a global that a script names, after a dot or in a pattern. */
export function globalMembersIn(script: Script, name: string): string[] {
  return usesOfGlobal(script, name).flatMap((use) => {
    const { parent } = use
    const isPattern = parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern'
    const names = isPattern && 'properties' in parent.id ? parent.id.properties.map(keyOf) : [memberOn(use)?.name]
    return names.filter((member) => member !== undefined)
  })
}

export const isWritten = (path: NodePath): boolean =>
  (path.key === 'left' &&
    (path.parentPath!.isAssignmentExpression() ||
      path.parentPath!.isForXStatement() ||
      path.parentPath!.isAssignmentPattern())) ||
  path.parentPath!.isUpdateExpression() ||
  path.parentPath!.isUnaryExpression({ operator: 'delete' }) ||
  path.parentPath!.isArrayPattern() ||
  path.parentPath!.isRestElement() ||
  (path.key === 'value' && path.parentPath!.parentPath!.isObjectPattern())

/** Whether code of the page may use a global. Code that does not parse may do anything. */
export function mayUseGlobal(code: string, name: string): boolean {
  const script = parseIfValid('page.js', code)
  return !script || usesOfGlobal(script, name).length > 0
}
