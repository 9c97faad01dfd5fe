// Warns of what a tag does otherwise than React did, where the source shows that.
import type { NodePath } from '@babel/traverse'
import type { JSXElement, Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import { attributeName, elementName } from '../../../core/analysis/shapes.js'
import { placeOf } from '../../../core/project/project.js'
import { walk } from '../../../core/syntax/walk.js'
import { swappedRowsIn } from '../read/swapped-keys.js'

const attributeOf = ({ openingElement }: JSXElement, name: string): Node | undefined =>
  openingElement.attributes.findLast((item) => attributeName(item) === name)

function textOf(element: JSXElement, name: string): string | undefined {
  const attribute = attributeOf(element, name)
  return attribute?.type === 'JSXAttribute' && attribute.value?.type === 'StringLiteral'
    ? attribute.value.value
    : undefined
}

/** A form has its fields as members, and so React set the form's rules on a field that is named `style`. */
function hidesStyle(field: NodePath<JSXElement>): boolean {
  const form = field.findParent((path) => path.isJSXElement() && elementName(path.node.openingElement) === 'form')
  const isNamed = ['name', 'id'].some((name) => textOf(field.node, name) === 'style')
  return isNamed && Boolean(form?.isJSXElement() && attributeOf(form.node, 'style'))
}

export function reportDifferences({ source, definition }: Component): void {
  const elements: NodePath<JSXElement>[] = []
  walk(definition.node, (node) => {
    if (node.type === 'JSXElement') elements.push(source.pathOf(node) as NodePath<JSXElement>)
  })
  const report = ({ node }: NodePath, message: string): void =>
    source.project.report('differs-from-react', placeOf(source.script, node), message)
  for (const { items } of swappedRowsIn(source, definition).slice(0, 1))
    report(items[0]!, 'This child changes places with another, and loses its state as it does. Show both from a list.')
  for (const path of elements.filter(hidesStyle))
    report(
      path,
      "This field's name kept React from styling its form. Riot does style it. Rename the field, or drop the style.",
    )
}
