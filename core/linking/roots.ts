import { depthFirst } from '../project/depth-first.js'
import { isHoisted, isStatic, type Module, type Request } from './module.js'

/** Where evaluation begins. */
export interface Roots {
  /** What the page starts, in order. */
  entries: Module[]
  /** Every script and tag that is sure to be evaluated as the page starts. */
  startup: Set<Module>
  /** Scripts and tags that a `require` may run before their turn. */
  early: Set<Module>
}

export const requested = (module: Module, which: (request: Request) => boolean): Module[] =>
  module.requests.flatMap((request) => (which(request) && request.module) || [])
const imported = (module: Module): Module[] => requested(module, isHoisted)
const mentioned = (module: Module): Module[] => requested(module, () => true)

/**
 * Finds the roots, and hands the imports of tags to the scripts that import those tags. A tag stands for a module
 * of the original, so its imports keep their turn; but the tag itself is compiled last, and is in no cycle.
 */
export function findRoots(modules: Module[], entryPaths: string[], isHelper: (path: string) => boolean): Roots {
  const scripts = modules.filter(({ tag }) => !tag)
  let entries = entryPaths.flatMap((path) => scripts.find((module) => module.path === path) ?? [])
  // Without an entry, every script counts as part of the page, unless another one asks for it later.
  if (!entries.length) entries = unclaimed(scripts)

  const reached = depthFirst([...entries, ...modules.flatMap((module) => requested(module, (r) => !r.hoisted))], {
    next: mentioned,
  })
  const [first] = entries
  // A tag that nothing imports starts with the page, unless it needs a module that runs only on demand.
  const eager = depthFirst(entries, { next: (module) => requested(module, isStatic) })
  const waits = (tag: Module): boolean =>
    imported(tag).some((module) => reached.has(module) && !eager.has(module) && !isHelper(module.path))
  for (const module of modules.filter((module) => module.tag && !reached.has(module) && !waits(module))) {
    const { program } = module.script.ast
    first?.requests.push({ how: 'import', node: program, source: program, hoisted: true, bindings: [], module })
  }

  const startup = new Set<Module>()
  const owners = new Map<Module, Request>()
  function enter(module: Module, parent?: Module): void {
    if (!parent?.tag && !module.tag) return
    const owner = parent!.tag ? owners.get(parent!)! : parent!.requests.find((request) => request.module === module)!
    if (module.tag) owners.set(module, owner)
    else (owner.pulled ??= []).push(module)
  }
  const early = new Set<Module>()
  const notStarted = (module: Module): Module[] => requested(module, isStatic).filter((other) => !startup.has(other))
  const leave = (module: Module): unknown => depthFirst(notStarted(module), { next: notStarted }, early)
  depthFirst(entries, { next: imported, enter, leave }, startup)

  pullOutOfTurn(scripts, startup, early)
  return { entries, startup, early }
}

/** A script that runs at no fixed time cannot count on another having run its tags' imports, so it asks for them all. */
function pullOutOfTurn(scripts: Module[], startup: Set<Module>, early: Set<Module>): void {
  for (const script of scripts) {
    for (const request of script.requests) {
      const tag = request.module
      const isEarly = early.has(script) || !request.hoisted
      if (!tag?.tag || (startup.has(script) && !isEarly)) continue
      const isOpen = (module: Module): boolean => module !== script && (isEarly || !startup.has(module))
      const next = (module: Module): Module[] => (module.tag ? imported(module).filter(isOpen) : [])
      request.pulled = [...depthFirst([tag], { next })].filter((module) => !module.tag)
    }
  }
}

function unclaimed(scripts: Module[]): Module[] {
  const claimed = new Set(scripts.flatMap(mentioned))
  const roots = scripts.filter((module) => !claimed.has(module))
  const seen = depthFirst(roots, { next: mentioned })
  for (const module of scripts) {
    if (seen.has(module)) continue
    roots.push(module)
    depthFirst([module], { next: mentioned }, seen)
  }
  return roots
}
