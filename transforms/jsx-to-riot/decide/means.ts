// The result of deciding: how each tag keeps its behaviour.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Reason } from './reasons.js'

/** The slots of a tag that only shows what it is given, by the props that they stand for. */
export interface Slots {
  shown: Set<string>
  /** For a render prop: the names under which the slot hands over its arguments. */
  params: Map<string, string[]>
  /** The code that only tests whether a slot is given. */
  tests: Map<Node, string>
}

/** One that `maps` props, such as `withRouter`, is a plugin as it stands. */
export type Wrapper = { kind: 'connect' | 'maps'; callee: NodePath } | { kind: 'memo'; isSame?: NodePath }

/** Riot runs it. */
export interface Plain {
  kind: 'plain'
  slots: Slots
  /** `direct` is Riot's own `update`. */
  state: 'none' | 'direct' | 'batched'
  /** Where its code finds all its props together. */
  holder: 'props' | 'inputs'
  /** The props that Riot's own `props` has just as React gave them, whatever the holder. */
  asGiven: ReadonlySet<string>
  /** What it needs of `inputs`, besides what its wrappers give. */
  inputs: ('defaults' | 'hostProps' | 'slotsAsProps' | 'stableProps')[]
  /** From the inside out. */
  wrappers: Wrapper[]
  /** Whether an event that it handles may go on to another handler. */
  sharesEvents: boolean
  /** The elements whose handlers go through `handle`, since one that compat calls may come before them. */
  delegated: Set<NodePath | undefined>
  /** Whether it handles focus, or has a keyed list whose items may hold it. */
  movesFocus: boolean
  /** Whether an update for changes that have cancelled out could show. */
  mindsNetChanges: boolean
  /** Whether it says that it leaves only once the tag that takes its place has started. */
  leavesLate: boolean
  /** Whether it may skip an update in which a tag inside it has callbacks to run. */
  skipsOver: boolean
  /** Whether its slots have to stay as they are through its own updates. */
  holdsSlots: boolean
  /** The names of slot props that its template receives. */
  received: string[]
}

export type Means = Plain | { kind: 'compat'; reason: Reason }

export const asPlain = (means: Means | undefined): Plain | undefined => (means?.kind === 'plain' ? means : undefined)

/** Whether its slots reach it as values, which compat draws. */
export const opensSlots = (plain: Plain | undefined): boolean => Boolean(plain?.inputs.includes('slotsAsProps'))

/** Whether it gets `class` as `className`. */
export const takesClass = ({ inputs }: Pick<Plain, 'inputs'>): boolean =>
  inputs.includes('hostProps') || inputs.includes('slotsAsProps')

export const slotId = (prop: string): string => (prop === 'children' ? 'default' : prop)
