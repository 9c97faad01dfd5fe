// Finishes the tests that `find.ts` picked, now that it is known what has become of the modules that they import.
import { isBuiltin } from 'node:module'
import { posix } from 'node:path'
import { linksOf } from '../../core/linking/links.js'
import { namespaceOf } from '../../core/linking/namespace.js'
import { publicationOf } from '../../core/linking/publication.js'
import { isTestSetup, roleOf } from '../../core/project/file-roles.js'
import { importsOf } from '../../core/project/imports.js'
import { exportedName } from '../../core/project/origins.js'
import { specifierTo } from '../../core/project/paths.js'
import type { Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import { isScriptPath, parseIfValid, parseScript, type Script } from '../../core/syntax/parse.js'
import type { Transform } from '../transform.js'
import { closureOf, mockOf, specifiersIn } from './find.js'
import { requiresToImports, toVitest } from './vitest.js'

class Carrier {
  private readonly listed: Set<string>

  constructor(private readonly project: Project) {
    this.listed = new Set(project.findings.scriptOrder)
  }

  /** Data has become a script beside its file. */
  private scriptFor = (path: string): string | undefined => [path, `${path}.js`].find((file) => this.listed.has(file))

  private wasModule(path: string): boolean {
    const { file } = this.project.locate({ file: path })
    const original = isScriptPath(file) ? parseIfValid(file, this.project.readOriginal(path) ?? '') : undefined
    return original?.ast.program.body.some(({ type }) => type.startsWith('Export')) ?? false
  }

  closureOf = (test: string): ReturnType<typeof closureOf> =>
    closureOf(this.project, test, (path) => Boolean(this.scriptFor(path)))

  /** The names that a script of the page exports. Nothing for any other file. */
  private exportsOf(from: string, specifier: string): { names: string[]; isWhole: boolean } | undefined {
    const found = this.project.resolve(from, specifier)
    const path = found.kind === 'file' && this.scriptFor(found.path)
    const script = path && this.project.script(path)
    if (!script) return undefined
    const published = publicationOf(script, linksOf(script, namespaceOf(this.project)))
    const names = [...(published?.membersOf(published.whole).keys() ?? [])]
    const wasModule = this.wasModule(path)
    return { names: published?.isBare || !wasModule ? [...names, 'default'] : names, isWhole: !wasModule }
  }

  /** Why a script cannot run against the migrated app. */
  obstacleIn(script: Script): string | undefined {
    const { project } = this
    for (const { specifier } of specifiersIn(script)) {
      const found = project.resolve(script.path, specifier)
      if (found.kind === 'missing' && !isBuiltin(specifier))
        return `imports '${specifier}', which is no script any more`
      if (found.kind === 'file' && project.entries.includes(found.path)) return 'starts the whole app'
    }
    for (const { node, specifier, kind } of importsOf(script).imports) {
      const exported = this.exportsOf(script.path, specifier)
      if (exported && kind === 'require') return `loads '${specifier}' by a require() that cannot become an import`
      for (const item of exported && node.type === 'ImportDeclaration' ? node.specifiers : []) {
        const name = item.type === 'ImportSpecifier' ? exportedName(item.imported) : 'default'
        if (item.type !== 'ImportNamespaceSpecifier' && !exported!.names.includes(name))
          return `imports ${item.local.name} from '${specifier}', which does not export it any more`
      }
    }
    return undefined
  }

  /** The script with imports in place of `require`. */
  asModule(path: string): Script {
    const script = parseScript(path, this.project.read(path))
    const isEsm = (specifier: string): boolean => {
      const found = this.project.resolve(path, specifier)
      return found.kind === 'file' && this.wasModule(found.path)
    }
    return parseScript(path, requiresToImports(script, isEsm))
  }

  rewrite(script: Script, isTest: boolean, mockedPackages: Map<string, string>): string {
    const { project } = this
    const edits = new Edits(script)
    for (const { specifier, start, end } of specifiersIn(script)) {
      const found = project.resolve(script.path, specifier)
      const path = found.kind === 'file' && (this.scriptFor(found.path) ?? found.path)
      if (!path) continue
      // An alias is gone with the bundler, and so is any other ending than `.js`.
      const plain = posix.join(posix.dirname(script.path), specifier)
      const isRight = specifier.startsWith('.') && [plain, `${plain}.js`, posix.join(plain, 'index.js')].includes(path)
      const isShadowed = plain !== path && project.has(plain)
      if (!isRight || isShadowed) edits.update(start + 1, end - 1, specifierTo(script.path, path))
    }
    const mocks = [...mockedPackages].map(([name, file]): [string, string] => [name, specifierTo(script.path, file)])
    toVitest(edits, {
      mocks: new Map(isTest ? mocks : []),
      needsDefault: (specifier) => this.exportsOf(script.path, specifier)?.isWhole ?? !specifier.startsWith('.'),
    })
    return edits.toString()
  }
}

/** Jest puts a file in `__mocks__` in the place of a package without being asked. */
function mockedPackagesOf(project: Project): Map<string, string> {
  const names = project.findings.vendored.flatMap(({ packages }) => packages)
  return new Map(names.flatMap((name) => [mockOf(project, '', name) ?? []].flat().map((file) => [name, file] as const)))
}

export const carryTests: Transform = (project) => {
  const carrier = new Carrier(project)
  const [carried, mockedPackages] = [new Map<string, string | undefined>(), mockedPackagesOf(project)]
  const { tests } = project.findings
  // A set-up is of use only if a test comes along.
  for (const test of tests.toSorted((a, b) => Number(isTestSetup(a.file)) - Number(isTestSetup(b.file)))) {
    const path = project.find(test.file)
    if (test.reason || !path) continue
    const { files, obstacle } = carrier.closureOf(path)
    const scripts = obstacle ? [] : [...files].filter(isScriptPath).map((file) => carrier.asModule(file))
    const reasons = scripts.flatMap((script) => {
      const reason = carrier.obstacleIn(script)
      return reason ? `${script.path === path ? 'it' : script.path} ${reason}` : []
    })
    const reason = obstacle ?? reasons[0] ?? (isTestSetup(path) && !carried.size ? 'no test comes along' : undefined)
    Object.assign(test, reason ? { reason } : { output: path })
    if (reason) continue
    for (const file of [...files, ...mockedPackages.values()]) if (!carried.has(file)) carried.set(file, undefined)
    for (const script of scripts)
      carried.set(script.path, carrier.rewrite(script, script.path === path && !isTestSetup(path), mockedPackages))
  }
  const readsFiles = [...carried].some(
    ([path, text]) =>
      text &&
      specifiersIn(parseScript(path, text)).some(({ specifier }) => /^(node:)?fs(\/promises)?$/.test(specifier)),
  )
  const data = project.paths().filter((path) => roleOf(path) === 'test' && !/\.(snap|[cm]?[jt]sx?)$/.test(path))
  for (const path of readsFiles ? data : []) carried.set(path, undefined)

  for (const path of project.tooling().filter((file) => isScriptPath(file) && roleOf(file) !== 'type declarations'))
    if (!carried.has(path)) project.skip(path, 'test')
  for (const [path, text] of carried) if (text !== undefined || !project.isUsed(path)) project.keep(path, text)
}
