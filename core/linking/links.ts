import { isFunction, isReferenced } from '@babel/types'
import type { CallExpression, Node } from '@babel/types'
import { keyOf } from '../project/origins.js'
import type { Script } from '../syntax/parse.js'
import { childrenOf } from '../syntax/walk.js'
import { GROUPS } from './keys.js'

/** Starts the comment that stands for an import of which nothing else is left. */
export const RUNS_AFTER = 'Runs after'

export interface Link {
  key: string
  node: Node
  /** `load`: as the script runs. `call`: inside a function. `import`: through a promise. */
  when: 'load' | 'call' | 'import'
  /** The members that are read, if nothing else is done with the value. */
  members?: string[]
}

/** How a converted script is tied to the rest of the page. */
export interface Links {
  /** The keys that it sets, each with its value where that is written out. */
  provides: Map<string, Node | undefined>
  uses: Link[]
  /** What its "Runs after" comments name: relative paths and packages. */
  after: { specifier: string; start: number }[]
  /** It only registers a module, which runs when something asks for it. */
  deferred: boolean
  /** It sets a property of `window` as it loads, which a package may be counting on. */
  setsGlobals: boolean
  usesPods: boolean
  usesRiot: boolean
}

const GLOBAL = new Set(['window', 'globalThis', 'self'])

const isMember = (node: Node | undefined, object: Node): boolean =>
  (node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression') && node.object === object

const stringsIn = (node: Node | undefined): [string, Node][] =>
  (node?.type === 'ArrayExpression' ? node.elements : [node]).flatMap((item) =>
    item?.type === 'StringLiteral' ? [[item.value, item] as [string, Node]] : [],
  )

/** Reads a script that `imports-to-iife` or `imports-to-pods` wrote, or that a person wrote in the same way. */
export function linksOf({ ast }: Script, namespace: string | undefined): Links {
  const links: Links = {
    provides: new Map(),
    uses: [],
    after: [],
    deferred: false,
    setsGlobals: false,
    usesPods: false,
    usesRiot: false,
  }
  const parents = new Map<Node, Node>()
  const references = new Map<string, Node[]>()
  const depths = new Map<Node, number>()
  const aliases: [Link, Node | undefined][] = []

  function membersOf(node: Node): string[] | undefined {
    const parent = parents.get(node)!
    const pattern = parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' && parent.id
    const names = pattern ? pattern.properties.map(keyOf) : [isMember(parent, node) ? keyOf(parent) : undefined]
    return names.every((name) => name !== undefined) ? names : undefined
  }

  function use(key: string, node: Node, when: Link['when']): void {
    const parent = parents.get(node)!
    const link = { key, node, when, members: parent.type === 'ExpressionStatement' ? [] : membersOf(node) }
    if (parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier') aliases.push([link, parent.id])
    links.uses.push(link)
  }

  function readPod(method: string | undefined, call: CallExpression, when: Link['when']): void {
    const [first, second] = call.arguments
    const factory = call.arguments.find((argument) => isFunction(argument))
    links.usesPods = true
    if (method !== 'require') for (const [key] of stringsIn(first)) links.provides.set(key, undefined)
    if (method === 'declare') return
    if (!factory && first?.type === 'StringLiteral') return use(first.value, call, when)
    stringsIn(method === 'define' ? second : first).forEach(([key, node], index) => {
      const link = { key, node, when }
      links.uses.push(link)
      if (factory) aliases.push([link, factory.params[index]])
    })
  }

  function readNamespace(member: Node, when: Link['when']): void {
    const [name, parent] = [keyOf(member), parents.get(member)!]
    if (name === undefined) return
    const grouped = GROUPS.includes(name)
    if (grouped && (!isMember(parent, member) || keyOf(parent) === undefined)) return
    const [key, node] = grouped ? [`${name}/${keyOf(parent)}`, parent] : [name, member]
    const outer = parents.get(node)!
    if (outer.type === 'AssignmentExpression' && outer.left === node) return void links.provides.set(key, outer.right)
    use(key, node, when)
    const [[subject] = []] = outer.type === 'CallExpression' ? stringsIn(outer.arguments[0]) : []
    if (subject === undefined) return
    if (key === 'define') links.provides.set(subject, undefined)
    else if (key === 'run' || key === 'import') use(subject, outer, key === 'run' ? when : key)
  }

  function visit(node: Node, depth: number): void {
    const parent = parents.get(node)!
    const onWindow =
      node.type === 'MemberExpression' && node.object.type === 'Identifier' && GLOBAL.has(node.object.name)
    const isSet = onWindow && !depth && parent.type === 'AssignmentExpression' && parent.left === node
    if (isSet && keyOf(node) !== namespace) links.setsGlobals = true
    const name = onWindow ? keyOf(node) : node.type === 'Identifier' && isReferenced(node, parent) && node.name
    if (name) {
      if (!references.has(name)) references.set(name, [])
      references.get(name)!.push(node)
      if (name === namespace || name === 'Pod') depths.set(node, depth)
    }
    // The module's own wrapper is the function in a top-level call.
    const isWrapper = parent?.type === 'CallExpression' && parents.get(parents.get(parent)!) === ast.program
    for (const child of childrenOf(node)) {
      parents.set(child, node)
      visit(child, depth + Number(isFunction(node) && !isWrapper))
    }
  }
  visit(ast.program, 0)

  for (const [node, depth] of depths) {
    const [member, when] = [parents.get(node)!, depth ? ('call' as const) : ('load' as const)]
    if (!isMember(member, node)) continue
    const [call, method] = [parents.get(member)!, keyOf(member)]
    if (namespace) {
      if ((node.type === 'Identifier' ? node.name : keyOf(node)) === namespace) readNamespace(member, when)
    } else if (call.type === 'CallExpression' && ['define', 'declare', 'require'].includes(method!))
      readPod(method, call, when)
  }

  // Going by name also counts the uses of any shadowing variable, which can only add members.
  for (const [link, alias] of aliases) {
    if (alias && alias.type !== 'Identifier') continue
    const members = (references.get(alias?.name ?? '') ?? []).map(membersOf)
    link.members = members.every((names) => names !== undefined) ? members.flat() : undefined
  }

  for (const { type, value, start } of ast.comments ?? []) {
    // The comment that stood after the import is now part of this one.
    const specifier = type === 'CommentLine' && new RegExp(`^ ${RUNS_AFTER} '(.+?)'\\s*(/[/*].*)?$`).exec(value)?.[1]
    if (specifier) links.after.push({ specifier, start: start! })
  }
  links.usesRiot = references.has('riot')
  links.deferred = ast.program.body.length > 0 && ast.program.body.every((node) => wrapperOf(node) === 'define')
  return links
}

/** Whether a script starts as a converted module does. */
export const isWrapped = ({ ast }: Script): boolean => ast.program.body.slice(0, 2).some(wrapperOf)

/** Which kind of module wrapper a statement is: an IIFE, or a call of `define` or `require`. */
function wrapperOf(statement: Node): string | undefined {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined
  if (call?.type !== 'CallExpression') return undefined
  if (isFunction(call.callee)) return 'iife'
  const method = isFunction(call.arguments.at(-1)) ? keyOf(call.callee) : undefined
  return method === 'define' || method === 'require' ? method : undefined
}
