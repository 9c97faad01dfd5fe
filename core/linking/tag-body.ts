import { rewriteCalls } from './calls.js'
import { defaultExportOf, replaceDefault } from './exports.js'
import { rewriteImports } from './imports.js'
import type { ScriptRewrite } from './script-rewrite.js'
import { StatementEdits } from './statements.js'

/** The text of a `.riot` file whose script has no imports. Riot's compiler gives it a scope of its own. */
export function printTag(rewrite: ScriptRewrite): string {
  const { module, edits, program } = rewrite
  const { start, end } = module.tag!
  rewriteImports(rewrite, [])
  rewriteCalls(rewrite)

  const { startup, sensitive } = program.plan
  const isOnDemand =
    program.latePackages.has(module) ||
    module.requests.some(
      ({ how, module: target }) =>
        how !== 'dynamic' && target && sensitive.has(target) && !startup.has(target) && !program.isHelper(target),
    )
  const script = isOnDemand ? asFactory(rewrite) : edits.toString().slice(start)
  const tidy = script.replace(/^\n\s*\n/, '\n').replace(/\n{3,}/g, '\n\n')
  const source = program.project.read(module.path)
  // Imports for their effect alone leave nothing behind.
  const [before, after] = [/\s*<script>$/.exec(source.slice(0, start)), /^<\/script>/.exec(source.slice(end))]
  if (!tidy.trim() && before && after) return source.slice(0, before.index) + source.slice(end + after[0].length)
  return source.slice(0, start) + StatementEdits.restore(tidy) + source.slice(end)
}

/** Every tag is compiled as the page starts, but Riot calls an exported function only when it mounts the tag. */
function asFactory(rewrite: ScriptRewrite): string {
  const { module, edits, printer } = rewrite
  const { body } = module.script.ast.program
  const exported = defaultExportOf(body)
  const [component, load] = [rewrite.freshName('component', 'Api'), rewrite.freshName('load', 'Component')]
  const isLast = exported === body.at(-1)
  if (exported) replaceDefault(rewrite, exported, isLast ? 'return ' : `${component} = `)

  const code = edits.toString().slice(module.tag!.start)
  const lines = (...texts: string[]): string => printer.indented(texts.join('\n'), edits.margin)
  const result = exported ? component : '{}'
  const ending = isLast ? '' : `\n\n${lines(printer.statement(`return ${result}`))}`
  const memoised = `(${component} ??= ${load}())`
  // The script may export a factory itself.
  const instance =
    !exported || exported.declaration.type === 'ObjectExpression'
      ? memoised
      : `(typeof ${memoised} === ${printer.string('function')} ? ${component}() : ${component})`
  return [
    '',
    lines(
      '// What this tag imports is loaded on demand, so its script runs when it is first mounted.',
      `function ${load}() {`,
    ),
    printer.indented(code.replace(/^\s*\n/, '').trimEnd() + ending),
    lines('}', '', printer.statement(`let ${component}`), printer.statement(`export default () => ${instance}`)) +
      code.slice(code.trimEnd().length),
  ].join('\n')
}
