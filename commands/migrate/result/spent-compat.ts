// Removes the compat runtime from an app whose tags and scripts have stopped using it.
import { posix } from 'node:path'
import { keepEdits } from '../../../core/folders/written-files.js'
import { CompatHelpers, importsOf, isHelperPath, readHelper, RUNTIME } from '../../../core/packages/runtime-files.js'
import { postOrder } from '../../../core/project/depth-first.js'
import type { Project } from '../../../core/project/project.js'
import { isTagPath } from '../../../core/project/tag-script.js'
import { attributesOf, namesShownIn, parseTag } from '../../../core/project/tags.js'
import { parseScript } from '../../../core/syntax/parse.js'
import { linkedScriptsOf } from './helpers.js'
import { runtimeOf, writtenHashes } from './runtime-record.js'
import { isModule } from './select.js'

/** A tag that needs such a plugin may not name it: it is on the page for its effect. */
const hasEffect = (name: string): boolean =>
  /^plugins\/.*\.js$/.test(name) &&
  parseScript(name, readHelper(name)).ast.program.body.some(({ type }) => type === 'ExpressionStatement')

const nameOf = (path: string): string => posix.relative(RUNTIME, path)

/** The helpers that the app's own files name or show; nothing if one of those is compat, or is yet to be linked. */
function helpersNamed(project: Project, helpers: string[]): string[] | undefined {
  const linked = linkedScriptsOf(project)
  const own = linked.filter(({ script }) => !isHelperPath(script.path))
  const tags = project.paths().filter((path) => isTagPath(path) && !isHelperPath(path))
  if (project.diagnostics.some(({ severity }) => severity === 'error') || own.some(({ script }) => isModule(script)))
    return undefined
  const parsed = tags.map((path) => parseTag(project.read(path)))
  if (parsed.some(({ template }) => template && attributesOf(template).some(({ name }) => name === 'compat')))
    return undefined

  const shown = new Set(parsed.flatMap(namesShownIn))
  const keys = new Set(own.flatMap(({ uses }) => uses.map(({ key }) => key)))
  const used = linked.filter(({ provides }) => [...provides.keys()].some((key) => keys.has(key)))
  return [
    ...used
      .map(({ script }) => script.path)
      .filter(isHelperPath)
      .map(nameOf),
    ...helpers.filter((name) => isTagPath(name) && shown.has(posix.basename(name, '.riot'))),
  ]
}

export function removeSpentCompat(project: Project): void {
  const helpers = project.paths().filter(isHelperPath).map(nameOf)
  // Only today's helpers are known by their imports.
  if (!helpers.some((name) => name.startsWith('compat/')) || runtimeOf(project) !== 'current') return
  const compat = new CompatHelpers()
  const named = helpersNamed(project, helpers)
  if (!named || named.some((name) => compat.has(name))) return

  const withImports = (names: string[]): Set<string> => new Set(postOrder(names, importsOf))
  const ofCompat = withImports(helpers.filter((name) => compat.has(name)))
  const others = helpers.filter((name) => !ofCompat.has(name) || hasEffect(name))
  const needed = withImports([...named, ...others])
  // Hooks have to know of every tag as it mounts.
  const kept = needed.has('hooks/scheduler.js') ? withImports([...needed, 'hooks/riot-instance.js']) : needed
  const hashes = writtenHashes(project)
  for (const path of helpers.filter((name) => !kept.has(name)).map((name) => posix.join(RUNTIME, name))) {
    keepEdits(project, path, project.read(path), hashes)
    project.remove(path)
  }
  project.report('compat-removed', { file: RUNTIME }, 'No tag or script uses compat any more, so it is gone.')
}
