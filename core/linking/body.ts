import { rewriteCalls } from './calls.js'
import { commonjsVariables, rewriteCommonjs, type Frame } from './commonjs.js'
import { rewriteExports } from './exports.js'
import { rewriteImports } from './imports.js'
import type { Module } from './module.js'
import type { ScriptRewrite } from './script-rewrite.js'
import { StatementEdits } from './statements.js'

/** The text of a module as a classic script. */
export function printScript(rewrite: ScriptRewrite): string {
  const { module, edits, printer } = rewrite
  const { body, directives } = module.script.ast.program
  const { first, last } = module.format === 'commonjs' ? rewriteCommonjs(rewrite) : rewriteEsm(rewrite)
  rewriteImports(rewrite, [...first, ...awaitImports(rewrite), ...runLatePackages(rewrite)])
  rewriteCalls(rewrite)

  const isModule = body.some(({ type }) => /^(Import|Export)/.test(type))
  const needsStrict = isModule && !directives.some(({ value }) => value.value === 'use strict')
  if (needsStrict) edits.guard(body[0])
  const header = module.script.text.slice(0, headerEnd(module, edits))
  const code = edits
    .toString()
    .slice(header.length)
    .replace(/^\s*\n/, '')
    .trimEnd()
  const parts = [
    needsStrict ? printer.statement(printer.string('use strict')) : '',
    code.replace(/\n{3,}/g, '\n\n'),
    [...last, rewrite.ending() ?? []].flat().join('\n'),
  ]
  const [open, close] = rewrite.wrapper()
  const inside = printer.indented(parts.filter(Boolean).join('\n\n'))
  return StatementEdits.restore(`${header}${open}\n${inside && `${inside}\n`}${close}\n`)
}

function rewriteEsm(rewrite: ScriptRewrite): Frame {
  const { module, program } = rewrite
  for (const node of module.format === 'esm' ? module.survey.moduleThis : [])
    rewrite.edits.replaceNode(node, 'undefined')
  const exported = rewriteExports(rewrite, program.linker.askedOf(module).has('__esModule'))
  const publication = exported ?? (!rewrite.isBare && rewrite.mustPublish ? rewrite.publish('{}') : undefined)
  const [first, last] = [commonjsVariables(rewrite), publication ? [publication] : []]
  return rewrite.publishesFirst ? { first: [...first, ...last], last: [] } : { first, last }
}

function runLatePackages(rewrite: ScriptRewrite): string[] {
  const { module, printer, program } = rewrite
  const reads = (program.latePackages.get(module) ?? []).map((name) =>
    printer.statement(rewrite.read(`vendor/${name}`)),
  )
  return reads.length
    ? ['// Reading a package runs it. Its tags would do so only when they are first mounted.', ...reads]
    : []
}

function awaitImports(rewrite: ScriptRewrite): string[] {
  const { printer, program } = rewrite
  const runs = rewrite.awaited().map((target) => rewrite.run(program.keys.get(target)!))
  if (!runs.length) return []
  const all = runs.length > 1 ? `Promise.all(${printer.brackets(runs, 'await Promise.all()'.length)})` : runs[0]
  return [printer.statement(`await ${all}`)]
}

/** The end of the shebang and of the comments that are about the whole file, which stay above the wrapper. */
function headerEnd({ script }: Module, edits: StatementEdits): number {
  const { body, directives } = script.ast.program
  const first = directives[0] ?? body[0]
  if (!first) return script.text.endsWith('\n') ? script.text.length : 0
  const isLicence = first.leadingComments?.some(({ value }) => /^!|@license|copyright/i.test(value))
  const standsAlone = isLicence || first.type === 'ImportDeclaration' || first.type === 'Directive'
  const start = standsAlone ? first.start! : edits.startWithComments(first)
  return script.text.slice(edits.lineStart(start), start).trim() ? start : edits.lineStart(start)
}
