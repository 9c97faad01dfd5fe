// The rules that hold for all code that is printed into a script.
import { classDefinitionAt } from '../../../core/analysis/components/declarations.js'
import { child, isMember } from '../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, nameAt } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { atLeast, PRIMARY } from '../code/text.js'
import {
  countedListAt,
  endsBatch,
  eventFileFor,
  isCopiedEvent,
  isWritten,
  nativeStopAt,
  listensUnbatched,
  readsNeighbour,
  standInAt,
} from '../model/adapted-code.js'
import type { ModuleModel } from '../model/module.js'
import { printNested } from './component.js'
import { printElementValue } from './element-values.js'
import { printStart } from './entry.js'
import type { Output } from './output.js'
import { Printer, type Rule } from './printer.js'

const inlinedDefinitions: Rule = (path, { model }) => (model.reach.isInlined(path) ? '' : undefined)

const lengthOfList: Rule = (path, printer) => {
  const counted = countedListAt(path, printer.conversion)
  return counted && `${atLeast(printer.code(counted.list), PRIMARY)}${counted.optional ? '?.' : '.'}length`
}

const events: Rule = (path, printer) => {
  const { output, conversion } = printer
  const stopped = nativeStopAt(path, conversion)
  if (stopped) return `${output.need('plugins/native-stops.js', 'stopAboveApp')}(${printer.print(stopped)})`
  const file = eventFileFor(path)
  if (file) output.load(file)
  if (!isCopiedEvent(path, conversion)) return undefined
  return `${output.need('plugins/event-copies.js', 'copyOf')}(${nameAt(path)})`
}

/** Some members are read from a helper's stand-in for their object. */
const adaptedMembers: Rule = (path, printer) => {
  const { output, conversion } = printer
  const helper = readsNeighbour(path)
    ? output.need('plugins/neighbours.js', 'neighboursOf')
    : listensUnbatched(path, conversion) && output.need('plugins/unbatched.js', 'unbatchedOn')
  if (!helper) return undefined
  const object = `${helper}(${printer.print(child(path, 'object'))})`
  return `${object}${path.isOptionalMemberExpression() ? '?.' : '.'}${keyOf(path.node)}`
}

const settledPromises: Rule = (path, printer) =>
  endsBatch(path, printer.conversion)
    ? `${printer.output.need('plugins/unbatched.js', 'unbatched')}(${printer.copy(path)})`
    : undefined

const markup: Rule = (path, printer) => {
  const { facts, source } = printer.conversion
  if (isJsx(path.node)) return printElementValue(printer.model.reach.values.get(path.node)!, printer)
  const definition = path.isClass() || path.isCallExpression() ? classDefinitionAt(source, path) : undefined
  const nested = definition && facts.nestedAt(definition.node)
  if (!nested) return printStart(path, printer)
  const value = printNested(nested, printer)
  return path.isClassDeclaration() && path.node.id ? `const ${path.node.id.name} = ${value};` : value
}

const standIns: Rule = (path, { output, conversion, source }) => {
  const isName = isMember(path) || path.isJSXMemberExpression() || bindingAt(path)
  const standIn = isName ? standInAt(path, conversion, Boolean(output.plain)) : undefined
  if (standIn?.kind === 'missing')
    source.staysReact(path.node, `uses ${standIn.what}, which has no counterpart in Riot`)
  if (standIn?.kind !== 'helper') return undefined
  if (standIn.note) source.report('runs-at-once', path.node, standIn.note)
  return output.need(standIn.file, standIn.name)
}

const moduleVariables: Rule = (path, { output, conversion }) => {
  const binding = bindingAt(path)
  if (!binding || binding.identifier === path.node || !isTopLevel(binding)) return undefined
  // An import cannot be assigned to.
  if (output.declares && !output.declares.has(binding) && isWritten(path)) {
    output.shared.add(binding)
    return `${conversion.freeName('shared')}.${nameAt(path)}`
  }
  output.used.add(binding)
  return undefined
}

const RULES = [
  inlinedDefinitions,
  lengthOfList,
  events,
  adaptedMembers,
  settledPromises,
  markup,
  standIns,
  moduleVariables,
]

export const scriptPrinter = (model: ModuleModel, output: Output): Printer => new Printer(model, output, RULES)
