// Finds the modules that need not pass through the namespace object, because all of their readers are known.

import type { NodePath } from '@babel/traverse'
import { isStringLiteral, type AssignmentExpression, type Node } from '@babel/types'
import { isWritten, mayUseGlobal, memberOn, usesOfGlobal } from '../../core/linking/globals.js'
import { GROUPS } from '../../core/linking/keys.js'
import { lazyKeyDefinedBy } from '../../core/linking/late.js'
import { NAMESPACE_FILE, namespaceIn, ON_DEMAND_FILE } from '../../core/linking/namespace.js'
import { PODS_FILE } from '../../core/packages/markers.js'
import { isInert, type Unit } from './unit.js'

/** One `App.key` in the code. */
export interface Use {
  unit: Unit
  path: NodePath
}

/** A module that is published once, and read only by later scripts of the same run. */
export interface Link {
  unit: Unit
  publication: NodePath<AssignmentExpression>
  readers: Use[]
  /** Whether the script can go if none of these reads is ever made. */
  isDroppable: boolean
}

/** A module that a script reaches: as `App.key` at `path`, or else by a string. */
interface Reach {
  key: string
  path?: NodePath
}

/** Nothing, if this use of the namespace could reach any module. */
function reachOf(root: NodePath, namespace: string): Reach | undefined {
  const first = memberOn(root)
  const lazyKey = first && lazyKeyDefinedBy(first.path.parent, namespace)
  if (lazyKey) return { key: lazyKey }
  const last = first && GROUPS.includes(first.name) ? memberOn(first.path) : first
  if (!first || !last) return undefined
  const key = first === last ? first.name : `${first.name}/${last.name}`
  if (!['define', 'run', 'import'].includes(key)) return { key, path: last.path }
  const { parent } = last.path
  const asked = parent.type === 'CallExpression' ? parent.arguments[0] : undefined
  return asked?.type === 'StringLiteral' ? { key: asked.value } : undefined
}

const reachesIn = ({ file, script }: Unit, namespace: string): (Reach | undefined)[] =>
  file === NAMESPACE_FILE || file === ON_DEMAND_FILE
    ? []
    : usesOfGlobal(script, namespace).map((root) => reachOf(root, namespace))

/** Whether a use of `Pod` is a call that has its keys written out. */
function namesItsPods(root: NodePath): boolean {
  const call = memberOn(root)?.path.parent
  if (call?.type !== 'CallExpression') return false
  const [first, second] = call.arguments
  const keys = (node?: Node): (Node | null | undefined)[] => (node?.type === 'ArrayExpression' ? node.elements : [node])
  const listsMore = memberOn(root)!.name === 'define' && call.arguments.length > 2
  // The key `pod` gives `Pod` itself.
  return [...keys(first), ...(listsMore ? keys(second) : [])].every(
    (key) => isStringLiteral(key) && key.value !== 'pod',
  )
}

export const namespaceAmong = (units: Unit[]): string | undefined =>
  namespaceIn(units.find(({ file }) => file === NAMESPACE_FILE)?.script)

/** A script that could reach any module: by `App[name]` or the like, or without a namespace by `Pod.require(name)`. */
export const unclearUserOf = (units: Unit[], namespace: string | undefined): Unit | undefined =>
  units.find((unit) =>
    namespace
      ? reachesIn(unit, namespace).includes(undefined)
      : unit.file !== PODS_FILE && !usesOfGlobal(unit.script, 'Pod').every(namesItsPods),
  )

/** The uses of each key, or nothing if the namespace is used in a way that could reach any of them. */
function usesByKey(units: Unit[], namespace: string): Map<string, Use[]> | undefined {
  const uses = new Map<string, Use[]>()
  const askedByName: string[] = []
  for (const unit of units)
    for (const reach of reachesIn(unit, namespace)) {
      if (!reach) return undefined
      const { key, path } = reach
      if (!path) askedByName.push(key)
      else if (uses.has(key)) uses.get(key)!.push({ unit, path })
      else uses.set(key, [{ unit, path }])
    }
  for (const key of askedByName) uses.delete(key)
  return uses
}

/** `runs` are the stretches of scripts that become one bundle; `elsewhere` is code of the page that stays as it is. */
export function findLinks(runs: Unit[][], elsewhere: string[]): Link[] {
  const units = runs.flat()
  const namespace = namespaceAmong(units)
  if (!namespace || elsewhere.some((code) => mayUseGlobal(code, namespace))) return []
  const runOf = new Map(runs.flatMap((run) => run.map((unit) => [unit, run])))

  const keys = [...(usesByKey(units, namespace)?.values() ?? [])]

  return keys.flatMap(([first, ...readers]) => {
    const { unit, path } = first!
    const publication = path.parentPath!
    if (!unit.wrapper || path.key !== 'left' || !publication.isAssignmentExpression({ operator: '=' })) return []
    if (!publication.parentPath.isExpressionStatement() || publication.parentPath.parent !== unit.wrapper.body)
      return []
    // Uses are in page order, so whatever is not in the publishing script comes after it.
    const isPlainRead = (reader: Use): boolean =>
      reader.unit !== unit &&
      Boolean(reader.unit.wrapper) &&
      runOf.get(reader.unit) === runOf.get(unit) &&
      !isWritten(reader.path)
    const isDroppable = isInert(unit.file) && keys.filter(([use]) => use!.unit === unit).length === 1
    return readers.every(isPlainRead) ? [{ unit, publication, readers, isDroppable }] : []
  })
}
