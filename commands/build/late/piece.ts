import type { Node } from '@babel/types'
import type { Unit } from '../unit.js'

/** The global through which a split app fetches its late files: `load(…numbers)`, and `shared` for packages' parts. */
export const LATE = '__late'

/** The least that goes into a file as one: a script, a tag, or some statements of a script of packages. */
export interface Piece {
  unit: Unit
  /** It does something as the page starts, so it cannot wait. */
  isRoot: boolean
  /** The keys that it sets, and those that it reads. */
  provides: string[]
  reads: string[]
  /** The tags that it may show. */
  tags: string[]
  /** The keys that it asks for by a promise, each with the call that does so. */
  imports: { key: string; call: Node }[]
  /** The pieces of the same script that it needs. */
  siblings: Set<Piece>
}

export const pieceOf = (unit: Unit, known: Partial<Piece> = {}): Piece => ({
  unit,
  isRoot: false,
  provides: [],
  reads: [],
  tags: [],
  imports: [],
  siblings: new Set(),
  ...known,
})

/** A script, as the pieces that it consists of. */
export interface Divided {
  pieces: Piece[]
  /** The script that holds some of the pieces, and is to run after those that they need. */
  unitFor(kept: Set<Piece>): Unit
}
