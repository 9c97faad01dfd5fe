import { isReferenced, type Node, type TSEnumDeclaration, type TSEnumMember } from '@babel/types'
import { exportedName } from '../../core/project/origins.js'
import { walk } from '../../core/syntax/walk.js'
import type { Eraser } from './eraser.js'

type Constant = number | string | undefined

const OPERATORS: Record<string, (left: number, right: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
}

/** The value of an initializer that names no variable. */
function constantOf(node: Node): Constant {
  if (node.type === 'NumericLiteral' || node.type === 'StringLiteral') return node.value
  if (node.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0]!.value.cooked!
  const [left, right] =
    node.type === 'BinaryExpression'
      ? [constantOf(node.left), constantOf(node.right)]
      : node.type === 'UnaryExpression'
        ? [0, constantOf(node.argument)]
        : []
  return typeof left === 'number' && typeof right === 'number' && 'operator' in node
    ? OPERATORS[node.operator]?.(left, right)
    : undefined
}

function valuesOf({ members }: TSEnumDeclaration): Constant[] {
  let last: Constant = -1
  return members.map(
    ({ initializer }) =>
      (last = initializer ? constantOf(initializer) : typeof last === 'number' ? last + 1 : undefined),
  )
}

const quoted = (eraser: Eraser, { id }: TSEnumMember): string =>
  id.type === 'StringLiteral'
    ? eraser.original.slice(id.start!, id.end!)
    : eraser.style.quote + id.name + eraser.style.quote

/** `enum A { B }` becomes `const A = { B: 0, 0: 'B' }`: numbers lead back to names, as in TypeScript. */
function toObject(eraser: Eraser, node: TSEnumDeclaration, values: Constant[]): void {
  eraser.overwrite(node.start!, node.id.end!, `const ${node.id.name} =`)
  const names = new Map<number, string>()
  for (const [index, member] of node.members.entries()) {
    const value = values[index]
    if (member.initializer) eraser.overwrite(member.id.end!, eraser.tokenAfter(member.id.end!) + 1, ':')
    else eraser.appendLeft(member.end!, `: ${value}`)
    if (typeof value === 'number') names.set(value, quoted(eraser, member))
  }
  eraser.appendLeft(node.end!, eraser.style.end)
  if (!names.size) return
  const last = node.members.at(-1)!
  const pairs = [...names].map(([value, name]) => `${value < 0 ? `[${value}]` : value}: ${name}`)
  const hasComma = eraser.original[eraser.tokenAfter(last.end!)] === ','
  if (last.loc!.end.line === node.loc!.end.line) eraser.appendLeft(last.end!, `, ${pairs.join(', ')}`)
  else {
    if (!hasComma) eraser.appendLeft(last.end!, ',')
    const lines = pairs.map((pair) => `\n${eraser.marginOf(last)}${pair}`).join(',')
    eraser.appendLeft(eraser.original.lastIndexOf('\n', node.end! - 1), lines + (hasComma ? ',' : ''))
  }
}

/** Members that are computed, or that extend an earlier enum, are assigned one by one. */
function toAssignments(eraser: Eraser, node: TSEnumDeclaration, values: Constant[], opening: string): void {
  const { name } = node.id
  const accessOf = (member: TSEnumMember): string =>
    member.id.type === 'Identifier' ? `${name}.${member.id.name}` : `${name}[${quoted(eraser, member)}]`
  const siblings = new Set(node.members.map(({ id }) => exportedName(id)))
  eraser.overwrite(node.start!, eraser.tokenAfter(node.id.end!), opening)
  for (const [index, member] of node.members.entries()) {
    const { initializer } = member
    const target = accessOf(member)
    if (initializer)
      walk(initializer, (inner, parent = member) => {
        if (inner.type === 'Identifier' && siblings.has(inner.name) && isReferenced(inner, parent))
          eraser.prependRight(inner.start!, `${name}.`)
      })
    const counted = initializer ? '' : ` = ${values[index] ?? `${accessOf(node.members[index - 1]!)} + 1`}`
    eraser.overwrite(member.id.start!, member.id.end!, target + counted)
    const back = `${name}[${target}] = ${quoted(eraser, member)}`
    const reverse =
      typeof values[index] === 'number'
        ? back
        : `if (typeof ${target} === ${eraser.style.quote}number${eraser.style.quote}) ${back}`
    eraser.appendLeft(member.end!, typeof values[index] === 'string' ? ';' : `; ${reverse};`)
    const comma = eraser.tokenAfter(member.end!)
    if (eraser.original[comma] === ',') eraser.remove(comma, comma + 1)
  }
}

/** `isFirst` is false when an earlier declaration has made the object. */
export function convertEnum(eraser: Eraser, node: TSEnumDeclaration, isFirst: boolean): void {
  const values = valuesOf(node)
  if (isFirst && !values.includes(undefined)) toObject(eraser, node, values)
  else
    toAssignments(
      eraser,
      node,
      values,
      isFirst ? `const ${node.id.name} = {}${eraser.style.end}\n${eraser.marginOf(node)}` : '',
    )
}
