import { diffLines, diffWordsWithSpace, type ChangeObject } from 'diff'

interface Position {
  line: number
  column: number
}

/** Past this many edits a diff is slow, and the texts have too little in common for it to say much. */
const LIMIT = { maxEditLength: 1000 }

function offsetOf(text: string, { line, column }: Position): number {
  let offset = 0
  for (let count = 1; count < line; count++) offset = text.indexOf('\n', offset) + 1 || text.length
  return offset + column - 1
}

function positionOf(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1)!.length + 1 }
}

/** Maps an offset of the new text to the old. `within` places it inside a stretch that was replaced. */
function mapOffset(
  changes: ChangeObject<string>[],
  offset: number,
  within: (removed: string, added: string, offset: number) => number,
): number {
  let [before, after] = [0, 0]
  let removed = ''
  for (const change of changes) {
    const { length } = change.value
    if (change.removed) before += length
    else if (offset < after + length)
      return change.added
        ? before - removed.length + within(removed, change.value, offset - after)
        : before + offset - after
    else {
      after += length
      if (!change.added) before += length
    }
    removed = change.removed ? change.value : ''
  }
  return before
}

/** Where a position of `current` was in `original`, the text that it was edited from. */
export function positionIn(original: string, current: string, position: Position): Position {
  const lines = original === current ? undefined : diffLines(original, current, LIMIT)
  if (!lines) return position
  const offset = mapOffset(lines, offsetOf(current, position), (removed, added, inner) =>
    mapOffset(diffWordsWithSpace(removed, added, LIMIT) ?? [], inner, () => 0),
  )
  return positionOf(original, offset)
}
