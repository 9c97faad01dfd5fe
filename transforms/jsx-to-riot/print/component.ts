// Prints one component: its template, and the expression that defines its tag.
import type { NodePath } from '@babel/traverse'
import { keyOf } from '../../../project/origins.js'
import { placeOf } from '../../../project/project.js'
import type { Component } from '../../../analysis/components/component.js'
import { propsTakenApart } from '../../../analysis/components/props.js'
import { quote } from '../../../analysis/names.js'
import { ownStaticsOf, renderOf, type ClassMember } from '../read/class.js'
import { child, childList } from '../../../analysis/shapes.js'
import { bindingAt, valueOf } from '../../../analysis/source.js'
import { classScript } from './script/class-script.js'
import type { Printer } from './code.js'
import { hooksScript, nativeScript, printConstants, printDefinition, type ScriptPrinter } from './script/function-script.js'
import { printProvided } from './script/members.js'
import { Output, type TagFile } from './output.js'
import { TemplateScope } from './template/scope.js'
import { TemplatePrinter } from './template/template.js'

function containerScript(script: Printer): ScriptPrinter {
  const scope = new TemplateScope({ script, reserved: [], takesMembers: true })
  const finish = (): string =>
    printDefinition([...printConstants(scope), printProvided(scope) && `derive: () => (${printProvided(scope)}),`])
  return { scope, finish }
}

const TYPE_NAMES: Record<string, string> = {
  func: 'function',
  bool: 'boolean',
  arrayOf: 'array',
  shape: 'object',
  exact: 'object',
  objectOf: 'object',
  node: 'markup',
  element: 'markup',
}

/** The props that PropTypes listed, as a comment. */
function propsComment({ statics, source }: Component): string[] {
  const given = statics.get('propTypes')
  const types = (given && valueOf(bindingAt(given))) ?? given
  const props = (types?.isObjectExpression() ? childList(types, 'properties') : []).flatMap((item) => {
    if (!item.isObjectProperty()) return []
    const isRequired = keyOf(item.node.value) === 'isRequired'
    const type = isRequired ? child(child(item, 'value'), 'object') : child(item, 'value')
    const kind = keyOf((type.isCallExpression() ? child(type, 'callee') : type).node) ?? 'any'
    const detail = /^(oneOf|instanceOf)$/.test(kind) && childList(type, 'arguments')[0]
    const text = detail
      ? source.textOf(detail.node).replace(/\s+/g, ' ')
      : (TYPE_NAMES[kind] ?? kind.replace('oneOfType', 'any'))
    return `${keyOf(item.node)}${isRequired ? '' : '?'}: ${text}`
  })
  return props.length
    ? [props.length > 3 ? `\n  Props\n    ${props.join('\n    ')}\n` : `Props: ${props.join(', ')}`]
    : []
}

/** Prints the template into a new tag file. Returns that file, and the definition with its wrappers round it. */
export function printTag(component: Component, printer: Printer, output: Output): [TagFile, string] {
  const { conversion } = printer.output
  const { reader, body, root, native } = conversion.plans.get(component)!
  const script =
    component.kind === 'container' || (component.kind === 'class' && !renderOf(component))
      ? containerScript(printer)
      : native === undefined
        ? classScript(component, body, printer)
        : typeof native === 'string'
          ? hooksScript(component, body, printer)
          : nativeScript(component, native, body, printer, conversion.mountsLate)
  const template = new TemplatePrinter(script.scope, reader).print(component.tag, body.markup, root)
  const file: TagFile = {
    output,
    comments: [...propsComment(component), ...(root?.comments ?? [])],
    tag: component.tag,
    template,
    script: '',
  }
  const style = component.statics.get('scopedStyle')
  if (style?.isStringLiteral()) file.style = style.node.value
  conversion.tags.push(file)

  const { source, name, tag, definition } = component
  const form = typeof native === 'string' ? { form: 'hooks' as const, reason: native } : { form: 'native' as const }
  const place = source.project.locate(placeOf(source.script, definition.node))
  source.project.findings.components.push({ name, ...place, ...form, tag, output: conversion.pathOf(tag) })

  const takenApart = propsTakenApart(component).map(quote).join(', ')
  const own = takenApart
    ? `${printer.output.need('compat/children.js', 'unpacking')}([${takenApart}], ${script.finish()})`
    : script.finish()
  const wrapped = component.wrappings.reduce((inner, { whole, core }) => {
    const wrapper = printer.with((path, self) => {
      if (path.node === core.node) return inner
      return source.apiCalledBy(path) === 'react#forwardRef' ? self.print(childList(path, 'arguments')[0]!) : undefined
    })
    return wrapper.print(whole)
  }, own)
  return [file, wrapped]
}

export function printStatic({ kind, value, path }: ClassMember, printer: Printer): string {
  if (!value) return 'undefined'
  if (value !== path) return printer.print(value)
  const { async, generator } = value.node as { async?: boolean; generator?: boolean }
  const params = childList(value, 'params').map((param: NodePath) => printer.print(param))
  const fn = `${async ? 'async ' : ''}function${generator ? '*' : ''} (${params.join(', ')}) ${printer.print(child(value, 'body'))}`
  return kind === 'accessor' ? `(${fn})()` : fn
}

/** A class that is made inside a function keeps its script there, since it uses that function's variables. */
export function printComponent(component: Component, printer: Printer): string {
  const { output } = printer
  const [, definition] = printTag(component, printer, new Output(output.conversion))
  const value = `${output.need('compat/elements.js', 'component')}(${quote(component.tag)}, ${component.host ? quote(component.host) : 'null'}, ${definition})`
  const statics = ownStaticsOf(component).map((member) => `${member.name}: ${printStatic(member, printer)}`)
  return statics.length ? `Object.assign(${value}, { ${statics.join(', ')} })` : value
}
