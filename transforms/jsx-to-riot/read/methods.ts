// Decides which of the functions that a component makes on each render can be methods of its tag.
import type { Binding, NodePath } from '@babel/traverse'
import { PromptCalls } from '../../../core/analysis/components/prompt-calls.js'
import { closureAround } from '../../../core/analysis/shapes.js'
import { bindingAt, isSameRead, isWithin, usesOf, type Source } from '../../../core/analysis/source.js'
import { walk } from '../../../core/syntax/walk.js'
import type { Reader } from './reader.js'
import type { Roles } from './roles.js'

export interface Method {
  binding: Binding
  name: string
  fn: NodePath
  statement: NodePath
  /** The dependencies that `useCallback` was given. */
  deps?: NodePath[]
}

/** The uses, inside `path`, of variables that `owner` declares outside it. */
export function variablesRead(path: NodePath, owner: NodePath, source: Source): { binding: Binding; use: NodePath }[] {
  const found: { binding: Binding; use: NodePath }[] = []
  walk(path.node, (node) => {
    const use = /^(JSX)?Identifier$/.test(node.type) ? source.pathOf(node) : undefined
    const binding = use && bindingAt(use)
    const isOwners =
      binding &&
      binding.kind !== 'local' &&
      binding.scope.path !== owner.parentPath &&
      isWithin(binding.scope.block, owner.node)
    if (isOwners && !isWithin(binding.identifier, path.node)) found.push({ binding, use: use! })
  })
  return found
}

/** Whether a function other than `owner` itself assigns to the variable. */
export const isSharedVariable = (binding: Binding, owner: NodePath): boolean =>
  binding.constantViolations.some((change) => closureAround(change) !== owner)

/** Whether `deps` has what `use` reads: `user.name` is listed as itself, or as `user`. */
export function isListed(use: NodePath, deps: NodePath[]): boolean {
  if (deps.some((listed) => isSameRead(listed, use))) return true
  return use.key === 'object' && isListed(use.parentPath!, deps)
}

export function chooseMethods(
  { facts, source }: Reader,
  owner: NodePath,
  candidates: Method[],
  roles: Roles,
): Method[] {
  const methods = new Map(candidates.map((method) => [method.binding, method]))
  const reads = new Map(
    candidates.map((method) => [
      method,
      variablesRead(method.fn, owner, source).filter(({ binding }) => binding !== method.binding),
    ]),
  )
  const isSteady = (binding: Binding): boolean => /^(member|setter)$/.test(roles.get(binding)?.kind ?? '')

  /** Whether it reads anything that differs between renders, itself or through other methods. */
  function readsRender(method: Method, seen = new Set([method])): boolean {
    return reads.get(method)!.some(({ binding }) => {
      const other = methods.get(binding)
      return other ? !seen.has(other) && readsRender(other, seen.add(other)) : !isSteady(binding)
    })
  }

  /** With a dependency missing, React's function sees old values, and a method would not. */
  function listsAllItReads(method: Method): boolean {
    return reads.get(method)!.every(({ binding, use }) => {
      const other = methods.get(binding)
      if (other ? !readsRender(other) : isSteady(binding)) return true
      return isListed(use, method.deps!)
    })
  }

  function canBeMethod(method: Method): boolean {
    const derived = reads.get(method)!.filter(({ binding }) => !roles.has(binding) && !methods.has(binding))
    if (derived.some(({ binding }) => isSharedVariable(binding, owner)) || (method.deps && !listsAllItReads(method)))
      return false
    // Derived values are not on the tag yet while it derives them.
    const calls = new PromptCalls(facts, source, !derived.length, Boolean(method.deps))
    // React never made it anew either.
    const isFixed = (dep: NodePath): boolean => Boolean(bindingAt(dep)) && isSteady(bindingAt(dep)!)
    if (method.deps?.every(isFixed) && !readsRender(method)) return true
    return usesOf(method.binding).every((use) => calls.isPrompt(use) || (use.key === 'callee' && !readsRender(method)))
  }

  // A function that stays one is a derived value to those that read it, so each removal may bring another.
  const nextUnfit = (): Method | undefined => [...methods.values()].find((method) => !canBeMethod(method))
  for (let unfit = nextUnfit(); unfit; unfit = nextUnfit()) methods.delete(unfit.binding)
  return [...methods.values()]
}
