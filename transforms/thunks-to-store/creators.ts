import type { NodePath } from '@babel/traverse'
import { isFunction, type Function as FunctionNode, type Node } from '@babel/types'
import { posix } from 'node:path'
import { returnerOf, type FunctionPath } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import { isJsx } from '../../core/syntax/jsx.js'
import type { Script } from '../../core/syntax/parse.js'
import { contains, walk } from '../../core/syntax/walk.js'
import type { Creator } from './model.js'
import { actsLikeThunk, mayCallParameter } from './signs.js'

const isFunctionValue = (node?: Node | null): node is FunctionNode =>
  node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression'

/** The functions of a script that could be thunks, found without scopes. Each is mapped to whether its place says so. */
function suspectsIn(script: Script): Map<Node, boolean> {
  const suspects = new Map<Node, boolean>()
  walk(script.ast.program, (node, parent) => {
    if (!isFunction(node) || node.params.length > 3) return
    const isReturned =
      isFunctionValue(node) &&
      (parent?.type === 'ReturnStatement' ||
        parent?.type === 'ConditionalExpression' ||
        (parent?.type === 'ArrowFunctionExpression' && parent.body === node))
    const isCurried = isFunctionValue(node.body)
    const isPlaced = isReturned && !isCurried && !contains(node, isJsx)
    if (isPlaced || mayCallParameter(node)) suspects.set(node, isPlaced)
  })
  return suspects
}

function nameOf(survey: Survey, fn: NodePath): string {
  for (let path: NodePath | null = fn; path; path = path.parentPath) {
    const { id } = path.node as { id?: Node }
    const member = path.isAssignmentExpression() ? path.node.left : path.node
    const name = id?.type === 'Identifier' ? id.name : path.isExpression() && member === path.node ? '' : keyOf(member)
    if (name) return name
  }
  return posix.parse(survey.scriptOf(fn).path).name
}

function obstacleIn(fn: FunctionPath, thunk: FunctionPath): string | undefined {
  const { node, scope } = thunk
  if (contains(fn.node, (found) => found.type === 'Identifier' && found.name === 'arguments'))
    return 'it reads `arguments`, which the store would shift'
  if (node.generator) return 'its thunk is a generator'
  if (node.type !== 'ArrowFunctionExpression' && contains(node, ({ type }) => type === 'ThisExpression'))
    return 'its thunk reads `this`'
  if (fn !== thunk && node.type === 'FunctionExpression' && node.id && scope.getBinding(node.id.name)?.referenced)
    return 'its thunk refers to itself'
  const isPlain = (parameter: Node, index: number): boolean =>
    index < 2
      ? parameter.type === 'Identifier' && scope.getBinding(parameter.name)!.constant
      : parameter.type !== 'RestElement' && parameter.type !== 'AssignmentPattern'
  return node.params.every(isPlain)
    ? undefined
    : 'its thunk does not take `dispatch` and `getState` as plain parameters'
}

/** The creators by their functions. More join as thunks are seen to be handed on. */
export class Creators extends Map<Node, Creator> {
  constructor(private readonly survey: Survey) {
    super()
    for (const script of survey.scripts) {
      const suspects = suspectsIn(script)
      if (!suspects.size) continue
      for (const path of script.paths.values())
        if (path.isFunction() && suspects.has(path.node) && (suspects.get(path.node) || actsLikeThunk(survey, path)))
          this.add(path)
    }
  }

  of(fn: FunctionPath): Creator {
    if (!this.has(fn.node)) this.set(fn.node, { name: nameOf(this.survey, fn), fn, thunks: [], uses: [] })
    return this.get(fn.node)!
  }

  private add(thunk: FunctionPath): void {
    const creator = this.of(returnerOf(thunk) ?? thunk)
    const reason =
      creator.thunks[0] === creator.fn ? 'it is a thunk that returns a function' : obstacleIn(creator.fn, thunk)
    creator.thunks.push(thunk)
    if (reason) creator.obstacle ??= { reason, at: thunk }
  }
}
