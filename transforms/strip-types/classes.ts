import { isFunction, type Class, type ClassMethod, type ClassProperty, type Node } from '@babel/types'
import { childrenOf } from '../../core/syntax/walk.js'
import type { Eraser } from './eraser.js'

const MODIFIERS = ['public', 'private', 'protected', 'readonly', 'override', 'abstract']

/** A field that only states a type. Left in, it would reset what a base class has set, such as `props`. */
export function isTypeMember(node: Node, keepsFields: boolean): boolean {
  if (node.type === 'TSDeclareMethod' || node.type === 'TSIndexSignature') return true
  if (node.type !== 'ClassProperty') return false
  return Boolean(node.abstract || (!keepsFields && node.typeAnnotation && !node.value && !node.decorators?.length))
}

export function eraseModifiers(eraser: Eraser, node: Node & { decorators?: Node[] | null }, before: Node): void {
  eraser.eraseWords(node.decorators?.at(-1)?.end ?? node.start!, before.start!, MODIFIERS)
}

export function eraseClassHead(eraser: Eraser, node: Class): void {
  if ('abstract' in node && node.abstract) eraseModifiers(eraser, node, node.id ?? node.body)
  const [first] = node.implements ?? []
  if (first)
    eraser.eraseBack(eraser.original.lastIndexOf('implements', first.start! - 1), node.implements!.at(-1)!.end!)
}

const readsThisAtOnce = (node: Node): boolean =>
  node.type === 'ThisExpression' || (!isFunction(node) && childrenOf(node).some(readsThisAtOnce))

/** `constructor(private a)` assigns `this.a`. Call it once the types inside the class have been erased. */
export function assignParameterProperties(eraser: Eraser, { body: { body: members } }: Class): void {
  const method = members.find((node): node is ClassMethod => node.type === 'ClassMethod' && node.kind === 'constructor')
  const names = (method?.params ?? []).flatMap((param) => {
    if (param.type !== 'TSParameterProperty') return []
    const target = param.parameter.type === 'AssignmentPattern' ? param.parameter.left : param.parameter
    return target.type === 'Identifier' ? target.name : []
  })
  if (!method || !names.length) return
  const assignments = names.map((name) => `this.${name} = ${name}`)

  // JavaScript runs field initializers before the constructor's body; TypeScript lets them see these properties.
  const fields = members.filter(
    (node): node is ClassProperty => node.type === 'ClassProperty' && !node.static && Boolean(node.value),
  )
  const firstReader = fields.findIndex(({ value }) => readsThisAtOnce(value!))
  for (const field of firstReader < 0 ? [] : fields.slice(firstReader)) {
    const key = eraser.textOf(field.key)
    const value = eraser
      .slice((field.value!.extra?.parenStart as number | undefined) ?? field.value!.start!, field.end!)
      .replace(/;$/, '')
    assignments.push(`this${field.key.type === 'Identifier' && !field.computed ? `.${key}` : `[${key}]`} = ${value}`)
    eraser.eraseLines(field)
  }

  const { body } = method
  const superCall = body.body.find(
    (node) =>
      node.type === 'ExpressionStatement' &&
      node.expression.type === 'CallExpression' &&
      node.expression.callee.type === 'Super',
  )
  const margin = `\n${eraser.marginOf(method)}`
  const lines = assignments.map((code) => margin + eraser.style.step + code + eraser.style.end).join('')
  const position = superCall?.end ?? body.start! + 1
  eraser.appendLeft(position, lines + (body.loc!.start.line === body.loc!.end.line ? margin : ''))
  eraser.guard(position)
}
