import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { Flow } from '../../core/analysis/store/flow.js'
import { callOf, middlewareLayers, wholeOf, type FunctionPath } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { align, clashes, makeAsync, parameterList, splice, takeBody } from '../../core/analysis/store/uncurry.js'
import { keyOf } from '../../core/project/origins.js'
import { unusedName } from '../../core/syntax/import-edits.js'
import { cut } from '../../core/syntax/text-cuts.js'
import { contains } from '../../core/syntax/walk.js'

type Layers = [FunctionPath, FunctionPath, FunctionPath]

const ADDERS = ['push', 'unshift']
const COPIERS = ['concat', 'filter']

/** Tells whether a value goes to `applyMiddleware` and nowhere else, so that nothing else sees its shape. */
export class Applied {
  private readonly flow: Flow
  private readonly lists = new Set<NodePath>()

  constructor(private readonly survey: Survey) {
    this.flow = new Flow(survey)
  }

  only(start: NodePath): boolean {
    const arrivals = this.flow.trace(start)
    return arrivals.length > 0 && arrivals.every(({ path, steps }) => !steps.length && this.isApplied(path))
  }

  private isApplied(path: NodePath): boolean {
    const whole = wholeOf(path)
    const parent = whole.parentPath!
    if (parent.isSpreadElement() || parent.isLogicalExpression()) return this.isApplied(parent)
    if (whole !== path && !whole.inList) return this.only(whole)
    if (parent.isArrayExpression()) return this.isList(parent)
    const call =
      whole.key === 'object' ? callOf(parent) : whole.inList && parent.isCallExpression() ? parent : undefined
    if (!call) return false
    const method = keyOf(call.node.callee) ?? ''
    if (COPIERS.includes(method)) return this.isList(call)
    if (!ADDERS.includes(method)) return this.survey.calleeOf(call) === 'redux#applyMiddleware'
    return whole.key === 'object' || this.isList(this.survey.valueOf(call.get('callee.object') as NodePath))
  }

  private isList(path: NodePath): boolean {
    if (this.lists.has(path)) return true
    this.lists.add(path)
    const isApplied = this.only(path)
    this.lists.delete(path)
    return isApplied
  }
}

/** The statement that is all of a function's body, or the expression if it has no block. */
function soleContent({ body }: FunctionPath['node']): Node | undefined {
  if (body.type !== 'BlockStatement') return body
  return body.body.length === 1 ? body.body[0] : undefined
}

/** Code between the layers runs once, while the store is made, and has no place in a single function. */
function isFlattenable([first, second, third]: Layers): boolean {
  const holds = (outer: FunctionPath, inner: FunctionPath): boolean =>
    !outer.node.async && [inner.node, inner.parent].includes(soleContent(outer.node)!)
  const refersToItself = ({ node, scope }: FunctionPath): boolean =>
    node.type === 'FunctionExpression' && !!node.id && !!scope.getBinding(node.id.name)?.referenced
  const isPlain = ({ node, scope }: FunctionPath): boolean =>
    node.params.every(({ type }) => type === 'Identifier' || type === 'ObjectPattern') &&
    (scope === third.scope || Object.values(scope.bindings).every(({ constant }) => constant))
  const isImplicit = (node: Node): boolean =>
    node.type === 'ThisExpression' || (node.type === 'Identifier' && node.name === 'arguments')
  return (
    holds(first, second) &&
    holds(second, third) &&
    [first, second, third].every(isPlain) &&
    ![second, third].some(refersToItself) &&
    !third.node.generator &&
    !clashes(first, third) &&
    !contains(first.node, isImplicit)
  )
}

function flatten(survey: Survey, layers: Layers): void {
  const [first, , third] = layers
  const edits = survey.editsAt(first)
  // All three are always written, since the store tells this form from the curried one by their number.
  const parameters = ['store', 'next', 'action'].map((name, index) => {
    const [parameter] = layers[index]!.get('params')
    return parameter ? survey.textOf(parameter) : unusedName(first.node, name)
  })
  const { body } = first.node
  const isBlock = third.node.body.type === 'BlockStatement'
  if (body.type !== 'BlockStatement') {
    align(edits, first, third)
    takeBody(edits, first.node, third.node)
  } else if (isBlock) {
    align(edits, first, third)
    splice(edits, body.body[0]!, third.node.body)
  } else {
    cut(edits, body.body[0]!.start!, third.node.body.start!, 'return ')
    cut(edits, third.node.body.end!, body.body[0]!.end!)
  }
  const { start, end, isBare } = parameterList(edits.script, first.node)
  cut(edits, start, end, isBare ? `(${parameters.join(', ')})` : parameters.join(', '))
  if (third.node.async) makeAsync(edits, first)
}

/** Rewrites the app's `store => next => action` as `(store, next, action)`. What cannot be stays curried, and works. */
export function flattenMiddleware(survey: Survey, applied: Applied): void {
  const isCurried = (node: Node): boolean => {
    const inside = (outer?: Node | null): Node | null | undefined => {
      const content = outer && 'params' in outer ? soleContent(outer as FunctionPath['node']) : undefined
      return content?.type === 'ReturnStatement' ? content.argument : content
    }
    return 'params' in (inside(inside(node)) ?? {})
  }
  for (const script of survey.scripts.filter(({ ast }) => contains(ast.program, isCurried)))
    script.program.traverse({
      Function(path) {
        const layers = middlewareLayers(path)
        if (!layers || !isFlattenable(layers) || !applied.only(path)) return
        flatten(survey, layers)
        path.skip()
      },
    })
}
