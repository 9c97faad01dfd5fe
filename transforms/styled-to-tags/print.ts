// Prints a styled definition as an ordinary component, which jsx-to-riot then makes a tag.
import type { NodePath } from '@babel/traverse'
import type { TemplateLiteral } from '@babel/types'
import { quote } from '../../analysis/names.js'
import { childList, isVoid } from '../../analysis/shapes.js'
import type { Edits } from '../../syntax/edits.js'
import type { Definition } from './definitions.js'
import { splitCss, type Hole } from './split-css.js'
import type { Uses } from './uses.js'

export interface Printing {
  edits: Edits
  uses: Uses
  classNames: Map<Definition, string>
  /** The holes that have been filled with a class, by their expressions. */
  filled: Set<unknown>
  /** A new top-level name. */
  claim(wanted: string): string
  /** Imports an export of the library, and returns its local name. */
  need(specifier: string, name: string): string
}

function templateText({ edits, filled }: Printing, { quasis, expressions }: TemplateLiteral): [string, Hole[]] {
  const holes: Hole[] = []
  // The template moves one level in. A line break after a backslash is none, so nothing may be added there.
  const part = (index: number): string => quasis[index]!.value.raw.replace(/(?<!\\)\n(?!\n)/g, '\n  ')
  let text = part(0)
  for (const [index, expression] of expressions.entries()) {
    const hole = edits.slice(quasis[index]!.end!, quasis[index + 1]!.start!)
    if (!filled.has(expression)) holes.push({ start: text.length, end: text.length + hole.length })
    text += hole + part(index + 1)
  }
  return [text, holes]
}

/** The CSS for the `<style>`, and the code for the other rules. */
function stylesOf({ value, library, specifier }: Definition, printing: Printing): { fixed?: string; rules?: string } {
  const css = (): string => printing.need(specifier, 'css')
  if (!value.isTaggedTemplateExpression()) {
    const parts = childList(value, 'arguments').map(({ node }) => printing.edits.textOf(node))
    return { rules: `${css()}(${parts.join(', ')})` }
  }
  const { fixed, rest } = splitCss(...templateText(printing, value.node.quasi), library !== 'styled-components')
  return { fixed, rules: rest.trim() && `${css()}\`${rest}\`` }
}

function printBody(definition: Definition, style: string, { edits, uses, claim }: Printing): string {
  const { target, attrs } = definition
  const isElement = typeof target === 'string'
  const own = isElement ? target : edits.textOf((target as NodePath).node)
  const isPolymorphic = uses.polymorphic.has(definition) && !uses.baseOf(definition)
  const type = !isPolymorphic ? own : own === 'Type' ? claim('Type') : 'Type'
  const pattern = isPolymorphic ? `${type === 'Type' ? '' : 'Type: '}${type} = ${isElement ? quote(own) : own}, ` : ''
  // A component gets its children with the other props, as they were given.
  const content = isElement && !isPolymorphic && !isVoid(own) && `{${attrs.length ? 'attributes' : 'props'}.children}`
  const markup = content ? `<${type} {...attributes}>${content}</${type}>` : `<${type} {...attributes} />`
  return `(props) => {\n  const { ${pattern}attributes } = ${style}.resolve(props);\n  return ${markup};\n}`
}

export function printDefinition(definition: Definition, name: string, printing: Printing): void {
  const { edits, uses, classNames, claim, need } = printing
  const { statement, binding, target, library, specifier, order, attrs } = definition
  const { fixed, rules } = stylesOf(definition, printing)
  const settings = [
    `name: ${quote(classNames.get(definition)!)}`,
    `order: ${order}`,
    library !== 'styled-components' && `library: ${quote(library)}`,
    typeof target === 'string' && `element: ${quote(target)}`,
    uses.baseOf(definition) && 'extending: true',
    attrs.length && `attrs: [${attrs.map(({ node }) => edits.textOf(node)).join(', ')}]`,
    rules && `rules: ${rules}`,
  ].filter(Boolean)
  const style = claim(`${name[0]!.toLowerCase()}${name.slice(1)}Style`)
  const local = binding ? name : claim(name)
  const lines = [
    `const ${style} = ${need(specifier, 'tagStyle')}({\n${settings.map((line) => `  ${line},\n`).join('')}});`,
    `${statement.isExportNamedDeclaration() ? 'export ' : ''}const ${local} = ${printBody(definition, style, printing)};`,
    fixed && `${local}.scopedStyle = ${quote(fixed)};`,
    !binding && `export default ${local};`,
  ]
  edits.replaceNode(statement.node, lines.filter(Boolean).join('\n'))
}
