// Picks steps. First comes what has not been tried, then the way back to what was seen and left, and then chance.
import { createHash } from 'node:crypto'
import type { Clues } from '../clues/index.js'
import type { Keys } from '../clues/keys.js'
import type { Moment } from '../pair.js'
import { seededRandom } from '../random.js'
import type { Reach } from '../reach.js'
import type { Step } from '../scenario.js'
import { elementsIn, ownersAlong, type ElementShot, type Screen } from '../snapshot.js'
import { movesOn, RANK, simpleMove, type Move, type Script } from './moves.js'
import { Routes } from './routes.js'

/** How many steps may bring nothing new before exploring ends: when all tags have been reached, and before that. */
const PATIENCE = { whole: 40, partial: 120, idle: 6 }
/** How often the way back to one untried move is taken up. */
const MOST_RETURNS = 4
/** How often in a row a move is repeated that keeps bringing new pages, as "Next" does. */
const MOST_REPEATS = 3
/** How many of the moves of one kind count as new, such as the keys of a calculator. */
const MOST_VARIANTS = 24

/** A step counts once more against patience for each so many elements, and a page that has grown huge is left. */
const ELEMENTS = { perStep: 1000, huge: 20_000 }

/** Exactly `count` steps, or as many as bring something new, up to `budget`. */
export type Extent = { count: number } | { budget: number }

/** What is known of a kind of move. */
interface Kind {
  tries: number
  variants: Set<string>
  /** The kind of the move after which it first showed, and the address there. */
  shownBy?: string
  address: string
  firstSeen: number
  returns: number
  /** Whether it has ever changed the page. */
  hasWorked: boolean
  /** Whether it has made the page huge. */
  isCostly?: boolean
}

export class Explorer {
  /** Whether it stopped while it was still getting further. */
  ranOut = false
  private readonly random: () => number
  private readonly kinds = new Map<string, Kind>()
  private guides?: { keys: Keys; routes: Routes; start: string; size: number }
  private current?: { move: Move; script: Script; page: string; repeats: number }
  private readonly pages = new Set<string>()
  private count = 0
  private score = 0
  /** The effort since the last gain. */
  private waited = 0

  constructor(
    seed: number,
    private readonly extent: Extent,
    private readonly clues: Clues,
    private readonly reach: Reach,
  ) {
    this.random = seededRandom(seed)
  }

  async next(look: () => Promise<Screen>, moment: Moment): Promise<Step | undefined> {
    const { extent } = this
    if (this.count >= ('count' in extent ? extent.count : extent.budget)) {
      this.ranOut = 'budget' in extent
      return undefined
    }
    const screen = await look()
    const size = sizeOf(moment.original.snapshot.root)
    const isHuge = size > Math.max(ELEMENTS.huge, 2 * (this.guides?.size ?? size))
    this.guides ??= { keys: this.clues.keys(), routes: new Routes(this.clues.routes()), start: screen.address, size }
    const moves = this.survey(screen)
    const page = contentOf(moment.original.snapshot.root)
    if (this.current && page !== this.current.page) this.kindOf(this.current.move).hasWorked = true
    if (this.current && isHuge) this.kindOf(this.current.move).isCostly = true
    let step = isHuge ? { goto: this.guides.start } : this.current?.script(screen)
    if (!step && 'budget' in extent && !this.untried(moves, false) && this.hasLostHope(screen)) return undefined
    let again = this.pages.has(page) ? undefined : this.repeatable(moves, moment)
    this.pages.add(page)
    for (; !step; again = undefined) {
      const move =
        again ??
        this.untried(moves, false) ??
        this.wayBack(moves, screen) ??
        this.untried(moves, true) ??
        this.byChance(moves, moment)
      const kind = this.kindOf(move)
      kind.variants.add(move.variant)
      this.current = { move, page, script: move.start(kind.tries++), repeats: again ? this.current!.repeats + 1 : 0 }
      step = this.current.script(screen)
    }
    this.count++
    if (!isHuge) this.waited += 1 + Math.floor(size / ELEMENTS.perStep)
    return step
  }

  private kindOf({ kind }: Move): Kind {
    return this.kinds.get(kind)!
  }

  private pick = <T>(items: T[]): T => items[Math.floor(this.random() * items.length)]!

  private register(move: Move, address: string): Move {
    if (!this.kinds.has(move.kind)) {
      const shownBy = this.current?.move.kind
      this.kinds.set(move.kind, {
        tries: 0,
        variants: new Set(),
        shownBy,
        address,
        firstSeen: this.count,
        returns: 0,
        hasWorked: false,
      })
    }
    return move
  }

