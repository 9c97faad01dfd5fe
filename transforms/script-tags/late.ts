// A package that only late code uses can wait until it is read. `build` can then split it off its script.
import { posix } from 'node:path'
import { importCallsIn, neededAtFirst, tagsShownAmong } from '../../core/linking/late.js'
import type { Project } from '../../core/project/project.js'
import type { Linked } from './scripts.js'

/** The scripts and tags that the `entries` reach only through an import. */
export function lateScriptsOf(project: Project, all: Linked[], entries: string[]): Set<Linked> {
  const calls = new Map(all.map((linked) => [linked, importCallsIn(linked.script, linked)]))
  if (![...calls.values()].some(({ size }) => size)) return new Set()

  const providers = new Map(all.flatMap((linked) => [...linked.provides.keys()].map((key) => [key, linked] as const)))
  const shown = tagsShownAmong(project, all)

  function used(linked: Linked, byImport: boolean): Linked[] {
    const uses = linked.uses.filter((link) => calls.get(linked)!.has(link) === byImport)
    return uses.flatMap(({ key }) => providers.get(key) ?? [])
  }
  const byPath = new Map(all.map((linked) => [linked.path, linked]))
  const forEffect = ({ path, after }: Linked): Linked[] =>
    after.flatMap(({ specifier }) => byPath.get(posix.join(posix.dirname(path), specifier)) ?? [])
  const first = neededAtFirst(
    all,
    all.filter(({ path }) => entries.includes(path)),
    {
      needs: (linked) => [...used(linked, false), ...shown(linked), ...forEffect(linked)],
      imports: (linked) => used(linked, true),
    },
  )
  return new Set(all.filter((linked) => !first.has(linked)))
}
