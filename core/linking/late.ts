// What tells the code that loads late from the rest: where a script asks for a module by a promise, and which tags it names.
import { isIdentifier, type Node } from '@babel/types'
import { depthFirst } from '../project/depth-first.js'
import { keyOf } from '../project/origins.js'
import type { Project } from '../project/project.js'
import { isTagPath } from '../project/tag-script.js'
import { namesShownIn, parseTagIfValid } from '../project/tags.js'
import type { Script } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'
import { GROUPS } from './keys.js'
import type { Link, Links } from './links.js'

const isMemberOf = (node: Node | undefined, object: string, name: string): boolean =>
  node?.type === 'MemberExpression' && isIdentifier(node.object, { name: object }) && keyOf(node) === name

/** The `value` of `Promise.resolve().then(() => value)`. */
function promisedBy(node: Node): Node | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression' || keyOf(node.callee) !== 'then')
    return undefined
  const [start, [callback, ...others]] = [node.callee.object, node.arguments]
  const isResolved =
    start.type === 'CallExpression' && !start.arguments.length && isMemberOf(start.callee, 'Promise', 'resolve')
  return isResolved && !others.length && callback?.type === 'ArrowFunctionExpression' ? callback.body : undefined
}

/**
 * The uses that were an `import()`, each with the call that gives its promise: `App.import('csv')`, or
 * `Promise.resolve().then(() => …)` round the read of a package or of a Pod.
 */
export function importCallsIn({ ast }: Script, { uses }: Links): Map<Link, Node> {
  const promises = new Map<Node | undefined, Node>()
  walk(ast.program, (node) => void promises.set(promisedBy(node), node))
  const calls = new Map<Link, Node>()
  for (const link of uses) {
    const call = link.when === 'import' ? link.node : promises.get(link.node)
    if (call) calls.set(link, call)
  }
  return calls
}

/**
 * The key of a package that runs when it is first read, from the call by which its script gives it to the app:
 * `Object.defineProperty(App.vendor, 'csv', { get })` or `Pod.define('vendor/csv', get)`.
 */
export function lazyKeyDefinedBy(call: Node, namespace: string | undefined): string | undefined {
  if (call.type !== 'CallExpression') return undefined
  const [first, second] = call.arguments
  if (!namespace)
    return isMemberOf(call.callee, 'Pod', 'define') && first?.type === 'StringLiteral' ? first.value : undefined
  if (!isMemberOf(call.callee, 'Object', 'defineProperty') || second?.type !== 'StringLiteral') return undefined
  const group = GROUPS.find((name) => isMemberOf(first, namespace, name))
  return group && `${group}/${second.value}`
}

/** What sets a name apart in markup, or in a selector such as `todo-list, [is="todo-item"]`. */
const BETWEEN_NAMES = /[\s,<>[\]="']+/

/** Whether a name may be put together from this text and a value, as in `` `page-${name}` ``. */
const isPartOf = (name: string, text: string): boolean =>
  text.length > 1 && ((text.endsWith('-') && name.startsWith(text)) || (text.startsWith('-') && name.endsWith(text)))

/** Those of the tags' `names` that a string of the script may stand for. */
export function tagsNamedIn({ ast }: Script, names: string[]): string[] {
  const texts: string[] = []
  walk(ast.program, (node) => {
    if (node.type === 'StringLiteral') texts.push(node.value)
    else if (node.type === 'TemplateElement') texts.push(node.value.cooked ?? '')
  })
  const words = new Set(texts.flatMap((text) => text.split(BETWEEN_NAMES)))
  const parts = [...words].filter((word) => word.startsWith('-') || word.endsWith('-'))
  return names.filter((name) => words.has(name) || parts.some((part) => isPartOf(name, part)))
}

/** Returns the function that gives, for one of the scripts and tags, the tags that it may show. */
export function tagsShownAmong<T extends { path: string; script: Script }>(
  project: Project,
  all: T[],
): (one: T) => T[] {
  const templates = new Map(
    all.map(({ path }) => [path, isTagPath(path) ? parseTagIfValid(project.read(path)) : undefined]),
  )
  const tags = new Map(
    all.flatMap((one) => {
      const name = templates.get(one.path)?.template?.name
      return name ? [[name, one] as const] : []
    }),
  )
  const tagNames = [...tags.keys()]
  return ({ path, script }) => {
    const template = templates.get(path)
    const names = [...(template ? namesShownIn(template) : []), ...tagsNamedIn(script, tagNames)]
    return names.flatMap((name) => tags.get(name) ?? [])
  }
}

/** How scripts and tags lead to one another. */
export interface Graph<T> {
  /** What has to be there when a node runs. */
  needs(node: T): T[]
  /** What it asks for by a promise. */
  imports(node: T): T[]
}

/** The nodes that are needed before any import: the `roots`, all that nothing leads to, and what these need. */
export function neededAtFirst<T>(nodes: T[], roots: T[], { needs, imports }: Graph<T>): Set<T> {
  const reached = depthFirst(roots, { next: (node) => [...needs(node), ...imports(node)] })
  return depthFirst([...roots, ...nodes.filter((node) => !reached.has(node))], { next: needs })
}
