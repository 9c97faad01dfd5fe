// Prints markup and components that are values.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { property, quote } from '../../../core/analysis/names.js'
import { ASSIGNMENT, atLeast } from '../code/text.js'
import type { MarkupValue, ValueChild, ValueType } from '../model/values.js'
import { readAttribute } from '../read/elements.js'
import type { Printer } from './printer.js'
import { printProvided } from './provided.js'

export const objectOf = (properties: string[]): string => `{ ${properties.join(', ')} }`

export function printTagValue({ tag, host, name }: Component, { output, conversion }: Printer): string {
  const given = conversion.facts.readsNames ? [tag, host, name] : host ? [tag, host] : [tag]
  return `${output.need('hooks/elements.js', 'tag')}(${given.map((part) => (part ? quote(part) : 'null')).join(', ')})`
}

export function printProperty(attribute: NodePath, printer: Printer): string {
  const { name, value } = readAttribute(attribute, printer.env)
  const code = atLeast(printer.expr(value), ASSIGNMENT)
  return name === undefined ? `...${code}` : property(name, code)
}

function printType(type: ValueType, printer: Printer): string {
  switch (type.kind) {
    case 'html':
      return quote(type.name)
    case 'tag':
      return printTagValue(type.component, printer)
    case 'code':
      return printer.print(type.path)
    case 'fragment':
      return printer.output.need('hooks/elements.js', 'Fragment')
  }
}

function printChild(item: ValueChild, printer: Printer): string {
  if (item.kind === 'text') return quote(item.text)
  return item.kind === 'code' ? printer.print(item.path) : printElementValue(item, printer)
}

/** The type, props and children that `element` is called with. A lifted tag gets what its markup needs as props. */
export function partsOf(value: MarkupValue, printer: Printer): [type: string, props: string[], children: string[]] {
  const props = value.attributes.map((attribute) => printProperty(attribute, printer))
  if (value.kind === 'element')
    return [printType(value.type, printer), props, value.children.map((item) => printChild(item, printer))]
  const lifted = printer.model.lifted.get(value)!
  printer.output.loadFor(lifted)
  return [
    quote(lifted.tag),
    [...props, ...lifted.scope.names.provided.map((entry) => printProvided(entry, printer))],
    [],
  ]
}

export function printElementValue(value: MarkupValue, printer: Printer): string {
  const [type, props, children] = partsOf(value, printer)
  const given = props.length ? [objectOf(props)] : children.length ? ['null'] : []
  return `${printer.output.need('hooks/elements.js', 'element')}(${[type, ...given, ...children].join(', ')})`
}
