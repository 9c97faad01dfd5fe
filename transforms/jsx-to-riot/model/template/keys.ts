// The key of an `each`. React made a text of a key, and went by position where there was none. Riot compares keys as
// they are, and makes an item without one anew on each update.
import { SEEN } from '../../../../core/analysis/components/value-search.js'
import { call, named, type Term } from '../../code/term.js'
import { literal } from '../../read/expr.js'
import type { Loop } from '../../read/markup.js'
import { isByRiot, type Setting } from './attributes.js'

export function keyTerm(loop: Loop, setting: Setting): Term {
  const { scope, reader } = setting
  const { decisions } = scope.conversion
  const key = loop.key!
  const given = scope.place(key, { hint: 'keyOf', isGuarded: true })
  if (!isByRiot(setting)) return given
  const isItem = key.kind === 'variable'
  const seen = isItem
    ? decisions.habits.seenAmong(reader, loop.list)
    : decisions.habits.seenIn(reader, key) & SEEN.object
  const mayBeObject = seen & (SEEN.object | SEEN.foreign | SEEN.opaque) && decisions.holdsState(loop)
  // A bare index could be another item's id.
  const place: Term = {
    kind: 'binary',
    operator: '+',
    left: literal('#'),
    right: { kind: 'variable', variable: loop.index },
  }
  const present: Term = decisions.mayLackKeys(loop)
    ? { kind: 'binary', operator: '??', left: given, right: place }
    : given
  return mayBeObject ? call(named('String'), present) : present
}
