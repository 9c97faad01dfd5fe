import type { NodePath } from '@babel/traverse'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import { codeStyleOf, indentAt } from '../../core/syntax/code-style.js'
import { unusedName } from '../../core/syntax/import-edits.js'
import { wrap } from '../../core/syntax/text-cuts.js'
import { thunkMiddleware } from './middleware-order.js'

function extraArguments(survey: Survey, creation: NodePath): NodePath[] {
  const found = thunkMiddleware(survey).flatMap((path) => (path.isCallExpression() ? path.get('arguments') : []))
  const values: NodePath[] = [...found]
  creation.traverse({
    ObjectProperty: (property) => void (keyOf(property.node) === 'extraArgument' && values.push(property.get('value'))),
  })
  return values
}

function meansTheSameAt(value: NodePath, place: NodePath): boolean {
  const isSame = (path: NodePath): boolean => {
    const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined
    return !binding || binding.path.isDescendant(value) || binding === place.scope.getBinding(binding.identifier.name)
  }
  let same = isSame(value)
  value.traverse({ ReferencedIdentifier: (path) => void (same &&= isSame(path)) })
  return same
}

/** The edit that puts the thunks' third argument on the store as `store.extra`, if there is a place for it. */
export function planExtra(survey: Survey): (() => void) | undefined {
  const [creation, otherStore] = survey.creations().map(({ call }) => call)
  const [value, otherValue] = creation && !otherStore ? extraArguments(survey, creation) : []
  if (!creation || !value || otherValue || survey.scriptOf(value) !== survey.scriptOf(creation)) return undefined
  const attach = (name: string): void =>
    wrap(
      survey.editsAt(creation),
      creation.node,
      'Object.assign(',
      `, { extra${name === 'extra' ? '' : `: ${name}`} })`,
    )
  if (value.isIdentifier()) return meansTheSameAt(value, creation) ? () => attach(value.node.name) : undefined

  // The middleware may have to stay, and both must get the same object, so it is given a name.
  const statement = value.find((path) => path.isStatement() && path.inList && creation.isDescendant(path.parentPath!))!
  if (!meansTheSameAt(value, statement) || statement.getFunctionParent() !== creation.getFunctionParent())
    return undefined
  return () => {
    const edits = survey.editsAt(value)
    const { script } = edits
    const name = unusedName(script.ast.program, 'extra')
    const start = statement.node.start!
    const declaration = `const ${name} = ${edits.textOf(value.node)}${codeStyleOf(script).end}`
    edits.replaceNode(value.node, name)
    attach(name)
    edits.appendLeft(start, `${declaration}\n${indentAt(script.text, start)}`)
  }
}
