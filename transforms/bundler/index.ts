import { bringIn } from '../../core/linking/asset-addresses.js'
import { isTagPath } from '../../core/project/tag-script.js'
import { importsOf } from '../../core/project/imports.js'
import { specifierTo } from '../../core/project/paths.js'
import type { Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import { isCommonJs } from '../../core/syntax/import-edits.js'
import { isScriptPath, type Script } from '../../core/syntax/parse.js'
import { DataModules } from './data-modules.js'
import { Environment } from './environment.js'
import { replaceGlobals } from './globals.js'
import { ModuleImports, type Load } from './module-imports.js'
import { PageEdits } from './page.js'
import { fillPage, makePage } from './page-template.js'
import { expandPatterns } from './patterns.js'
import { quoted } from '../../core/printing/quoted.js'
import { placePublicFiles } from './public-files.js'
import { scriptIn } from './script-in.js'
import { Sheets } from './styles/sheets.js'

interface Walk {
  modules: Set<string>
  /** The sheets and the scripts for the page, in the order in which they apply. */
  loads: Load[]
}

/** Packages and sheets that webpack's `entry` lists become imports of the first module. */
function importOtherEntries(project: Project): void {
  const script = project.entries[0] && project.script(project.entries[0])
  if (!script) return
  const imported = importsOf(script).imports.map(({ specifier }) => specifier)
  const specifiers = project.layout.entries.flatMap((entry) => {
    const found = project.resolve('', entry)
    if (found.kind === 'file') return isScriptPath(found.path) ? [] : specifierTo(script.path, found.path)
    return found.kind === 'package' && !imported.includes(entry) ? entry : []
  })
  const lines = specifiers.map((specifier) =>
    isCommonJs(script) ? `require(${quoted(specifier)});\n` : `import ${quoted(specifier)};\n`,
  )
  project.write(
    script.path,
    new Edits(script).appendLeft(script.ast.program.body[0]?.start ?? 0, lines.join('')).toString(),
  )
}

function reportAddress(project: Project): void {
  const { address = '.', config = 'package.json' } = project.layout
  const path = address.startsWith('.') ? '/' : (URL.parse(address, 'http://site')?.pathname ?? '/')
  if (path !== '/' && project.options.base === '/')
    project.report(
      'build-setting',
      { file: config },
      `The app was built for ${path}. To serve it there, migrate with --base ${path}.`,
    )
}

/** Goes through the modules in the order in which they run and converts each, but for those in `modules`. */
async function walkModules(
  project: Project,
  roots: string[],
  convert: (path: string) => Promise<Load[]>,
  modules: Set<string>,
): Promise<Walk> {
  const forPage: Load[] = []
  const starts = roots.map((path): Load => ({ kind: 'module', path, isLazy: false }))
  // A stack of our own, since a chain of imports can be longer than the call stack allows.
  for (const start of starts) {
    const pending = [start]
    for (let load = pending.pop(); load; load = pending.pop()) {
      if (load.kind !== 'module') forPage.push(load)
      if (load.kind !== 'module' || modules.has(load.path) || !project.has(load.path)) continue
      modules.add(load.path)
      const loads = await convert(load.path)
      for (const next of loads.filter(({ isLazy }) => isLazy)) starts.push(next)
      for (const next of loads.filter(({ isLazy }) => !isLazy).reverse()) pending.push({ ...next, isLazy: load.isLazy })
    }
  }
  return { modules, loads: forPage }
}

/** Links the sheets from the page, and rids the page of the build. */
async function finishPage(
  project: Project,
  environment: Environment,
  sheets: Sheets,
  { modules, loads }: Walk,
): Promise<void> {
  if (!project.page && project.entries.length) makePage(project)
  if (!project.page) return
  fillPage(project, project.page, environment)
  const page = new PageEdits(project, project.page)
  await page.followAddresses(sheets, modules)
  page.declareEncoding()
  const pathsOf = (wanted: Load['kind']): string[] => loads.flatMap(({ kind, path }) => (kind === wanted ? path : []))
  const paths = pathsOf('sheet')
  sheets.linkRepeated(paths)
  page.link([...sheets.inOrder(paths)])
  page.addScripts([...new Set(pathsOf('script'))])
  page.write()
  const eager = new Set(loads.filter(({ isLazy }) => !isLazy).map(({ path }) => path))
  for (const { path } of loads)
    if (!eager.has(path) && !path.includes('.module.'))
      project.report('lazy-style', { file: path }, 'This sheet now applies from the start.')
}

async function convertAll(project: Project, sheets: Sheets, dropsUnused: boolean): Promise<void> {
  for (const { code, place, message } of project.layout.remarks) project.report(code, place, message)
  reportAddress(project)
  const environment = new Environment(project)
  const data = new DataModules(project)

  placePublicFiles(project)
  importOtherEntries(project)
  for (const path of project.sources()) bringIn(project, path)
  const own = new Set([...project.sources(), ...project.paths().filter(isTagPath)])

  async function convert(path: string): Promise<Load[]> {
    // The neighbours of a single file are read, but not converted.
    if (project.readOriginal(path) !== undefined && !own.has(path)) return []
    const current = (): Script | undefined => scriptIn(project, path)
    try {
      if (!current()) return []
      replaceGlobals(project, current()!, environment)
      expandPatterns(project, current()!)
      return await new ModuleImports(project, current()!, sheets, data, environment).rewrite()
    } catch (error) {
      if (current()) project.reportFault(path, error)
      return []
    }
  }

  const app = await walkModules(project, project.entries, convert, new Set())
  const unused = [...own].filter((path) => !app.modules.has(path) && project.has(path))
  const rest = await walkModules(project, dropsUnused ? [] : unused, convert, new Set(app.modules))
  environment.write()
  data.write()
  await finishPage(project, environment, sheets, app)

  const linked = new Set(app.loads.map(({ path }) => path))
  for (const { path: file } of rest.loads)
    if (!linked.has(file)) project.report('unlinked-style', { file }, 'Nothing loads this sheet any more.')
  sheets.skipSources()
  const sources = new Set(dropsUnused ? project.sources() : [])
  for (const path of unused)
    if (sources.has(path)) project.skip(path, 'only its types are used, or only in development')
}

/**
 * Does what the bundler did, apart from joining modules: afterwards scripts import only scripts and packages, and
 * the page is index.html and links every sheet. `dropsUnused` leaves out the sources that no entry leads to.
 */
export async function replaceBundler(project: Project, dropsUnused: boolean): Promise<void> {
  const sheets = new Sheets(project)
  await convertAll(project, sheets, dropsUnused).finally(() => sheets.close())
}
