// Tells the ids that the app spells out from those that a counter numbers.
import { attributeOf, elementsOf } from '../../../core/project/html.js'
import { contains } from '../../../core/syntax/walk.js'
import type { IsCounted } from '../ids.js'
import { childOf, childrenAt, type Site, type Source } from './source.js'

/** A call of a package's `uniqueId` or the like, or of a function of the app that counts. */
function isCounterCall(source: Source, site: Site): boolean {
  if (!site.path.isCallExpression()) return false
  const callee = childOf(site, 'callee')
  const foreign = source.foreignNameOf(callee)
  if (foreign) return /id(#default)?$/i.test(foreign)
  const { path } = source.definitionOf(callee)
  return path.isFunction() && contains(path.node, (node) => 'operator' in node && /^\+[+=]$/.test(node.operator))
}

/** Whether a string is given to a counter, or has one's number put after it. */
function isNumbered(source: Source, { script, path }: Site): boolean {
  const parent = { script, path: path.parentPath! }
  if (path.listKey === 'arguments') return isCounterCall(source, parent)
  if (path.key === 'left') return isCounterCall(source, childOf(parent, 'right'))
  const next = path.isTemplateLiteral() ? childrenAt({ script, path }, 'expressions')[0] : undefined
  return next !== undefined && isCounterCall(source, next)
}

/** An id that the source spells out is the app's own, unless it is given to a function that numbers it. */
export function countedIn(source: Source): IsCounted {
  const { project } = source
  const page = project.page ? elementsOf(project.read(project.page)) : []
  const spelt = page.flatMap((element) => attributeOf(element, 'id') ?? [])
  let hasBareCounter = false
  source.visit((site) => {
    const { node } = site.path
    const start =
      node.type === 'TemplateLiteral' ? node.quasis[0]!.value.raw : node.type === 'StringLiteral' && node.value
    if (start && !isNumbered(source, site)) spelt.push(start)
    if (node.type === 'CallExpression' && !node.arguments.length)
      hasBareCounter ||= /uniqueId(#default)?$/i.test(source.foreignNameOf(childOf(site, 'callee')) ?? '')
  })
  const stems = new Set(spelt.map((text) => text.split(/\d/)[0]!))
  return (stem) => (stem ? !stems.has(stem) : hasBareCounter)
}
