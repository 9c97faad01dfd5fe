import { posix } from 'node:path'
import { isHelperPath } from '../packages/runtime-files.js'
import { withQuotedKeys } from '../printing/tag-keys.js'
import { withExtension } from '../project/file-roles.js'
import { placeOf, type Project } from '../project/project.js'
import { HABITS, habitsOf, type Style } from '../syntax/habits.js'
import { askedKeys } from './asked-keys.js'
import { freePath } from './asset-addresses.js'
import { printScript } from './body.js'
import { chooseKeys } from './keys.js'
import { latePackagesOf } from './late-packages.js'
import { Linker } from './linker.js'
import { linksOf, type Links } from './links.js'
import { checkRequests } from './load.js'
import { WHOLE, type Module } from './module.js'
import { planEvaluation } from './plan.js'
import { specifierOf } from './read.js'
import type { ScriptProgram, ScriptRewrite } from './script-rewrite.js'
import { printTag } from './tag-body.js'

const HELPER_WIDTH = 120

const hasModuleSyntax = ({ format, tag, requests }: Module): boolean =>
  requests.length > 0 || (!tag && (format === 'esm' || format === 'commonjs'))

/**
 * Decides how each module runs and what it is called. `earlierWork` gives the links of a script that is converted
 * already. Returns nothing when no module is left to convert.
 */
export function planScripts(
  project: Project,
  modules: Module[],
  namespace: string | undefined,
  earlierWork: (module: Module) => Links | undefined,
): ScriptProgram | undefined {
  if (!modules.some(hasModuleSyntax)) return undefined
  for (const module of modules) renameToJs(project, module)
  for (const module of modules) endClash(project, module)
  const keys = new Map<Module, string>()
  const converted: Links[] = []
  const convertedBare = new Set<Module>()
  const scripts = modules.filter(({ tag }) => !tag)
  for (const module of scripts) {
    const links = hasModuleSyntax(module) ? undefined : earlierWork(module)
    if (!links) continue
    module.format = 'converted'
    converted.push(links)
    const [key, value] = [...links.provides].at(-1) ?? []
    if (key) keys.set(module, key)
    if (value && value.type !== 'ObjectExpression') convertedBare.add(module)
  }
  const inTags = converted.length
    ? modules.filter(({ tag }) => tag).map(({ script }) => linksOf(script, namespace))
    : []
  const unconverted = scripts.filter(({ format }) => format !== 'converted')
  const asked = askedKeys(unconverted, [...converted, ...inTags])
  for (const [module, key] of asked) keys.set(module, key)
  const fresh = scripts.filter((module) => !keys.has(module))
  const chosen = chooseKeys(
    fresh.map(({ path }) => path),
    [...keys.values()],
  )
  for (const module of fresh) keys.set(module, chosen.get(module.path)!)

  // Converted scripts no longer show what they import, so the entry cannot say what belongs to the page.
  const isPartlyDone = converted.length > 0
  // The plan hands the entry every tag that nothing imports, so this is found first.
  const latePackages = latePackagesOf(project, modules, isPartlyDone ? [] : project.entries)
  for (const module of latePackages.keys()) module.inert = false
  const plan = planEvaluation(modules, isPartlyDone ? [] : project.entries, isHelperPath)
  if (!isPartlyDone) project.findings.scriptOrder = plan.order.map(({ path }) => path)
  const imported = modules.flatMap(({ requests }) => requests.flatMap(({ module }) => module ?? []))
  const mentioned = new Set([...imported, ...asked.keys()])
  const isHelper = ({ path }: Module): boolean => isHelperPath(path)
  return { project, plan, linker: new Linker(modules), keys, convertedBare, mentioned, latePackages, isHelper }
}

/** Servers send other endings with a type that browsers may refuse to run. */
function renameToJs(project: Project, module: Module): void {
  const path = module.path.replace(/\.(jsx|[cm]js)$/, '.js')
  if (project.has(path) || module.survey.hasJsx) return
  project.rename(module.path, path)
  module.path = path
}

/** Up to here imports name a script by its path. From here on they do not, so it can take any other. */
function endClash(project: Project, module: Module): void {
  if (module.tag || isHelperPath(module.path) || !project.clashes(module.path)) return
  const path = freePath(project, withExtension(module.path, ''), posix.extname(module.path))
  project.rename(module.path, path)
  module.path = path
}

/** Rewrites each module and tag that needs it. Gives the paths of the scripts that a formatter need not see. */
export async function convertScripts(
  program: ScriptProgram,
  modules: Module[],
  rewriteOf: (module: Module, style: Style) => ScriptRewrite,
): Promise<Set<string>> {
  const { project } = program
  const results = new Map<string, string>()
  const laidOut = new Set<string>()
  for (const module of modules) {
    const { path, script, tag, requests } = module
    if (module.format === 'converted' || (tag && !requests.length)) continue
    if (!checkRequests(project, module)) continue
    const style = await project.styleOf(path)
    project.attempt(path, () => {
      checkImports(program, module)
      const printedIn = {
        ...style,
        ...habitsOf([script]),
        ...(program.isHelper(module) && { printWidth: HELPER_WIDTH }),
      }
      const rewrite = rewriteOf(module, printedIn)
      const text = tag ? withQuotedKeys(printTag(rewrite)) : printScript(rewrite)
      results.set(path, text)
      // Converting only indents a script, and adds lines that are well laid out.
      const isUsersLayout = script.text === project.readOriginal(path) && keepsStyle(text, printedIn, style)
      if (isUsersLayout || isHelperPath(path)) laidOut.add(path)
    })
  }
  for (const [path, text] of results) project.write(path, text)
  return laidOut
}

function keepsStyle(text: string, printedIn: Style, style: Style): boolean {
  const fits = text.split('\n').every((line) => line.length <= style.printWidth)
  return fits && HABITS.every((habit) => printedIn[habit] === style[habit])
}

function checkImports({ project, linker }: ScriptProgram, { script, requests }: Module): void {
  for (const { module, bindings, source } of requests) {
    if (!module || module.format !== 'esm' || linker.isOpen(module)) continue
    for (const { imported } of bindings) {
      if (imported === WHOLE || linker.exportsOf(module).has(imported)) continue
      project.reportImport(
        'missing-export',
        placeOf(script, source),
        specifierOf(source)!,
        `${module.path} has no export named '${imported}'`,
      )
    }
  }
}
