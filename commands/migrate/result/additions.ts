// Plans the passes that make what has been added to a migrated app a part of its page.
import { posix } from 'node:path'
import { keepOld } from '../../../core/folders/written-files.js'
import { freePath } from '../../../core/linking/asset-addresses.js'
import { isWrapped } from '../../../core/linking/links.js'
import { namespaceOf } from '../../../core/linking/namespace.js'
import { isTagPath } from '../../../core/project/tag-script.js'
import { isHelperPath } from '../../../core/packages/runtime-files.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { manifestOf } from '../../../core/project/packages.js'
import type { Script } from '../../../core/syntax/parse.js'
import { contains } from '../../../core/syntax/walk.js'
import type { Transform } from '../../../transforms/transform.js'
import { passes, type Pass } from '../passes.js'
import { passesFor } from '../plan.js'
import { hasGuide } from '../reports/guide.js'
import { hasScriptList } from '../select.js'
import { addHelpers, scriptsOf } from './helpers.js'
import { isModule } from './select.js'
import { removeSpentCompat } from './spent-compat.js'

const passNamed = (wanted: string): Pass => passes.find(({ name }) => name === wanted)!
const ownPass = (name: string, transform: Transform): Pass => ({ name, load: async () => transform })
/** The pass as a whole migration runs it: for a page that has no bundler. */
const asInWhole = (pass: Pass): Pass => ({ ...pass, load: (run) => pass.load!({ ...run, isWhole: true }) })

const hasJsx = ({ ast }: Script): boolean => contains(ast.program, ({ type }) => type.startsWith('JSX'))
const hasTypes = ({ path }: Script): boolean => /\.[cm]?tsx?$/.test(path)

/** The pass that links new modules in the style that the project has. */
export const linkingPassOf = (project: MemoryProject): Pass =>
  passNamed(namespaceOf(project) ? 'imports-to-iife' : 'imports-to-pods')

/** Whether single transforms have made the page, and no whole run has written package.json and the guide. */
export const isUnfinished = (project: MemoryProject): boolean =>
  !hasGuide(project) && !/\briot-migrate update\b/.test(manifestOf(project).scripts?.update ?? '')

/**
 * jsx-to-riot has the entry load what must run before any tag. The real one is a script by now, so a new module stands
 * in for it, and stays if it has been given anything to load.
 */
function withOwnEntry(project: MemoryProject): Pass[] {
  const { entries } = project
  const path = freePath(project, posix.join(posix.dirname(entries[0] ?? ''), 'load-first'), '.js')
  const text = '// What added components need from the start.\n'
  function begin(): void {
    project.write(path, text)
    project.entries = [path]
  }
  function end(): void {
    if (project.read(path) === text) project.remove(path)
    project.entries = entries
  }
  return [ownPass('find-components', begin), asInWhole(passNamed('jsx-to-riot')), ownPass('load-components', end)]
}

/** The passes, which do not see these scripts among the sources. */
function without(project: MemoryProject, scripts: Script[], inner: Pass[]): Pass[] {
  if (!scripts.length || !inner.length) return inner
  const paths = scripts.map(({ path }) => path)
  return [
    ownPass('find-modules', () => paths.forEach((path) => project.exclude(path))),
    ...inner,
    ownPass('find-scripts', () => paths.forEach((path) => project.include(path))),
  ]
}

/** `update` does not ask git, and what comes of these is too far from what the user wrote. */
function keepSources(project: MemoryProject, modules: Script[]): void {
  for (const { path, text } of modules.filter((script) => hasJsx(script) || hasTypes(script))) {
    // An icon that this run has written is no text of the user's.
    if (project.readOriginal(path) === undefined) continue
    const message = `A browser cannot run this as it is. Your text is kept as ${keepOld(project, path, text)}.`
    project.report('converted-source', { file: path }, message)
  }
}

/** The passes that come before linking: what a bundler did, and what becomes of JSX. */
function passesForSyntax(project: MemoryProject, modules: Script[], linking: Pass): Pass[] {
  // A helper needs none of them.
  if (modules.every(({ path }) => isHelperPath(path))) return []
  const isListed = hasScriptList(project)
  if (isListed) keepSources(project, modules)
  const usesRiot = isListed ? project.paths().some(isTagPath) : project.options.target === 'riot'
  const forJsx = modules.some(hasJsx) ? [usesRiot ? 'jsx-to-riot' : 'jsx-to-create-element'] : []
  return passesFor(project.options, [...forJsx, linking.name]).flatMap((pass) => {
    if (pass.name === 'jsx-to-riot') return isListed ? withOwnEntry(project) : asInWhole(pass)
    return pass === linking ? [] : pass
  })
}

/** `finishes` adds what a whole migration does besides making the page. */
export function passesForAdditions(project: MemoryProject, finishes: boolean): Pass[] {
  addHelpers(project)
  if (hasScriptList(project)) removeSpentCompat(project)
  const all = scriptsOf(project)
  const modules = all.filter((script) => isModule(script) || hasJsx(script) || hasTypes(script))
  const scripts = all.filter((script) => !modules.includes(script) && !isTagPath(script.path))
  // Linking would wrap a script that is no module, and so hide its variables.
  const plain = scripts.filter((script) => !isHelperPath(script.path) && !isWrapped(script))
  const linking = linkingPassOf(project)
  const converting = [
    ...without(project, scripts, passesForSyntax(project, modules, linking)),
    ...without(project, plain, modules.length ? [linking] : []),
  ]
  const page = passNamed('script-tags')
  if (!finishes) return [...converting, page]
  const before = [passNamed('find-tests'), passNamed('strip-types')]
  const after = [passNamed('carry-tests'), passNamed('workspace')]
  return [...before, ...converting.filter((pass) => !before.includes(pass)), asInWhole(page), ...after]
}
