// Reads the template of a `.riot` file. Comments are no part of what comes back.
import parser, { type Attribute, type ParserOutput, type RiotNode, type TemplateNode } from '@riotjs/parser'
import { isOwnFault } from './own-faults.js'

/** Throws on a syntax error. */
export const parseTag = (source: string): ParserOutput => parser({ brackets: ['{', '}'] }).parse(source).output

/** Whoever compiles a tag that does not parse reports it. */
export function parseTagIfValid(source: string): ParserOutput | undefined {
  try {
    return parseTag(source)
  } catch (error) {
    // Riot's parser throws plain errors.
    if (isOwnFault(error)) throw error
    return undefined
  }
}

/** The root of a template, and every element and text below it. */
export function nodesOf({ template }: ParserOutput): RiotNode[] {
  const nodes: RiotNode[] = template ? [template] : []
  for (const node of nodes) if ('nodes' in node) nodes.push(...(node.nodes ?? []))
  return nodes
}

export const attributesOf = (node: RiotNode): Attribute[] => ('attributes' in node && node.attributes) || []

/** The names of the tags and elements that a template shows. */
export function namesShownIn(tag: ParserOutput): string[] {
  const elements = nodesOf(tag).filter((node): node is TemplateNode => 'name' in node && node !== tag.template)
  return elements.map((element) => attributesOf(element).find(({ name }) => name === 'is')?.value ?? element.name)
}
