// The script of a tag that was a class component. Its methods carry over; its lifecycle takes Riot's names.
import type { NodePath } from '@babel/traverse'
import { keyOf } from '../../../project/origins.js'
import { contains, walk } from '../../../syntax/walk.js'
import type { Component } from '../facts/component.js'
import { PromptCalls } from '../facts/prompt-calls.js'
import { BOOLEAN } from '../facts/value-kinds.js'
import { capitalised, freeName, isIdentifierName, propertyKey, TAG_MEMBERS, TEMPLATE_GLOBALS } from '../names.js'
import type { Body } from '../read/body.js'
import { membersOf, renderOf, type ClassMember } from '../read/class.js'
import { methodBoundBy } from '../read/definitions.js'
import { readAliases, type Roles } from '../read/roles.js'
import {
  attributeName,
  child,
  childList,
  closureAround,
  holdsJsx,
  isMember,
  isPrimitive,
  methodCalledBy,
  statementsOf,
  thisMemberAt,
  thisOwnerAt,
} from '../shapes.js'
import { bindingAt } from '../source.js'
import type { Printer, Rule } from './code.js'
import { withComments } from './comments.js'
import { printConstants, printDefaultProps, printDefinition, type ScriptPrinter } from './function-script.js'
import { Members, printRenderBody } from './members.js'
import { SCRIPT_ONLY, TemplateScope } from './scope.js'

/** Each lifecycle method's name in the tag, and the parameters that Riot puts before its own, by position. */
const LIFECYCLE: Record<string, [name: string, insertedAt?: number, inserted?: string[]]> = {
  componentDidMount: ['onMounted'],
  componentDidUpdate: ['onUpdated', 0, ['props', 'state']],
  componentWillUnmount: ['onBeforeUnmount'],
  shouldComponentUpdate: ['shouldUpdate', 1, ['props']],
  componentWillReceiveProps: ['onPropsChange'],
  componentWillUpdate: ['onWillUpdate'],
  getSnapshotBeforeUpdate: ['takeSnapshot'],
  getDerivedStateFromProps: ['stateFromProps'],
  getDerivedStateFromError: ['stateFromError'],
  componentDidCatch: ['onCaught'],
}
const SET_UP = /^(constructor|(UNSAFE_)?componentWillMount|getInitialState|getDefaultProps|render|mixins)$/

const lifecycleOf = (name = ''): (typeof LIFECYCLE)[string] | undefined => {
  const plain = name.replace('UNSAFE_', '')
  return Object.hasOwn(LIFECYCLE, plain) ? LIFECYCLE[plain] : undefined
}

class ClassScript implements ScriptPrinter {
  readonly scope: TemplateScope
  private readonly all: ClassMember[]
  private readonly render: NodePath
  /** The tag's name for each member that the class declares or uses. */
  private readonly names = new Map<string, string>()
  private readonly printer: Printer
  private readonly members: Members
  private readonly rest: NodePath[]
  private readonly derive: ReturnType<Members['derive']>

  constructor(
    private readonly component: Component,
    private readonly body: Body,
    private readonly outer: Printer,
  ) {
    this.all = membersOf(component)
    this.render = renderOf(component)!
    this.nameMembers()
    const roles: Roles = new Map()
    this.rest = body.statements.filter((statement) => !readAliases(statement, roles))
    this.printer = outer.with(this.renames)
    const members = (this.members = new Members(this.render, roles, this.printer))
    this.derive = members.derive(this.rest)
    const rule: Rule = (path, printer) => this.inTemplate(path, printer) ?? members.inTemplate(path, printer)
    const reserved = [...this.names.values(), 'state', 'refs']
    this.scope = members.scope = new TemplateScope({
      script: this.derive[0],
      reserved,
      takesMembers: true,
      rule,
      addMethod: members.addMethod,
    })
  }

  private get source(): Component['source'] {
    return this.component.source
  }

  private isOwnThis(path: NodePath): boolean {
    const owner = thisOwnerAt(path)
    return this.all.some(({ path: member, value }) => owner === member || owner === value)
  }

