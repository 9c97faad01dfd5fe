// Prints the values that a script provides to a template.
import { property } from '../../../core/analysis/names.js'
import { ASSIGNMENT, atLeast } from '../code/text.js'
import type { Provided } from '../model/names.js'
import { within } from '../read/expr.js'
import type { Printer } from './printer.js'

export function printGiven({ given }: Provided, printer: Printer): string {
  switch (given.kind) {
    case 'helper':
      return printer.output.need(given.file, given.name)
    case 'variable':
      return printer.print(given.path)
    case 'refs':
      return 'this.refs'
    case 'code': {
      const code = atLeast(
        printer.expr(within({ kind: 'source', path: given.path, env: given.env }, printer.env)),
        ASSIGNMENT,
      )
      return given.params ? `(${given.params.map(({ name }) => name).join(', ')}) => (${code})` : code
    }
  }
}

export const printProvided = (entry: Provided, printer: Printer): string =>
  property(entry.name, printGiven(entry, printer))
