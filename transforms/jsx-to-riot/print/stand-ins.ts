// Names that a file takes from React and the like. Their uses are rewritten to the runtime's exports.
import type { NodePath } from '@babel/traverse'
import { child, isMember } from '../../../core/analysis/shapes.js'
import { bindingAt } from '../../../core/analysis/source.js'
import { isStandIn } from '../../../core/analysis/stand-ins.js'
import { keyOf } from '../../../core/project/origins.js'
import type { Output } from './output.js'

const RUNS_AT_ONCE = /^react#(useTransition|startTransition|useDeferredValue)$/

/** The runtime's name for the use of a known package at `path`, if that is one. */
export function standInAt(path: NodePath, output: Output): string | undefined {
  const { source } = output
  const isPart = (inner: NodePath): boolean => isMember(inner) || inner.isJSXMemberExpression()
  let root = path
  while (isPart(root) && keyOf(root.node) !== undefined) root = child(root, 'object')
  const binding = bindingAt(root)
  if (!binding || !isStandIn(source, binding)) return undefined

  const api = source.apiOf(path)!
  const replacement = source.packages.replacementOf(api)
  if (RUNS_AT_ONCE.test(api))
    source.report(
      'runs-at-once',
      path.node,
      `${api.split('#')[1]} no longer defers anything: its update is applied with the rest.`,
    )
  const origin = source.originOf(path)
  const isWhole = origin?.kind === 'package' && !origin.names.length
  if (replacement && !isWhole)
    return output.need((output.plain && replacement.plain) || replacement.helper, replacement.name!)
  // A member of an export, such as `Children.map`, is reached through that export.
  const [specifier, name] = api.split('#')
  const isOfDefault = isPart(path) && source.packages.replacementOf(`${specifier}#default`)
  if (name!.includes('.') || isOfDefault) return undefined
  const what = name === 'default' ? `${specifier} as a whole` : `${name} from ${specifier}`
  source.staysReact(path.node, `uses ${what}, which has no counterpart in Riot`)
  return undefined
}
