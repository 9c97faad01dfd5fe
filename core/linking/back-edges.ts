import { cyclesOf, depthFirst } from '../project/depth-first.js'
import { dependenciesOf, isHoisted, isStatic, type Module, type Request } from './module.js'

/**
 * Most cycles need no special form. If a module that is still waiting for its imports is asked only for values that
 * it does not have yet, nothing can use it until it has run; so the scripts can run one after another, and the
 * import that closes the cycle is read at each use. Marks such imports as `backward`, which takes them out of the graph.
 */
export function markBackEdges(scripts: Module[], roots: Module[], keepsTurn: (module: Module) => boolean): void {
  const cycles = cyclesOf(scripts, (module) => dependenciesOf(module, isStatic))
  const open = new Set<Module>()
  const closing = new Map<Module, Request[]>()
  function enter(module: Module): void {
    open.add(module)
    closing.set(
      module,
      module.requests.filter((request) => request.hoisted && open.has(request.module!)),
    )
  }
  if (cycles.size)
    depthFirst(roots, {
      next: (module) => dependenciesOf(module, isHoisted),
      enter,
      leave: (module) => open.delete(module),
    })

  const isSimple = (module: Module): boolean =>
    module.format === 'esm' &&
    keepsTurn(module) &&
    module.requests.every(({ how }) => how !== 'require') &&
    Boolean(closing.get(module)?.every((request) => asksForLaterValues(module, request)))
  for (const cycle of new Set(cycles.values())) {
    if (![...cycle].every(isSimple)) continue
    for (const module of cycle) for (const request of closing.get(module)!) request.backward = true
  }
}

function asksForLaterValues({ exports, stars }: Module, request: Request): boolean {
  const isPassedOn = [...exports.values()].some((value) => value.kind === 'forward' && value.request === request)
  const comesLater = ({ imported }: Request['bindings'][number]): boolean => {
    const value = request.module!.exports.get(imported)
    return value?.kind === 'own' && !value.hoisted
  }
  return !isPassedOn && !stars.includes(request) && request.bindings.every(comesLater)
}
