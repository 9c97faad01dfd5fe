// Reads what a converted script exports, for the editor's declarations and for tests.
import { getBindingIdentifiers, isFunction, type Node } from '@babel/types'
import { dottedName } from '../project/imports.js'
import { keyOf } from '../project/origins.js'
import type { Script } from '../syntax/parse.js'
import type { Links } from './links.js'

/** A value, followed to where the script declares it. */
export interface Declared {
  /** What an editor should jump to. */
  at: Node
  value?: Node
  /** The statement or property, which has the comments. */
  owner?: Node
}

export interface Publication {
  key: string
  whole: Declared
  /** Whether the script publishes its default export itself, and no object of exports. */
  isBare: boolean
  /** Whether an export may change after the script has run. */
  isLive: boolean
  membersOf(declared: Declared): Map<string, Declared>
}

/** The statements inside the script's wrapper. */
export function bodyOf({ ast }: Script): Node[] {
  return ast.program.body.flatMap((statement): Node[] => {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    const wrapper =
      call?.type === 'CallExpression' ? [call.callee, ...call.arguments].find((node) => isFunction(node)) : undefined
    return wrapper?.body.type === 'BlockStatement' ? wrapper.body.body : [statement]
  })
}

function declarationsIn(body: Node[]): Map<string, Declared> {
  const found = new Map<string, Declared>()
  for (const owner of body) {
    if ((owner.type === 'FunctionDeclaration' || owner.type === 'ClassDeclaration') && owner.id)
      found.set(owner.id.name, { at: owner.id, value: owner, owner })
    for (const { id, init } of owner.type === 'VariableDeclaration' ? owner.declarations : [])
      for (const [name, at] of Object.entries(getBindingIdentifiers(id)))
        found.set(name, {
          at,
          owner,
          value: (at === id && 'kind' in owner && owner.kind === 'const' && init) || undefined,
        })
  }
  return found
}

/** What a definition for Pods declares or returns. */
function valueForPods(body: Node[]): Node | undefined {
  const values = body.map((node) => {
    const call = node.type === 'ExpressionStatement' ? node.expression : undefined
    if (call?.type === 'CallExpression' && dottedName(call.callee)?.endsWith('Pod.declare')) return call.arguments[1]
    return node.type === 'ReturnStatement' ? node.argument : undefined
  })
  return values.find(Boolean) ?? undefined
}

export function publicationOf(script: Script, { provides }: Pick<Links, 'provides'>): Publication | undefined {
  const [key, given] = [...provides].at(-1) ?? []
  const body = bodyOf(script)
  const value = given ?? valueForPods(body)
  if (!key || !value) return undefined
  const declared = declarationsIn(body)
  const follow = (at: Node, node: Node, owner?: Node): Declared =>
    (node.type === 'Identifier' && declared.get(node.name)) || { at, value: node, owner }

  function membersOf({ value: object }: Declared): Map<string, Declared> {
    const members = new Map<string, Declared>()
    for (const property of object?.type === 'ObjectExpression' ? object.properties : []) {
      const name = keyOf(property)
      if (name === undefined || property.type === 'SpreadElement') continue
      const [first] = property.type === 'ObjectMethod' && property.kind === 'get' ? property.body.body : []
      const returned = first?.type === 'ReturnStatement' ? first.argument : first
      members.set(
        name,
        follow(property.key, property.type === 'ObjectProperty' ? property.value : (returned ?? property), property),
      )
    }
    // What CommonJS adds one by one.
    for (const owner of object === value || dottedName(value!)?.endsWith('exports') ? body : []) {
      const set = owner.type === 'ExpressionStatement' ? owner.expression : undefined
      if (set?.type !== 'AssignmentExpression') continue
      const name = /^(?:module\.)?exports\.([^.]+)$/.exec(dottedName(set.left) ?? '')?.[1]
      if (name) members.set(name, follow(set.left, set.right, owner))
    }
    return members
  }
  const properties = value.type === 'ObjectExpression' ? value.properties : undefined
  const isLive = Boolean(properties?.some((node) => node.type === 'ObjectMethod' && node.kind === 'get'))
  return { key, whole: follow(value, value), isBare: !properties, isLive, membersOf }
}
