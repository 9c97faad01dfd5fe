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
const answers = new Map<string, boolean>()

/** The ancestors that the parser assumes for the top of a template that holds elements with these names. */
export const impliedAncestors = (names: string[]): string[] =>
  names.map((name) => TABLE_PARENTS[name]).find(Boolean) ?? []

/** Whether `name` stays where it is written, inside `ancestors`. */
export function fitsInside(ancestors: string[], name: string): boolean {
  const chain = [...ancestors, name]
  const html = chain.map((element) => `<${element}>`).join('')
  if (!answers.has(html)) {
    let nodes: Tree.ChildNode[] = parseFragment(`<div>${html}`).childNodes
    const fits = ['div', ...chain].every((expected) => {
      const [only, second] = nodes
      nodes = only && 'childNodes' in only ? only.childNodes : []
      return (
        !second && (only?.nodeName.toLowerCase() === expected.toLowerCase() || (expected === 'image' && Boolean(only)))
      )
    })
    answers.set(html, fits)
  }
  return answers.get(html)!
}

/** The name that the parser gives an SVG attribute, in its proper case. */
export const svgAttributeName = (name: string): string | undefined =>
  (parseFragment(`<svg ${name}>`).childNodes[0] as Tree.Element).attrs[0]?.name
