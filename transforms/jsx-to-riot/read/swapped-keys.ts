// Children with fixed keys that stand in another order in another branch take their state along. A template can only
// move the items of a list, so each such row of children is written as a list of its keys.
import type { NodePath } from '@babel/traverse'
import { freeName, quote } from '../../../core/analysis/names.js'
import { attributeName, childList, elementName } from '../../../core/analysis/shapes.js'
import type { Source } from '../../../core/analysis/source.js'
import type { Edits } from '../../../core/syntax/edits.js'
import { contains, walk } from '../../../core/syntax/walk.js'
import { childrenAt } from './elements.js'

function keyAttributeOf(element: NodePath | undefined): NodePath | undefined {
  const attributes = element?.isJSXElement() ? childList(element.get('openingElement'), 'attributes') : []
  return attributes.findLast(({ node }) => attributeName(node) === 'key')
}

function fixedKeyOf(element: NodePath | undefined): string | undefined {
  const node = keyAttributeOf(element)?.node
  const given = node?.type === 'JSXAttribute' ? node.value : undefined
  const value = given?.type === 'JSXExpressionContainer' ? given.expression : given
  return value?.type === 'StringLiteral' || value?.type === 'NumericLiteral' ? `${value.value}` : undefined
}

/** The children of one element that have fixed keys. */
export interface Row {
  parent: NodePath
  items: NodePath[]
  keys: string[]
}

function rowOf(parent: NodePath): Row {
  const items = childList(parent, 'children').filter((item) => fixedKeyOf(item) !== undefined)
  return { parent, items, keys: items.map((item) => fixedKeyOf(item)!) }
}

function differInOrder(one: Row, other: Row): boolean {
  const places = one.keys.map((key) => other.keys.indexOf(key)).filter((place) => place >= 0)
  return places.some((place, at) => place < (places[at - 1] ?? 0))
}

/** The rows in some code whose keys have another order in another row. */
export function swappedRowsIn(source: Source, code: NodePath): Row[] {
  const rows: Row[] = []
  walk(code.node, (node) => {
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') rows.push(rowOf(source.pathOf(node)))
  })
  const several = rows.filter(({ keys }) => keys.length > 1)
  return several.filter((row) => several.some((other) => differInOrder(row, other)))
}

/** Where the row starts among its siblings, if nothing stands between its items. */
function startOf({ parent, items }: Row): number | undefined {
  const children = childrenAt(parent)
  const start = children.findIndex(({ path }) => path === items[0])
  const isWhole = items.every(
    (item, at) => children[start + at]?.path === item && !children[start + at]!.comments.length,
  )
  return isWhole ? start : undefined
}

export function listSwappedKeys(source: Source, edits: Edits, statement: NodePath): boolean {
  const rows = statement.parentPath?.isProgram() ? swappedRowsIn(source, statement) : []
  const [first] = rows
  // As a list, a row takes one place. All must do so in the same one, or what follows them would lose its own.
  const fits = (row: Row): boolean =>
    startOf(row) !== undefined &&
    startOf(row) === startOf(first!) &&
    new Set(row.keys).size === first!.keys.length &&
    row.keys.length === first!.keys.length &&
    !(row.parent.isJSXElement() && !elementName(row.parent.node.openingElement)) &&
    !rows.some((other) => other.parent.isDescendant(row.parent))
  if (!first || !rows.every(fits)) return false

  const name = freeName('key', (wanted) =>
    contains(statement.node, (node) => node.type === 'Identifier' && node.name === wanted),
  )
  for (const { items, keys } of rows) {
    for (const item of items) edits.replaceNode(keyAttributeOf(item)!.node, `key={${name}}`)
    // Each row has its branches in one order, so that they can be merged.
    const branches = keys.toSorted().map((key, at) => {
      const code = edits.textOf(items[keys.indexOf(key)]!.node)
      return at < keys.length - 1 ? `${name} === ${quote(key)} ? ${code} : ` : code
    })
    const list = `[${keys.map(quote).join(', ')}]`
    edits.overwrite(items[0]!.node.start!, items.at(-1)!.node.end!, `{${list}.map((${name}) => ${branches.join('')})}`)
  }
  return true
}
