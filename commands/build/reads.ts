import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../../core/project/origins.js'
import { isWritten, memberOn } from '../../core/linking/globals.js'

/** A place that stands for one member of a module. */
export interface Read {
  name: string
  path: NodePath
  /** Whether the value was copied out earlier, and so would not follow a later change. */
  isCopy: boolean
}

/** How a script uses a module, when that is only to read members by name. */
export interface Reading {
  reads: Read[]
  /** The `const` that is no longer needed once the reads are replaced. */
  declaration?: Node
}

function memberRead(object: NodePath): Read | undefined {
  const member = memberOn(object)
  // A call would pass the object as `this`, and a write would change it.
  if (!member || isWritten(member.path) || member.path.key === 'callee' || member.path.key === 'tag') return undefined
  return { ...member, isCopy: false }
}

/** Understands `App.key.a`, `const { a } = App.key` and `const key = App.key` followed by `key.a`. */
export function readingOf(module: NodePath): Reading | undefined {
  const { parent, parentPath, scope } = module
  if (parent.type !== 'VariableDeclarator') {
    const read = memberRead(module)
    return read && { reads: [read] }
  }
  const declaration = parentPath!.parentPath!
  if (
    !declaration.isVariableDeclaration({ kind: 'const' }) ||
    !declaration.inList ||
    declaration.node.declarations.length > 1
  )
    return undefined
  const referencesTo = (node: Node): NodePath[] | undefined => {
    const binding = node.type === 'Identifier' ? scope.getBinding(node.name) : undefined
    return binding?.constant ? binding.referencePaths : undefined
  }

  const reads =
    parent.id.type === 'ObjectPattern'
      ? parent.id.properties.flatMap((property) => {
          const name = keyOf(property)
          const references = property.type === 'ObjectProperty' && referencesTo(property.value)
          return name !== undefined && references ? references.map((path) => ({ name, path, isCopy: true })) : undefined
        })
      : (referencesTo(parent.id)?.map(memberRead) ?? [undefined])
  return reads.every((read) => read !== undefined) ? { reads, declaration: declaration.node } : undefined
}
