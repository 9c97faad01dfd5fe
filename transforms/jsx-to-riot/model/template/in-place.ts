import { literal } from '../../read/expr.js'
import { bind, tagNamed, type TagNode } from './nodes.js'

export const ALWAYS = bind('if', literal(true))

/** What stands inside a <template> is parsed by itself, so the parser has no reason to move it. */
export function keptInPlace(tag: TagNode, { ancestors }: { ancestors: string[] }): TagNode {
  const comment = `HTML allows no ${tag.name} element in this ${ancestors.at(-1)}; the template keeps it there.`
  return tagNamed('template', [ALWAYS], [tag], [comment])
}
