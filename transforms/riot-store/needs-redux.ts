import type { NodePath } from '@babel/traverse'
import { branchesOf, callTaking, resultsOf } from '../../core/analysis/store/functions.js'
import type { Link } from '../../core/analysis/store/module-links.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import type { Place } from '../../core/diagnostics/diagnostic.js'
import { exportedName, keyOf } from '../../core/project/origins.js'
import { placeOf } from '../../core/project/project.js'
import { packageNameOf } from '../../core/project/resolver.js'
import { contains } from '../../core/syntax/walk.js'

const PROVIDED = [
  'createStore',
  'legacy_createStore',
  'combineReducers',
  'applyMiddleware',
  'compose',
  'bindActionCreators',
]

const DEV_TOOLS = /^(__REDUX_DEVTOOLS_EXTENSION\w*|devToolsExtension)$/

export interface Need {
  place: Place
  what: string
}

/** The exports of a package that the app takes, by import or as members, each with its place. */
export function namesTaken(survey: Survey, links: Link[], specifier: string): (Need & { use?: NodePath })[] {
  const declared = links.flatMap(({ from, node }) => {
    const place = placeOf(from, node)
    if (node.type === 'ExportAllDeclaration') return [{ place, what: '*' }]
    return ('specifiers' in node ? (node.specifiers ?? []) : []).flatMap((item) => {
      const name = item.type === 'ImportSpecifier' ? item.imported : item.type === 'ExportSpecifier' && item.local
      return name ? [{ place, what: exportedName(name) }] : []
    })
  })
  const used = survey.usesOf(specifier).map((use) => {
    const origin = survey.originOf(use)
    return { place: survey.placeOf(use), what: (origin?.kind === 'package' && origin.names[0]) || '*', use }
  })
  return [...declared, ...used]
}

/** The browser extension's hooks, which are there only while someone debugs, and take any store. */
const isDevTools = ({ node }: NodePath): boolean =>
  contains(node, (inner) => DEV_TOOLS.test((inner.type === 'Identifier' ? inner.name : keyOf(inner)) ?? ''))

/** The first part of an enhancer that does more than apply middleware. */
function foreignEnhancer(survey: Survey, path: NodePath): NodePath | undefined {
  const firstOf = (paths: NodePath[]): NodePath | undefined =>
    paths.map((item) => foreignEnhancer(survey, item)).find(Boolean)
  const value = survey.valueOf(path.isSpreadElement() ? path.get('argument') : path)
  if (value.isConditionalExpression()) return firstOf(branchesOf(value))
  if (value.isLogicalExpression())
    return firstOf(value.node.operator === '&&' ? [value.get('right')] : [value.get('left'), value.get('right')])
  if (value.isArrayExpression()) return firstOf(value.get('elements') as NodePath[])
  if (value.isFunction()) return resultsOf(value).every((result) => result.isIdentifier()) ? undefined : path
  if (value.isIdentifier({ name: 'undefined' })) return undefined
  if (!value.isCallExpression()) return path
  const callee = survey.valueOf(value.get('callee'))
  if (survey.nameOf(callee) === 'redux#applyMiddleware') return undefined
  if (survey.nameOf(callee) !== 'redux#compose' && !isDevTools(callee)) return path
  return firstOf(value.get('arguments').filter((argument) => !argument.isObjectExpression()))
}

function enhancerOf(survey: Survey, maker: NodePath, call?: NodePath): NodePath | undefined {
  if (!call) return callTaking(maker, 0)?.get('callee')
  const [, second, third] = call.get('arguments') as NodePath[]
  if (third || !second) return third
  // The second argument is either the first state or an enhancer.
  const value = survey.valueOf(second)
  if (!value.isCallExpression()) return value.isFunction() ? second : undefined
  const callee = survey.valueOf(value.get('callee'))
  const makesFunction = callee.isFunction() && resultsOf(callee).some((result) => result.isFunction())
  const origin = survey.originOf(callee)
  const isOfRedux = origin?.kind === 'package' && origin.specifier.includes('redux')
  return makesFunction || isOfRedux || isDevTools(callee) ? second : undefined
}

/** What the app asks of Redux that the Riot store does not have. */
export function needForRedux(survey: Survey, links: Link[]): Need | undefined {
  const toolkit = links.find(({ specifier }) => packageNameOf(specifier) === '@reduxjs/toolkit')
  if (toolkit) return { place: placeOf(toolkit.from, toolkit.node), what: 'Redux Toolkit' }
  const ofRedux = links.filter(({ specifier, file }) => !file && specifier === 'redux')
  const missing = namesTaken(survey, ofRedux, 'redux').find(({ what }) => !PROVIDED.includes(what))
  if (missing) return { place: missing.place, what: `\`${missing.what}\` from redux` }
  for (const { maker, call } of survey.creations()) {
    const enhancer = enhancerOf(survey, maker, call)
    const foreign = enhancer && foreignEnhancer(survey, enhancer)
    if (foreign) return { place: survey.placeOf(foreign), what: 'a store enhancer' }
  }
  return undefined
}
