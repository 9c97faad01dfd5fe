// Which child of one branch takes the place of which child of the other.
import { isKeyed, NOTHING, type Markup } from './markup.js'

export type Pair = [yes: Markup, no: Markup]

const fixedKeyOf = (markup: Markup | undefined): string | undefined =>
  markup && isKeyed(markup) && markup.key?.kind === 'literal' ? `${markup.key.value}` : undefined

export const pairsByIndex = (yes: Markup[], no: Markup[]): Pair[] =>
  Array.from({ length: Math.max(yes.length, no.length) }, (_, at) => [yes[at] ?? NOTHING, no[at] ?? NOTHING])

/** As React does it: a child with a key follows that, and any other keeps its index, as far as one order allows both. */
export function pairsOf(yes: Markup[], no: Markup[]): Pair[] {
  const twins = yes.map((child) =>
    fixedKeyOf(child) === undefined ? -1 : no.findIndex((other) => fixedKeyOf(other) === fixedKeyOf(child)),
  )
  const pairs: Pair[] = []
  let [mine, theirs] = [0, 0]
  function fillUpTo(myEnd: number, theirEnd: number): void {
    while (mine < myEnd || theirs < theirEnd) {
      const takesMine = mine < myEnd && (mine <= theirs || theirs >= theirEnd)
      const takesTheirs = theirs < theirEnd && (theirs <= mine || mine >= myEnd)
      pairs.push([takesMine ? yes[mine++]! : NOTHING, takesTheirs ? no[theirs++]! : NOTHING])
    }
  }
  for (const [at, twin] of twins.entries()) {
    if (twin < theirs) continue
    fillUpTo(at, twin)
    pairs.push([yes[mine++]!, no[theirs++]!])
  }
  fillUpTo(yes.length, no.length)
  return pairs
}
