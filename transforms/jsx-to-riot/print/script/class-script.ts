// The script of a tag that was a class component. Its methods carry over; its lifecycle takes Riot's names.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { BOOLEAN } from '../../../../core/analysis/components/value-kinds.js'
import { propertyKey } from '../../../../core/analysis/names.js'
import { child, childList, statementsOf } from '../../../../core/analysis/shapes.js'
import { contains } from '../../../../core/syntax/walk.js'
import type { Body } from '../../read/body.js'
import { isExposed, isPure, renderOf, type ClassMember } from '../../read/class.js'
import { readAliases, type Roles } from '../../read/roles.js'
import type { Printer, Rule } from '../code.js'
import { withComments } from '../comments.js'
import { TemplateScope } from '../template/scope.js'
import { ClassNames, lifecycleOf } from './class-names.js'
import { printSetUp } from './class-set-up.js'
import { printRenderBody } from './derived.js'
import { printConstants, printDefaultProps, printDefinition, type ScriptPrinter } from './function-script.js'
import { Members } from './members.js'
import { printPlugins, printSlotTest } from './plugins.js'

const PRINTED_ELSEWHERE = /^(constructor|(UNSAFE_)?componentWillMount|getInitialState|getDefaultProps|render|mixins)$/

/** React takes any false result of `shouldComponentUpdate` as "no", and Riot only `false`. */
function printVerdict(fn: NodePath, printer: Printer): string {
  const { reader } = printer.output.conversion
  const asBoolean = (path: NodePath): string => {
    const isBoolean = reader.kindOf({ kind: 'source', path, env: printer.settings.env }) === BOOLEAN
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

function printMethod(member: ClassMember, name: string | undefined, printer: Printer): string {
  const fn = member.value!
  const { async, generator, kind } = fn.node as { async?: boolean; generator?: boolean; kind?: string }
  const [riotName, at = Infinity, inserted = []] = lifecycleOf(member.name) ?? []
  const isTaken = (param: string): boolean =>
    contains(
      fn.node,
      (node) =>
        node.type === 'Identifier' && node.name === param && printer.output.source.pathOf(node)?.key !== 'property',
    )
  const params = childList(fn, 'params').map((param) => printer.print(param))
  // Riot passes more arguments than React did, and some of them come before those that the method takes.
  if (params.length > at) params.splice(at, 0, ...inserted.map((param) => (isTaken(param) ? `_${param}` : param)))

  const code = riotName === 'shouldUpdate' ? printVerdict(fn, printer) : printAsBlock(child(fn, 'body'), printer)
  const key =
    member.name === undefined ? `[${printer.print(child(member.path, 'key'))}]` : propertyKey(riotName ?? name!)
  const prefix = `${async ? 'async ' : ''}${member.kind === 'accessor' ? `${kind} ` : ''}${generator ? '*' : ''}`
  return `${prefix}${key}(${params.join(', ')}) ${code},`
}

/** The members that stand for what React read from the class itself. */
function printSettings(component: Component, names: ClassNames, printer: Printer): string[] {
  const { statics, source } = component
  const { output } = printer
  const mixins = names.find(/^mixins$/)
  if (mixins) source.staysReact(mixins.path.node, 'has mixins')
  const contextType = statics.get('contextType')
  const context = contextType
    ? `${output.need('hooks/context.js', 'useContext')}(${printer.print(contextType)})`
    : statics.has('contextTypes') && `${output.need('hooks/context.js', 'childContext')}()`
  const same =
    isPure(component) && !names.find(/^shouldComponentUpdate$/) && output.need('plugins/inputs.js', 'shallowEqual')
  const getter = names.members.find(
    ({ name, kind }) => name === 'getDefaultProps' || (name === 'defaultProps' && kind === 'accessor'),
  )
  return [
    isExposed(component) && !output.plain ? '// A ref to this tag gets the tag itself.\nexposed: true,' : '',
    getter
      ? `defaultProps: (() => ${printer.print(child(getter.value!, 'body'))})(),`
      : printDefaultProps(component, printer),
    context ? `getContext: () => ${context},` : '',
    same
      ? `shouldUpdate(nextProps, props, nextState) {\nreturn !${same}(nextProps, props) || !${same}(nextState, this.state);\n},`
      : '',
  ]
}

export function classScript(component: Component, body: Body, outer: Printer): ScriptPrinter {
  const { conversion, plain } = outer.output
  const names = new ClassNames(component, plain)
  const printer = outer.with(names.inScript)
  const roles: Roles = new Map()
  const rest = body.statements.filter((statement) => !readAliases(statement, roles))
  const members = new Members(renderOf(component)!, roles, printer)
  const [script, asDerive] = members.derive(rest)
  const scope = (members.scope = new TemplateScope({
    script,
    reserved: [...names.names.values(), 'state', 'refs'],
    takesMembers: true,
    rule: (path, inner, own) => names.inTemplate(path, inner, own) ?? members.inTemplate(path, inner),
    addMethod: members.addMethod,
    outlivesUpdate: members.outlivesUpdate,
  }))

  const method = (member: ClassMember, name = names.names.get(member.name!)): string =>
    printMethod(member, name, printer)
  const commented = (member: ClassMember): string => withComments(component.source, member.path, method(member))
  /** A render method that the template has taken in is printed only if something still calls it. */
  const unlessInlined = (member: ClassMember): string =>
    conversion.reader.definitions.ofMethod(member.path, member.name ?? '')
      ? conversion.later(
          () => commented(member),
          () => conversion.used.has(member.name!),
        )
      : commented(member)

  function finish(): string {
    const methods = names.members
      .filter(
        ({ kind, name, isStatic }) =>
          kind === 'method' && !PRINTED_ELSEWHERE.test(name ?? '') && (!isStatic || lifecycleOf(name)),
      )
      .map(unlessInlined)
    const accessors = names.members.filter(({ kind, isStatic }) => kind === 'accessor' && !isStatic).map(commented)
    const derive = asDerive(printRenderBody(body, rest, script, scope))
    const firstState =
      plain && names.find(/^getDerivedStateFromProps$/)
        ? ['Object.assign(this.state, this.stateFromProps(this.inputs, this.state));']
        : []
    return printDefinition([
      plain ? printPlugins(component, plain, outer) : '',
      ...printConstants(scope),
      ...printSettings(component, names, outer),
      ...printSetUp(component, names, printer, method, [...firstState, derive.call]),
      accessors.length ? `accessors: ${printDefinition(accessors)},` : '',
      derive.members,
      ...methods,
      ...members.methods.map((text) => `${text},`),
      plain ? printSlotTest(plain) : '',
    ])
  }
  return { scope, finish }
}
