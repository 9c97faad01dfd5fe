import type { Comment } from '@babel/types'
import { htmlComment } from './layout.js'
import type { PrintedModule } from './module.js'

/** These speak to a tool about code that is no longer there. */
const DIRECTIVE = /^(eslint|@jsx|prettier-ignore)/

const unindented = (text: string): string => text.replace(/\n[ \t]+/g, '\n')

/** A comment as a script or a template would have it. Its marks tell it from code with the same words. */
function formsOf({ type, value }: Comment): string[] {
  const inScript = type === 'CommentLine' ? `//${value}\n` : `/*${value}*/`
  return [inScript, htmlComment(value)].map(unindented)
}

/** Whether two comments are lines of one. */
const continues = (above: Comment | undefined, { type, loc }: Comment): boolean =>
  above?.type === 'CommentLine' && type === 'CommentLine' && above.loc!.end.line + 1 === loc!.start.line

/** The comments of a module that neither its tags nor `rest`, which is what remains of it, have taken. */
export function strayComments({ conversion, tags }: PrintedModule, rest: string): string[] {
  const inTags = tags.flatMap(({ template, script, comments }) => [
    template,
    `${script}\n`,
    ...comments.map(htmlComment),
  ])
  const printed = unindented(`${[rest, ...inTags].join('\n')}\n`)
  const strays = (conversion.source.script.ast.comments ?? []).filter(
    (comment) => !formsOf(comment).some((form) => printed.includes(form)) && !DIRECTIVE.test(comment.value.trim()),
  )
  const texts: string[] = []
  for (const [at, comment] of strays.entries())
    texts.push(continues(strays[at - 1], comment) ? `${texts.pop()}\n${comment.value}` : comment.value)
  return texts.filter((text) => text.trim())
}
