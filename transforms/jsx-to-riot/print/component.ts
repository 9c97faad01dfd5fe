// Prints one component: its template, and the expression that defines its tag.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { propsTakenApart } from '../../../core/analysis/components/props.js'
import { quote } from '../../../core/analysis/names.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { bindingAt, isWithin, valueOf } from '../../../core/analysis/source.js'
import type { Place } from '../../../core/diagnostics/diagnostic.js'
import { keyOf } from '../../../core/project/origins.js'
import { placeOf } from '../../../core/project/project.js'
import { wordsFor } from '../decide/reasons.js'
import type { Body } from '../read/body.js'
import { ownStaticsOf, renderOf, type ClassMember } from '../read/class.js'
import { rootElementOf } from '../read/root.js'
import type { Printer } from './code.js'
import { Output, type TagFile } from './output.js'
import { classScript } from './script/class-script.js'
import { printRenderBody } from './script/derived.js'
import { nativeScript, printConstants, printDefinition, type ScriptPrinter } from './script/function-script.js'
import { hooksScript } from './script/hooks-script.js'
import { printPlugins } from './script/plugins.js'
import { TemplateScope } from './template/scope.js'
import { TemplatePrinter } from './template/template.js'

/** A container's template only hands its props on, so its script provides little. */
function containerScript(component: Component, body: Body, script: Printer): ScriptPrinter {
  const { plain, conversion } = script.output
  const scope = new TemplateScope({ script, reserved: [], takesMembers: true })
  function finish(): string {
    if (plain) return printDefinition([printPlugins(component, plain, script), ...printConstants(scope)])
    const provided = printRenderBody(body, [], script, scope)
    return printDefinition([
      ...printConstants(scope),
      conversion.later(() => conversion.fill(provided).trim() && `derive() {\n${provided}\n},`),
    ])
  }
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
      ? containerScript(component, body, printer)
      : native === undefined
        ? classScript(component, body, printer)
        : typeof native === 'string'
          ? hooksScript(component, body, printer)
          : nativeScript(component, native, body, printer, conversion.settings.mountsLate)
  const means = conversion.decisions.of(component)
  const markup = conversion.decisions.markupOf(component)
  const template = new TemplatePrinter(script.scope, reader).print(
    component.tag,
    markup,
    root && rootElementOf(markup, component),
  )
  const words = means.kind === 'compat' && means.reason.code !== 'flag' && wordsFor(means.reason)
  const file: TagFile = {
    output,
    comments: [
      ...(words ? [`Compat, because ${words.reason}.`] : []),
      ...propsComment(component),
      ...(root?.comments ?? []),
    ],
    tag: component.tag,
    template,
    script: '',
  }
  conversion.tags.push(file)

  const { source, name, tag, definition } = component
  const form = typeof native === 'string' ? { form: 'hooks' as const, reason: native } : { form: 'native' as const }
  const locate = ({ node }: NodePath): Place => source.project.locate(placeOf(source.script, node))
  const compat = means.kind === 'compat' && {
    compat: { code: means.reason.code, ...locate(means.reason.at ?? definition), ...wordsFor(means.reason) },
  }
  source.project.findings.components.push({
    name,
    ...locate(definition),
    ...form,
    means: means.kind,
    ...compat,
    tag,
    output: conversion.pathOf(tag),
  })
  const hasEffects = typeof native === 'string' || Boolean(native?.effects.length)
  if (hasEffects && conversion.decisions.habits.cleansUpEarly) printer.output.load('plugins/early-clean-ups.js')
  // Riot keeps the template on the definition, and puts another there when a tag mounts itself. A factory avoids that.
  const showsItself = component.sites.some(
    (site) => site.source === source && isWithin(site.opening.node, definition.node),
  )
  if (means.kind === 'plain') return [file, showsItself ? `() => (${script.finish()})` : script.finish()]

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
  const value = `${output.need('hooks/elements.js', 'component')}(${quote(component.tag)}, ${component.host ? quote(component.host) : 'null'}, ${definition})`
  const statics = ownStaticsOf(component).map((member) => `${member.name}: ${printStatic(member, printer)}`)
  return statics.length ? `Object.assign(${value}, { ${statics.join(', ')} })` : value
}
