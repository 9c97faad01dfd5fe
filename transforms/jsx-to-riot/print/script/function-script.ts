// The script of a tag that was a function component, in the native form.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { hookAt } from '../../../../core/analysis/components/hooks.js'
import { property, propertyKey, quote } from '../../../../core/analysis/names.js'
import { child, containsOwn, isPrimitive, statementsOf } from '../../../../core/analysis/shapes.js'
import { bindingAt, valueOf } from '../../../../core/analysis/source.js'
import type { Body } from '../../read/body.js'
import { NATIVE_MEMBERS, type Native } from '../../read/native.js'
import { atLeast, PRIMARY, type Printer, type Rule } from '../code.js'
import { withComments } from '../comments.js'
import { TemplateScope } from '../template/scope.js'
import { printRenderBody } from './derived.js'
import { Members, printBeforeMount } from './members.js'
import { printPlugins, printSlotTest } from './plugins.js'

/** A tag's script, in two steps, since it provides whatever the template turns out to use. */
export interface ScriptPrinter {
  scope: TemplateScope
  /** The expression that defines the tag; nothing, if it needs none. */
  finish(): string
}

/** The members that hand a module's constants to the template. */
export function printConstants({ provided, components }: TemplateScope): string[] {
  const local = [...components].map(([tag, code]) => `${quote(tag)}: ${code}`)
  return [
    local.length ? `components: { ${local.join(', ')} },` : '',
    ...[...provided.values()].filter(({ isMember }) => isMember).map(({ name, code }) => `${property(name, code)},`),
  ]
}

export const printDefinition = (members: string[]): string => `{\n${members.filter(Boolean).join('\n')}\n}`

/** React 19 no longer reads the `defaultProps` of a function. */
export function printDefaultProps({ statics, kind, binding, usedAsValue }: Component, printer: Printer): string {
  if (kind === 'function' && printer.output.conversion.facts.reactVersion > 18) return ''
  const given = statics.get('defaultProps')
  if (given) return `${property('defaultProps', printer.print(given))},`
  const onValue =
    usedAsValue &&
    binding?.referencePaths.find(
      ({ parent }) => 'property' in parent && printer.output.source.textOf(parent.property!) === 'defaultProps',
    )
  return onValue ? `defaultProps: ${printer.print(onValue)}.defaultProps,` : ''
}

/** Whether the component's only effect is one that runs once and needs no clean-up, as `onMounted` does. */
export function onlyEffectOnMount({ effects, roles }: Native): NodePath | undefined {
  const [effect, another] = effects
  if (!effect || another || effect.deps.some((dep) => !isSteady(dep, roles))) return undefined
  const returnsValue =
    !child(effect.fn, 'body').isBlockStatement() ||
    containsOwn(effect.fn.node, (node) => node.type === 'ReturnStatement' && Boolean(node.argument))
  return returnsValue ? undefined : effect.fn
}

function isSteady(dep: NodePath, roles: Native['roles']): boolean {
  const binding = bindingAt(dep)
  return Boolean(binding && 'name' in (roles.get(binding) ?? {}))
}

/** `useState` calls a function for its first value. */
function printInitial(initial: NodePath | undefined, printer: Printer): string {
  if (!initial) return 'undefined'
  if (
    initial.isArrowFunctionExpression() &&
    !statementsOf(initial).length &&
    !child(initial, 'body').isBlockStatement()
  )
    return printer.print(child(initial, 'body'))
  const origin = printer.output.source.originOf(initial)
  const value =
    origin?.kind === 'binding' ? valueOf(origin.binding) : origin?.kind === 'expression' ? origin.path : initial
  return value?.isFunction() ? `${atLeast(printer.code(initial), PRIMARY)}()` : printer.print(initial)
}

export function nativeScript(
  component: Component,
  native: Native,
  body: Body,
  outer: Printer,
  mountsLate: boolean,
): ScriptPrinter {
  const { output } = outer
  const { facts, source } = output.conversion
  const { plain } = output
  const selects: Rule = (path) =>
    path.key === 'callee' && hookAt(facts, source, path) === 'react-redux#useSelector' ? 'this.select' : undefined
  const members = new Members(component.definition, native.roles, outer.with(selects))
  const [script, asDerive] = members.derive(native.rest, native.pattern)
  const reserved = [
    ...NATIVE_MEMBERS,
    'state',
    ...[...native.roles.values()].flatMap((role) => ('name' in role ? [role.name] : [])),
  ]
  const scope = (members.scope = new TemplateScope({
    script,
    reserved,
    takesMembers: true,
    rule: members.inTemplate,
    addMethod: members.addMethod,
    outlivesUpdate: members.outlivesUpdate,
  }))

  function finish(): string {
    const direct = members.direct()
    const commented = (statement: NodePath, text: string): string =>
      withComments(source, statement, text).replace(/^\n/, '')
    const states = native.states.map(({ key, initial, statement }) =>
      commented(statement, `${property(key, printInitial(initial, direct))},`),
    )
    const state = states.some((text) => /\/[/*]/.test(text)) ? `{\n${states.join('\n')}\n}` : `{ ${states.join(' ')} }`
    // Riot copies only the top level of `state` for each instance.
    const isFixed = native.states.every(({ initial }) => !initial || isPrimitive(initial.node))
    const onMount = mountsLate || plain ? onlyEffectOnMount(native) : undefined
    const setup = [
      ...(isFixed ? [] : [`this.state = ${state};`]),
      ...native.refs.map(({ name, initial, statement }) =>
        commented(statement, `this.${name} = { current: ${initial ? direct.print(initial) : 'undefined'} };`),
      ),
      ...(onMount ? [] : native.effects).map(({ fn, deps, statement }) => {
        const values = deps.filter((dep) => !isSteady(dep, native.roles)).map((dep) => members.afterUpdate(dep))
        return withComments(
          source,
          statement,
          `this.watch(() => [${values.join(', ')}], ${(fn.node as { async?: boolean }).async ? 'async ' : ''}() => ${members.printFunction(fn)[1]});`,
        )
      }),
    ]
    const mounted = onMount && commented(native.effects[0]!.statement, `${members.printMethod('onMounted', onMount)},`)
    const methods = native.methods.map(({ name, fn, statement }) =>
      commented(statement, `${members.printMethod(name, fn)},`),
    )
    const derive = asDerive(printRenderBody(body, native.rest, script, scope))
    const defaults = [...native.defaults].map(([name, value]) => `${propertyKey(name)}: ${outer.print(value)}`)
    const setters = output.conversion.later(() =>
      [...members.setters].map(([name, key]) => `${name}(${key}) {\nthis.set({ ${key} });\n},`).join('\n'),
    )

    const definition = printDefinition([
      plain ? printPlugins(component, plain, outer) : '',
      ...printConstants(scope),
      defaults.length ? `defaultProps: { ${defaults.join(', ')} },` : printDefaultProps(component, outer),
      isFixed && states.length ? `state: ${state},` : '',
      printBeforeMount(output, [...setup, derive.call]),
      derive.members,
      mounted || '',
      ...methods,
      ...members.methods.map((method) => `${method},`),
      setters,
      plain ? printSlotTest(plain) : '',
    ])
    return native.usesStore && !plain ? `${output.need('compat/redux.js', 'withStore')}(${definition})` : definition
  }
  return { scope, finish }
}
