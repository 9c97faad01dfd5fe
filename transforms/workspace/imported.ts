// The packages that scripts outside the app import: its tests, and what stays beside it, such as a server.
import { isUnder, roleOf } from '../../core/project/file-roles.js'
import { dottedName, importsOf, literalText } from '../../core/project/imports.js'
import { MAX_FILE_BYTES } from '../../core/project/limits.js'
import type { Project } from '../../core/project/project.js'
import { packageNameOf } from '../../core/project/resolver.js'
import { isScriptPath, parseIfValid } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'

const OLD_CONFIG = /(^|\/)(vite|vitest|craco|jest|babel|webpack)[^/]*$|^(config|scripts)\/|^config-overrides|setupProxy/
/** Calls that name a module, besides `require` and `import`. */
const NAMES_MODULE = /^(require\.resolve|(vi|jest)\.(mock|doMock|unmock|importActual|requireActual))$/

/** A file that does not parse does not run either, and so needs nothing. */
function specifiersOf(project: Project, file: string): string[] {
  const text = project.read(file)
  const script = text.length <= MAX_FILE_BYTES ? parseIfValid(file, text) : undefined
  if (!script) return []
  const specifiers = importsOf(script).imports.map(({ specifier }) => specifier)
  walk(script.ast.program, (node) => {
    if (node.type === 'TSExternalModuleReference') specifiers.push(node.expression.value)
    if (node.type === 'CallExpression' && NAMES_MODULE.test(dottedName(node.callee) ?? ''))
      specifiers.push(literalText(node.arguments[0]) ?? '.')
  })
  return specifiers
}

/** Those of `names` that the files import. */
export function packagesImportedBy(project: Project, files: string[], names: string[]): Set<string> {
  // Only to spare the parse: a file cannot import a name that it does not hold.
  const candidates = files.filter((file) => names.some((name) => project.read(file).includes(name)))
  const imported = new Set(candidates.flatMap((file) => specifiersOf(project, file)).map(packageNameOf))
  return new Set(names.filter((name) => imported.has(name)))
}

export const toolingScripts = (project: Project): string[] =>
  project.tooling().filter((file) => isScriptPath(file) && roleOf(file) !== 'type declarations')

/** The scripts that are none of the app's, no tests and no output. */
export const unusedScripts = (project: Project): string[] =>
  project
    .paths()
    .filter((file) => isScriptPath(file) && !project.isUsed(file))
    .filter((file) => roleOf(file) === undefined || roleOf(file) === 'configuration')

/** The scripts that stay in the folder, are none of the app's or its old build's, and still run: a server, say. */
export function otherScripts(project: Project): string[] {
  const folders = project.entries.map((entry) => entry.split('/')[0]!)
  const isOther = (file: string): boolean => !OLD_CONFIG.test(file) && !folders.some((folder) => isUnder(folder, file))
  return project.destination ? [] : unusedScripts(project).filter(isOther)
}

/** The scripts of the project that `words` name, and those that they import. */
export function scriptsNamedBy(project: Project, words: string[]): string[] {
  const files = new Set<string>()
  function add(from: string, specifier: string): void {
    const found = project.resolve(from, specifier)
    if (found.kind === 'file' && isScriptPath(found.path) && !project.isUsed(found.path)) files.add(found.path)
  }
  for (const word of words.filter((other) => /^[\w.][\w./-]*$/.test(other))) add('', `./${word}`)
  for (const file of files) for (const specifier of specifiersOf(project, file)) add(file, specifier)
  return [...files]
}
