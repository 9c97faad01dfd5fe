// Finds the values that, by their types, cannot be the 0 which `value && <Markup />` shows.
import { propertyKeyOf, stateKeyOf, type Numberless } from '../../core/analysis/numberless.js'
import { child, holdsJsx, isMember } from '../../core/analysis/shapes.js'
import { keyOf, Origins } from '../../core/project/origins.js'
import { placeOf, type Project } from '../../core/project/project.js'
import type { Script } from '../../core/syntax/parse.js'
import { contains } from '../../core/syntax/walk.js'
import { redeclaredImportsOf } from './declarations.js'
import { NamedTypes, type Type } from './named-types.js'
import { ValueTypes } from './value-types.js'

const NO_NUMBER = new Set([
  ...['TSBooleanKeyword', 'BooleanTypeAnnotation', 'BooleanLiteral', 'BooleanLiteralTypeAnnotation'],
  ...['TSStringKeyword', 'StringTypeAnnotation', 'StringLiteral', 'StringLiteralTypeAnnotation'],
  ...['TSArrayType', 'TSFunctionType', 'TSTypeLiteral', 'TSInterfaceDeclaration'],
])

const isNoNumber = ({ node }: Type): boolean =>
  NO_NUMBER.has((node.type === 'TSLiteralType' ? node.literal : node).type)

const hasGuardedMarkup = ({ ast }: Script): boolean =>
  holdsJsx(ast.program) && contains(ast.program, (node) => node.type === 'LogicalExpression' && node.operator === '&&')

/** Each read of a property and each declaration of state: its key, and its types if they are written. */
function* readsIn(script: Script, types: ValueTypes): Generator<[string, Type[] | undefined]> {
  for (const [node, path] of script.paths) {
    const name = keyOf(node)
    const key = name === undefined ? undefined : propertyKeyOf({ file: script.path }, name)
    if (key && isMember(path)) yield [key, types.of(path)]
    else if (key && path.parent.type === 'ObjectPattern') yield [key, types.ofTarget(child(path, 'value'))]
    else if (path.key === 0 && path.parent.type === 'ArrayPattern')
      yield [stateKeyOf(placeOf(script, node)), types.ofTarget(path)]
  }
}

export function numberlessIn(project: Project, scripts: Script[]): Numberless {
  const named = new NamedTypes(project)
  const origins = new Origins(project)
  const verdicts = new Map<string, boolean>()
  for (const script of scripts.filter((script) => hasGuardedMarkup(script) && !redeclaredImportsOf(script).length))
    for (const [key, types] of readsIn(script, new ValueTypes(named, origins, script))) {
      const excludesNumbers = Boolean(types?.length && types.every(isNoNumber))
      verdicts.set(key, excludesNumbers && verdicts.get(key) !== false)
    }
  return new Set([...verdicts.keys()].filter((key) => verdicts.get(key)))
}
