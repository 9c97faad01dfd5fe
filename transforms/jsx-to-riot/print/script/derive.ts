// Prints `derive`: what is left of a component's function, which ends in the names that it gives its template.
import type { NodePath } from '@babel/traverse'
import { quote } from '../../../../core/analysis/names.js'
import { slotId } from '../../decide/means.js'
import type { Provided } from '../../model/names.js'
import type { Derive, ScriptModel } from '../../model/script/members.js'
import { withComments } from '../comments.js'
import type { Printer, Rule } from '../printer.js'
import { printProvided } from '../provided.js'
import { OwnParams } from './own-params.js'
import type { OwnVariables } from './own-variables.js'

/** The object that tells the template its names: for the whole function, or for one of its returns. */
function printNames({ provides }: Derive, printer: Printer, at?: NodePath, view?: string): string {
  const isVisible = ({ given }: Provided): boolean => {
    if (given.kind !== 'variable') return true
    const { identifier, kind, scope } = given.binding
    const isReady =
      identifier.start! < at!.node.start! || (kind !== 'const' && kind !== 'let') || scope.path.isProgram()
    return isReady && at!.scope.getBinding(identifier.name) === given.binding
  }
  const isUsed = (entry: Provided): boolean =>
    !at || (view !== undefined && entry.views.has(view)) || (entry.views.has(undefined) && isVisible(entry))
  const properties = provides.filter(isUsed).map((entry) => printProvided(entry, printer))
  if (view) properties.unshift(`view: ${quote(view)}`)
  return properties.length ? `{ ${properties.join(', ')} }` : ''
}

function printBody(derive: Derive, printer: Printer): string {
  const { statements, views } = derive
  const returning = (at?: NodePath, view?: string): string => {
    const names = printNames(derive, printer, at, view)
    return names || at ? `return ${names};` : ''
  }
  const inner = printer.with((path) => (views?.has(path.node) ? returning(path, views.get(path.node)) : undefined))
  const lines = statements.map((statement) => withComments(printer.source, statement, inner.print(statement)))
  return [...lines, ...(lines.filter(Boolean).length > 2 ? [''] : []), views ? '' : returning()].join('\n')
}

/** For a test of a slot that has moved from the template to the script. */
const slotTests =
  ({ owner }: ScriptModel): Rule =>
  (path) => {
    const slot = owner.plain?.slots.tests.get(path.node)
    return slot && `this.hasSlot(${quote(slotId(slot))})`
  }

export function printDerive(derive: Derive, script: ScriptModel, own: OwnVariables, outer: Printer): string {
  const params = new OwnParams(script, own, derive.statements, derive.reads, outer)
  const body = printBody(derive, params.printer.with(slotTests(script)))
  return `derive(${params.print()}) {\n${[...params.copies.print(), body].join('\n')}\n},`
}
