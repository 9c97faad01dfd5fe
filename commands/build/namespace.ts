// Finds the modules that need not pass through the namespace object, because all of their readers are known.

import type { NodePath } from '@babel/traverse'
import type { AssignmentExpression } from '@babel/types'
import { isWritten, mayUseGlobal, memberOn, usesOfGlobal } from '../../core/linking/globals.js'
import { GROUPS } from '../../core/linking/keys.js'
import { NAMESPACE_FILE, namespaceIn, ON_DEMAND_FILE } from '../../core/linking/namespace.js'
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

/** The uses of each key, or nothing if the namespace is used in a way that could reach any of them. */
function usesByKey(units: Unit[], namespace: string): Map<string, Use[]> | undefined {
  const uses = new Map<string, Use[]>()
  const askedByName: string[] = []
  for (const unit of units.filter(({ file }) => file !== NAMESPACE_FILE && file !== ON_DEMAND_FILE))
    for (const root of usesOfGlobal(unit.script, namespace)) {
      const first = memberOn(root)
      const last = first && GROUPS.includes(first.name) ? memberOn(first.path) : first
      if (!first || !last) return undefined
      const key = first === last ? first.name : `${first.name}/${last.name}`
      if (['define', 'run', 'import'].includes(key)) {
        const { parent } = last.path
        if (parent.type !== 'CallExpression' || parent.arguments[0]?.type !== 'StringLiteral') return undefined
        askedByName.push(parent.arguments[0].value)
      } else if (uses.has(key)) uses.get(key)!.push({ unit, path: last.path })
      else uses.set(key, [{ unit, path: last.path }])
    }
  for (const key of askedByName) uses.delete(key)
  return uses
}

/** `runs` are the stretches of scripts that become one bundle; `elsewhere` is code of the page that stays as it is. */
export function findLinks(runs: Unit[][], elsewhere: string[]): Link[] {
  const units = runs.flat()
  const namespace = namespaceIn(units.find(({ file }) => file === NAMESPACE_FILE)?.script)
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
      reader.unit !== unit && runOf.get(reader.unit) === runOf.get(unit) && !isWritten(reader.path)
    const isDroppable = isInert(unit.file) && keys.filter(([use]) => use!.unit === unit).length === 1
    return readers.every(isPlainRead) ? [{ unit, publication, readers, isDroppable }] : []
  })
}
