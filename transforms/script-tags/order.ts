import { posix } from 'node:path'
import { cyclesOf, depthFirst, postOrder } from '../../core/project/depth-first.js'
import type { Link } from '../../core/linking/links.js'
import { NAMESPACE_FILE, ON_DEMAND_FILE } from '../../core/linking/namespace.js'
import { isTagPath } from '../../core/project/tag-script.js'
import { isHelperPath, RUNTIME } from '../../core/packages/runtime-files.js'
import { placeOf, type Project } from '../../core/project/project.js'
import { isPackageKey } from '../../core/vendoring/needs.js'
import type { PageScripts } from './listed.js'
import type { Linked } from './scripts.js'

/**
 * Orders the scripts so that each comes after those that it reads as it loads. `known` is an earlier order, which
 * is kept wherever it still works; those that are `closing` go last. The result holds no tags.
 */
export function orderScripts(project: Project, { all, known, entries, closing }: PageScripts): Linked[] {
  const byPath = new Map(all.map((linked) => [linked.path, linked]))
  const scripts = all.filter(({ path }) => !isTagPath(path))
  const providers = findProviders(project, all)

  /** What a script needs, in the order in which it says so. */
  function needs(linked: Linked, which: (link: Link) => boolean): Linked[] {
    const byKey = linked.uses.filter(which).map(({ key, node }) => ({ start: node.start!, target: providers.get(key) }))
    const byComment = linked.after.map(({ specifier, start }) => ({
      start,
      target: specifier.startsWith('.') ? byPath.get(posix.join(posix.dirname(linked.path), specifier)) : undefined,
    }))
    const targets = [...byKey, ...byComment].sort((a, b) => a.start - b.start)
    return targets.flatMap(({ target }) => (target && target !== linked && !isTagPath(target.path) ? target : []))
  }
  const onLoad = (linked: Linked): Linked[] => needs(linked, ({ when }) => when === 'load')

  // A new script goes before the first one that mentions it, since that one may call into it as it loads.
  const placed = new Set(known)
  const named = (paths: string[]): Linked[] => paths.flatMap((path) => byPath.get(path) ?? [])
  const last = named(closing)
  const others = [...named(known), ...named(entries), ...scripts].filter((linked) => !last.includes(linked))
  const mentioned = (linked: Linked): Linked[] =>
    needs(linked, ({ when }) => when !== 'import').filter(({ path }) => !placed.has(path))
  const start = known.length ? others : [...named(entries), ...others]
  const draft = [...postOrder([...start, ...last], mentioned).filter((linked) => !last.includes(linked)), ...last]
  const ranked = draft.filter(({ path }) => !isTagPath(path)).sort((a, b) => rankOf(a, placed) - rankOf(b, placed))

  // Registering a module runs nothing. What it needs is needed by whichever script first makes it run.
  function eagerNeeds(linked: Linked): Linked[] {
    if (linked.deferred) return []
    const next = (other: Linked): Linked[] => (other === linked || other.deferred ? onLoad(other) : [])
    return [...depthFirst([linked], { next })].slice(1)
  }
  const edges = new Map(ranked.map((linked) => [linked, eagerNeeds(linked)]))
  reportCycles(project, ranked, (linked) => edges.get(linked)!)
  return postOrder(ranked, (linked) => edges.get(linked)!)
}

/** The script at `path`, if there is one, with all that it reads. */
export function neededBy(scripts: Linked[], path: string): Set<string> {
  const providers = new Map(scripts.flatMap((linked) => [...linked.provides.keys()].map((key) => [key, linked])))
  const next = ({ uses }: Linked): Linked[] => uses.flatMap(({ key }) => providers.get(key) ?? [])
  const reached = depthFirst(
    scripts.filter((linked) => linked.path === path),
    { next },
  )
  return new Set([...reached].map((linked) => linked.path))
}

/** An earlier release had helpers of other names, and they keep their place. */
function rankOf({ path, deferred }: Linked, placed: Set<string>): number {
  if (path === NAMESPACE_FILE) return 0
  if (path === ON_DEMAND_FILE) return 1
  return (isHelperPath(path) || (placed.has(path) && path.startsWith(`${RUNTIME}/`)) ? 2 : 4) + Number(!deferred)
}

function findProviders(project: Project, all: Linked[]): Map<string, Linked> {
  const providers = new Map<string, Linked>()
  for (const linked of all)
    for (const key of linked.provides.keys()) if (!providers.has(key)) providers.set(key, linked)
  // A script that could not be read has been reported, and may well have set the key.
  if (project.diagnostics.some(({ severity }) => severity === 'error')) return providers
  for (const { uses, script } of all) {
    for (const { key, node } of uses) {
      if (providers.has(key) || isPackageKey(key) || key === 'pod') continue
      project.report('missing-script', placeOf(script, node), `no script of the project defines '${key}'`)
    }
  }
  return providers
}

function reportCycles(project: Project, scripts: Linked[], next: (linked: Linked) => Linked[]): void {
  for (const cycle of new Set(cyclesOf(scripts, next).values())) {
    const paths = [...cycle].map(({ path }) => path).sort()
    project.report('script-cycle', { file: paths[0]! }, `${paths.join(', ')} each need another as they load`)
  }
}
