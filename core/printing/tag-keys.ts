import { parseTag } from '../project/tags.js'
import { Edits } from '../syntax/edits.js'
import { parseScript } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'

const OVERWRITTEN = /\b(template|css|exports)\b/

/**
 * Riot's compiler overwrites every property of a tag's script that is called `template`, `css` or `exports`, taking
 * it for its own. It passes over a quoted one.
 */
export function withQuotedKeys(tag: string): string {
  // This only spares the parse: without one of the words there is no such property.
  if (!OVERWRITTEN.test(tag.slice(tag.indexOf('<script')))) return tag
  const range = parseTag(tag).javascript?.text
  if (!range) return tag
  const edits = new Edits(parseScript('tag.js', tag.slice(range.start, range.end)))
  walk(edits.script.ast, (node) => {
    if ((node.type !== 'ObjectProperty' && node.type !== 'ObjectMethod') || node.key.type !== 'Identifier') return
    const { name } = node.key
    if (OVERWRITTEN.exec(name)?.[0] !== name) return
    if (node.computed) edits.replaceNode(node.key, `(0, ${name})`)
    else if ('shorthand' in node && node.shorthand) edits.prependRight(node.start!, `'${name}': `)
    else edits.replaceNode(node.key, `'${name}'`)
  })
  return tag.slice(0, range.start) + edits.toString() + tag.slice(range.end)
}
