import type { NodePath } from '@babel/traverse'
import { isObjectAssign, membersOf } from '../../core/analysis/store/exports.js'
import { branchesOf, middlewareLayers, resultsOf, type CallPath } from '../../core/analysis/store/functions.js'
import { linksOf } from '../../core/analysis/store/module-links.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { packageNameOf } from '../../core/project/resolver.js'
import { INDIFFERENT_PACKAGES } from './middleware-order.js'
import { isBare } from './model.js'
import type { Plan } from './plan.js'

/** Packages of the Redux family that neither make thunks nor dispatch any. */
const THUNKLESS_PACKAGES = new Set([
  ...INDIFFERENT_PACKAGES,
  ...['redux', 'react-redux', 'redux-thunk', 'redux-actions', 'redux-form', 'redux-immutable', 'redux-persist'],
  ...['redux-undo', 'redux-devtools-extension', '@redux-devtools/extension', 'typesafe-actions'],
])

/** Looks for anything that may still dispatch a function once the plan is carried out. */
class Search {
  private readonly rewritten = new Set<NodePath>()
  private readonly rebound = new Map<NodePath, (string | undefined)[]>()
  private readonly seen = new Set<NodePath>()

  constructor(
    private readonly survey: Survey,
    private readonly plan: Plan,
  ) {
    for (const { uses, thunks } of plan.creators) {
      for (const thunk of thunks) this.rewritten.add(thunk)
      for (const use of uses)
        if (use.kind === 'bound') this.rebound.set(use.path, [...(this.rebound.get(use.path) ?? []), use.key])
        else this.rewritten.add(use.path)
    }
  }

  run(): NodePath | undefined {
    const results = this.plan.creators.flatMap((creator) => (isBare(creator) ? [] : resultsOf(creator.fn)))
    const result = results.find((path) => !this.isAction(path))
    if (result) return result
    for (const script of this.survey.scripts)
      for (const path of script.paths.values()) {
        const found = path.isCallExpression() && this.doubtIn(path)
        if (found) return found
      }
    return undefined
  }

  /** The argument of a call that may be, or make, a function that is dispatched. */
  private doubtIn(call: CallPath): NodePath | undefined {
    const callee = call.get('callee')
    const [first, second] = call.get('arguments')
    if (!first) return undefined
    const name = this.survey.nameOf(callee)
    if (name === 'redux#bindActionCreators') return this.bindsActions(first) ? undefined : first
    const isObjectForm = name === 'react-redux#connect' && second && !this.survey.valueOf(second).isFunction()
    if (isObjectForm) return this.bindsActions(second) ? undefined : second
    const dispatches = name?.startsWith('redux-saga/effects#put') || this.plan.dispatchers.mayDispatch(callee)
    return dispatches && !this.isAction(first) ? first : undefined
  }

  private bindsActions(path: NodePath): boolean {
    const converted = this.rebound.get(path) ?? []
    if (path.isNullLiteral() || path.isIdentifier({ name: 'undefined' }) || converted.includes(undefined)) return true
    const members = membersOf(this.survey, path)
    if (!members) return this.makesActions(path)
    return [...members].every(
      ([key, value]) => converted.includes(key) || (value && (this.isAction(value) || this.makesActions(value))),
    )
  }

  private isAction(path: NodePath): boolean {
    return branchesOf(path).every((branch) => {
      const value = this.survey.valueOf(branch)
      if (this.rewritten.has(branch) || value.isObjectExpression() || value.isLiteral() || isObjectAssign(value))
        return true
      if (value.isConditionalExpression()) return this.isAction(value)
      if (value.isCallExpression()) return this.makesActions(value.get('callee'))
      // Middleware that dispatches the action that it was given adds no function of its own.
      const binding = value.isIdentifier() ? value.scope.getBinding(value.node.name) : undefined
      const outermost = binding?.kind === 'param' && binding.scope.path.getFunctionParent()?.getFunctionParent()
      return !!outermost && middlewareLayers(outermost)?.[2] === binding.scope.path
    })
  }

  private makesActions(path: NodePath): boolean {
    const origin = this.survey.originOf(path)
    if (origin?.kind === 'package') return THUNKLESS_PACKAGES.has(origin.specifier)
    const value = this.survey.valueOf(path)
    if (this.seen.has(value)) return true
    this.seen.add(value)
    const maker = value.isCallExpression() ? value.get('callee') : undefined
    const factory = maker && this.survey.valueOf(maker)
    const makes = value.isFunction()
      ? value.node.async || resultsOf(value).every((result) => this.isAction(result))
      : factory?.isFunction()
        ? resultsOf(factory).every((result) => this.makesActions(result))
        : !!maker && this.survey.originOf(maker)?.kind === 'package' && this.makesActions(maker)
    if (!makes) this.seen.delete(value)
    return makes
  }
}

/** What needs the thunk middleware although every known thunk is converted. */
export function stillDispatched(survey: Survey, plan: Plan): NodePath | undefined {
  for (const script of survey.mentioning('redux'))
    for (const { specifier, file, node } of linksOf(survey.project, script)) {
      const name = packageNameOf(specifier)
      if (file || !name.includes('redux') || THUNKLESS_PACKAGES.has(name)) continue
      return script.program.get('body').find((statement) => statement.node.end! >= node.end!)
    }
  return new Search(survey, plan).run()
}