  private survey(screen: Screen): Move[] {
    const { keys, routes, start } = this.guides!
    routes.note(screen)
    // Loading the page again shows what the app has stored.
    const reload = simpleMove('reload', RANK.route, { goto: start })
    const moves = [...movesOn(screen, keys, this.pick), ...routes.moves(), reload].map((move) =>
      this.register(move, screen.address),
    )
    const score = this.reach.score + [...this.kinds.values()].filter(({ tries }) => tries).length
    if (score > this.score) [this.score, this.waited] = [score, 0]
    return moves
  }

  private hasLostHope({ targets, timers, keyListeners }: Screen): boolean {
    const [reached, all] = this.reach.tagCounts
    const isIdle = !targets.length && !timers.length && !keyListeners && !this.reach.coverage.handlers.length
    if (isIdle) return this.waited >= PATIENCE.idle
    return this.count >= PATIENCE.whole && this.waited >= PATIENCE[reached === all ? 'whole' : 'partial']
  }

  /** The best move that is new in its kind; or, if `isLate`, one that only differs in its label, or loads a page. */
  private untried(moves: Move[], isLate: boolean): Move | undefined {
    const isNew = (move: Move): boolean => {
      const { tries, variants } = this.kindOf(move)
      if (!isLate) return !tries && move.rank < RANK.leaving
      return !variants.has(move.variant) && variants.size < MOST_VARIANTS
    }
    const order = (move: Move): number[] => [
      move.rank,
      // What has just opened may close again.
      -this.kindOf(move).firstSeen,
      Number(move.handlers.every((id) => this.reach.hasRun(id))),
    ]
    const compare = (a: number[], b: number[]): number => a.map((value, at) => value - b[at]!).find(Boolean) ?? 0
    const found = moves.filter(isNew)
    const [best] = found.map(order).sort(compare)
    return best && this.pick(found.filter((move) => !compare(order(move), best)))
  }

  /** A move that has once led towards an untried one which is not on the screen now. */
  private wayBack(moves: Move[], screen: Screen): Move | undefined {
    const here = new Map(moves.map((move) => [move.kind, move]))
    for (const [name, kind] of [...this.kinds].reverse()) {
      if (kind.tries || here.has(name) || kind.returns >= MOST_RETURNS || /^(wait|goto) /.test(name)) continue
      kind.returns++
      for (let by = kind.shownBy; by; by = this.kinds.get(by)!.shownBy) if (here.has(by)) return here.get(by)
      if (kind.address !== screen.address)
        return this.register(simpleMove('reload', RANK.route, { goto: kind.address }), screen.address)
    }
    return undefined
  }

  /** Whether the tag that a move acts on can show one that has not been reached. A key may act on any. */
  private leadsFurther({ target, kind }: Move, { migrated }: Moment): boolean {
    const [reached, all] = this.reach.tagCounts
    if (!target) return kind.startsWith('press') && reached < all
    const owners = ownersAlong(migrated.snapshot.root, target.path)
    // A button is often a tag of its own, inside the one that reacts.
    return [...new Set(owners)].slice(-2).some((owner) => this.reach.leadsFurther(owner))
  }

  private repeatable(moves: Move[], moment: Moment): Move | undefined {
    const { current } = this
    if (!current || current.repeats >= MOST_REPEATS || current.move.target?.field) return undefined
    const same = moves.filter(
      ({ kind, variant, rank }) =>
        kind === current.move.kind && variant === current.move.variant && rank === RANK.usual,
    )
    return same.length && this.leadsFurther(same[0]!, moment) ? this.pick(same) : undefined
  }

  private byChance(moves: Move[], moment: Moment): Move {
    const groups = new Map<string, Move[]>()
    for (const move of moves) groups.set(move.kind, [...(groups.get(move.kind) ?? []), move])
    const weights = [...groups.values()].map((group) => {
      const move = group[0]!
      const { tries, hasWorked, isCostly } = this.kindOf(move)
      const promise = (this.leadsFurther(move, moment) ? 3 : 1) * (move.handlers.length && !hasWorked ? 2 : 1)
      // A board has many cells of one kind, and a game needs many moves before something ends it.
      const share = move.rank > RANK.link ? 0.1 : move.rank === RANK.ending ? 0.5 : group.length
      return isCostly ? 0 : (promise * share) / (1 + tries / group.length)
    })
    let point = this.random() * weights.reduce((sum, weight) => sum + weight, 0)
    return this.pick([...groups.values()].find((_, index) => (point -= weights[index]!) < 0) ?? moves)
  }
}

/** What a user would call a change: the focus and the pointer's effects are none. */
const contentOf = (root: ElementShot): string =>
  createHash('sha1')
    .update(JSON.stringify(root, (key, value) => (/^(box|style|focus|caret|handlers)$/.test(key) ? undefined : value)))
    .digest('base64')

const sizeOf = (element: ElementShot): number => elementsIn(element).reduce((sum, inner) => sum + sizeOf(inner), 1)
