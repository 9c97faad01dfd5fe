// Up to version 4, styled-components ended a declaration at the end of its line. This writes those semicolons out.
import type { TemplateLiteral } from '@babel/types'
import { child } from '../../core/analysis/shapes.js'
import type { Source } from '../../core/analysis/source.js'
import { Edits } from '../../core/syntax/edits.js'
import { builderAt, exportAt } from './definitions.js'

/** A line that is one declaration or one hole, where the next starts another, or a rule. */
const UNENDED =
  /(?<=(?:^|[;{}]|[^\s:,(][ \t]*\n)\s*)(?:\0|[a-z-]+[ \t]*:[^;{}\n]*[^;{},\s])(?=[ \t]*\n\s*(?:[\w-]+[ \t]*:|[&@.>*:]|\0[^;]*?[{\n]))/g

function endLines(edits: Edits, { quasis }: TemplateLiteral): void {
  const text = quasis.map(({ value }) => value.raw).join('\0')
  for (const { 0: line, index } of text.matchAll(UNENDED)) {
    const before = text.slice(0, index + line.length).split('\0')
    edits.appendRight(quasis[before.length - 1]!.start! + before.at(-1)!.length, ';')
  }
}

export function endDeclarations(source: Source): void {
  const edits = new Edits(source.script)
  for (const path of source.allPaths()) {
    const tag = path.isTaggedTemplateExpression() ? child(path, 'tag') : undefined
    if (tag && (builderAt(source, tag) || exportAt(source, tag)?.name === 'css'))
      endLines(edits, child(path, 'quasi').node as TemplateLiteral)
  }
  if (edits.hasChanged()) source.project.write(source.script.path, edits.toString())
}
