// Parts what has to stay React from what can become tags. It runs before any component is read, and again whenever
// reading one finds something that no tag can stand for.
import type { NodePath } from '@babel/traverse'
import { publicNameOf } from '../../../core/analysis/callees.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { childList } from '../../../core/analysis/shapes.js'
import { isWithin, nameAt, type Source } from '../../../core/analysis/source.js'
import { DRAWING_HELPER, ENGINE_HELPER } from '../../../core/packages/engine.js'
import type { Packages } from '../../../core/packages/packages.js'
import { isReactItself, requirementsOf } from '../../../core/packages/react-packages.js'
import { copyHelper } from '../../../core/packages/runtime-files.js'
import type { Project } from '../../../core/project/project.js'
import { packageNameOf } from '../../../core/project/resolver.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { importFirst, startsOf, usesCompat } from '../load-first.js'
import type { Obstacle } from './choice.js'
import { Growth } from './growth.js'
import { Listing } from './listing.js'
import { keepRequirements, packagesIn } from './packages.js'
import { IslandReport } from './report.js'
import { ISLAND_HELPER, IslandEdits } from './rewrite.js'
import { callOf, isElementType, statementAround, unitsOf, type Mention, type Unit } from './units.js'

/** The name under which a package exports what a mention names. */
const exportOf = (names: string[]): string => names[0] ?? '*'

const isDefaultExport = ({ origin, path }: Mention): boolean =>
  path.isIdentifier() && origin.kind === 'package' && origin.names.every((name) => name === 'default')

/** Whether a mention may be of a component: it stands in JSX, or has a capital and is passed on as it is. */
function namesComponent({ source }: Unit, mention: Mention): boolean {
  const name = publicNameOf(source, mention.path) ?? ''
  // A default export has no name but the one that the app gives it, and JSX wants a capital for a component.
  const isCapitalised = /^[A-Z].*[a-z]/.test(name) || (isDefaultExport(mention) && /^[A-Z]/.test(nameAt(mention.root)))
  const isPassed = !callOf(mention.path) && !/^(superClass|init)$/.test(`${mention.path.key}`)
  return isElementType(mention) || (isPassed && isCapitalised && !name.endsWith('Context'))
}

export class Islands {
  private readonly report: IslandReport
  private readonly listing: Listing
  private readonly project: Project

  /** `obstacle` is why the engine cannot be used. */
  constructor(
    private readonly packages: Packages,
    private readonly obstacle?: Obstacle,
  ) {
    const { project } = packages
    this.project = project
    this.report = new IslandReport(project, packages.usesEngine)
    this.listing = new Listing(project)
  }

  /** Rewrites what stays React. Returns whether anything has changed, so that the facts are out of date. */
  separate(facts: Facts): boolean {
    const { project, packages } = this
    const { usesEngine } = packages
    const sources = [...facts.sources.values()]
    if (!facts.usesReactPackage && !sources.some(({ refusals }) => refusals.length)) return false
    const units = unitsOf(facts)
    const { used, foreign } = packagesIn(this.packages, units)
    if (keepRequirements(this.packages, used, foreign) || this.keepRefused(sources, units)) return true
    packages.needsEngine = usesEngine
    this.report.foreign = new Set([...foreign].map(packageNameOf))
    this.listing.sharesStore ||=
      Boolean(this.packages.replacementsFor('react-redux')) &&
      [...foreign].some((specifier) => requirementsOf(project, used.get(specifier)!, specifier).includes('react-redux'))

    const isForeign = ({ origin }: Mention): boolean => origin.kind === 'package' && foreign.has(origin.specifier)
    const isOtherComponent = (unit: Unit, mention: Mention): boolean =>
      isForeign(mention) && isElementType(mention) && !packages.isProvider(unit.source.apiOf(mention.path))
    if ([...units.values()].some((unit) => unit.mentions.some((mention) => isOtherComponent(unit, mention))))
      packages.providers = undefined
    const growth = new Growth(units, isForeign, usesEngine)
    for (const source of sources)
      for (const { node, reason } of source.refusals)
        growth.add(units.get(statementAround(source.pathOf(node)))!, { node, reason, packages: [] })
    if (foreign.size || growth.causes.size) growth.start()

    const edits = new Map(sources.map((source) => [source, new IslandEdits(source)]))
    for (const unit of units.values()) {
      const cause = growth.causes.get(unit)
      if (cause) this.report.ofUnit(unit, cause)
      if (cause) edits.get(unit.source)!.keep(unit)
      // On the engine there is one kind of element, so nothing has to be marked as either side's.
      for (const mention of usesEngine ? [] : unit.mentions)
        if (isForeign(mention)) this.meet(unit, mention, Boolean(cause), edits.get(unit.source)!)
        else if (cause) this.listStandIn(unit, mention)
    }
    for (const [call, unit] of usesEngine ? [] : growth.wrappers) edits.get(unit.source)!.wrap(call, 'asReact')
    for (const source of usesEngine ? [] : sources) this.markLoaded(source, edits.get(source)!)
    return sources.filter((source) => project.attempt(source.script.path, () => edits.get(source)!.write())).length > 0
  }

