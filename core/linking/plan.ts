import { markBackEdges } from './back-edges.js'
import { cyclesOf, depthFirst, reversed } from '../project/depth-first.js'
import { dependenciesOf, isHoisted, isStatic, type Module } from './module.js'
import { findRoots, type Roots } from './roots.js'

/** When each script runs. */
export interface Plan extends Roots {
  order: Module[]
  /** Scripts that cannot run where they stand in the page, but must wait until they are asked for. */
  deferred: Set<Module>
  cycles: Map<Module, Set<Module>>
  /** Scripts with a top-level `await`, and those that import one. */
  waiting: Set<Module>
  /** Scripts whose turn matters: they, or something that they import, can have an effect. */
  sensitive: Set<Module>
}

const hoisted = (module: Module): Module[] => dependenciesOf(module, isHoisted)
const needed = (module: Module): Module[] => dependenciesOf(module, isStatic)
const required = (module: Module): Module[] =>
  dependenciesOf(module, (request) => isStatic(request) && !request.hoisted)

/** Works out an order of script tags that evaluates everything when the original did. Helpers go first. */
export function planEvaluation(modules: Module[], entryPaths: string[], isHelper: (path: string) => boolean): Plan {
  const roots = findRoots(modules, entryPaths, isHelper)
  const scripts = modules.filter(({ tag }) => !tag)
  const helpers = scripts.filter(({ path }) => isHelper(path))
  const waiting = depthFirst(
    scripts.filter(({ survey }) => survey.awaits),
    { next: reversed(scripts, hoisted) },
  )
  markBackEdges(scripts, [...helpers, ...roots.entries], (module) => !roots.early.has(module) && !waiting.has(module))
  const cycles = cyclesOf(scripts, needed)
  const sensitive = depthFirst(
    scripts.filter((module) => !module.inert || cycles.has(module)),
    // A helper has always run, so importing one changes nothing.
    { next: reversed(scripts, (module) => needed(module).filter(({ path }) => !isHelper(path))) },
  )

  const order: Module[] = []
  const deferred = new Set<Module>()
  const placed = new Set<Module>()

  /** Places scripts that may run at any time, or never. */
  function placeOnDemand(start: Module[]): void {
    function leave(module: Module): void {
      if (sensitive.has(module)) deferred.add(module)
      order.push(module)
    }
    depthFirst(start, { next: needed, leave }, placed)
  }

  // A script runs its deferred imports only when its own turn comes. So once one of them is due, whatever the
  // original evaluated after it has to be deferred as well, or it would overtake.
  const turns = new Map<Module, { due: boolean }>()
  const openCycles = new Set<Set<Module>>()
  const settled = new Set<Module>()

  function enter(module: Module, parent?: Module): void {
    const turn = parent && turns.get(parent)!
    const cycle = cycles.get(module)
    const mustWait = turn && ((cycle && openCycles.has(cycle)) || (turn.due && sensitive.has(module)))
    if (mustWait && !placed.has(module)) deferred.add(module)
    if (cycle) openCycles.add(cycle)
    turns.set(module, turn && deferred.has(module) ? turn : { due: false })
    if (placed.has(module)) settled.add(module)
    placed.add(module)
  }

  function leave(module: Module): void {
    if (deferred.has(module)) turns.get(module)!.due = true
    if (settled.has(module)) return
    placeOnDemand(required(module))
    order.push(module)
  }

  depthFirst([...helpers, ...roots.entries], { next: hoisted, enter, leave })
  const last = order.splice(-1)
  placeOnDemand(scripts)
  return { ...roots, order: [...order, ...last], deferred, cycles, waiting, sensitive }
}
