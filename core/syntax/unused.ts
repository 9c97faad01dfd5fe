import type { Binding, Scope } from '@babel/traverse'
import type { ImportDeclaration, Node, ObjectPattern } from '@babel/types'
import { Edits } from './edits.js'
import type { Script } from './parse.js'
import { removeItems } from './text-cuts.js'
import { tokenAfter } from './tokens.js'

function unusedBindings({ program, paths }: Script): Binding[] {
  const scopes = new Set<Scope>([program.scope])
  for (const path of paths.values()) if (path.isScopable()) scopes.add(path.scope)
  // JSX uses React without naming it.
  return [...scopes]
    .flatMap((scope) => Object.values(scope.bindings))
    .filter(
      ({ referenced, constantViolations, identifier }) =>
        !referenced && !constantViolations.length && identifier.name !== 'React',
    )
}

export const unusedNames = (script: Script): Set<string> =>
  new Set(unusedBindings(script).map(({ identifier }) => identifier.name))

function isRequire(node: Node, scope: Scope): boolean {
  if (node.type === 'MemberExpression') return isRequire(node.object, scope)
  const isCall = node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require'
  return isCall && !scope.getBinding('require')
}

function dropSpecifiers(edits: Edits, declaration: ImportDeclaration, isUnused: (node: Node) => boolean): void {
  const { specifiers } = declaration
  const gone = specifiers.filter(({ local }) => isUnused(local))
  const named = specifiers.filter(({ type }) => type === 'ImportSpecifier')
  const { script } = edits
  if (gone.length === specifiers.length) return edits.removeStatement(declaration)
  if (named.length && named.every((specifier) => gone.includes(specifier)))
    return void edits.remove(specifiers[0]!.end!, tokenAfter(script, named.at(-1)!.end!, '}') + 1)
  if (named.length && gone[0] !== named[0] && gone[0] === specifiers[0])
    edits.remove(gone[0]!.start!, tokenAfter(script, gone[0]!.end!, '{'))
  removeItems(edits, named.length ? named : specifiers, gone)
}

/** The script's text without the imports and destructured names that nothing uses, but for those in `spared`. */
export function dropUnused(script: Script, spared: Set<string>): string {
  const edits = new Edits(script)
  const bindings = unusedBindings(script).filter(({ identifier }) => !spared.has(identifier.name))
  const unused = new Set<Node>(bindings.map(({ identifier }) => identifier))
  const isUnused = (node: Node): boolean => unused.has(node)

  for (const path of new Set(bindings.map(({ path, kind }) => (kind === 'module' ? path.parentPath! : path)))) {
    const { node, parent } = path
    if (node.type === 'ImportDeclaration') dropSpecifiers(edits, node, isUnused)
    const target = node.type === 'VariableDeclarator' ? node.id : node
    const properties: ObjectPattern['properties'] = target.type === 'ObjectPattern' ? target.properties : []
    // A name beside a rest element is there to keep it out of the rest.
    if (properties.some(({ type }) => type === 'RestElement')) continue
    const gone = properties.filter((property) => 'value' in property && isUnused(property.value))
    if (gone.length < properties.length) removeItems(edits, properties, gone)
    else if (node.type === 'VariableDeclarator' && node.init && parent.type === 'VariableDeclaration') {
      const isRead = !!gone.length && (node.init.type === 'Identifier' || node.init.type === 'MemberExpression')
      if ((isRead || isRequire(node.init, path.scope)) && parent.declarations.length === 1 && path.parentPath!.inList)
        edits.removeStatement(parent)
    }
  }
  return edits.toString()
}
