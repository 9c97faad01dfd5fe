// Prints the members of a tag, one by one.
import type { NodePath } from '@babel/traverse'
import { property, quote } from '../../../../core/analysis/names.js'
import { child } from '../../../../core/analysis/shapes.js'
import type { LocalTag } from '../../model/names.js'
import type { Member, Plugin, ScriptModel, Step } from '../../model/script/members.js'
import type { ClassMember } from '../../read/class.js'
import { EMPTY_ENV } from '../../read/expr.js'
import type { Native } from '../../read/native.js'
import { hasComments, withComments } from '../comments.js'
import type { Printer, Rule } from '../printer.js'
import { printGiven, printProvided } from '../provided.js'
import { memberNames, printClassMethod, printField } from './class-code.js'
import { printDerive } from './derive.js'
import { modifiersOf, printFunction, printInitial } from './functions.js'
import { OwnParams } from './own-params.js'
import { OwnVariables } from './own-variables.js'

/** The calls of hooks that stay among the statements, and yet are no hooks any more. */
const formerHooks =
  ({ taken, unmemoised }: Native): Rule =>
  (path, printer) => {
    const value = unmemoised.get(path.node)
    if (value) return printer.code(value)
    return path.key === 'callee' && taken.has(path.parent) ? 'this.select' : undefined
  }

const objectOf = (members: string[]): string => `{\n${members.join('\n')}\n}`

export class ScriptPrinter {
  /** For code inside the component. `outer` is for that around it. */
  private readonly inner: Printer
  private readonly own: OwnVariables

  constructor(
    private readonly script: ScriptModel,
    private readonly outer: Printer,
  ) {
    const { owner, component } = script
    this.inner =
      owner.kind === 'class'
        ? outer.with(memberNames(owner.members))
        : owner.kind === 'function'
          ? outer.with(formerHooks(owner.native))
          : outer
    this.own = new OwnVariables(script, 'roles' in owner ? owner : { fn: component.definition, roles: new Map() })
  }

  print(): string {
    return objectOf(this.script.members.map((member) => this.member(member)))
  }

  private need(file: string, name: string): string {
    return this.outer.output.need(file, name)
  }

  /** With the comments of `statement`, and without the blank line above it. */
  private commented(statement: NodePath | undefined, text: string): string {
    return statement ? withComments(this.outer.source, statement, text).replace(/^\n/, '') : text
  }

  private member(member: Member): string {
    const { inner, outer, script } = this
    switch (member.kind) {
      case 'plugins':
        return `plugins: [${member.plugins.map((plugin) => this.plugin(plugin)).join(', ')}],`
      case 'components':
        return `components: { ${member.locals.map((local) => this.local(local)).join(', ')} },`
      case 'provided':
        return `${printProvided(member.entry, inner)},`
      case 'defaults':
        if (member.form === 'getter') return `defaultProps: (() => ${outer.print(child(member.path, 'body'))})(),`
        return `${property('defaultProps', outer.print(member.path) + (member.form === 'value' ? '.defaultProps' : ''))},`
      case 'data':
        return this.commented(member.statement, `${member.name}: ${outer.print(member.value)},`)
      case 'state':
        return `state: ${this.state(member.states, inner)},`
      case 'class-state':
        return this.commented(member.statement, `state: ${inner.print(member.value)},`)
      case 'set-up':
        return this.setUp(member)
      case 'derive':
        return printDerive(member, script, this.own, inner)
      case 'method': {
        const { name, fn, statement, env = EMPTY_ENV, leading = [] } = member
        const [params, body] = printFunction(fn, this.own, inner.in(env))
        const all = [...leading.map((variable) => variable.name), ...params]
        return this.commented(statement, `${modifiersOf(fn).join('')}${name}(${all.join(', ')}) ${body},`)
      }
      case 'setter':
        return `${member.name}(${member.key}) {\nthis.set({ ${member.key} });\n},`
      case 'class-method':
        return this.classMethod(member.member, member.hasComments, member.name)
      case 'accessors':
        return `accessors: ${objectOf(member.members.map((accessor) => this.classMethod(accessor, true)))},`
      case 'context': {
        const context = member.type
          ? `${this.need('hooks/context.js', 'useContext')}(${outer.print(member.type)})`
          : `${this.need('hooks/context.js', 'childContext')}()`
        return `getContext: () => ${context},`
      }
      case 'exposed':
        return '// A ref to this tag gets the tag itself.\nexposed: true,'
      case 'pure-check': {
        const same = this.need('plugins/inputs.js', 'shallowEqual')
        return `shouldUpdate(nextProps, props, nextState) {\nreturn !${same}(nextProps, props) || !${same}(nextState, this.state);\n},`
      }
      case 'slot-test':
        return 'hasSlot(name) {\nreturn this.slots?.some(({ id }) => id === name);\n},'
    }
  }

