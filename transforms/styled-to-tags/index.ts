// Prepares styled-components and Emotion for jsx-to-riot: each use of a definition becomes its element with a class,
// where it can. The others are left to runtime/styles/styled.js.
import type { TemplateLiteral } from '@babel/types'
import { Source } from '../../core/analysis/source.js'
import { majorVersionOf } from '../../core/packages/known-packages.js'
import type { Packages } from '../../core/packages/packages.js'
import { RUNTIME } from '../../core/packages/runtime-files.js'
import { importsOf } from '../../core/project/imports.js'
import { Origins } from '../../core/project/origins.js'
import type { Project } from '../../core/project/project.js'
import type { Script } from '../../core/syntax/parse.js'
import { reportCssProps, rewriteCssProps } from './css-prop.js'
import { definitionsIn } from './definitions.js'
import { importByName } from './imports.js'
import { libraryNamed, libraryOf, packagesOf, specifiersIn } from '../../core/packages/style-libraries.js'
import { Plan } from './plan.js'
import { commentsAbove, printDefinition, Printing } from './print.js'
import { endDeclarations } from './semicolons.js'
import { endOfHead, rulesFor, writeSheet } from './sheet.js'
import { writeSite } from './sites.js'

/** The app's scripts in the order in which they run, which is the order of their styles. */
function inRunningOrder(project: Project): Script[] {
  const waiting = new Set(project.sources().filter((path) => !path.startsWith(`${RUNTIME}/`)))
  const ordered: Script[] = []
  function visit(path: string): void {
    const script = waiting.delete(path) && project.script(path)
    if (!script) return
    for (const { kind, specifier } of importsOf(script).imports) {
      const found = kind === 'dynamic' ? undefined : project.resolve(path, specifier)
      if (found?.kind === 'file') visit(found.path)
    }
    ordered.push(script)
  }
  for (const path of [...project.entries, ...waiting]) visit(path)
  return ordered
}

function reportWhatIsLost(packages: Packages, scripts: Script[]): void {
  const { project } = packages
  const kept = [...new Set(scripts.flatMap(specifiersIn))].filter(
    (specifier) => libraryNamed(project, specifier) && !libraryOf(packages, specifier),
  )
  if (!kept.length) return
  const origins = new Origins(project)
  for (const script of scripts) reportCssProps(new Source(packages, origins, script), kept)
}

function sheetFor({ fixed, classNames }: Plan): string {
  const blocks = [...fixed].map(([definition, text]) => {
    const comments = commentsAbove(definition).map(({ value }) => `/* ${value.replaceAll('*/', '').trim()} */\n`)
    return comments.join('') + rulesFor(definition, classNames.get(definition)!, text)
  })
  return `${blocks.filter(Boolean).join('\n\n')}\n`
}

/** `isWhole` says that the page is final, and so can link a sheet. */
export function styledToTags(project: Project, isWhole: boolean): void {
  const packages = packagesOf(project)
  const usesLibrary = (script: Script): boolean =>
    specifiersIn(script).some((specifier) => libraryOf(packages, specifier))
  const scripts = project.sources().flatMap((path) => project.script(path) ?? [])
  reportWhatIsLost(packages, scripts)
  const direct = scripts.filter(usesLibrary)
  if (!direct.length) return
  const libraries = [...new Set(direct.flatMap(specifiersIn))].filter((specifier) => libraryOf(packages, specifier))
  const before = new Origins(project)
  for (const script of direct) project.attempt(script.path, () => importByName(new Source(packages, before, script)))
  if ((majorVersionOf(project, 'styled-components') ?? Infinity) < 5) {
    const named = new Origins(project)
    for (const source of inRunningOrder(project).map((script) => new Source(packages, named, script)))
      project.attempt(source.script.path, () => endDeclarations(source))
  }

  const origins = new Origins(project)
  const sources = inRunningOrder(project).map((script) => new Source(packages, origins, script))
  let order = 0
  const defined = new Map(sources.map((source) => [source, definitionsIn(source, () => ++order)]))
  const plan = new Plan(sources, [...defined.values()].flat(), isWhole && endOfHead(project) !== undefined)
  const printings = new Map(sources.map((source) => [source, new Printing(source)]))

  for (const { source, hole, definition } of plan.uses.selectors) {
    if (!plan.inlined.has(definition)) continue
    const [{ quasis }, index] = [hole.parent as TemplateLiteral, hole.key as number]
    printings
      .get(source)!
      .edits.overwrite(quasis[index]!.end!, quasis[index + 1]!.start!, `.${plan.classNames.get(definition)}`)
  }
  const sites = [...plan.inlined].flatMap((definition) => plan.uses.sitesOf(definition))
  // One may stand in an attribute of another, which copies its text.
  sites.sort((a, b) => b.opening.node.start! - a.opening.node.start!)
  for (const [source, printing] of printings)
    project.attempt(source.script.path, () => {
      rewriteCssProps(source, libraries, printing)
      for (const site of sites) if (site.source === source) writeSite(site, plan, printing)
      for (const definition of defined.get(source)!) printDefinition(definition, plan, printing)
    })
  for (const [{ script }, { edits }] of printings) if (edits.hasChanged()) project.write(script.path, edits.toString())
  if (plan.fixed.size) writeSheet(project, sheetFor(plan))
}
