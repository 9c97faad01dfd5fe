// A list of markup that is built with statements becomes a list of data, which `each` can show:
// `dots.push(<b className={kind} />)` is then `dots.push({ kind })`, and `{dots}` is `{dots.map((dot) => <b … />)}`.
import type { Binding, NodePath } from '@babel/traverse'
import { isGlobal } from '../../../core/analysis/callees.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { GIVEN_BY_LIBRARIES } from '../../../core/analysis/components/value-search.js'
import { capitalised, property } from '../../../core/analysis/names.js'
import {
  child,
  childList,
  closureAround,
  containsOwn,
  holdsJsx,
  methodCalledBy,
  statementsOf,
} from '../../../core/analysis/shapes.js'
import { bindingAt, isWithin, usesOf, valueOf, type Source } from '../../../core/analysis/source.js'
import { Edits } from '../../../core/syntax/edits.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { contains, walk } from '../../../core/syntax/walk.js'
import { hasEffect } from './aliases.js'
import { isLengthOf } from './definitions.js'
import { EMPTY_ENV } from './expr.js'
import { Reader } from './reader.js'

/** The variables that `markup` has to take with it, to be read after `builder` has run; nothing if it cannot be. */
function capturedBy(source: Source, markup: NodePath, builder: NodePath, shown: NodePath[]): string[] | undefined {
  const names = new Set<string>()
  let isSafe =
    !hasEffect(source, markup.node) &&
    !contains(markup.node, (node) => node.type === 'Identifier' && node.name === 'arguments')
  walk(markup.node, (node) => {
    const path = source.pathOf(node)
    const binding = bindingAt(path)
    if (!binding || isWithin(binding.identifier, markup.node)) return
    const { name } = binding.identifier
    const changes = binding.constantViolations.filter((change) => change.node.end! > builder.node.start!)
    const isVisible = shown.every((use) => use.scope.getBinding(name) === binding)
    if (isVisible && !changes.length && !isWithin(binding.identifier, builder.node)) return
    // A handler sees a variable as it is when it runs. Only the counter of a `for (let …)` is another in each round.
    const isCounter = binding.kind === 'let' && binding.path.parentPath!.key === 'init'
    const isSettled = changes.every((change) =>
      isCounter
        ? change.key === 'update'
        : change.node.end! < markup.node.start! && closureAround(change) === closureAround(markup),
    )
    const isOwn = isWithin(binding.identifier, builder.node) && (binding.kind !== 'var' || builder.isFunction())
    const value = valueOf(binding)
    isSafe &&=
      !path.isJSXIdentifier() &&
      !(value && holdsJsx(value.node)) &&
      !changes.some(({ node: change }) => holdsJsx(change))
    isSafe &&= closureAround(path) === closureAround(markup) || (isOwn && isSettled)
    names.add(name)
  })
  return isSafe ? [...names] : undefined
}

/** A key such as `children` would be taken for the library's, when the values of the list are looked for. */
const keyFor = (name: string): string => (GIVEN_BY_LIBRARIES.has(name) ? `own${capitalised(name)}` : name)

const objectOf = (names: string[]): string =>
  names.length ? `{ ${names.map((name) => property(keyFor(name), name)).join(', ')} }` : '{}'

/** One name needs no object. */
const itemOf = (names: string[]): string => (names.length === 1 ? names[0]! : objectOf(names))
const mapperFor = (names: string[], markup: string): string =>
  `.map((${names.length ? itemOf(names) : ''}) => (${markup}))`

/** `const dots = []`, one loop that pushes markup, and then only `{dots}`. */
function splitPushed(source: Source, edits: Edits, push: NodePath): boolean {
  const [markup, another] = childList(push, 'arguments')
  const list: Binding | undefined = bindingAt(child(child(push, 'callee'), 'object'))
  const start = valueOf(list)
  if (!markup || another || !isJsx(markup.node) || !start?.isArrayExpression() || start.node.elements.length)
    return false
  const builder = push.find((around) => around.parentPath === list!.path.parentPath!.parentPath)
  const shown = usesOf(list!).filter((use) => use.parentPath!.parentPath !== push && !isLengthOf(use))
  const isShown = (use: NodePath): boolean =>
    use.parentPath!.listKey === 'children' &&
    use.node.start! > builder!.node.end! &&
    use.getFunctionParent() === start.getFunctionParent()
  if (!builder || !start.getFunctionParent() || shown.length !== 1 || !shown.every(isShown)) return false
  // A callback with a `this` of its own would leave that behind.
  if (
    push.findParent(
      (around) => around.isFunction() && !around.isArrowFunctionExpression() && isWithin(around.node, builder.node),
    )
  )
    return false
  const names = capturedBy(source, markup, builder, shown)
  if (!names) return false
  edits.appendLeft(shown[0]!.node.end!, mapperFor(names, source.textOf(markup.node)))
  edits.replaceNode(markup.node, itemOf(names))
  return true
}

/** `list.map((item) => { …; return <li /> })`, where a template cannot do what the statements do. */
function splitMapped(reader: Reader, edits: Edits, call: NodePath): boolean {
  const [fn, another] = childList(call, 'arguments')
  const last = fn?.isArrowFunctionExpression() && !another && !fn.node.async ? statementsOf(fn).at(-1) : undefined
  const markup = last?.isReturnStatement() ? child(last, 'argument') : undefined
  if (!markup?.node || !isJsx(markup.node)) return false
  const before = statementsOf(fn!).slice(0, -1)
  const isElsewhere = ({ node }: NodePath): boolean =>
    holdsJsx(node) || containsOwn(node, ({ type }) => type === 'ReturnStatement')
  if (!before.length || before.some(isElsewhere) || reader.read(call, EMPTY_ENV).kind !== 'value') return false
  const names = capturedBy(reader.source, markup, fn!, [call])
  if (!names) return false
  edits.appendLeft(call.node.end!, mapperFor(names, reader.source.textOf(markup.node)))
  edits.replaceNode(markup.node, itemOf(names))
  return true
}

/** `Array.from(list, fn)` as `Array.from(list).map(fn)`. */
function splitFrom(edits: Edits, call: NodePath): boolean {
  const [list, fn, third] = childList(call, 'arguments')
  if (!fn?.isFunction() || third || fn.node.params.length > 2 || !holdsJsx(fn.node)) return false
  edits.overwrite(list!.node.end!, fn.node.start!, `${list!.node.extra?.parenthesized ? ')' : ''}).map(`)
  return true
}

/** Returns whether a file has changed, so that the facts are out of date. */
export function splitBuiltLists(facts: Facts): boolean {
  const changed = [...facts.sources.values()].filter((source) =>
    facts.project.attempt(source.script.path, () => {
      const [edits, reader] = [new Edits(source.script), new Reader(facts, source)]
      const done: NodePath[] = []
      for (const path of source.allPaths()) {
        const method = path.isCallExpression() ? methodCalledBy(path) : undefined
        if (!method || !/^(push|map|from)$/.test(method) || !holdsJsx(path.node)) continue
        // Another in the same function waits for the next round.
        if (done.some(({ node }) => isWithin(path.node, node))) continue
        const isSplit =
          method === 'push'
            ? splitPushed(source, edits, path)
            : method === 'map'
              ? splitMapped(reader, edits, path)
              : isGlobal(child(path, 'callee'), 'Array.from') && splitFrom(edits, path)
        if (isSplit) done.push(path.getFunctionParent() ?? path)
      }
      if (done.length) facts.project.write(source.script.path, edits.toString())
      return done.length > 0
    }),
  )
  return changed.length > 0
}
