// The app's one sheet of styled rules that never change. It comes before all the rules that are made as the app
// runs, so a definition joins it only if none of the earlier ones that stay behind could win a tie with it.
import type { TemplateLiteral } from '@babel/types'
import { posix } from 'node:path'
import { compile, type Element } from 'stylis'
import { freeName } from '../../core/analysis/names.js'
import { addressOf } from '../../core/linking/address.js'
import { elementsOf, escapeHtml } from '../../core/project/html.js'
import type { Project } from '../../core/project/project.js'
import type { Definition } from './definitions.js'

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

function familiesIn(css: string): Set<string> {
  const words = [...css.toLowerCase().matchAll(/(?:^|[;{}\s])(?:-\w+-)?([a-z_-][a-z_]*)[\w-]*\s*:/g)]
  return new Set(words.map(([, word]) => FAMILIES.find((family) => family.includes(word!))?.[0] ?? word!))
}

const selectorsIn = (css: string): string[] =>
  [...css.matchAll(/([^;{}]+)\{/g)].map(([, selector]) => selector!.trim()).filter((selector) => selector[0] !== '@')
/** Whether a selector may match another element than the styled one. */
const reachesOut = (selector: string): boolean => !/^&?([:.[][^\s>+~,]*|&)$/.test(selector)

/** Whether a rule of `earlier` may be as specific as one of `later`, on one element, for one property. */
export function mayTie(earlier: string, later: string, sharesElements: boolean): boolean {
  const [theirs, own] = [selectorsIn(earlier), selectorsIn(later)]
  const canMeet = own.length
    ? [...theirs, ...own].some(reachesOut)
    : theirs.some((selector) => /\*|^\.[\w-]+$/.test(selector))
  if (!canMeet && !sharesElements) return false
  const families = familiesIn(earlier)
  return [...familiesIn(later)].some(
    (family) => [family, 'all', '_'].some((one) => families.has(one)) || family === 'all',
  )
}

/** The text of a template whose holes are all filled with classes. */
export function fixedText({ value }: Definition, classOf: (hole: unknown) => string | undefined): string | undefined {
  if (!value.isTaggedTemplateExpression()) return undefined
  const { quasis, expressions } = value.node.quasi as TemplateLiteral
  if (!expressions.every(classOf) || quasis.some((quasi) => quasi.value.cooked == null)) return undefined
  const text = quasis
    .map((quasi, at) => quasi.value.cooked + (quasi.tail ? '' : `.${classOf(expressions[at])}`))
    .join('')
  // A relative address starts from the page, and in a sheet it would not.
  const isBalanced = text.split('{').length === text.split('}').length
  return isBalanced && !/@import|url\(\s*(?!["']?(data:|https?:|\/))/.test(text) ? text : undefined
}

function linesOf(item: Element): string[] {
  if (item.type === 'decl') return [`${item.props}: ${item.children};`]
  if (item.type === 'comm') return [`/* ${`${item.children}`.trim()} */`]
  const inner = (item.children as Element[]).flatMap(linesOf)
  const head = item.type === 'rule' ? (item.props as string[]).join(',\n') : item.value.replace(/:(?=\S)/g, ': ')
  return inner.length ? [...`${head} {`.split('\n'), ...inner.map((line) => `  ${line}`), '}'] : []
}

/** A definition's rules, flat, under its class. */
export function rulesFor({ library }: Definition, name: string, text: string): string {
  // Before version 6, a selector that starts with a colon meant the element itself.
  const own =
    library === 'styled-components' ? text : text.replace(/(^|[{};,]|\*\/)(\s*):(?=[\w:-]+[^;{}]*\{)/gm, '$1$2&:')
  return compile(`.${name}{${own}\n}`)
    .map((item) => linesOf(item).join('\n'))
    .filter(Boolean)
    .join('\n\n')
}

/** Where a link comes after the app's own sheets, if the page has such a place. */
export function endOfHead(project: Project): number | undefined {
  const elements = project.page ? elementsOf(project.read(project.page)) : []
  return elements.find(({ tagName }) => tagName === 'head')?.sourceCodeLocation?.endTag?.startOffset
}

export function writeSheet(project: Project, text: string): void {
  const folder = posix.dirname(project.entries[0] ?? '')
  const pathOf = (name: string): string => posix.join(folder, `${name}.css`)
  const path = pathOf(freeName('styled', (name) => project.has(pathOf(name)), '-'))
  const [html, at] = [project.read(project.page!), endOfHead(project)!]
  const indent = /[ \t]*$/.exec(html.slice(0, at))![0]
  const link = `<link rel="stylesheet" href="${escapeHtml(addressOf(project.options.base, path))}">`
  project.write(path, text)
  project.write(project.page!, `${html.slice(0, at)}  ${link}\n${indent}${html.slice(at)}`)
}
