// Prepares styled-components and Emotion for jsx-to-riot: a definition becomes a component with a scoped style where it
// can. The others are left to runtime/styles/styled.js.
import type { TemplateLiteral } from '@babel/types'
import { nameFromFile } from '../../analysis/components/declarations.js'
import { freeName, wordsOf } from '../../analysis/names.js'
import { Source } from '../../analysis/source.js'
import { RUNTIME } from '../../packages/runtime-files.js'
import { importsOf } from '../../project/imports.js'
import { Origins } from '../../project/origins.js'
import type { Project } from '../../project/project.js'
import { Edits } from '../../syntax/edits.js'
import { addImport, unusedName } from '../../syntax/import-edits.js'
import type { Script } from '../../syntax/parse.js'
import type { Transform } from '../transform.js'
import { reportCssProps, rewriteCssProps } from './css-prop.js'
import { definitionsIn, type Definition } from './definitions.js'
import { importByName } from './imports.js'
import { keepSharedLibraries, libraryNamed, libraryOf, specifiersIn } from './libraries.js'
import { printDefinition, type Printing } from './print.js'
import { Uses } from './uses.js'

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

const nameOf = ({ binding, source }: Definition): string => binding?.identifier.name ?? nameFromFile(source.script.path)

function classNamesFor(tags: Set<Definition>): Map<Definition, string> {
  const taken = new Set<string>()
  const claim = (definition: Definition): string => {
    const words = wordsOf(nameOf(definition)).filter((word) => word !== 'styled')
    const name = freeName(['styled', ...words].join('-'), (candidate) => taken.has(candidate), '-')
    taken.add(name)
    return name
  }
  return new Map([...tags].map((definition) => [definition, claim(definition)]))
}

function printingFor(source: Source, uses: Uses, classNames: Map<Definition, string>): Printing {
  const { script } = source
  const edits = new Edits(script)
  const [claimed, imported] = [new Set<string>(), new Map<string, string>()]
  function claim(wanted: string): string {
    const name = freeName(
      wanted,
      (candidate) => claimed.has(candidate) || unusedName(script.ast, candidate) !== candidate,
    )
    claimed.add(name)
    return name
  }
  function need(specifier: string, name: string): string {
    const own = script.program.scope.getBinding(name)
    const origin = own?.kind === 'module' ? source.origins.ofBinding(script, own) : undefined
    if (origin?.kind === 'package' && libraryOf(source.project, origin.specifier) && `${origin.names}` === name)
      return name
    if (!imported.has(name)) addImport(edits, specifier, name, imported.set(name, claim(name)).get(name)!)
    return imported.get(name)!
  }
  return { edits, uses, classNames, filled: new Set(), claim, need }
}

function reportWhatIsLost(project: Project, scripts: Script[]): void {
  const kept = [...new Set(scripts.flatMap(specifiersIn))].filter(
    (specifier) => libraryNamed(project, specifier) && !libraryOf(project, specifier),
  )
  if (!kept.length) return
  const origins = new Origins(project)
  for (const script of scripts) reportCssProps(new Source(project, origins, script), kept)
}

export const styledToTags: Transform = (project) => {
  const usesLibrary = (script: Script): boolean =>
    specifiersIn(script).some((specifier) => libraryOf(project, specifier))
  const scripts = project.sources().flatMap((path) => project.script(path) ?? [])
  if (scripts.some(usesLibrary)) {
    keepSharedLibraries(project, scripts)
    reportWhatIsLost(project, scripts)
  }
  const direct = scripts.filter(usesLibrary)
  if (!direct.length) return
  const libraries = [...new Set(direct.flatMap(specifiersIn))].filter((specifier) => libraryOf(project, specifier))
  const before = new Origins(project)
  for (const script of direct) project.attempt(script.path, () => importByName(project, before, script))

  const origins = new Origins(project)
  const sources = inRunningOrder(project).map((script) => new Source(project, origins, script))
  let order = 0
  const defined = new Map(sources.map((source) => [source, definitionsIn(source, () => ++order)]))
  const uses = new Uses(sources, [...defined.values()].flat())
  const classNames = classNamesFor(uses.tags)
  const printings = new Map(sources.map((source) => [source, printingFor(source, uses, classNames)]))

  for (const { source, template, index, definition } of uses.selectors) {
    if (!uses.tags.has(definition)) continue
    const [{ edits, filled }, { quasis, expressions }] = [printings.get(source)!, template.node as TemplateLiteral]
    edits.overwrite(quasis[index]!.end!, quasis[index + 1]!.start!, `.${classNames.get(definition)}`)
    filled.add(expressions[index])
  }
  for (const [source, printing] of printings)
    project.attempt(source.script.path, () => {
      const { edits } = printing
      rewriteCssProps(source, libraries, printing)
      for (const definition of defined.get(source)!)
        if (uses.tags.has(definition)) printDefinition(definition, nameOf(definition), printing)
        else if (uses.tags.size)
          edits.appendLeft(definition.builder.node.end!, `.withConfig({ order: ${definition.order} })`)
    })
  for (const [{ script }, { edits }] of printings) if (edits.hasChanged()) project.write(script.path, edits.toString())
}
