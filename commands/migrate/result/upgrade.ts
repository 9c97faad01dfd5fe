// Puts today's runtime and Riot in the place of another release's, whole. The app's own tags and scripts stay.
import { posix } from 'node:path'
import { keepEdits } from '../../../core/folders/written-files.js'
import { NAMESPACE_FILE, namespaceOf, ON_DEMAND_FILE, writeNamespaceHelper } from '../../../core/linking/namespace.js'
import { RIOT_FILES } from '../../../core/packages/markers.js'
import { ROUTER_CORE } from '../../../core/packages/router-core.js'
import { copyHelper, isHelperPath, REGISTRY, RUNTIME, TAG_LOADER } from '../../../core/packages/runtime-files.js'
import { settingsIn, writeSettings } from '../../../core/packages/runtime-settings.js'
import type { Project } from '../../../core/project/project.js'
import { readManifest } from '../../../core/vendoring/manifest.js'
import { recordedHelpers, writtenHashes } from './runtime-record.js'

/** Helpers that a release had in another folder. Scripts know a helper by its file's name, which stays. */
const MOVED = new Map([[`${RUNTIME}/islands/html-props.js`, `${RUNTIME}/compat/html-props.js`]])

const placeToday = (path: string): string => MOVED.get(path) ?? path

/** The helpers that are to go. What was made for this app stays: its router's core, and its tags' loader under a bundler. */
function oldHelpersOf(project: Project): string[] {
  const recorded = recordedHelpers(project)
  const isMadeForApp = (path: string): boolean => path === ROUTER_CORE || (path === TAG_LOADER && project.has(REGISTRY))
  return project
    .paths()
    .filter((path) => (isHelperPath(placeToday(path)) || recorded.includes(path)) && !isMadeForApp(path))
}

/** The new helpers are modules, and are linked like any that are added. Riot is vendored again, since it is then missing. */
export function upgradeRuntime(project: Project): void {
  const [namespace, settings, helpers] = [namespaceOf(project), settingsIn(project), oldHelpersOf(project)]
  const hashes = { ...readManifest(project).hashes, ...writtenHashes(project) }
  for (const path of [...helpers, ...RIOT_FILES.filter((file) => project.has(file))]) {
    keepEdits(project, path, project.read(path), hashes)
    project.remove(path)
  }
  for (const path of helpers.map(placeToday).filter(isHelperPath)) {
    if (path === NAMESPACE_FILE || path === ON_DEMAND_FILE) writeNamespaceHelper(project, path, namespace!)
    else copyHelper(project, posix.relative(RUNTIME, path))
  }
  writeSettings(project, settings)
  project.report('runtime-upgraded', { file: RUNTIME }, 'The helpers and Riot are now those of this riot-migrate.')
}
