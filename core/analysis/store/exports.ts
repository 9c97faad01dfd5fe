import type { NodePath } from '@babel/traverse'
import { getBindingIdentifiers } from '@babel/types'
import { exportedName, keyOf } from '../../project/origins.js'
import type { Script } from '../../syntax/parse.js'
import type { Survey } from './survey.js'

/** The names that a module exports itself, without those of `export *`. */
export const ownExports = ({ ast }: Script): string[] =>
  ast.program.body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return ['default']
    if (node.type !== 'ExportNamedDeclaration' || node.exportKind === 'type') return []
    const declared = node.declaration ? Object.keys(getBindingIdentifiers(node.declaration, false, true)) : []
    return [...declared, ...node.specifiers.map(({ exported }) => exportedName(exported))]
  })

function allExports(survey: Survey, script: Script, seen = new Set<Script>()): string[] | undefined {
  if (script.ast.program.sourceType !== 'module') return undefined
  const names = seen.has(script) ? [] : ownExports(script)
  for (const node of seen.has(script) ? [] : script.ast.program.body) {
    if (node.type !== 'ExportAllDeclaration') continue
    const source = survey.origins.ofModule(script, node.source.value)
    const more = source?.kind === 'module' && allExports(survey, source.script, seen.add(script))
    if (!more) return undefined
    names.push(...more.filter((name) => name !== 'default'))
  }
  return names
}

export const isObjectAssign = (path: NodePath): boolean =>
  path.isCallExpression() && path.get('callee').matchesPattern('Object.assign') && !path.scope.getBinding('Object')

/**
 * The members of a module or of an object made of literals, spreads and `Object.assign`, each with its value where
 * that is known. Nothing, if the keys themselves cannot be told.
 */
export function membersOf(survey: Survey, path: NodePath): Map<string, NodePath | undefined> | undefined {
  const origin = survey.originOf(path)
  if (origin?.kind === 'module') {
    const names = allExports(survey, origin.script)
    return names && new Map(names.map((name) => [name, survey.definitionOf(survey.origins.member(origin, name))]))
  }
  const value = survey.valueOf(path)
  const parts = value.isObjectExpression() ? value.get('properties') : isObjectAssign(value) && value.get('arguments')
  if (!parts) return undefined
  const members = new Map<string, NodePath | undefined>()
  for (const part of parts as NodePath[]) {
    if (part.isObjectMember()) {
      const key = keyOf(part.node)
      if (key === undefined) return undefined
      members.set(key, part.isObjectProperty() ? part.get('value') : part)
      continue
    }
    const inner = membersOf(survey, part.isSpreadElement() ? part.get('argument') : part)
    if (!inner) return undefined
    for (const [key, member] of inner) members.set(key, member)
  }
  return members
}
