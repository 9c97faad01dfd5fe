// Prints the expression that defines a component's tag, with its wrappers round it.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { propsTakenApart } from '../../../core/analysis/components/props.js'
import { quote } from '../../../core/analysis/names.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { isWithin } from '../../../core/analysis/source.js'
import type { ComponentTag } from '../model/tag.js'
import { ownStaticsOf, type ClassMember } from '../read/class.js'
import type { Printer } from './printer.js'
import { ScriptPrinter } from './script/script.js'

/** Gives nothing for a tag that needs no script. */
export function printDefinition(model: ComponentTag, printer: Printer): string | undefined {
  const { component, owner, members, needsStore } = model.script
  const { source, definition, wrappings, sites } = component
  const { output } = printer
  output.loadFor(model)
  const own = new ScriptPrinter(model.script, printer).print()
  if (owner.plain) {
    // Riot keeps the template on the definition, and puts another there when a tag mounts itself. A factory avoids that.
    const showsItself = sites.some((site) => site.source === source && isWithin(site.opening.node, definition.node))
    return members.length ? (showsItself ? `() => (${own})` : own) : undefined
  }

  const takenApart = propsTakenApart(component).map(quote).join(', ')
  const withStore = needsStore ? `${output.need('compat/redux.js', 'withStore')}(${own})` : own
  const core = takenApart
    ? `${output.need('compat/children.js', 'unpacking')}([${takenApart}], ${withStore})`
    : withStore
  const wrapped = wrappings.reduce((inner, wrapping) => {
    const wrapper = printer.with((path, self) => {
      if (path.node === wrapping.core.node) return inner
      return source.apiCalledBy(path) === 'react#forwardRef' ? self.print(childList(path, 'arguments')[0]!) : undefined
    })
    return wrapper.print(wrapping.whole)
  }, core)
  return members.length || wrapped !== own ? wrapped : undefined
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
export function printNested(component: Component, printer: Printer): string {
  const { tag, host } = component
  const model = printer.model.tags.get(component)
  const given = [quote(tag), host ? quote(host) : 'null', (model && printDefinition(model, printer)) ?? '{}']
  const value = `${printer.output.need('hooks/elements.js', 'component')}(${given.join(', ')})`
  const statics = ownStaticsOf(component).map((member) => `${member.name}: ${printStatic(member, printer)}`)
  return statics.length ? `Object.assign(${value}, { ${statics.join(', ')} })` : value
}
