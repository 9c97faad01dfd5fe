// Finds the styled components and global styles that a module defines at its top level.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { child, childList } from '../../core/analysis/shapes.js'
import type { Source } from '../../core/analysis/source.js'
import { keyOf } from '../../core/project/origins.js'
import { libraryOf, type Library } from '../../core/packages/style-libraries.js'

export interface Definition {
  source: Source
  library: Library
  specifier: string
  statement: NodePath
  /** The whole expression: a tagged template, or a call with objects and functions. */
  value: NodePath
  /** What is called with the styles, as in `styled.a.attrs(…)`. */
  builder: NodePath
  /** An element's name or a component. A global style has none. */
  target?: string | NodePath
  attrs: NodePath[]
  hasOptions: boolean
  /** None for a default export, and for one that shares its statement. */
  binding?: Binding
  /** Its place in the cascade. */
  order: number
}

/** What `path` names in a styling package, in the form `styled.div`. */
export function exportAt(
  source: Source,
  path: NodePath,
): { specifier: string; library: Library; name: string } | undefined {
  const origin = source.originOf(path)
  const library = origin?.kind === 'package' && libraryOf(source.packages, origin.specifier)
  if (!library) return undefined
  const [first, ...rest] = origin.names
  return { specifier: origin.specifier, library, name: [first === 'default' ? 'styled' : first, ...rest].join('.') }
}

type Builder = Pick<Definition, 'library' | 'specifier' | 'target' | 'attrs' | 'hasOptions'>

/** Reads `styled.a`, `styled(Link)` or `createGlobalStyle`, with any calls of `attrs` and `withConfig`. */
export function builderAt(source: Source, path: NodePath): Builder | undefined {
  const found = exportAt(source, path.isCallExpression() ? child(path, 'callee') : path)
  const plain = found && { specifier: found.specifier, library: found.library, attrs: [], hasOptions: false }
  if (!path.isCallExpression()) {
    const [name, element, more] = found?.name.split('.') ?? []
    if (found?.name === 'createGlobalStyle') return plain
    return name === 'styled' && element && !more ? { ...plain!, target: element } : undefined
  }
  const [callee, [first, second]] = [child(path, 'callee'), childList(path, 'arguments')]
  if (!first || first.isSpreadElement()) return undefined
  if (found?.name === 'styled')
    return { ...plain!, target: first.isStringLiteral() ? first.node.value : first, hasOptions: Boolean(second) }
  const inner = callee.isMemberExpression() ? builderAt(source, child(callee, 'object')) : undefined
  if (inner && keyOf(callee.node) === 'attrs') return { ...inner, attrs: [...inner.attrs, first] }
  return inner && keyOf(callee.node) === 'withConfig' ? { ...inner, hasOptions: true } : undefined
}

function valuesIn(statement: NodePath): { value: NodePath; binding?: Binding }[] {
  if (statement.isExportDefaultDeclaration()) return [{ value: child(statement, 'declaration') }]
  const declaration = statement.isExportNamedDeclaration() ? child(statement, 'declaration') : statement
  const declarators = declaration.isVariableDeclaration() ? childList(declaration, 'declarations') : []
  return declarators.map((declarator) => {
    const id = child(declarator, 'id')
    const binding = id.isIdentifier() && declarators.length === 1 ? statement.scope.getBinding(id.node.name) : undefined
    return { value: child(declarator, 'init'), binding }
  })
}

export function definitionsIn(source: Source, nextOrder: () => number): Definition[] {
  return source.statements.flatMap((statement) =>
    valuesIn(statement).flatMap(({ value, binding }) => {
      if (!value.isTaggedTemplateExpression() && !value.isCallExpression()) return []
      const builder = child(value, value.isCallExpression() ? 'callee' : 'tag')
      const read = builderAt(source, builder)
      return read ? [{ ...read, source, statement, value, builder, binding, order: nextOrder() }] : []
    }),
  )
}

/** What an origin has to be, to stand for the definition. */
export const keyFor = ({ binding, value }: Definition): Binding | Node => binding ?? value.node
