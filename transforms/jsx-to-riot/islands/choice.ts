// Chooses who runs the app's React code: the runtime's engine, or React itself. One choice holds for the whole app, since
// packages share contexts and elements with one another.
import type { Place } from '../../../core/diagnostics/diagnostic.js'
import { ENGINE, ENGINE_MODULES, ENGINE_VERSIONS, LACKING_SINCE_19 } from '../../../core/packages/engine.js'
import { majorVersionOf } from '../../../core/packages/known-packages.js'
import type { Packages } from '../../../core/packages/packages.js'
import { hasOwnRenderer, isReactItself } from '../../../core/packages/react-packages.js'
import { importsOf, type Import } from '../../../core/project/imports.js'
import { keyOf, Origins } from '../../../core/project/origins.js'
import { placeOf } from '../../../core/project/project.js'
import { packageNameOf } from '../../../core/project/resolver.js'
import type { Script } from '../../../core/syntax/parse.js'
import { readManifest } from '../../../core/vendoring/manifest.js'
import { mergeNeeds, specifierOf, type Need } from '../../../core/vendoring/needs.js'
import { ISLAND_HELPER } from './rewrite.js'

/** Why the app needs React itself. */
export interface Obstacle {
  place: Place
  message: string
}

const MANIFEST = { file: 'package.json' }

/** Nothing, if the import takes the package as a whole. */
function membersTakenBy({ node }: Import): string[] | undefined {
  if (node.type !== 'ImportDeclaration' || node.specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier'))
    return undefined
  return node.specifiers.map((item) => {
    if (item.type !== 'ImportSpecifier') return 'default'
    return item.imported.type === 'Identifier' ? item.imported.name : item.imported.value
  })
}

/** What the app takes from packages that are React or need it. */
function reactNeedsOf(packages: Packages, scripts: Script[]): Need[] {
  const needs = scripts.flatMap((script) =>
    importsOf(script).imports.flatMap((item): Need[] => {
      const found = packages.project.resolve(script.path, item.specifier)
      if (found.kind !== 'package' || !packages.needsReact(script.path, found.specifier)) return []
      const place = placeOf(script, item.source)
      return [{ key: `vendor/${found.specifier}`, members: membersTakenBy(item), lazy: false, place }]
    }),
  )
  return mergeNeeds(needs)
}

/** The first use, in the app's own code, of an export of React that the engine lacks. */
function lackingExportIn(origins: Origins, script: Script): Obstacle | undefined {
  for (const [node, path] of script.paths) {
    const name = node.type === 'ImportSpecifier' && 'name' in node.imported ? node.imported.name : keyOf(node)
    if (!name || !LACKING_SINCE_19.has(name)) continue
    const binding = node.type === 'ImportSpecifier' ? path.scope.getBinding(node.local.name) : undefined
    const origin = binding ? origins.ofBinding(script, binding) : origins.of(script, path)
    if (origin?.kind === 'package' && isReactItself(origin.specifier))
      return { place: placeOf(script, node), message: `The engine has no ${name}.` }
  }
  return undefined
}

async function obstacleIn(packages: Packages, scripts: Script[], reactVersion: number): Promise<Obstacle | undefined> {
  const { project } = packages
  const needs = reactNeedsOf(packages, scripts)
  for (const need of needs) {
    const [specifier, { place }] = [specifierOf(need), need]
    if (isReactItself(specifier) && !ENGINE_MODULES.includes(specifier))
      return { place, message: `The engine has no ${specifier}.` }
    if (hasOwnRenderer(project, place.file, specifier))
      return { place, message: `${packageNameOf(specifier)} has a renderer of its own.` }
  }
  const origins = new Origins(project)
  for (const script of reactVersion >= 19 ? scripts : []) {
    const lacking = lackingExportIn(origins, script)
    if (lacking) return lacking
  }
  if (!needs.length) return undefined
  const use = await (await import('../../../core/vendoring/react-needs.js')).reactUseOf(project, needs, reactVersion)
  if (use && !use.mayDraw) packages.providers = use.providers
  if (use) packages.traits = use.traits
  const found = use?.unmet
  const user = needs.find((need) => packageNameOf(specifierOf(need)) === found?.name)
  return found && { place: user?.place ?? MANIFEST, message: `${found.name} ${found.reason}.` }
}

/**
 * Sets `packages.usesEngine`. Gives the reason for React itself, where the user would not expect it. `isWhole` says that
 * the packages will be vendored; a bundler gives them React.
 */
export async function chooseEngine(packages: Packages, isWhole: boolean): Promise<Obstacle | undefined> {
  const { project } = packages
  const { keepReact = [] } = project.options
  for (const name of keepReact) if (!isReactItself(name)) packages.keepAsReact(name)
  const hasReact =
    project.has(ISLAND_HELPER) || readManifest(project).scripts.some((item) => item.packages.includes('react'))
  if (!isWhole || hasReact || keepReact.length) return undefined

  const reactVersion = majorVersionOf(project, 'react') ?? 19
  if (!ENGINE_VERSIONS.includes(reactVersion))
    return { place: MANIFEST, message: `The engine cannot stand for React ${reactVersion}.` }
  const scripts = project.sources().flatMap((path) => project.script(path) ?? [])
  const obstacle = await obstacleIn(packages, scripts, reactVersion)
  packages.usesEngine = !obstacle || project.has(ENGINE)
  if (obstacle && packages.usesEngine)
    project.report('unsupported-api', obstacle.place, `${obstacle.message} This app's packages run without React.`)
  return obstacle
}
