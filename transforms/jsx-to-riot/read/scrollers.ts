// Finds the elements that may be scrolled, by their own style and by the project's sheets.
import postcss, { CssSyntaxError, type Rule } from 'postcss'
import { isStylePath } from '../../../core/project/file-roles.js'
import type { Project } from '../../../core/project/project.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import type { Expr } from './expr.js'
import type { Attribute } from './markup.js'

/** Those of Tailwind and Bootstrap, whose sheets may be made later or come from a package. */
const UTILITY = /overflow-(\w-)?(auto|scroll)/

/** The last part of each selector, by its classes and its id, or else by its element. */
function subjectsOf({ selectors }: Rule): string[] {
  return selectors.flatMap((selector) => {
    const subject = selector.split(/[\s>+~]+/).at(-1)!
    const names = [...subject.matchAll(/[.#]((?:\\.|[\w-])+)/g)].map(([, name]) => name!.replaceAll('\\', ''))
    return names.length ? names : `<${/^\w*/.exec(subject)![0]}>`
  })
}

function scrollersIn(sheet: string): string[] {
  const found: string[] = []
  try {
    postcss.parse(sheet).walkDecls(/^overflow(-[xy])?$/, ({ value, parent }) => {
      if (/auto|scroll|overlay|var\(/.test(value) && parent?.type === 'rule') found.push(...subjectsOf(parent as Rule))
    })
  } catch (error) {
    // Sass or Less that has not been compiled. Any of its words may be such a class.
    if (!(error instanceof CssSyntaxError)) throw error
    return sheet.includes('overflow') ? (sheet.match(/[\w-]+/g) ?? []) : []
  }
  return found
}

const known = new WeakMap<Project, Set<string>>()

function scrollersOf(project: Project): Set<string> {
  if (!known.has(project)) {
    const sheets = project.paths().filter(isStylePath)
    known.set(project, new Set(sheets.flatMap((path) => scrollersIn(project.read(path)))))
  }
  return known.get(project)!
}

/** A class or a style that is not written out may be any. */
export function mayScroll(project: Project, element: string, attributes: Attribute[]): boolean {
  const scrollers = scrollersOf(project)
  const isScroller = (name: string): boolean => scrollers.has(name) || UTILITY.test(name)
  const hasName = (value: Expr): boolean =>
    value.kind === 'literal' ? `${value.value}`.split(/\s+/).some(isScroller) : scrollers.size > 0
  const hasRule = (value: Expr): boolean =>
    value.kind !== 'source' ||
    !value.path.isObjectExpression() ||
    contains(value.path.node, (node) => node.type === 'SpreadElement' || /^overflow/.test(keyOf(node) ?? ''))
  return (
    scrollers.has(`<${element}>`) ||
    attributes.some(({ name, value }) =>
      name === 'style' ? hasRule(value) : /^(className|id)$/.test(name ?? '') && hasName(value),
    )
  )
}
