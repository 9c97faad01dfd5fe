import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { Flow, type Arrival } from '../../core/analysis/store/flow.js'
import { callTaking, wholeOf } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { findAppStore, storesOfProviders, type AppStore } from './app-store.js'
import { Creators } from './creators.js'
import { Dispatchers } from './dispatchers.js'
import { planExtra } from './extra-argument.js'
import { thunkMiddleware, watcherOfThunks } from './middleware-order.js'
import { isBare, readsExtra, type Access, type Creator, type Use } from './model.js'
import { actsLikeThunk } from './signs.js'
import { UseReader } from './uses.js'

/** The places that each creator gets to. */
type Arrivals = Map<Creator, Arrival[]>

/** Which creators are converted, and what that takes. Nothing is edited yet. */
export class Plan {
  readonly creators: Creator[]
  readonly dispatchers: Dispatchers
  readonly appStore?: AppStore
  /** Where there is no such store: the values that `Provider` gives, if a store can be found from its `dispatch`. */
  readonly provided: NodePath[]
  readonly addExtra?: () => void
  /** What in the store itself keeps every thunk as it is. */
  readonly obstacleForAll: Creator['obstacle']
  private readonly flow: Flow
  private readonly owners = new Map<NodePath, Creator>()
  private readonly hasExtra: boolean

  constructor(private readonly survey: Survey) {
    this.flow = new Flow(survey)
    const found = new Creators(survey)
    const arrivals: Arrivals = new Map([...found.values()].map((creator) => [creator, this.flow.trace(creator.fn)]))
    this.dispatchers = new Dispatchers(survey, this.flow, sortOutThunks(survey, found, arrivals))
    this.readUses(found, arrivals)

    this.creators = confirmed(survey, found)
    for (const creator of this.creators) for (const thunk of creator.thunks) this.owners.set(thunk, creator)
    this.hasExtra = this.creators.some(readsExtra)
    this.appStore = this.creators.length ? findAppStore(survey) : undefined
    this.provided = this.creators.length && !this.appStore ? storesOfProviders(survey) : []
    this.addExtra = this.hasExtra ? planExtra(survey) : undefined
    this.obstacleForAll = this.creators.length ? this.findObstacleForAll() : undefined
    this.settle(found)
  }

  /** Gives each creator its uses, or an obstacle. A function that returns another's thunk is a creator in turn. */
  private readUses(found: Creators, arrivals: Arrivals): void {
    const reader = new UseReader(this.survey, this.dispatchers)
    const pending = new Set(found.values())
    for (const creator of pending)
      for (const arrival of arrivals.get(creator) ?? this.flow.trace(creator.fn)) {
        const use = isBare(creator) ? reader.ofThunk(arrival) : reader.ofCreator(arrival)
        if (typeof use === 'string') {
          creator.obstacle ??= { reason: use, at: arrival.path }
          continue
        }
        creator.uses.push(use)
        if (use.kind === 'returned') pending.add(found.of(use.by))
      }
  }

  /** The creator of a thunk, if it is being converted. */
  converting(thunk: NodePath): Creator | undefined {
    const owner = this.owners.get(thunk)
    return owner?.obstacle ? undefined : owner
  }

  /** Whether the creator is in a module that was given without the app that imports it. */
  mayHaveUnseenUses({ fn }: Creator): boolean {
    if (this.survey.project.entries.length || this.flow.isImported(this.survey.scriptOf(fn))) return false
    return !!fn.find((path) => path.isExportDeclaration()) || !this.flow.trace(fn).length
  }

  /** The way to the store at a use, given which thunks are converted; none if there is no way. */
  accessFor(use: Exclude<Use, { kind: 'returned' }>): Access | undefined {
    const { access } = use
    if (access.kind === 'provided' && this.provided.length) return access
    const isPair = access.kind === 'api' || (access.kind === 'thunk' && !this.converting(access.thunk))
    const isSimple = use.kind === 'dispatched' && use.operand === use.path
    // What middleware is given has no `extra`.
    const lacksExtra = this.hasExtra && (isPair || (access.kind === 'named' && this.isParameter(access.store)))
    const isEnough = access.kind !== 'app' && access.kind !== 'provided' && !lacksExtra && (!isPair || isSimple)
    return isEnough ? access : this.appStore && { kind: 'app' }
  }