  private plugin(plugin: Plugin): string {
    switch (plugin.kind) {
      case 'helper':
        return this.need(plugin.file, plugin.name)
      case 'wrapper':
        return this.outer.print(plugin.path)
      case 'memo':
        return `(tag) => ${this.need('plugins/props.js', 'memo')}(tag, ${this.outer.print(plugin.isSame)})`
    }
  }

  private local({ tag, maker, type }: LocalTag): string {
    const value =
      type.kind === 'helper'
        ? this.need(type.file, type.name)
        : type.kind === 'tag'
          ? quote(type.tag)
          : this.outer.print(type.path)
    return `${quote(tag)}: ${this.need(maker.file, maker.name)}(${value})`
  }

  /** The tag's name for a member of its class. */
  private nameOf({ name }: ClassMember): string | undefined {
    const { owner } = this.script
    return owner.kind === 'class' && name !== undefined ? owner.members.names.get(name) : undefined
  }

  private classMethod(member: ClassMember, keepsComments: boolean, name = this.nameOf(member)): string {
    const text = printClassMethod(member, name, this.inner)
    return keepsComments ? withComments(this.outer.source, member.path, text) : text
  }

  private setUp({ steps, param, reads = new Set() }: Member & { kind: 'set-up' }): string {
    const statements = steps.flatMap((step) => (step.kind === 'first' ? step.path : []))
    const params = new OwnParams(this.script, this.own, statements, reads, this.inner)
    const lines = steps.map((step) => this.step(step, params.printer))
    const given = param ? this.inner.print(param) : params.print()
    return `onBeforeMount(${given}) ${objectOf([...params.copies.print(), ...lines])},`
  }

  private state(states: Native['states'], printer: Printer): string {
    const entries = states.map(({ key, initial, statement }) =>
      this.commented(statement, `${property(key, printInitial(initial, printer))},`),
    )
    return states.some(({ statement }) => hasComments(statement)) ? objectOf(entries) : `{ ${entries.join(' ')} }`
  }

  /** `first` prints the first values of a function's state and refs. */
  private step(step: Step, first: Printer): string {
    const { inner } = this
    const { source } = inner
    switch (step.kind) {
      case 'first':
        return this.commented(step.path, first.print(step.path))
      case 'state':
        return `this.state = ${this.state(step.states, first)};`
      case 'ref': {
        const initial = step.initial ? first.print(step.initial) : 'undefined'
        return this.commented(step.statement, `this.${step.name} = { current: ${initial} };`)
      }
      case 'watch': {
        const values = step.deps.map((dep) => inner.with(this.own.direct(dep)).print(dep))
        const effect = `${modifiersOf(step.fn)[0]}() => ${printFunction(step.fn, this.own, inner)[1]}`
        return withComments(source, step.statement, `this.watch(() => [${values.join(', ')}], ${effect});`)
      }
      case 'constant':
        return `this.${step.entry.name} = ${printGiven(step.entry, inner)};`
      case 'field':
        return withComments(source, step.member.path, printField(step.member, this.nameOf(step.member), inner))
      case 'statement':
        return withComments(source, step.path, inner.print(step.path))
      case 'apart':
        return `;(() => ${objectOf(step.steps.map((part) => this.step(part, first)))})();`
      case 'body':
        return inner.print(child(step.fn, 'body')).slice(1, -1).trim()
      case 'context':
        return `const ${inner.print(step.param)} = this.context;`
      case 'line':
        return step.text
    }
  }
}
