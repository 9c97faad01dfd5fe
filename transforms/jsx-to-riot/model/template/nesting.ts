// Templates pass through the HTML parser, which moves or drops an element that may not stand where it does, such as
// a <div> in a <p>. React builds what it is told to.
import { parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5'

const TABLE_PARENTS: Record<string, string[]> = {
  td: ['table', 'tbody', 'tr'],
  th: ['table', 'tbody', 'tr'],
  tr: ['table', 'tbody'],
  col: ['table', 'colgroup'],
  ...Object.fromEntries(['tbody', 'thead', 'tfoot', 'caption', 'colgroup'].map((name) => [name, ['table']])),
}

/** The ancestors that the parser assumes for the top of a template that holds elements with these names. */
export const impliedAncestors = (names: string[]): string[] =>
  names.map((name) => TABLE_PARENTS[name]).find(Boolean) ?? []

/** Whether the parser leaves these elements each inside the one before it. */
function staysNested(chain: string[]): boolean {
  let nodes: Tree.ChildNode[] = parseFragment(chain.map((element) => `<${element}>`).join('')).childNodes
  return chain.every((expected) => {
    const [only, second] = nodes
    nodes = only && 'childNodes' in only ? only.childNodes : []
    return (
      !second && (only?.nodeName.toLowerCase() === expected.toLowerCase() || (expected === 'image' && Boolean(only)))
    )
  })
}

/** Asks the parser once about each chain of elements. */
export class Nesting {
  private readonly answers = new Map<string, boolean>()

  /** Whether `name` stays where it is written, inside `ancestors`. */
  fitsInside(ancestors: string[], name: string): boolean {
    const chain = ['div', ...ancestors, name]
    const key = chain.join(' ')
    if (!this.answers.has(key)) this.answers.set(key, staysNested(chain))
    return this.answers.get(key)!
  }
}

/** The name that the parser gives an SVG attribute, in its proper case. */
export const svgAttributeName = (name: string): string | undefined =>
  (parseFragment(`<svg ${name}>`).childNodes[0] as Tree.Element).attrs[0]?.name
