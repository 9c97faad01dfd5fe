// Prints the attributes and expressions of a template, and hands them to the layout.
import type { Source } from '../../../core/analysis/source.js'
import { call } from '../code/term.js'
import { PRIMARY, TermPrinter, UNARY } from '../code/text.js'
import type { Binding, TagNode, TemplateNode } from '../model/template/nodes.js'
import { printRoot, type Piece, type Tag } from './layout.js'

function printBinding(binding: Binding, terms: TermPrinter): string {
  switch (binding.kind) {
    case 'fixed':
      return binding.text === undefined ? binding.name : `${binding.name}="${binding.text}"`
    case 'bound':
      return `${binding.name}={ ${terms.print(binding.value)} }`
    case 'mixed': {
      const parts = binding.parts.map((part) => (typeof part === 'string' ? part : `{ ${terms.print(part)} }`))
      return `${binding.name}="${parts.join('')}"`
    }
    case 'spread':
      return `{ ...${terms.print(binding.value, PRIMARY)} }`
    case 'each': {
      const { item, index, list } = binding
      return `each={ ${index ? `(${item.name}, ${index.name})` : item.name} in ${terms.print(list, UNARY)} }`
    }
  }
}

function pieceOf(node: TemplateNode, terms: TermPrinter): Piece {
  switch (node.kind) {
    case 'text':
      return node
    case 'tag':
      return tagOf(node, terms)
    case 'expression': {
      const { value, shownBy, isText } = node
      return {
        kind: 'expression',
        code: terms.print(value),
        shown: terms.print(shownBy ? call(shownBy, value) : value),
        isText,
      }
    }
  }
}

const tagOf = (node: TagNode, terms: TermPrinter): Tag => ({
  ...node,
  attributes: node.attributes.map((binding) => printBinding(binding, terms)),
  children: node.children.map((inner) => pieceOf(inner, terms)),
})

/** The root element and its content, up to where the script goes. */
export const printTemplate = (root: TagNode, source: Source): string => printRoot(tagOf(root, new TermPrinter(source)))
