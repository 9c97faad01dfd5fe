// Types are gone by the time that templates are printed. This keeps the one thing that those ask of them.
import type { Node } from '@babel/types'
import { stateKeyOf } from '../../core/analysis/state-keys.js'
import { keyOf } from '../../core/project/origins.js'
import { placeOf } from '../../core/project/project.js'
import type { Script } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'

const NO_NUMBER =
  /^(TS(Boolean|String|Null|Undefined)Keyword|TS(Array|Function)Type|TSTypeLiteral|(Boolean|String)(Literal)?TypeAnnotation|(Boolean|String)Literal)$/

function excludesNumbers(type: Node | null | undefined): boolean {
  if (!type) return false
  if ('types' in type) return type.type.includes('Union') && type.types.every(excludesNumbers)
  if (type.type === 'TSLiteralType') return excludesNumbers(type.literal)
  if (/^(TSTypeAnnotation|NullableTypeAnnotation)$/.test(type.type))
    return excludesNumbers((type as { typeAnnotation: Node }).typeAnnotation)
  return NO_NUMBER.test(type.type)
}

/** A name, and the type or the first value that a node declares for it. */
function declaredBy(script: Script, node: Node): [string | undefined, Node | null | undefined] | undefined {
  if (node.type === 'TSPropertySignature') return [keyOf(node), node.typeAnnotation]
  if (node.type === 'ObjectTypeProperty')
    return [node.key.type === 'Identifier' ? node.key.name : undefined, node.value]
  if (node.type === 'ObjectProperty' && /^(Numeric|Boolean)Literal$/.test(node.value.type))
    return [keyOf(node), node.value]
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'ArrayPattern' || node.init?.type !== 'CallExpression')
    return undefined
  const [[state], { typeParameters, arguments: given }] = [node.id.elements, node.init]
  // Whoever asks makes sure that the call is one of `useState`.
  return state ? [stateKeyOf(placeOf(script, state)), typeParameters?.params[0] ?? given[0]] : undefined
}

/** The properties and the state that these scripts declare, and never with a type that allows a number. */
export function numberlessIn(scripts: Script[]): Set<string> {
  const verdicts = new Map<string, boolean>()
  for (const script of scripts)
    walk(script.ast.program, (node) => {
      const [name, type] = declaredBy(script, node) ?? []
      if (name) verdicts.set(name, (verdicts.get(name) ?? true) && excludesNumbers(type))
    })
  return new Set([...verdicts].flatMap(([name, verdict]) => (verdict ? name : [])))
}
