// Has JSX say the same in a way that a template can follow, before it is read.
import type { NodePath } from '@babel/traverse'
import type { Facts } from '../../../core/analysis/components/facts.js'
import type { Source } from '../../../core/analysis/source.js'
import { Edits } from '../../../core/syntax/edits.js'
import { splitChosenType } from './chosen-types.js'
import { loopOverKeys } from './entry-loops.js'
import { splitLongMarkup } from './long-markup.js'
import { listSwappedKeys } from './swapped-keys.js'

/** Each returns whether it has rewritten the code at `path`. */
const RULES: ((source: Source, edits: Edits, path: NodePath) => boolean)[] = [
  splitChosenType,
  loopOverKeys,
  listSwappedKeys,
  splitLongMarkup,
]

/** Returns whether a file has changed, so that the facts are out of date. */
export function restateMarkup(facts: Facts): boolean {
  const changed = [...facts.sources.values()].filter((source) =>
    facts.project.attempt(source.script.path, () => {
      const edits = new Edits(source.script)
      let last: NodePath | undefined
      for (const path of source.allPaths())
        if (!(last && path.isDescendant(last)) && RULES.some((rule) => rule(source, edits, path))) last = path
      if (last) facts.project.write(source.script.path, edits.toString())
      return Boolean(last)
    }),
  )
  return changed.length > 0
}
