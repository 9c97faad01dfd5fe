import { freeUses } from './read.js'
import type { ScriptRewrite } from './script-rewrite.js'

export interface Frame {
  /** Statements for the top of the module's body. */
  first: string[]
  /** Statements for its end. */
  last: string[]
}

/** Declares those of `module` and `exports` that the code uses. An ES module may look at `module.hot`. */
export function commonjsVariables({ module, printer }: ScriptRewrite, needsExports = false): string[] {
  const usesModule = freeUses(module, 'module').length > 0
  const keyword = module.survey.assigned.has('exports') ? 'let' : 'const'
  return [
    ...(usesModule ? [`const module = ${printer.braces(['exports: {}'], 0)}`] : []),
    ...(freeUses(module, 'exports').length || (needsExports && !usesModule)
      ? [`${keyword} exports = ${usesModule ? 'module.exports' : '{}'}`]
      : []),
  ].map((line) => printer.statement(line))
}

/** Publishes the exports of a CommonJS module, whose own code stays as it is wherever that is possible. */
export function rewriteCommonjs(rewrite: ScriptRewrite): Frame {
  const { module, edits, program } = rewrite
  const { only, replaces } = program.linker.commonjsOf(module)
  if (only && rewrite.publishesInPlace(module)) {
    const start = (only.right.extra?.parenStart as number | undefined) ?? only.right.start!
    edits.update(only.start!, start, rewrite.publication()[0])
    return { first: [], last: [] }
  }

  const exports = replaces ? 'module.exports' : 'exports'
  for (const node of module.survey.moduleThis) edits.replaceNode(node, exports)
  const ending = rewrite.ending()
  for (const node of ending ? module.survey.returns : []) {
    if (node.argument)
      edits.update(node.start!, node.argument.start!, '{ void ').appendLeft(edits.endOf(node), `; ${ending} }`)
    else edits.update(node.start!, edits.endOf(node), ending!)
  }
  const first = commonjsVariables(rewrite, true)
  const publication = rewrite.publish(rewrite.isBoxed(module) ? 'module' : exports)
  return rewrite.publishesFirst ? { first: [...first, publication], last: [] } : { first, last: [publication] }
}
