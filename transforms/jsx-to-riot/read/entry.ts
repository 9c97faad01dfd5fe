// Reads the statement that starts the app.
import type { NodePath } from '@babel/traverse'
import { child, childList, isMember } from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf, valueOf, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { childrenAt, onlyStoreAt, readJsx, SHOWS_ONLY_CHILDREN } from './elements.js'
import { EMPTY_ENV } from './expr.js'
import type { Call } from './markup.js'
import type { Reader } from './reader.js'

export interface Start {
  source: Source
  /** The call that renders. */
  render: NodePath
  container: NodePath
  /** Whether the app cannot render there again. */
  isOnce: boolean
  /** What is rendered, without `StrictMode`, and without a `Provider` that `store` stands for. */
  content: NodePath
  /** The store of a `Provider` round the whole app, if the app has no other. */
  store?: NodePath
  /** `content`, if that is one of the app's components and is given no markup. */
  call?: Call
  /** The JSX that the entry's own code takes the place of. */
  frame: NodePath[]
}

/** The markup and the container of a statement that renders into a root which nothing else uses. */
export function mountAt(call: NodePath, source: Source): { content: NodePath; container: NodePath } | undefined {
  if (!call.isCallExpression() || !call.parentPath.isExpressionStatement()) return undefined
  const [content, second, third] = childList(call, 'arguments')
  if (!content || !isJsx(content.node) || third) return undefined
  if (source.apiCalledBy(call) === 'react-dom#render') return second && { content, container: second }

  const callee = child(call, 'callee')
  if (!isMember(callee) || keyOf(callee.node) !== 'render') return undefined
  const binding = bindingAt(child(callee, 'object'))
  const isNext =
    binding &&
    usesOf(binding).length === binding.references &&
    binding.references === 1 &&
    binding.path.parentPath!.getNextSibling() === call.parentPath
  const made = binding ? (isNext ? valueOf(binding) : undefined) : child(callee, 'object')
  return made && /^react-dom(\/client)?#createRoot$/.test(source.apiCalledBy(made) ?? '')
    ? { content, container: childList(made, 'arguments')[0]! }
    : undefined
}

/** Whether a statement runs once at the most: at the top level, or in a function that waits for one thing. */
function runsOnce(path: NodePath): boolean {
  const fn = path.getFunctionParent()
  if (path.findParent((around) => around.isLoop())) return false
  if (!fn) return true
  const waits = (use: NodePath): boolean => {
    const [first] = use.listKey === 'arguments' ? childList(use.parentPath!, 'arguments') : []
    const isLoad = first?.isStringLiteral() && /^(DOMContentLoaded|load|deviceready)$/.test(first.node.value)
    return (
      use.key === 'callee' ||
      Boolean(isLoad) ||
      (Boolean(first) && /^(then|finally)$/.test(keyOf(child(use.parentPath!, 'callee').node) ?? ''))
    )
  }
  const id = fn.isFunctionDeclaration() ? child(fn, 'id') : fn.key === 'init' ? child(fn.parentPath!, 'id') : undefined
  const uses = id?.isIdentifier() ? (fn.parentPath!.scope.getBinding(id.node.name)?.referencePaths ?? []) : [fn]
  return uses.length === 1 && waits(uses[0]!) && !uses[0]!.isDescendant(fn) && runsOnce(uses[0]!)
}

export function startAt(reader: Reader, render: NodePath): Start | undefined {
  const { source } = reader
  const found = mountAt(render, source)
  if (!found) return undefined
  const isOnce = runsOnce(render)
  const start: Start = { source, render, ...found, isOnce, frame: [] }
  for (let only; start.content.isJSXElement(); start.content = only) {
    const opening = child(start.content, 'openingElement')
    const children = childrenAt(start.content)
    only = children.length === 1 ? children[0]!.path : undefined
    if (!only || !isJsx(only.node)) break
    const store = isOnce ? onlyStoreAt(reader, opening) : undefined
    if (store) start.store = store
    else if (!SHOWS_ONLY_CHILDREN.test(source.apiOf(child(opening, 'name')) ?? '')) break
  }
  const read = isOnce ? readJsx(reader, start.content, EMPTY_ENV) : undefined
  if (read?.kind === 'call' && read.target.kind === 'component' && !read.slots.length) {
    start.call = read
    start.frame = [found.content]
  }
  return start
}

export function startsIn(reader: Reader): Start[] {
  const { source } = reader
  return [...source.allPaths()].flatMap((path) => startAt(reader, path) ?? [])
}
