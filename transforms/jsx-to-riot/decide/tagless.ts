// Function components that get no tag of their own: those made inside another function, and those that are also
// called. They keep their hooks and run as they are, so the report counts them with the hooks form.
import type { Binding, NodePath } from '@babel/traverse'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf, type Source } from '../../../core/analysis/source.js'
import { placeOf, type ComponentRecord } from '../../../core/project/project.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { because, wordsFor } from './reasons.js'

const idOf = (fn: NodePath): NodePath => child(fn.key === 'init' ? fn.parentPath! : fn, 'id')

/** Whether the variable is the type of some element. */
const isShown = (binding: Binding | undefined): boolean =>
  Boolean(binding && usesOf(binding).some((use) => use.isJSXIdentifier()))

function nameOfComponent(fn: NodePath): string | undefined {
  const id = idOf(fn)
  const name = id.isIdentifier() ? id.node.name : undefined
  const binding = name === undefined ? undefined : fn.parentPath!.scope.getBinding(name)
  if (isShown(binding)) return name

  // What a higher-order component returns.
  const maker = fn.key === 'body' || fn.parentPath!.isReturnStatement() ? fn.getFunctionParent() : undefined
  const [wrapped] = maker ? childList(maker, 'params') : []
  const parameter = wrapped && bindingAt(wrapped)
  return isShown(parameter) ? (name ?? `the wrapper of ${parameter!.identifier.name}`) : undefined
}

export function taglessIn(facts: Facts, source: Source): ComponentRecord[] {
  const functions = new Set<NodePath | null>()
  for (const path of source.allPaths()) if (isJsx(path.node)) functions.add(path.getFunctionParent())
  for (const { definition } of facts.componentsOf(source)) functions.delete(definition)
  return [...functions].flatMap((fn) => {
    const name = fn && !fn.isMethod() && nameOfComponent(fn)
    if (!name) return []
    const reason = fn.getFunctionParent() ? 'it is made inside a function' : 'it is also used as a plain function'
    const place = source.project.locate(placeOf(source.script, fn.node))
    const why = because(fn.getFunctionParent() ? 'nested' : 'called')
    return {
      name,
      ...place,
      form: 'hooks',
      reason,
      means: 'compat',
      compat: { code: why.code, ...place, ...wordsFor(why) },
    }
  })
}
