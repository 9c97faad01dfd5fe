// jsx-to-riot: gather the facts of the whole project, read each component, decide its means, model its tag, and print that.
import semver from 'semver'
import type { Component } from '../../core/analysis/components/component.js'
import { Facts } from '../../core/analysis/components/facts.js'
import { checkLimits, reportingBugs, type Uncompiled } from '../../core/analysis/components/limits.js'
import { scriptsToConvert } from '../../core/analysis/components/reach.js'
import type { Numberless } from '../../core/analysis/numberless.js'
import { isWrapped } from '../../core/linking/links.js'
import type { Packages } from '../../core/packages/packages.js'
import { ROUTER_CORE, writeRouterCore } from '../../core/packages/router-core.js'
import { writeSettings } from '../../core/packages/runtime-settings.js'
import { copyHelper, registerTagsByImport, RUNTIME } from '../../core/packages/runtime-files.js'
import { writeRuntimeTag } from '../../core/packages/runtime-tags.js'
import { packagesOf } from '../../core/packages/style-libraries.js'
import { formatTexts } from '../../core/printing/format.js'
import { Origins } from '../../core/project/origins.js'
import type { Project } from '../../core/project/project.js'
import type { Script } from '../../core/syntax/parse.js'
import { reportDifferences } from './decide/differences.js'
import { Decisions } from './decide/index.js'
import { taglessIn } from './decide/tagless.js'
import { chooseEngine } from './islands/choice.js'
import { Islands } from './islands/index.js'
import { loadTiming, loadWatchers } from './load-first.js'
import { Conversion } from './model/conversion.js'
import { modelOf } from './model/module.js'
import { Nesting } from './model/template/nesting.js'
import { moduleText, tagScripts, tagText } from './print/files.js'
import { Links } from './print/links.js'
import { printModule, type PrintedModule } from './print/module.js'
import { strayComments } from './print/stray-comments.js'
import { sharingIn, TagHelpers } from './print/tag-helpers.js'
import { splitBuiltLists } from './read/built-lists.js'
import { ownStaticsOf } from './read/class.js'
import { createElementToJsx, mayCreateElements } from './read/create-element.js'
import { dropDevWrappers } from './read/dev-wrappers.js'
import { copyInheritedMembers } from './read/inheritance.js'
import { planComponent, type Plan } from './read/plan.js'
import { restateMarkup } from './read/restated.js'
import { nameRootMarkup } from './read/root-component.js'
import { writeRouteTables } from './routes/index.js'
import { mountsLate } from './mounts-late.js'

export interface Given {
  /** Whether the modules will become script tags, so that the page has Riot's compiler. */
  isWhole?: boolean
  numberless?: Numberless
  uncompiled?: readonly Uncompiled[]
}

export async function jsxToRiot(project: Project, given: Given): Promise<void> {
  const packages = packagesOf(project)
  const found = scriptsToConvert(packages)
  if (found.length && project.has(`${RUNTIME}/bindings.js`) && project.has(`${RUNTIME}/lifecycle.js`))
    return project.report('older-runtime', { file: found[0]!.path }, `${RUNTIME}/ is that of the first release.`)
  for (const script of found) project.attempt(script.path, () => dropDevWrappers(project, script))
  const origins = new Origins(project)
  // One module may pass it on to the others under another name.
  if (found.some(mayCreateElements))
    for (const { path } of found)
      project.attempt(path, () => createElementToJsx(project, origins, project.script(path)!))
  if (!found.length) return
  copyInheritedMembers(project, found)
  const hadRuntime = project.has(`${RUNTIME}/plugins/queue.js`)
  // Tags that are there already may have members with the names of helpers, and a file of helpers of their own.
  const gathersHelpers = !project.paths().some((path) => path.endsWith('.riot'))
  const hadRouter = project.has(ROUTER_CORE)
  const islands = new Islands(packages, await chooseEngine(packages, Boolean(given.isWhole)))
  const { facts, decisions, modules, late } = convertAroundIslands(packages, found, islands, {
    ...given,
    gathersHelpers,
  })

  reportDifferences(facts, decisions)
  await writeFiles(facts, modules, gathersHelpers)
  const hasCompatTags = [...modules.values()].some(({ tags }) => tags.some(({ output }) => !output.plain))
  islands.finish(hasCompatTags)
  const tags = project.paths().filter((path) => path.endsWith('.riot'))
  if (tags.length && !given.isWhole) copyHelper(project, 'tags.js')
  loadWatchers(project, hasCompatTags)
  if (!hadRuntime) loadTiming(facts, decisions.habits)
  if (!hadRuntime)
    writeSettings(project, {
      reactVersion: facts.reactVersion,
      reactRelease: semver.coerce(project.versionOf('react'))?.version,
      alwaysBatch: facts.batchesAlways,
      lateMounted: late,
    })
  if (!hadRouter) writeRouterCore(project, facts.apis)
  // In a migrated app the loader is a script by now, and the page lists the tags.
  const loader = project.has(`${RUNTIME}/tags.js`) && project.script(`${RUNTIME}/tags.js`)
  if (loader && !isWrapped(loader)) registerTagsByImport(project, tags)
}

