// Picks the user's tests that need no React, with the files that only they import.
import { posix } from 'node:path'
import { isTestSetup, isUnder, roleOf, topFolderOf } from '../../core/project/file-roles.js'
import { dottedName, importsOf, literalText } from '../../core/project/imports.js'
import type { Project } from '../../core/project/project.js'
import { isScriptPath, parseIfValid, type Script } from '../../core/syntax/parse.js'
import { contains, walk } from '../../core/syntax/walk.js'
import type { Transform } from '../transform.js'

const TEST = /\.(test|spec)\.[cm]?[jt]sx?$/
const RENDERS = /^(react|react-dom|react-test-renderer|enzyme.*|@testing-library\/react.*|@wojtekmaj\/enzyme.*)$/
const DRIVES_BROWSER = /^(cypress|@playwright\/test|playwright|puppeteer|selenium-webdriver)$/
const NAMES_MODULE = /^(jest|vi)\.((do|un)?mock|(require|import)(Actual|Mock))$/i

/** A test that does not parse is no reason to stop the migration. */
const parsed = (project: Project, path: string): Script | undefined => parseIfValid(path, project.read(path))

/** Whether a script calls a function that matches, and which is no local variable. */
function callsGlobal(script: Script | undefined, name: RegExp): boolean {
  let isFound = false
  script?.program.traverse({
    CallExpression({ node, scope }) {
      const called = dottedName(node.callee) ?? ''
      const binding = name.test(called) ? scope.getBinding(called.split('.')[0]!) : undefined
      isFound ||= name.test(called) && (!binding || binding.scope.path.isProgram())
    },
  })
  return isFound
}

/** The strings by which a script names other modules: in imports, and in calls such as `jest.mock`. */
export function specifiersIn(script: Script): { specifier: string; start: number; end: number }[] {
  const nodes = importsOf(script).imports.flatMap(({ kind, source }) => (kind === 'url' ? [] : source))
  walk(script.ast.program, (node) => {
    if (node.type === 'CallExpression' && NAMES_MODULE.test(dottedName(node.callee) ?? ''))
      nodes.push(...node.arguments.slice(0, 1))
  })
  return nodes.flatMap((node) => {
    const specifier = literalText(node)
    return specifier === undefined ? [] : { specifier, start: node.start!, end: node.end! }
  })
}

/** The file in `__mocks__` that stands for a module, as Jest finds it. */
export function mockOf(project: Project, from: string, specifier: string): string | undefined {
  const found = project.resolve(from, specifier)
  const places =
    found.kind === 'file'
      ? [posix.join(posix.dirname(found.path), '__mocks__', posix.parse(found.path).name)]
      : [`__mocks__/${specifier}`, `src/__mocks__/${specifier}`]
  return places.flatMap((place) => ['.js', '.ts'].map((ending) => place + ending)).find((path) => project.has(path))
}

export interface Closure {
  /** The test, and what it needs that is no part of the app. */
  files: Set<string>
  importsApp: boolean
  obstacle?: string
}

export function closureOf(project: Project, test: string, isApp: (path: string) => boolean): Closure {
  const closure: Closure = { files: new Set([test]), importsApp: false }
  for (const path of closure.files) {
    const script = isScriptPath(path) ? parsed(project, path) : undefined
    const stop = (reason: string): unknown => (closure.obstacle ??= `${path === test ? 'it' : path} ${reason}`)
    if (isScriptPath(path) && !script) stop('does not parse')
    if (!script) continue
    if (contains(script.ast.program, ({ type }) => type.startsWith('JSX'))) stop('renders React components')
    if (callsGlobal(script, /^cy\./)) stop('is run by cypress')
    for (const { specifier } of specifiersIn(script)) {
      const [found, mock] = [project.resolve(path, specifier), mockOf(project, path, specifier)]
      if (mock) closure.files.add(mock)
      if (found.kind === 'file' && isApp(found.path)) closure.importsApp = true
      else if (found.kind === 'file') closure.files.add(found.path)
      else if (found.kind === 'package' && RENDERS.test(found.name)) stop(`uses React, through ${found.name}`)
      else if (found.kind === 'package' && DRIVES_BROWSER.test(found.name)) stop(`is run by ${found.name}`)
    }
  }
  return closure
}

export const findTests: Transform = (project) => {
  const sources = new Set(project.sources())
  const folders = project.entries.map(topFolderOf)
  const isTest = (path: string): boolean =>
    TEST.test(path) ||
    (/(^|\/)(__tests__|tests?)\/.*\.[jt]sx?$/.test(path) && callsGlobal(parsed(project, path), /^(it|test)(\.|$)/))
  const candidates = project.paths().filter((path) => roleOf(path) === 'test' && !sources.has(path))
  for (const file of candidates.filter((path) => isTest(path) || isTestSetup(path))) {
    const { files, importsApp, obstacle } = closureOf(project, file, (path) => sources.has(path))
    // Those of a server are no business of the app's.
    if (!importsApp && !isTestSetup(file) && !folders.some((folder) => isUnder(folder, file))) continue
    // Matchers for the DOM serve only the tests that render.
    const isIdle = (script?: Script): boolean =>
      Boolean(script?.ast.program.body.every((node) => 'source' in node && node.source?.value.includes('jest-dom')))
    if (isTestSetup(file) && isIdle(parsed(project, file))) continue
    project.findings.tests.push({ file, ...(obstacle && { reason: obstacle }) })
    if (!obstacle) for (const path of files) if (isScriptPath(path)) project.keep(path)
  }
}
