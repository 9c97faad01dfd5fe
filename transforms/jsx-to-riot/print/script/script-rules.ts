// The rules that hold for all code that is printed into a script.
import { classDefinitionAt } from '../../../../core/analysis/components/declarations.js'
import { isMember, thisMemberAt } from '../../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, nameAt } from '../../../../core/analysis/source.js'
import { isJsx } from '../../../../core/syntax/jsx.js'
import { definedBy } from '../../read/statements.js'
import { Printer, type Rule } from '../code.js'
import { eventCopies, eventMembers, isWritten, lengthOfList, neighbours, settledPromises } from '../common-rules.js'
import { printComponent } from '../component.js'
import { printElementValue } from '../element-values.js'
import { printStart } from '../entry.js'
import type { Output } from '../output.js'
import { standInAt } from '../stand-ins.js'

const markup: Rule = (path, printer) => {
  const { facts, source } = printer.output.conversion
  if (isJsx(path.node)) return printElementValue(path, printer)
  const definition = path.isClass() || path.isCallExpression() ? classDefinitionAt(source, path) : undefined
  const nested = definition && facts.nestedAt(definition.node)
  if (!nested) return printStart(path, printer)
  const value = printComponent(nested, printer)
  return path.isClassDeclaration() && path.node.id ? `const ${path.node.id.name} = ${value};` : value
}

/** Markup that has been inlined at all its uses is not printed again. */
const inlinedDefinitions: Rule = (path, printer) => {
  const { conversion } = printer.output
  const bindings = path.isStatement() && path.inList ? definedBy(conversion.reader, path) : []
  if (!bindings.length) return undefined
  // Declaring it, or assigning to it, is no use of it.
  return conversion.later(
    () => printer.copy(path),
    () => bindings.some((binding) => conversion.used.has(binding)),
  )
}

const names: Rule = (path, { output }) => {
  const { conversion } = output
  const member = thisMemberAt(path)
  if (member !== undefined) conversion.used.add(member)
  const standIn =
    isMember(path) || path.isJSXMemberExpression() || bindingAt(path) ? standInAt(path, output) : undefined
  const binding = bindingAt(path)
  if (standIn || !binding || binding.identifier === path.node) return standIn
  conversion.used.add(binding)
  if (!isTopLevel(binding)) return undefined
  // An import cannot be assigned to.
  if (output.declares && !output.declares.has(binding) && isWritten(path)) {
    conversion.shared.add(binding)
    output.assignsShared = true
    return `${conversion.freeName('shared')}.${nameAt(path)}`
  }
  output.used.add(binding)
  return undefined
}

export const scriptPrinter = (output: Output): Printer =>
  Printer.for(output, [
    inlinedDefinitions,
    lengthOfList,
    eventMembers,
    eventCopies,
    neighbours,
    settledPromises,
    markup,
    names,
  ])
