import { depthFirst } from './graph.js'
import { isHoisted, type Module, type Request } from './module.js'

/** Where evaluation begins. */
export interface Roots {
  /** What the page starts, in order. */
  entries: Module[]
  /** Every script and tag that is sure to be evaluated as the page starts. */
  startup: Set<Module>
}

const requested = (module: Module, which: (request: Request) => boolean): Module[] =>
  module.requests.flatMap((request) => (which(request) && request.module) || [])
const imported = (module: Module): Module[] => requested(module, isHoisted)
const mentioned = (module: Module): Module[] => requested(module, () => true)

/**
 * Finds the roots, and hands the imports of tags to the scripts that import those tags. A tag stands for a module
 * of the original, so its imports keep their turn; but the tag itself is compiled last, and is in no cycle.
 */
export function findRoots(modules: Module[], entryPaths: string[]): Roots {
  const scripts = modules.filter(({ tag }) => !tag)
  let entries = entryPaths.flatMap((path) => scripts.find((module) => module.path === path) ?? [])
  // Without an entry, every script counts as part of the page, unless another one asks for it later.
  if (!entries.length) entries = unclaimed(scripts)

  const reached = depthFirst([...entries, ...modules.flatMap((module) => requested(module, (r) => !r.hoisted))], {
    next: mentioned,
  })
  const [first] = entries
  for (const module of modules.filter((module) => module.tag && !reached.has(module))) {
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
  depthFirst(entries, { next: imported, enter }, startup)

  // Which of the others runs first is not known, so each must ask for everything that its tags import.
  for (const script of scripts) {
    for (const request of script.requests) {
      if (!request.module?.tag || (startup.has(script) && request.hoisted)) continue
      const next = (module: Module): Module[] => (module.tag ? imported(module).filter((m) => !startup.has(m)) : [])
      request.pulled = [...depthFirst([request.module], { next })].filter(({ tag }) => !tag)
    }
  }
  return { entries, startup }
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
