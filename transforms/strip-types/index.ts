import { isFlow, type Comment } from '@babel/types'
import { posix } from 'node:path'
import type { Numberless } from '../../core/analysis/numberless.js'
import { withExtension } from '../../core/project/file-roles.js'
import { importsOf } from '../../core/project/imports.js'
import type { Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import { isScriptPath, type Script } from '../../core/syntax/parse.js'
import { contains } from '../../core/syntax/walk.js'
import { isDeclarationFile, isMarkedType, isTypeScript, TypeNames } from './declarations.js'
import { Eraser } from './eraser.js'
import { stripImports } from './imports.js'
import { numberlessIn } from './numberless.js'
import { Stripper } from './strip.js'

const isPragma = ({ value }: Comment): boolean => /^[\s*]*@(no)?flow( [a-z-]+)?[\s*]*$|^\/\s*<reference /.test(value)

const hasFlow = ({ ast }: Script): boolean =>
  Boolean(ast.comments?.some(isPragma)) ||
  contains(
    ast.program,
    (node) => isFlow(node) || isMarkedType(node) || (node.type === 'Identifier' && Boolean(node.optional)),
  )

function plainPath({ path, ast }: Script): string {
  if (!path.endsWith('.tsx')) return path.replace(/ts$/, 'js')
  return withExtension(path, contains(ast.program, ({ type }) => type.startsWith('JSX')) ? '.jsx' : '.js')
}

/** Where `Cart.js` is in the way of `cart.js`, the other ending keeps them apart, and imports still find the file. */
function apartFromOthers(project: Project, path: string): string {
  const other = path.replace(/\.js$/, '.jsx')
  return project.clashes(path) && !project.has(other) && !project.clashes(other) ? other : path
}

function strip(project: Project, script: Script, types: TypeNames): string {
  const { ast, path } = script
  const eraser = new Eraser(script)
  const { keepsImports, keepsFields } = project.layout.typescript
  for (const comment of ast.comments?.filter(isPragma) ?? []) eraser.eraseLines(comment)
  const stripper = new Stripper(eraser, stripImports(eraser, types, keepsImports), keepsFields && isTypeScript(path))
  stripper.visit(ast.program)
  const { body } = ast.program
  // Without an export the file would no longer be a module, and an import of it would fail.
  if (body.some(({ type }) => type.startsWith('Export')) && body.every((node) => stripper.isErased(node)))
    eraser.append(`export {}${eraser.style.end}\n`)
  return eraser.toString()
}

/** An import that spells out the extension has to follow its file. */
function followRenames(project: Project, script: Script, renames: Set<string>): void {
  const edits = new Edits(script)
  for (const { specifier, source } of importsOf(script).imports) {
    const ending = /\.([cm]?[jt]s|[jt]sx)$/.exec(specifier)?.[0]
    const found = ending && project.resolve(script.path, specifier)
    if (!found || found.kind !== 'file' || !renames.has(found.path) || found.path.endsWith(ending)) continue
    edits.overwrite(source.end! - 1 - ending.length, source.end! - 1, posix.extname(found.path))
  }
  project.write(script.path, edits.toString())
}

/**
 * Removes TypeScript and Flow types. All that is left of a file stays as it was written. Returns what `jsx-to-riot`
 * needs to know of them.
 */
export function stripTypes(project: Project): Numberless {
  const types = new TypeNames(project)
  const tests = new Set(project.tooling().filter(isScriptPath))
  // Every file is read before any changes, since one file's types decide what another exports.
  const results = [...project.sources(), ...tests].flatMap((path) => {
    const script = isDeclarationFile(path) ? undefined : project.script(path)
    if (!script || !(isTypeScript(path) || hasFlow(script))) return []
    return (
      project.attempt(path, () => ({ path, script, plain: plainPath(script), text: strip(project, script, types) })) ??
      []
    )
  })

  const typed = results.flatMap(({ path, script }) => (tests.has(path) ? [] : script))
  const numberless = numberlessIn(project, typed)
  const renames = new Set<string>()
  for (const { path, plain, text } of results) {
    const to = apartFromOthers(project, plain)
    if (to !== path && project.has(to)) {
      project.report('name-collision', { file: path }, `Without its types this file is ${to}, which exists.`)
      continue
    }
    project.write(path, text)
    project.rename(path, to)
    if (to !== path) renames.add(to)
  }
  for (const path of renames.size ? project.sources() : []) {
    const script = /[jt]sx?['"`]/.test(project.read(path)) && project.script(path)
    if (script) followRenames(project, script, renames)
  }
  return numberless
}
