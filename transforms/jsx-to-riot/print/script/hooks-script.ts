// The script of a tag that keeps the function which it was written as, with its hooks.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { childList } from '../../../../core/analysis/shapes.js'
import { bindingAt, nameAt } from '../../../../core/analysis/source.js'
import type { Body } from '../../read/body.js'
import type { Printer, Rule } from '../code.js'
import { TemplateScope } from '../template/scope.js'
import { printRenderBody } from './derived.js'
import { printConstants, printDefaultProps, printDefinition, type ScriptPrinter } from './function-script.js'
import { Members, slotTests } from './members.js'
import { printPlugins, printSlotTest } from './plugins.js'
import { unreadProps } from './unread-props.js'

/** The parameter of `derive`, and what it has to do first, for a function that takes its `ref` apart from its props. */
function withRef([props, ref]: NodePath[], printer: Printer): [string, string] {
  const name = printer.print(ref!)
  const own = `${name === 'ref' ? '' : 'ref: '}${name} = null`
  if (props!.isIdentifier()) return [`{ ${own}, ...${props.node.name} }`, '']
  const rest = printer.output.conversion.freeName('given')
  return [`{ ${own}, ...${rest} }`, `const ${printer.print(props!)} = ${rest};\n`]
}

export function hooksScript(component: Component, body: Body, outer: Printer): ScriptPrinter {
  const { output } = outer
  const { plain } = output
  const fn = component.definition
  const params = childList(fn, 'params')
  const takesRef = output.source.apiCalledBy(fn.parentPath) === 'react#forwardRef'
  const props = params[0]?.isIdentifier() && params.length === 1 ? bindingAt(params[0]) : undefined
  const rule: Rule = (path) =>
    props?.constant && bindingAt(path) === props && nameAt(path) === 'props' ? (plain?.holder ?? 'props') : undefined
  const script = outer.with(slotTests(plain)).with(unreadProps(fn))
  const scope = new TemplateScope({
    script,
    rule,
    reserved: plain ? ['state', 'watch'] : [],
    takesMembers: Boolean(plain),
    outlivesUpdate: new Members(fn, new Map(), script).outlivesUpdate,
  })
  const printParams = (): string => params.map((param) => script.print(param)).join(', ')
  const printBody = (): string => printRenderBody(body, body.statements, script, scope, false)

  function asPlain(): string {
    const [param, first] = takesRef && params[1] ? withRef(params, script) : [printParams(), '']
    const given = output.conversion.later(() => output.conversion.fill(param).replace(/^\{\}$/, ''))
    const derive = `derive(${given}) {\n${first}${printBody()}\n},`
    return printDefinition([
      printPlugins(component, plain!, outer),
      ...printConstants(scope),
      printDefaultProps(component, script),
      derive,
      printSlotTest(plain!),
    ])
  }

  function asCompat(): string {
    const run = `(${printParams()}) => {\n${printBody()}\n}`
    const definition = `${output.need('hooks/hooks.js', 'withHooks')}(${takesRef ? `${output.need('hooks/hooks.js', 'forwardRef')}(${run})` : run})`
    const defaults = printDefaultProps(component, script)
    return defaults ? printDefinition([defaults, `...${definition},`]) : definition
  }
  return { scope, finish: plain ? asPlain : asCompat }
}
