import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { branchesOf, callOf, resultsOf, wholeOf } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import { passesFunctionsOn } from './pass-through.js'

/** Packages whose middleware hands a function to the next one, and returns what that returns. */
export const INDIFFERENT_PACKAGES = new Set([
  'connected-react-router',
  'react-router-redux',
  'redux-first-history',
  'redux-immutable-state-invariant',
  'redux-logger',
  'redux-promise',
  'redux-promise-middleware',
  'redux-saga',
])

/** Each expression that is the thunk middleware. */
export const thunkMiddleware = (survey: Survey): NodePath[] =>
  survey
    .usesOf('redux-thunk')
    .filter(({ parent }) => !parent.type.startsWith('TS'))
    .map((path) => callOf(path) ?? path)

const methodOf = (path: NodePath): string | undefined => (path.isCallExpression() ? keyOf(path.node.callee) : undefined)

function referencesTo(declarator: NodePath): NodePath[] {
  const id: Node | false = declarator.isVariableDeclarator() && declarator.node.id
  return (id && id.type === 'Identifier' && declarator.scope.getBinding(id.name)?.referencePaths) || []
}

/** What is put before `path` in the lists of middleware and of enhancers that it ends up in. */
function ahead(survey: Survey, path: NodePath): NodePath[] {
  const whole = wholeOf(path)
  const parent = whole.parentPath!
  const onward = (): NodePath[] => ahead(survey, parent)
  if (parent.isVariableDeclarator()) return referencesTo(parent).flatMap((use) => ahead(survey, use))
  if (parent.isSpreadElement() || parent.isLogicalExpression()) return onward()
  if (parent.isArrayExpression()) return [...whole.getAllPrevSiblings(), ...onward()]
  const methodCall = whole.key === 'object' && callOf(parent)
  if (methodCall) {
    const added = ['unshift', 'prepend'].includes(methodOf(methodCall)!) ? methodCall.get('arguments') : []
    return [...added, ...ahead(survey, methodCall)]
  }
  if (!parent.isCallExpression() || !whole.inList) return []
  if (survey.creations().some(({ call }) => call === parent)) return []
  const before = whole.getAllPrevSiblings()
  if (!['push', 'concat'].includes(methodOf(parent)!)) return [...before, ...onward()]
  const list = parent.get('callee.object') as NodePath
  const others = referencesTo(survey.valueOf(list).parentPath!).filter((use) => use !== list)
  const pushed = others
    .map((use) => callOf(use.parentPath!))
    .flatMap((call) => (call && call.node.start! < parent.node.start! ? call.get('arguments') : []))
  return [list, ...pushed, ...before, ...others.flatMap((use) => ahead(survey, use)), ...onward()]
}

function isIndifferent(survey: Survey, path: NodePath): boolean {
  const every = (paths: NodePath[]): boolean => paths.every((item) => isIndifferent(survey, item))
  if (path.isSpreadElement()) return every([path.get('argument')])
  const value = survey.valueOf(path)
  if (value.isArrayExpression()) return every(value.get('elements') as NodePath[])
  if (value.isConditionalExpression()) return every(branchesOf(value))
  if (value.isLogicalExpression()) return every([value.get('right')])
  // The `middleware` of an RTK Query API or of a listener looks at actions only.
  if (value.isMemberExpression() && keyOf(value.node) === 'middleware') return true
  const maker = value.isCallExpression() ? value.get('callee') : undefined
  const origin = survey.originOf(maker ?? value)
  if (origin?.kind === 'package') return INDIFFERENT_PACKAGES.has(origin.specifier)
  const factory = maker && survey.valueOf(maker)
  return factory?.isFunction()
    ? resultsOf(factory).every((made) => passesFunctionsOn(survey, made))
    : passesFunctionsOn(survey, value)
}

/** Middleware or an enhancer that sees a thunk before it runs, and may act on it. It would miss a plain call. */
export function watcherOfThunks(survey: Survey): NodePath | undefined {
  const prepended: NodePath[] = []
  for (const { call } of survey.creations())
    call?.traverse({
      CallExpression: (inner) => void (methodOf(inner) === 'prepend' && prepended.push(...inner.get('arguments'))),
    })
  const first = [...thunkMiddleware(survey).flatMap((path) => ahead(survey, path)), ...prepended]
  return first.find((path) => !isIndifferent(survey, path))
}