  /** The name of the member of this component that `path` reads: `this.name`, or `name` in `const { name } = this`. */
  private memberAt(path: NodePath): string | undefined {
    const declarator = path.isObjectProperty() && path.parentPath.isObjectPattern() ? path.parentPath.parent : undefined
    const name =
      declarator?.type === 'VariableDeclarator' && declarator.init?.type === 'ThisExpression'
        ? keyOf(path.node)
        : thisMemberAt(path)
    return name !== undefined && this.isOwnThis(path) ? name : undefined
  }

  private nameMembers(): void {
    const used = new Set(this.all.flatMap(({ name, isStatic }) => (name && !isStatic ? [name] : [])))
    walk(this.component.definition.node, (node) => void used.add(this.memberAt(this.source.pathOf(node)) ?? 'props'))
    for (const name of used) {
      const clashes = TAG_MEMBERS.has(name) && name !== 'props' && name !== 'state'
      const wanted = lifecycleOf(name)?.[0] ?? (clashes ? `own${capitalised(name)}` : name.replace('#', '_'))
      this.names.set(name, wanted === name || lifecycleOf(name) ? wanted : freeName(wanted, (other) => used.has(other)))
      if (clashes && this.isExposed())
        this.source.report(
          'member-renamed',
          this.component.definition.node,
          `${this.component.name}'s member ${name} is called ${this.names.get(name)} in its tag, since Riot has a ${name} of its own.`,
        )
    }
  }

  /** Whether a parent may take a ref to it. */
  private isExposed(): boolean {
    const { usedAsValue, sites, declaration } = this.component
    return (
      usedAsValue ||
      !declaration ||
      sites.some(
        ({ opening }) =>
          opening.isJSXOpeningElement() && opening.node.attributes.some((item) => attributeName(item) === 'ref'),
      )
    )
  }

  private readonly renames: Rule = (path, printer) => {
    if (path.isExpressionStatement() && this.isOwnThis(path)) {
      const bound = methodBoundBy(path)
      // Riot binds methods itself.
      if (bound && this.all.some(({ name, kind }) => name === bound && kind === 'method')) return ''
      if (path.node.expression.type === 'CallExpression' && path.node.expression.callee.type === 'Super') return ''
    }
    const name = this.memberAt(path)
    if (name === 'constructor' && this.component.binding) {
      printer.output.used.add(this.component.binding)
      return this.component.binding.identifier.name
    }
    if (name === undefined || this.names.get(name) === name) return undefined
    printer.output.conversion.used.add(name)
    return path.isObjectProperty()
      ? `${this.names.get(name)}: ${printer.print(child(path, 'value'))}`
      : `this.${this.names.get(name)}`
  }

  private inTemplate(path: NodePath, printer: Printer): string | undefined {
    const { conversion } = printer.output
    const isPrompt = (use: NodePath): boolean => new PromptCalls(conversion.facts, this.source, false).isPrompt(use)
    const [bound, ...values] = methodCalledBy(path) === 'bind' ? childList(path, 'arguments') : []
    const method = bound?.isThisExpression() ? child(child(path, 'callee'), 'object') : undefined
    if (method && this.all.some(({ name, kind }) => kind === 'method' && name === thisMemberAt(method))) {
      const given = ['null', ...values.map((value) => printer.print(value))]
      return values.length || !isPrompt(path)
        ? `${printer.print(method)}.bind(${given.join(', ')})`
        : printer.print(method)
    }
    const name = isMember(path) ? this.memberAt(path) : undefined
    if (name === undefined) return undefined
    const closure = closureAround(path)
    // In a template these are the values of one update, and `this` always has the latest.
    const isLate =
      /^(props|state)$/.test(name) &&
      closure &&
      !this.all.some(({ value }) => value === closure) &&
      !holdsJsx(closure.node) &&
      !isPrompt(closure)
    const own = this.names.get(name)!
    conversion.used.add(name)
    return isLate || name === 'constructor' || TEMPLATE_GLOBALS.has(own) || !isIdentifierName(own) ? SCRIPT_ONLY : own
  }

  private find(pattern: RegExp): ClassMember | undefined {
    return this.all.find(({ name = '' }) => pattern.test(name))
  }

