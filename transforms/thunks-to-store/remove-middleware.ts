import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import { removeItems } from '../../core/syntax/text-cuts.js'
import { thunkMiddleware } from './middleware-order.js'

/** The item or statement that can go along with `path`; nothing where it is not simply one of a list. */
function removable(survey: Survey, path: NodePath): NodePath[] | undefined {
  const parent = path.parentPath!
  if (parent.isArrayExpression()) return [path]
  if (parent.isVariableDeclarator() && parent.node.id.type === 'Identifier' && parent.parentPath.inList) {
    const uses = parent.scope.getBinding(parent.node.id.name)!.referencePaths.map((use) => removable(survey, use))
    const isAlone = (parent.container as Node[]).length === 1
    return isAlone && uses.every(Boolean) ? [parent.parentPath, ...uses.flatMap((found) => found!)] : undefined
  }
  if (!parent.isCallExpression() || !path.inList) return undefined
  const isOnly = parent.node.arguments.length === 1
  if (['push', 'unshift'].includes(keyOf(parent.node.callee)!)) {
    const statement = parent.parentPath
    return [isOnly && statement.isExpressionStatement() && statement.inList ? statement : path]
  }
  if (survey.calleeOf(parent) !== 'redux#applyMiddleware') return undefined
  const isEnhancer = survey.creations().some(({ call }) => call === parent.parentPath)
  return [isOnly && isEnhancer ? parent : path]
}

/** Takes redux-thunk out of the store's setup. Returns where it stands, if that is no place to take it out of. */
export function removeThunkMiddleware(survey: Survey): NodePath | undefined {
  const mentions = thunkMiddleware(survey)
  const stuck = mentions.find((path) => !removable(survey, path))
  if (stuck) return stuck
  for (const path of mentions.flatMap((mention) => removable(survey, mention)!)) {
    if (path.isStatement()) survey.editsAt(path).removeStatement(path.node)
    else removeItems(survey.editsAt(path), path.container as Node[], [path.node])
  }
  survey.commit()
  return undefined
}