interface Wanted extends Given {
  /** Whether the tags reach the runtime through one file. */
  gathersHelpers: boolean
}

interface Converted {
  facts: Facts
  decisions: Decisions
  modules: Map<string, PrintedModule>
  late: boolean
}

function convert(facts: Facts, { isWhole = false, uncompiled = [], gathersHelpers }: Wanted): Converted {
  const { project } = facts
  const plans = new Map<Component, Plan>()
  for (const [path, source] of facts.sources)
    project.attempt(path, () => {
      checkLimits(facts, source, uncompiled)
      project.findings.components.push(...taglessIn(facts, source))
      for (const component of facts.componentsOf(source)) {
        component.usedAsValue ||= ownStaticsOf(component).length > 0
        reportingBugs(component, () => plans.set(component, planComponent(facts, component)))
      }
    })

  const decisions = new Decisions(facts, plans)
  const late = mountsLate(new Map([...plans].filter(([component]) => decisions.of(component)?.kind === 'compat')))
  const canShare = gathersHelpers ? sharingIn(facts) : (): boolean => false
  const settings = { mountsLate: late, canShare, hasCompiler: isWhole, nesting: new Nesting() }
  const modules = new Map<string, PrintedModule>()
  for (const [path, source] of facts.sources)
    if (facts.componentsOf(source).every((component) => plans.has(component)))
      project.attempt(path, () =>
        modules.set(path, printModule(modelOf(new Conversion(facts, source, plans, decisions, settings)))),
      )
  return { facts, decisions, modules, late }
}

/**
 * A round is followed by another only if it has used something up for good: code or a package has become an island's,
 * or a route table, a built list, some markup or a root has been rewritten. It takes nearly all of one kind at once, so
 * apps need a handful of rounds. Many more mean that a rewrite of ours finds its own result again.
 */
const MOST_ROUNDS = 200

/** Only an attempt shows that no tag can stand for some code. That code then becomes an island, and the rest is tried again. */
function convertAroundIslands(packages: Packages, scripts: Script[], islands: Islands, given: Wanted): Converted {
  const { project } = packages
  const { components, markupTags } = project.findings
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const current = scripts.flatMap(({ path }) => project.script(path) ?? [])
    const facts = new Facts(packages, current, given.numberless)
    if (
      islands.separate(facts) ||
      writeRouteTables(facts) ||
      splitBuiltLists(facts) ||
      restateMarkup(facts) ||
      nameRootMarkup(facts)
    )
      continue
    const [before, tagsBefore] = [components.length, markupTags.length]
    const converted = convert(facts, given)
    const [printed, lifted] = [components.splice(before), markupTags.splice(tagsBefore)]
    if (islands.separateRefused(facts)) continue
    for (const tag of lifted) markupTags.push(tag)
    for (const component of printed) components.push(component)
    return converted
  }
  throw new Error(`the components were still changing after ${MOST_ROUNDS} rounds`)
}

async function writeFiles(facts: Facts, modules: Map<string, PrintedModule>, gathersHelpers: boolean): Promise<void> {
  const { project } = facts
  const withTags = [...modules].filter(([, { tags }]) => tags.length)
  const outputs = withTags.flatMap(([, { tags }]) => tags.map(({ output }) => output))
  const helpers = gathersHelpers
    ? new TagHelpers(
        project,
        withTags.map(([path]) => path),
        outputs,
      )
    : undefined
  const links = new Links(facts, modules, helpers)
  // Every text is made before any is written, since imports are resolved among the files as they were.
  const writes: (() => void)[] = []
  const scripts = await tagScripts(project, [...modules.values()], links)
  for (const [path, module] of modules) {
    const { conversion, tags } = module
    const [isGone, target] = [links.isGone(path), links.pathOf(path)]
    const text = isGone ? '' : await moduleText(module, links)

    // A comment that has found no place of its own goes above the file's first tag with a script.
    const strays = strayComments(module, text)
    const first = tags.find(({ script }) => script) ?? tags[0]
    for (const file of tags) {
      const content = tagText(module, file, scripts.get(file) ?? '', file === first ? strays : [])
      writes.push(() => project.write(conversion.pathOf(file.tag), content, path))
    }
    for (const { output } of [module, ...tags])
      for (const tag of output.runtimeTags) writes.push(() => writeRuntimeTag(project, tag))
    writes.push(() => {
      if (isGone) return project.remove(path)
      if (text !== conversion.source.script.text) project.write(path, text)
      if (target !== path) project.rename(path, target)
    })
  }
  if (helpers?.isNeeded) {
    const [text] = await formatTexts(project, [{ path: withTags[0]![0], text: helpers.print() }])
    writes.push(() => project.write(helpers.path, text!))
  }
  for (const write of writes) write()
}
