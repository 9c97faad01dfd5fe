// Riot's parser takes a call for each node of a template, and runs out of stack at about two thousand elements. So the
// stretches of a longer piece of markup that need nothing from their component become components of their own.
import type { NodePath } from '@babel/traverse'
import { freeName } from '../../../core/analysis/names.js'
import { childList, elementName } from '../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, isWithin, type Source } from '../../../core/analysis/source.js'
import type { Edits } from '../../../core/syntax/edits.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { contains, walk } from '../../../core/syntax/walk.js'

/** In elements: when markup is split, how long a part may be, and what is too short to be worth a tag. */
const [TOO_LONG, LONGEST_PART, SHORTEST_PART] = [1000, 500, 20]
/** No element is written with fewer characters. */
const SHORTEST_ELEMENT = '<a/>'.length

/** Siblings in a row. */
interface Run {
  first: NodePath
  last: NodePath
  size: number
}

function sizeOf({ node }: NodePath): number {
  let size = 0
  walk(node, ({ type }) => void (size += Number(type === 'JSXElement')))
  return size
}

function standsAlone(source: Source, { node: whole }: NodePath): boolean {
  return !contains(whole, (node) => {
    if (node.type === 'ThisExpression' || source.isHookCall(node)) return true
    const binding = /^(JSX)?Identifier$/.test(node.type) ? bindingAt(source.pathOf(node)) : undefined
    return Boolean(binding && !isTopLevel(binding) && !isWithin(binding.identifier, whole))
  })
}

function runsIn(source: Source, parent: NodePath): Run[] {
  // A component may count its children.
  const canSplit = !parent.isJSXElement() || Boolean(elementName(parent.node.openingElement))
  const runs: Run[] = []
  let open: Run | undefined
  for (const item of childList(parent, 'children').filter((path) => !path.isJSXText())) {
    const size = sizeOf(item)
    if (!canSplit || !isJsx(item.node) || size > LONGEST_PART || !standsAlone(source, item)) {
      open = undefined
      if (isJsx(item.node)) runs.push(...runsIn(source, item))
    } else if (open && open.size + size <= LONGEST_PART) Object.assign(open, { last: item, size: open.size + size })
    else runs.push((open = { first: item, last: item, size }))
  }
  return runs
}

export function splitLongMarkup(source: Source, edits: Edits, markup: NodePath): boolean {
  const { node } = markup
  if (!isJsx(node) || markup.listKey === 'children' || node.end! - node.start! < TOO_LONG * SHORTEST_ELEMENT)
    return false
  let size = sizeOf(markup)
  if (size <= TOO_LONG) return false
  const runs = runsIn(source, markup).filter((run) => run.size >= SHORTEST_PART)
  const moved = new Set<Run>()
  for (const run of runs.toSorted((a, b) => b.size - a.size)) {
    if (size <= LONGEST_PART) break
    moved.add(run)
    size -= run.size
  }

  const statement = markup.find((path) => Boolean(path.parentPath?.isProgram()))!
  const [owner = 'Page'] = Object.keys(statement.getOuterBindingIdentifiers())
  const isTaken = (name: string): boolean =>
    markup.scope.hasBinding(name) || edits.toString().includes(`function ${name}(`)
  for (const { first, last } of runs.filter((run) => moved.has(run))) {
    const name = freeName(`${owner[0]!.toUpperCase()}${owner.slice(1)}Part`, isTaken)
    const [start, end] = [first.node.start!, last.node.end!]
    edits.append(`\nfunction ${name}() {\n  return <>${source.script.text.slice(start, end)}</>\n}\n`)
    edits.overwrite(start, end, `<${name} />`)
  }
  return moved.size > 0
}
