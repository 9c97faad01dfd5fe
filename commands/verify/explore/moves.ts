// Lists the moves that a screen offers. A move is one intention of a user, and may take several steps.
import type { Keys } from '../clues/keys.js'
import type { Step } from '../scenario.js'
import type { Screen, Target } from '../snapshot.js'
import { formFiller } from './forms.js'
import { valuesFor, WORDS } from './values.js'

export type Script = (screen: Screen) => Step | undefined

export interface Move {
  /** The same for moves that probably run the same code. */
  kind: string
  /** Tells the moves of one kind apart: a label, or a key. */
  variant: string
  /** Of two untried moves, the one with the lower rank goes first: what ends or leaves a screen comes late. */
  rank: number
  handlers: string[]
  target?: Target
  /** `round` counts the earlier moves of its kind. */
  start(round: number): Script
}

export const RANK = { form: 0, usual: 1, clock: 2, ending: 3, link: 4, leaving: 5, route: 6 }

const ENDS = /cancel|close|delete|remove|clear|reset|discard|back|prev|^(no|[x×✕✖])$/i
const LEAVES = /(log|sign) ?(out|off)|quit|exit|restart|new game/i
/** Timers up to this long are waited for. Each tick of a short interval costs real time. */
const LONGEST_WAIT = 10_000
const COUNTDOWN = 61_000

export type Pick = <T>(items: T[]) => T

const inTurn =
  (steps: Step[]): Script =>
  () =>
    steps.shift()

function rankOf({ label, role, kind }: Target): number {
  if (LEAVES.test(label)) return RANK.leaving
  if (role === 'link') return RANK.link
  return ENDS.test(label || kind) ? RANK.ending : RANK.usual
}

/** The ways to act on a target, by name. Each gives its steps for a round. */
function waysOn(
  target: Target,
  { targets }: Screen,
  keys: Keys,
  pick: Pick,
): Record<string, (round: number) => Step[]> {
  const { action, selector, field } = target
  const fitting = field ? valuesFor(field) : WORDS
  const text = (round: number): string =>
    round && /^(text|search)/.test(field?.type ?? '') ? pick([...WORDS, ...fitting]) : fitting[round % fitting.length]!
  switch (action) {
    case 'select':
      return field?.options?.length ? { '': () => [{ select: selector, value: pick(field.options!) }] } : {}
    case 'fill':
      return { '': (round) => [{ fill: selector, text: text(round) }] }
    case 'type':
      return {
        enter: (round) => [{ type: selector, text: text(round) }, { press: 'Enter' }],
        leave: (round) => [{ type: selector, text: text(round) }, { press: 'Tab' }],
        ...(field?.isSet && { empty: () => [{ fill: selector, text: '' }, { press: 'Enter' }] }),
      }
    case 'press': {
      const focus: Step = field ? { type: selector, text: text(0) } : { click: selector }
      return Object.fromEntries(keys.names.map((key) => [key, () => [focus, { press: key }]]))
    }
    case 'hover':
      // The pointer leaves again, for the handlers that wait for that.
      return { '': () => [{ hover: selector }, ...(/Leave|Out/.test(target.kind) ? [{ hover: 'html' }] : [])] }
    case 'drag': {
      const places = targets.filter((other) => other.action === 'drop' && other.selector !== selector)
      return places.length ? { '': () => [{ drag: selector, to: pick(places).selector }] } : {}
    }
    case 'drop':
      return {}
    case 'click':
    case 'dblclick':
    case 'rightclick':
    case 'scroll':
      return { '': () => [{ [action]: selector } as Step] }
  }
}

export const simpleMove = (kind: string, rank: number, step: Step): Move => ({
  kind,
  variant: '',
  rank,
  handlers: [],
  start: () => inTurn([step]),
})

function waits({ timers }: Screen): Move[] {
  const near = timers.filter(({ delay }) => delay > 40 && delay <= LONGEST_WAIT)
  const lengths = new Set([1000, ...near.map(({ delay }) => Math.ceil(delay / 500) * 500)])
  if (near.some(({ delay }) => delay === 1000) && timers.every(({ delay }) => delay >= 250)) lengths.add(COUNTDOWN)
  return [...lengths].map((wait) =>
    simpleMove(`wait ${wait}`, wait === COUNTDOWN ? RANK.leaving : RANK.clock, { wait }),
  )
}

export function movesOn(screen: Screen, keys: Keys, pick: Pick): Move[] {
  const forms = new Set(screen.targets.flatMap(({ form, field }) => (field && form) || []))
  return [
    ...[...forms].map((form): Move => ({
      kind: form,
      variant: '',
      rank: RANK.form,
      handlers: [],
      start: (round) => formFiller(form, round),
    })),
    ...screen.targets.flatMap((target) =>
      Object.entries(waysOn(target, screen, keys, pick)).map(([way, steps]): Move => ({
        kind: `${target.kind} ${way}`,
        variant: target.label,
        rank: rankOf(target),
        handlers: target.handlers,
        target,
        start: (round) => inTurn(steps(round)),
      })),
    ),
    ...(keys.anywhere && screen.keyListeners
      ? keys.names.map((press) => simpleMove(`press ${press} ${screen.keyListeners}`, RANK.usual, { press }))
      : []),
    ...waits(screen),
    ...(screen.canScroll ? [simpleMove('scroll', RANK.clock, { scroll: 'body' })] : []),
    ...(screen.canGoBack ? [simpleMove('back', RANK.leaving, { back: true })] : []),
  ]
}
