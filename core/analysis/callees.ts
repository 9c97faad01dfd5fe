// What a call calls, whatever the code has named it.
import type { Binding, NodePath } from '@babel/traverse'
import { isPattern, type Node } from '@babel/types'
import { exportedName, keyOf, type Origin } from '../project/origins.js'
import { walk } from '../syntax/walk.js'
import { camelCase } from './names.js'
import { child, childList, isCall, isMember } from './shapes.js'
import { bindingAt, isWithin, nameAt, valueOf, type Located, type Source } from './source.js'

/** The methods that change the list or the iterator that they are called on. */
export const MUTATORS = /^(shift|pop|push|splice|next)$/

/** The key under which a pattern took a variable from an object. */
function takenKeyOf({ path, identifier }: Binding): string | undefined {
  let key: string | undefined
  const declared = path.isVariableDeclarator() ? path.node.id : path.node
  if (isPattern(declared))
    walk(declared, (node) => {
      if (node.type !== 'ObjectProperty') return
      if ((node.value.type === 'AssignmentPattern' ? node.value.left : node.value) === identifier) key = keyOf(node)
    })
  return key
}

/** What a module exports under `name`. Its default export is named by the end of its specifier. */
const exportNameOf = (specifier: string, name = 'default'): string =>
  name === 'default'
    ? camelCase(
        specifier
          .replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, '')
          .split(/[/.]/)
          .at(-1)!,
      )
    : name

/**
 * The name that somebody else gave the value at `path`: that of a property, a global, or an export of a package or of
 * a module that was not given. Any other variable has none, since its name could be anything.
 */
export function publicNameAt(path: NodePath, origin: Origin | undefined): string | undefined {
  if (isMember(path) || path.isJSXMemberExpression()) return keyOf(path.node)
  if (!path.isIdentifier() && !path.isJSXIdentifier()) return undefined
  const binding = bindingAt(path)
  if (!binding) return nameAt(path)
  if (origin?.kind === 'package') return exportNameOf(origin.specifier, origin.names.at(-1))
  const { node, parent } = binding.path
  if (origin || parent.type !== 'ImportDeclaration') return takenKeyOf(binding)
  return exportNameOf(parent.source.value, node.type === 'ImportSpecifier' ? exportedName(node.imported) : undefined)
}

export const publicNameOf = (source: Source, path: NodePath): string | undefined =>
  publicNameAt(path, source.originOf(path))

/** Whether `path` is `Object.assign` or the like, and no variable hides that global. */
export function isGlobal(path: NodePath, dotted: string): boolean {
  const [root] = dotted.split('.')
  const isNamed = root === dotted ? path.isIdentifier({ name: root }) : path.matchesPattern(dotted)
  return isNamed && !path.scope.getBinding(root!)
}

/** The value that the project gives the name at `path`. */
export function definedAt(source: Source, path: NodePath): Located | undefined {
  const origin = source.originOf(path)
  if (origin?.kind !== 'binding' && origin?.kind !== 'expression') return undefined
  const value = origin.kind === 'binding' ? valueOf(origin.binding) : origin.path
  return value && { source: source.sourceOf(origin.script), path: value }
}

/** The project's function that a call calls, by itself or as a property of an object literal. */
export function functionCalledBy(source: Source, call: NodePath): Located | undefined {
  const callee = child(call, 'callee')
  const owner = isMember(callee) ? definedAt(source, child(callee, 'object')) : undefined
  let found = definedAt(source, callee)
  if (owner?.path.isObjectExpression()) {
    const property = childList(owner.path, 'properties').findLast(({ node }) => keyOf(node) === keyOf(callee.node))
    const value = property?.isObjectProperty() ? child(property, 'value') : property
    found = value && (definedAt(owner.source, value) ?? { source: owner.source, path: value })
  }
  return found?.path.isFunction() ? found : undefined
}

/** Whether `path` changes a variable from outside `fn`, or something in one, as `count++` or `queue.shift()` does. */
export function changesOutside(path: NodePath, fn: NodePath): boolean {
  let target: NodePath | undefined
  if (path.isAssignmentExpression()) target = child(path, 'left')
  else if (path.isUpdateExpression()) target = child(path, 'argument')
  else if (path.isCallExpression() && MUTATORS.test(keyOf(path.node.callee) ?? '')) target = child(path, 'callee')
  while (target && isMember(target)) target = child(target, 'object')
  const binding = target && bindingAt(target)
  return Boolean(binding && !isWithin(binding.identifier, fn.node))
}

/** Whether `call` runs code of the project for which `test` holds, however many calls deep. */
export function runsOwnCode(
  source: Source,
  call: NodePath,
  test: (at: Located, fn: NodePath) => boolean,
  seen = new Set<Node>(),
): boolean {
  const own = isCall(call) ? functionCalledBy(source, call) : undefined
  if (!own || seen.has(own.path.node)) return false
  seen.add(own.path.node)
  let isFound = false
  own.path.traverse({
    enter(path) {
      if (path.isFunction()) path.skip()
      else isFound ||= test({ source: own.source, path }, own.path) || runsOwnCode(own.source, path, test, seen)
    },
  })
  return isFound
}