  /** The same, for the code that an attempt at conversion has refused. What cannot become an island is an error. */
  separateRefused(facts: Facts): boolean {
    const refusing = [...facts.sources.values()].filter(({ refusals }) => refusals.length)
    if (refusing.length && this.separate(facts)) return true
    for (const source of refusing)
      for (const { node, reason } of source.refusals) source.report('unsupported-component', node, `This ${reason}.`)
    return false
  }

  /** Has the app load the engine, or else React with the list of its components, if it has any React code. */
  finish(hasCompatTags: boolean): void {
    const { project, obstacle } = this
    if (this.packages.needsEngine) {
      const draws = !this.packages.providers || usesCompat(project, hasCompatTags)
      const helper = copyHelper(project, draws ? DRAWING_HELPER : ENGINE_HELPER)
      for (const path of startsOf(project)) importFirst(project, path, helper)
      project.findings.enginePackages = [...this.report.foreign].filter((name) => !isReactItself(name)).sort()
    } else if (project.findings.islands.length || project.has(ISLAND_HELPER)) {
      if (obstacle) project.report('real-react', obstacle.place, `${obstacle.message} So the page loads React.`)
      this.listing.write(startsOf(project))
    }
  }

  /** A part of a known package that has no stand-in works only with the rest of the real package. */
  private keepRefused(sources: Source[], units: Map<NodePath, Unit>): boolean {
    const specifiers = sources.flatMap((source) =>
      source.refusals.flatMap(({ node }) => {
        const { mentions } = units.get(statementAround(source.pathOf(node)))!
        return mentions.flatMap(({ origin, root }) =>
          origin.kind === 'package' &&
          (root.node.start === node.start || (origin.specifier === 'create-react-class' && isWithin(node, root.parent)))
            ? origin.specifier
            : [],
        )
      }),
    )
    const known = specifiers.filter(
      (specifier) => !isReactItself(specifier) && this.packages.replacementsFor(specifier),
    )
    for (const specifier of known) this.packages.keepAsReact(specifier)
    return known.length > 0
  }

  /** Deals with one use of a package that needs React. */
  private meet(unit: Unit, mention: Mention, isInIsland: boolean, edits: IslandEdits): void {
    if (mention.origin.kind !== 'package') return
    const { specifier, names } = mention.origin
    const isPicked = mention.path.key === 'object'
    if (namesComponent(unit, mention) || (isPicked && !callOf(mention.path))) {
      this.listing.add(specifier, exportOf(names))
      if (!isInIsland) this.report.ofMention(unit, mention, specifier)
    }
    // As in `toast(<Saved />)`.
    const call = !isInIsland && callOf(mention.path)
    for (const given of call && call.isCallExpression() ? childList(call, 'arguments') : [])
      if (isJsx(given.node)) edits.wrap(given, 'forReact')
  }

  /** React code must leave the runtime's own components, such as a router's, to Riot. */
  private listStandIn(unit: Unit, mention: Mention): void {
    const api =
      mention.origin.kind === 'package' && !isReactItself(mention.origin.specifier) && unit.source.apiOf(mention.path)
    const replacement = api && namesComponent(unit, mention) ? this.packages.replacementOf(api) : undefined
    if (!replacement?.helper.endsWith('.js')) return
    copyHelper(this.project, replacement.helper)
    this.listing.add(`./${replacement.helper}`, replacement.name!)
  }

  private markLoaded(source: Source, edits: IslandEdits): void {
    for (const path of source.allPaths()) {
      const loaded = path.isCallExpression() && path.node.callee.type === 'Import' && path.node.arguments[0]
      const found = loaded && loaded.type === 'StringLiteral' && this.project.resolve(source.script.path, loaded.value)
      if (!found || found.kind !== 'package' || !this.packages.needsReact(source.script.path, found.specifier)) continue
      edits.markLoaded(path)
      this.report.ofLoad(source, path.node, found.name)
    }
  }
}
