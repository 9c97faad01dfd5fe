// What a package's code says outright.
import type { Node } from '@babel/types'
import { keyOf } from '../../core/syntax/names.js'
import type { Script } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'
import { declaredIn } from './icon-package.js'
import { Refusal, unreadable } from './refusal.js'

export type Literal = string | number | boolean | null | Literal[] | Fields
export interface Fields {
  [key: string]: Literal
}

/** The value of data that is written out, or that a constant at the top of the file holds. */
export function literalOf(script: Script, node: Node | null | undefined): Literal {
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value
    case 'NullLiteral':
      return null
    case 'Identifier':
      return literalOf(script, declaredIn(script, node.name))
    case 'ArrayExpression':
      return node.elements.map((element) => literalOf(script, element))
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties.map((item) => {
          const key = keyOf(item)
          if (item.type !== 'ObjectProperty' || key === undefined) throw unreadable("an icon's data")
          return [key, literalOf(script, item.value)]
        }),
      )
    case 'UnaryExpression':
      if (node.operator === '-' && node.argument.type === 'NumericLiteral') return -node.argument.value
  }
  throw unreadable("an icon's data")
}

export function asFields(value: Literal | undefined): Fields {
  if (!value || typeof value !== 'object' || Array.isArray(value)) throw unreadable("an icon's data")
  return value
}

export function asList(value: Literal | undefined): Literal[] {
  if (!Array.isArray(value)) throw unreadable("an icon's data")
  return value
}

export function asText(value: Literal | undefined): string {
  if (typeof value !== 'string') throw unreadable("an icon's data")
  return value
}

export function nodesIn<Type extends Node['type']>(roots: Node[], type: Type): Extract<Node, { type: Type }>[] {
  const nodes: Node[] = []
  for (const root of roots) walk(root, (node) => node.type !== type || nodes.push(node))
  return nodes as Extract<Node, { type: Type }>[]
}

/** The keys of an object or a pattern. */
export const keysOf = ({ properties }: { properties: Node[] }): string[] =>
  properties.flatMap((item) => keyOf(item) ?? [])

export const stringsIn = (roots: Node[]): Set<string> =>
  new Set(nodesIn(roots, 'StringLiteral').map(({ value }) => value))

/** Those of the property descriptors in Babel's helpers. */
const HELPER_KEYS = ['value', 'enumerable', 'configurable', 'writable']

/** A release that takes a new prop, or sets a new attribute, has a key in an object or a pattern that is new too. */
export function expectOnlyKeys(roots: Node[], known: string[]): void {
  const keys = nodesIn(roots, 'ObjectProperty').flatMap((item) => keyOf(item) ?? [])
  const unknown = keys.find((key) => !known.includes(key) && !HELPER_KEYS.includes(key))
  if (unknown !== undefined) throw new Refusal(`this release draws its icons with \`${unknown}\`, which is not known`)
}
