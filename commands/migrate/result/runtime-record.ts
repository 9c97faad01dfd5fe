// Knows which runtime a project has, so that no run puts helpers of today beside those of another release.
import { hashesOfMigration, hashOfText, parseRecord, type Hashes } from '../../../core/folders/written-files.js'
import { publicationOf } from '../../../core/linking/publication.js'
import { RIOT_CORE_FILE, RIOT_FILES, RUNTIME_RECORD } from '../../../core/packages/markers.js'
import { helperNames, isHelperPath, readHelper, RUNTIME } from '../../../core/packages/runtime-files.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { placeOf, type Project } from '../../../core/project/project.js'
import type { Place } from '../../../core/diagnostics/diagnostic.js'
import { riotText } from '../../../core/vendoring/riot-correction.js'
import { linkedScriptsOf } from './helpers.js'

interface RuntimeRecord {
  formatVersion: number
  version: string
  hashes: Hashes
}

/** `first` is the runtime without folders, which runs every tag itself and cannot be upgraded. */
export type RuntimeKind = 'none' | 'first' | 'other' | 'current'

/** A hash of the helpers and of Riot, so that no change to them can be left without a new version. */
export function runtimeVersion(): string {
  const files = helperNames().map((name) => `${name}\n${readHelper(name)}`)
  return hashOfText([...files, riotText(RIOT_CORE_FILE)].join('\n'))
}

const recordOf = (project: Project): Partial<RuntimeRecord> | undefined => parseRecord(project, RUNTIME_RECORD)

/** What each helper was when it was written, as far as that is known. */
export const writtenHashes = (project: Project): Hashes => recordOf(project)?.hashes ?? hashesOfMigration(project)

/** The helpers that the project's runtime is recorded to have, whether or not today's has them. */
export const recordedHelpers = (project: Project): string[] =>
  Object.keys(recordOf(project)?.hashes ?? {}).filter((path) => path.startsWith(`${RUNTIME}/`))

/** A file of the runtime, or of the Riot that it runs on. A React project may have a `runtime/settings.js` of its own. */
const isPart = (path: string): boolean =>
  RIOT_FILES.includes(path) || (isHelperPath(path) && path !== `${RUNTIME}/settings.js`)

export function runtimeOf(project: Project): RuntimeKind {
  if (project.has(`${RUNTIME}/bindings.js`) && project.has(`${RUNTIME}/lifecycle.js`)) return 'first'
  if (!project.paths().some(isPart)) return 'none'
  return recordOf(project)?.version === runtimeVersion() ? 'current' : 'other'
}

/** The files of the runtime and of Riot that this run has added. */
export const addedParts = (project: MemoryProject): string[] =>
  project.paths().filter((path) => isPart(path) && !project.disk.isFile(path))

/** The uses of an export that its helper does not have. */
export function lackingExports(project: Project): { name: string; place: Place }[] {
  const scripts = linkedScriptsOf(project)
  const published = new Map<string, Map<string, unknown>>()
  for (const linked of scripts.filter(({ script }) => isHelperPath(script.path))) {
    const found = publicationOf(linked.script, linked)
    if (found && !found.isBare) published.set(found.key, found.membersOf(found.whole))
  }
  return scripts.flatMap(({ script, uses }) =>
    uses.flatMap(({ key, members = [], node }) =>
      members
        .filter((member) => published.get(key)?.has(member) === false)
        .map((member) => ({ name: `${member} of ${key}`, place: placeOf(script, node) })),
    ),
  )
}

/** For a project whose runtime is today's. A helper that the user has edited keeps its hash, and so stays known as edited. */
export function recordRuntime(project: Project): void {
  if (!project.paths().some(isPart)) return
  const earlier = recordOf(project)?.hashes ?? {}
  function hashOf(path: string): string | undefined {
    const original = project.readOriginal(path)
    const isAsWritten = original === undefined || hashOfText(original) === earlier[path]
    return isAsWritten ? hashOfText(project.read(path)) : earlier[path]
  }
  const hashes = Object.fromEntries(
    project
      .paths()
      .filter(isHelperPath)
      .map((path) => [path, hashOf(path)]),
  )
  const record = { formatVersion: 1, version: runtimeVersion(), hashes }
  // A formatter may have laid the file out otherwise.
  if (JSON.stringify(record) !== JSON.stringify(recordOf(project)))
    project.keep(RUNTIME_RECORD, `${JSON.stringify(record, undefined, 2)}\n`)
  else project.keep(RUNTIME_RECORD)
}
