// Splits a style template into what a tag's <style> can hold and what has to be worked out from props. The fixed part
// comes first in the cascade, so a declaration joins it only if nothing that it has to override stays behind.
import MagicString from 'magic-string'
import postcss, { CssSyntaxError, type AtRule, type ChildNode, type Container, type Root, type Rule } from 'postcss'

/** The place of a `${…}` in a template's text. */
export interface Hole {
  start: number
  end: number
}

/** Properties that set one another, though their names start differently. */
const FAMILIES = [
  'font line',
  'inset top right bottom left',
  'grid gap row column columns',
  'place align justify',
  'width height inline block min max',
  'white text word overflow',
  'page break',
].map((family) => family.split(' '))

/** What Riot's compiler would change in a `<style>`: escapes, markup, and white space or comments inside a string. */
const UPSETS_RIOT = /[\\`{}<$]|\/\*|["'].*\s\s.*["']/

function familyOf(property: string): string {
  const word = property.startsWith('--')
    ? property
    : property
        .toLowerCase()
        .replace(/^-\w+-/, '')
        .split('-')[0]!
  return FAMILIES.find((family) => family.includes(word))?.[0] ?? word
}

/** The text as CSS of the same length, in which a hole that stands for whole rules is a comment. */
function masked(text: string, holes: Hole[]): string {
  let css = ''
  let startsStatement = true
  for (const { start, end } of holes) {
    const before = text.slice(css.length, start)
    if (before.trim()) startsStatement = /([;{}]|\*\/)\s*$/.test(before)
    startsStatement &&= /^(\s*([;}]|$)|[ \t]*\n(?!\s*[{,]))/.test(text.slice(end))
    css += before + (startsStatement ? `/*${'_'.repeat(end - start - 4)}*/` : '_'.repeat(end - start))
  }
  return css + text.slice(css.length)
}

const isNested = (node: ChildNode): node is Rule | AtRule => node.type === 'rule' || node.type === 'atrule'
const linesOf = (text: string): string[] => text.split('\n').map((line, index) => (index ? `  ${line.trim()}` : line))
const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`)
const block = (head: string, lines: string[]): string[] => (lines.length ? [`${head} {`, ...indented(lines), '}'] : [])
const spaced = (blocks: string[][]): string[] =>
  blocks
    .filter(({ length }) => length)
    .flatMap((lines) => ['', ...lines])
    .slice(1)

class Splitter {
  readonly moved = new Set<ChildNode>()
  /** The families of what stays. */
  private readonly held = new Set<string>()

  constructor(
    private readonly holes: Hole[],
    private readonly attachesPseudos: boolean,
  ) {}

  private hasHole(node: ChildNode, length = Infinity): boolean {
    const from = node.source!.start!.offset
    const to = Math.min(from + length, node.source!.end!.offset)
    return this.holes.some(({ start, end }) => start < to && from < end)
  }

  private hold(node: ChildNode): void {
    if (node.type === 'decl') this.held.add(this.hasHole(node, node.prop.length) ? 'all' : familyOf(node.prop))
    else if (isNested(node)) node.each((inner) => this.hold(inner))
    else if (this.hasHole(node)) this.held.add('all')
  }

  private canMove(node: ChildNode): boolean {
    if (this.hasHole(node)) return false
    if (node.type !== 'decl') return true
    const family = familyOf(node.prop)
    const overrides = this.held.has('all') || this.held.has(family) || (family === 'all' && this.held.size > 0)
    return !overrides && !UPSETS_RIOT.test(node.toString())
  }

  /** The selectors of a nested rule or condition, if Riot can scope them. */
  private selectorsOf(node: Rule | AtRule, outer: string[]): string[] | undefined {
    const head = node.type === 'rule' ? node.selector : `@${node.name} ${node.params}`
    if (this.hasHole(node, head.length) || UPSETS_RIOT.test(head)) return undefined
    if (node.type !== 'rule') return /^@(media|supports|container) /.test(head) ? outer : undefined
    const own = node.selectors.map((selector) =>
      selector.includes('&')
        ? selector
        : this.attachesPseudos && selector.startsWith(':')
          ? `&${selector}`
          : `& ${selector}`,
    )
    const all = outer.flatMap((parent) => own.map((selector) => parent + selector.slice(1).replace(/\s+/g, ' ')))
    // Riot splits a list at every comma, and takes one that follows a pseudo-class for part of its arguments.
    const splitsWrongly = all.some((selector) => selector.includes(',') || (all.length > 1 && selector.includes('(')))
    return splitsWrongly || own.some((selector) => selector.lastIndexOf('&') > 0) ? undefined : all
  }

  /** The comment above a node goes where the node goes. */
  private move(node: ChildNode): string[] {
    this.moved.add(node)
    const above = node.prev()
    if (above?.type !== 'comment' || this.hasHole(above) || UPSETS_RIOT.test(above.text)) return []
    return [...this.move(above), ...linesOf(above.toString())]
  }

  private takeDeclaration(node: ChildNode): string[] {
    if (!this.canMove(node)) this.hold(node)
    else if (node.type === 'decl') return [...this.move(node), ...linesOf(`${node.toString()};`)]
    return []
  }

  private takeNested(node: Rule | AtRule, outer: string[]): string[] {
    const selectors = this.selectorsOf(node, outer)
    if (!selectors) this.hold(node)
    const lines = selectors ? this.take(node, selectors) : []
    const comments = selectors && node.nodes?.every((item) => this.moved.has(item)) ? this.move(node) : []
    return [...comments, ...(node.type === 'atrule' ? block(`@${node.name} ${node.params}`, lines) : lines)]
  }

  /** The lines of what can move. A rule's own declarations come before its nested rules, wherever they are written. */
  take({ nodes = [] }: Container, selectors: string[]): string[] {
    const declarations = nodes.flatMap((node) => (isNested(node) ? [] : this.takeDeclaration(node)))
    const nested = nodes.filter(isNested).map((node) => this.takeNested(node, selectors))
    return spaced([block(selectors.join(', '), declarations), ...nested])
  }
}

function parse(css: string): Root | undefined {
  try {
    const root = postcss.parse(css, { map: false })
    // Both libraries allow `//` comments, which PostCSS reads as part of what follows.
    const isMisread = (node: ChildNode): boolean =>
      /\/\//.test(
        node.type === 'decl'
          ? node.raws.before + node.prop + node.raws.between
          : node.type === 'rule'
            ? node.selector
            : '',
      ) ||
      (node.type === 'decl' && (/\s\/\//.test(node.value) || !/^\s*:\s*$/.test(node.raws.between ?? '')))
    return root.walk((node) => (isMisread(node) ? false : undefined)) === false ? undefined : root
  } catch (error) {
    if (error instanceof CssSyntaxError) return undefined
    throw error
  }
}

/** `fixed` is for the `<style>`, and `rest` is what is left of the template. */
export function splitCss(text: string, holes: Hole[], attachesPseudos: boolean): { fixed: string; rest: string } {
  const root = parse(masked(text, holes))
  if (!root) return { fixed: '', rest: text }
  const splitter = new Splitter(holes, attachesPseudos)
  const fixed = splitter.take(root, [':host']).join('\n')
  const rest = new MagicString(text)
  for (const { source, raws } of splitter.moved) {
    const before = /\s*$/.exec(raws.before ?? '')![0]
    rest.remove(source!.start!.offset - before.length, source!.end!.offset)
  }
  return { fixed, rest: rest.toString().replace(/^\s*\n/, '\n') }
}