  private isParameter(path: NodePath): boolean {
    return path.isIdentifier() && path.scope.getBinding(path.node.name)?.kind === 'param'
  }

  private findObstacleForAll(): Creator['obstacle'] {
    const { survey } = this
    const watcher = watcherOfThunks(survey)
    if (watcher)
      return { reason: `\`${survey.textOf(watcher).split('\n')[0]}\` sees each thunk before it runs`, at: watcher }
    const plain = survey.creations().filter(({ maker }) => !survey.nameOf(maker)!.endsWith('#configureStore'))
    if (!plain.length || thunkMiddleware(survey).length) return undefined
    return { reason: 'the store runs functions by other means than redux-thunk', at: plain[0]!.maker }
  }

  /** A creator that stays can hold others back, so this goes round until no more are. */
  private settle(found: Creators): void {
    for (const creator of this.creators) {
      creator.obstacle = this.obstacleForAll ?? creator.obstacle
      if (creator.uses.some(({ path }) => path === creator.fn))
        creator.obstacle ??= { reason: 'it is written in place, and has no name to call it by', at: creator.fn }
      if (readsExtra(creator) && !this.addExtra)
        creator.obstacle ??= { reason: 'its extra argument cannot be put on the store', at: creator.fn }
    }
    const reasonAgainst = (use: Use): string | undefined => {
      if (use.kind !== 'returned')
        return this.accessFor(use) ? undefined : 'there is only `dispatch` at hand, and no single store to import'
      const by = found.of(use.by)
      return by.obstacle || isBare(by) ? `its thunk is returned by ${by.name}, which stays as it is` : undefined
    }
    for (let changed = true; changed;) {
      changed = false
      for (const creator of this.creators) {
        const use = !creator.obstacle && creator.uses.find(reasonAgainst)
        if (use) creator.obstacle = { reason: reasonAgainst(use)!, at: use.path }
        changed ||= !!use
      }
    }
  }
}

/**
 * The functions that are run as thunks. `mapDispatchToProps` and helpers also take `dispatch`, and are told apart by
 * their callers. What is given to `connect` is taken out of `found`.
 */
function sortOutThunks(survey: Survey, found: Creators, arrivals: Arrivals): Set<Node> {
  const returned = [...found.values()].flatMap((creator) => (isBare(creator) ? [] : creator.thunks))
  const thunks = new Set<Node>(returned.map(({ node }) => node))
  const isConnected = (path: NodePath): boolean => survey.calleeOf(callTaking(path, 1)) === 'react-redux#connect'
  for (const [creator, places] of arrivals) {
    if (isBare(creator) && places.some(({ path }) => callTaking(wholeOf(path), 0))) thunks.add(creator.fn.node)
    if (!places.some(({ path, steps }) => !steps.length && isConnected(path))) continue
    for (const { node } of creator.thunks) thunks.delete(node)
    found.delete(creator.fn.node)
  }
  return thunks
}

/** Any function can return a function. A creator is one whose result is dispatched, or acts like a thunk. */
function confirmed(survey: Survey, found: Creators): Creator[] {
  const handsOnTo = (creator: Creator): Creator[] =>
    creator.uses.flatMap((use) => (use.kind === 'returned' ? [found.of(use.by)] : []))
  const isDispatched = (creator: Creator, seen = new Set<Creator>()): boolean =>
    !seen.has(creator) &&
    (creator.uses.some(({ kind }) => kind !== 'returned') ||
      handsOnTo(creator).some((next) => isDispatched(next, seen.add(creator))))
  const isRun = (use: Use): boolean => use.kind === 'dispatched' && use.operand.key !== 'callee'
  const isCreator = (creator: Creator): boolean =>
    isBare(creator)
      ? creator.uses.some(isRun)
      : creator.thunks.some((thunk) => actsLikeThunk(survey, thunk)) ||
        (creator.thunks.length > 0 && isDispatched(creator))
  const creators = new Set([...found.values()].filter(isCreator))
  for (const creator of creators) for (const next of handsOnTo(creator)) if (!isBare(next)) creators.add(next)
  return [...creators]
}
