// Prints the methods of a class as those of its tag.
import type { NodePath } from '@babel/traverse'
import { BOOLEAN } from '../../../../core/analysis/components/value-kinds.js'
import { isIdentifierName, propertyKey, quote } from '../../../../core/analysis/names.js'
import { child, childList, statementsOf } from '../../../../core/analysis/shapes.js'
import { contains } from '../../../../core/syntax/walk.js'
import { lifecycleOf, type ClassNames } from '../../model/script/class-names.js'
import { thisUsesOf, type ClassMember } from '../../read/class.js'
import type { Printer, Rule } from '../printer.js'
import { modifiersOf } from './functions.js'

/** Gives the members of the class the names that they have in its tag. */
export const memberNames =
  (members: ClassNames): Rule =>
  (path, printer) => {
    const { names, component } = members
    if (members.isNeedless(path)) return ''
    const renamed = members.isComputed(path)
      ? [...names].filter(([given, own]) => given !== own && members.isMethod(given) && !lifecycleOf(given))
      : []
    if (renamed.length) {
      const table = renamed.map(([given, own]) => `[${quote(given)}, ${quote(own)}]`).join(', ')
      return `this[((key) => new Map([${table}]).get(key) ?? key)(${printer.print(child(path, 'property'))})]`
    }
    const name = members.memberAt(path)
    if (name === 'constructor' && component.binding) {
      printer.output.used.add(component.binding)
      return component.binding.identifier.name
    }
    // As in `self.props`, and in a function that is bound to the instance.
    if (name === undefined && names.get('props') === 'inputs' && thisUsesOf(component).get('props')?.includes(path))
      return path.isObjectProperty()
        ? `inputs: ${printer.print(child(path, 'value'))}`
        : `${printer.print(child(path, 'object'))}.inputs`
    const own = name && members.nameAt(path, name)
    if (own === name) return undefined
    return path.isObjectProperty() ? `${own}: ${printer.print(child(path, 'value'))}` : `this.${own}`
  }

/** React takes any false result of `shouldComponentUpdate` as "no", and Riot only `false`. */
function printVerdict(fn: NodePath, printer: Printer): string {
  const asBoolean = (path: NodePath): string => {
    const isBoolean = printer.conversion.reader.kindOf({ kind: 'source', path, env: printer.env }) === BOOLEAN
    return isBoolean ? `(${printer.print(path)})` : `Boolean(${printer.print(path)})`
  }
  const body = child(fn, 'body')
  if (!body.isBlockStatement()) return `{\nreturn ${asBoolean(body)};\n}`
  const returns: Rule = (path) => {
    if (!path.isReturnStatement() || path.getFunctionParent() !== fn) return undefined
    return `return ${path.node.argument ? asBoolean(child(path, 'argument')) : 'false'};`
  }
  const ending = statementsOf(fn).at(-1)?.isReturnStatement() ? '' : '\nreturn false;\n'
  return `${printer.with(returns).print(body).slice(0, -1)}${ending}}`
}

const printAsBlock = (body: NodePath, printer: Printer): string =>
  body.isBlockStatement() ? printer.print(body) : `{\nreturn (${printer.print(body)});\n}`

export function printClassMethod(member: ClassMember, name: string | undefined, printer: Printer): string {
  const fn = member.value!
  const [riotName, at = Infinity, inserted = []] = lifecycleOf(member.name) ?? []
  const isTaken = (param: string): boolean =>
    contains(
      fn.node,
      (node) => node.type === 'Identifier' && node.name === param && printer.source.pathOf(node)?.key !== 'property',
    )
  const params = childList(fn, 'params').map((param) => printer.print(param))
  // Riot passes more arguments than React did, and some of them come before those that the method takes.
  if (params.length > at) params.splice(at, 0, ...inserted.map((param) => (isTaken(param) ? `_${param}` : param)))

  const code = riotName === 'shouldUpdate' ? printVerdict(fn, printer) : printAsBlock(child(fn, 'body'), printer)
  const key =
    member.name === undefined ? `[${printer.print(child(member.path, 'key'))}]` : propertyKey(riotName ?? name!)
  const [async, generator] = modifiersOf(fn)
  const accessor = member.kind === 'accessor' ? `${(fn.node as { kind: string }).kind} ` : ''
  return `${async}${accessor}${generator}${key}(${params.join(', ')}) ${code},`
}

export function printField({ path, value }: ClassMember, name: string | undefined, printer: Printer): string {
  const key = !name
    ? `[${printer.print(child(path, 'key'))}]`
    : isIdentifierName(name)
      ? `.${name}`
      : `[${quote(name)}]`
  return `this${key} = ${value ? printer.print(value) : 'undefined'};`
}
