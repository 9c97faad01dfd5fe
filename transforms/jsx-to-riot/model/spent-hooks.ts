// `export const useAppSelector = useSelector.withTypes()` has no use left once plain tags select for themselves.
import type { NodePath } from '@babel/traverse'
import { hookAt } from '../../../core/analysis/components/hooks.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { isWithin, usesOf, type Source } from '../../../core/analysis/source.js'
import { exportedName } from '../../../core/project/origins.js'
import { asPlain } from '../decide/means.js'
import { declaredBy } from '../read/homes.js'
import type { Conversion } from './conversion.js'

export function isSpentHook(statement: NodePath, { facts, source, decisions, plans }: Conversion): boolean {
  const declaration = statement.isExportNamedDeclaration() ? child(statement, 'declaration') : statement
  const [declarator, another] = declaration.isVariableDeclaration() ? childList(declaration, 'declarations') : []
  const hook =
    declarator && !another && child(declarator, 'id').isIdentifier() && hookAt(facts, source, child(declarator, 'id'))
  if (!hook || !/^react-redux#use(Selector|Dispatch|Store)$/.test(hook) || facts.escaped.has(source.script.path))
    return false

  const [binding] = declaredBy(declaration)
  const isTakenIn = (user: Source, uses: NodePath[]): boolean =>
    uses.every((use) => {
      const owner = facts.componentsOf(user).find(({ definition }) => isWithin(use.node, definition.node))
      return owner && plans.get(owner)?.native?.taken.has(use.parent) && asPlain(decisions.of(owner))
    })
  const importsAreSpent = (user: Source, link: NodePath): boolean => {
    const from =
      'source' in link.node &&
      link.node.source &&
      facts.project.resolve(user.script.path, (link.node.source as { value: string }).value)
    if (!from || from.kind !== 'file' || from.path !== source.script.path) return true
    if (!link.isImportDeclaration()) return false
    return link.node.specifiers.every((item) => {
      if (item.type !== 'ImportSpecifier') return item.type === 'ImportDefaultSpecifier'
      const uses = usesOf(link.scope.getBinding(item.local.name)!)
      return exportedName(item.imported) !== binding!.identifier.name || (uses.length > 0 && isTakenIn(user, uses))
    })
  }
  return (
    isTakenIn(source, usesOf(binding!)) &&
    [...facts.sources.values()].every((user) => user.statements.every((link) => importsAreSpent(user, link)))
  )
}