  private printMethod(member: ClassMember, name = this.names.get(member.name!)): string {
    const fn = member.value!
    const { async, generator, kind } = fn.node as { async?: boolean; generator?: boolean; kind?: string }
    const params = childList(fn, 'params').map((param) => this.printer.print(param))
    const [riotName, at = params.length, inserted = []] = lifecycleOf(member.name) ?? []
    const isTaken = (param: string): boolean =>
      contains(
        fn.node,
        (node) => node.type === 'Identifier' && node.name === param && this.source.pathOf(node)?.key !== 'property',
      )
    if (params.length > at) params.splice(at, 0, ...inserted.map((param) => (isTaken(param) ? `_${param}` : param)))
    const body = child(fn, 'body')
    // React takes any false value as "no update", and Riot only `false`.
    const printer = riotName === 'shouldUpdate' ? this.printer.with(returnsBoolean(fn)) : this.printer
    const fallsThrough = riotName === 'shouldUpdate' && !statementsOf(fn).at(-1)?.isReturnStatement()
    const code = body.isBlockStatement() ? printer.print(body).replace(/\}$/, fallsThrough ? '\nreturn false;\n}' : '}') : `{\nreturn (${printer.print(body)});\n}`
    const key =
      member.name === undefined ? `[${this.printer.print(child(member.path, 'key'))}]` : propertyKey(riotName ?? name!)
    return `${async ? 'async ' : ''}${member.kind === 'accessor' ? `${kind} ` : ''}${generator ? '*' : ''}${key}(${params.join(', ')}) ${code},`
  }

  /** `state`, if it is a fixed literal, and `onBeforeMount` for the rest of what made an instance. */
  private printSetUp(): string[] {
    const { printer, source } = this
    const [constructor, willMount, initialState] = [/^constructor$/, /componentWillMount$/, /^getInitialState$/].map(
      (name) => this.find(name),
    )
    const steps = this.all
      .filter(({ kind, isStatic, name }) => kind === 'field' && !isStatic && name !== 'mixins')
      .map(({ name, path, value }) => {
        const target =
          name === undefined
            ? `[${printer.print(child(path, 'key'))}]`
            : isIdentifierName(this.names.get(name)!)
              ? `.${this.names.get(name)}`
              : `[${propertyKey(name)}]`
        return {
          path,
          value,
          isState: name === 'state',
          text: `this${target} = ${value ? printer.print(value) : 'undefined'};`,
        }
      })
    for (const path of constructor ? statementsOf(constructor.path) : []) {
      const change = path.isExpressionStatement() ? child(path, 'expression') : path
      const isState = change.isAssignmentExpression() && thisMemberAt(child(change, 'left')) === 'state'
      steps.push({ path, value: isState ? child(change, 'right') : undefined, isState, text: printer.print(path) })
    }
    const fixed = steps.find(
      ({ isState, value }) =>
        isState &&
        value?.isObjectExpression() &&
        value.node.properties.every(
          (item) => item.type === 'ObjectProperty' && !item.computed && isPrimitive(item.value),
        ),
    )
    const lines = steps
      .filter((step) => step !== fixed && step.text)
      .map(({ path, text }) => withComments(source, path, text))
    const usesStringRefs =
      this.names.has('refs') ||
      contains(
        this.component.definition.node,
        (node) =>
          attributeName(node) === 'ref' && (node as { value?: { type: string } }).value?.type === 'StringLiteral',
      )
    if (usesStringRefs) lines.unshift('this.refs = {};')
    if (initialState) lines.push('this.state = this.getInitialState();')

    const canJoin =
      willMount &&
      !(willMount.value!.node as { async?: boolean }).async &&
      statementsOf(willMount.value!).length > 0 &&
      !(
        constructor &&
        Object.keys(constructor.path.scope.bindings).some((name) => willMount.value!.scope.hasOwnBinding(name))
      )
    if (willMount)
      lines.push(canJoin ? printer.print(child(willMount.value!, 'body')).slice(1, -1).trim() : 'this.prepare();')
    const [props, context] = constructor ? childList(constructor.path, 'params') : []
    if (context?.isIdentifier() && context.scope.getBinding(context.node.name)!.references > 1)
      lines.unshift(`const ${context.node.name} = this.context;`)
    const isSuperCall = ({ parent }: NodePath): boolean =>
      parent.type === 'CallExpression' && parent.callee.type === 'Super'
    const needsProps = props && !(bindingAt(props)?.referencePaths.every(isSuperCall) ?? props.isRestElement())
    return [
      fixed ? withComments(source, fixed.path, `state: ${printer.print(fixed.value!)},`).replace(/^\n/, '') : '',
      lines.length ? `onBeforeMount(${needsProps ? printer.print(props) : ''}) {\n${lines.join('\n')}\n},` : '',
      initialState ? this.printMethod(initialState) : '',
      willMount && !canJoin ? this.printMethod(willMount, 'prepare') : '',
    ]
  }

  private printSettings(): string[] {
    const { component, outer } = this
    const { statics, definition } = component
    const { output } = outer
    const mixins = this.find(/^mixins$/)
    if (mixins) this.source.staysReact(mixins.path.node, 'has mixins')
    const [contextType, defaults] = [statics.get('contextType'), this.find(/^getDefaultProps$/)]
    const context = contextType
      ? `${output.need('context.js', 'readContext')}(${outer.print(contextType)})`
      : statics.has('contextTypes') && `${output.need('context.js', 'childContext')}()`
    const isPure =
      definition.isClass() &&
      this.source.apiOf(child(definition, 'superClass')) === 'react#PureComponent' &&
      !this.find(/^shouldComponentUpdate$/)
    const same = isPure && output.need('instance.js', 'shallowEqual')
    const getter =
      this.all.find(({ name, kind, isStatic }) => name === 'defaultProps' && kind === 'accessor' && isStatic) ??
      defaults
    return [
      this.isExposed() ? '// A ref to this tag gets the tag itself.\nexposed: true,' : '',
      getter
        ? `defaultProps: (() => ${outer.print(child(getter.value!, 'body'))})(),`
        : printDefaultProps(component, outer),
      context ? `getContext: () => ${context},` : '',
      same
        ? `shouldUpdate(nextProps, props, nextState) {\nreturn !${same}(nextProps, props) || !${same}(nextState, this.state);\n},`
        : '',
    ]
  }

  finish(): string {
    const { conversion } = this.outer.output
    const print = (member: ClassMember): string => withComments(this.source, member.path, this.printMethod(member))
    const methods = this.all
      .filter(
        ({ kind, name, isStatic }) => kind === 'method' && !SET_UP.test(name ?? '') && (!isStatic || lifecycleOf(name)),
      )
      .map((member) => {
        const isInlined = conversion.reader.definitions.ofMethod(member.path, member.name ?? '')
        return isInlined
          ? conversion.later(
              () => print(member),
              () => conversion.used.has(member.name!),
            )
          : print(member)
      })
    const accessors = this.all.filter(({ kind, isStatic }) => kind === 'accessor' && !isStatic).map(print)
    const [script, asDerive] = this.derive
    const derive = asDerive(printRenderBody(this.body, this.rest, script, this.scope))
    const [settings, setUp] = [this.printSettings(), this.printSetUp()]
    return printDefinition([
      ...printConstants(this.scope),
      ...settings,
      ...setUp,
      accessors.length ? `accessors: ${printDefinition(accessors)},` : '',
      derive,
      ...methods,
      ...this.members.methods.map((method) => `${method},`),
    ])
  }
}

const returnsBoolean =
  (fn: NodePath): Rule =>
  (path, printer) => {
    if (path.isReturnStatement() && !path.node.argument && path.getFunctionParent() === fn) return 'return false;'
    const isResult =
      (path.key === 'argument' && path.parentPath!.isReturnStatement() && path.getFunctionParent() === fn) ||
      (path.parentPath === fn && path.key === 'body' && !path.isBlockStatement())
    if (!isResult) return undefined
    const { reader } = printer.output.conversion
    return reader.kindOf({ kind: 'source', path, env: printer.settings.env }) === BOOLEAN
      ? undefined
      : `Boolean(${printer.copy(path)})`
  }

export const classScript = (component: Component, body: Body, outer: Printer): ScriptPrinter =>
  new ClassScript(component, body, outer)
