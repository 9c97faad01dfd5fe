import type { NodePath } from '@babel/traverse'
import { isValidIdentifier } from '@babel/types'
import type { Arrival } from '../../core/analysis/store/flow.js'
import { callOf, callTaking, returnerOf, wholeOf, type CallPath } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import type { Dispatchers } from './dispatchers.js'
import type { Access, Use } from './model.js'

const SAGA = 'redux-saga/effects#'

/** Reads what is done with a creator at one place. The answer is a use that can be rewritten, or why there is none. */
export class UseReader {
  constructor(
    private readonly survey: Survey,
    private readonly dispatchers: Dispatchers,
  ) {}

  ofCreator(arrival: Arrival): Use | string {
    const call = !arrival.steps.length && callOf(arrival.path)
    if (!call) return this.bound(arrival) ?? 'it is passed on as a value'
    const by = returnerOf(call)
    return by ? { kind: 'returned', path: call, by } : this.ofThunk({ path: call, steps: [] })
  }

  ofThunk({ path, steps }: Arrival): Use | string {
    if (steps.length) return 'it is passed on as a value'
    const operand = wholeOf(path)
    const dispatch = callTaking(operand, 0)
    if (dispatch?.node.arguments.length === 1) {
      const effect = this.survey.calleeOf(dispatch)
      if (effect === `${SAGA}put` || effect === `${SAGA}putResolve`) return this.put(path, dispatch)
      const access = this.dispatchers.accessOf(dispatch.get('callee'))
      if (access)
        return { kind: 'dispatched', path, outer: dispatch, operand, access, dispatch: dispatch.get('callee') }
      return `its thunk goes to \`${this.survey.textOf(dispatch.get('callee'))}\`, which may not be a store's dispatch`
    }
    const run = callOf(path)
    const [first, second, third] = run?.get('arguments') ?? []
    const givesState = !second || this.dispatchers.isGetState(second)
    const access = first && givesState && !third && this.dispatchers.accessOf(first)
    return access
      ? { kind: 'dispatched', path, outer: run!, operand, access, dispatch: first }
      : 'its thunk is not dispatched on the spot'
  }

  private put(path: NodePath, put: CallPath): Use | string {
    const outer = put.parentPath
    if (!outer.isYieldExpression()) return 'a saga combines its `put` with other effects'
    let takes = false
    outer.getFunctionParent()!.traverse({
      CallExpression: (call) =>
        void (takes ||= [`${SAGA}take`, `${SAGA}takeMaybe`].includes(this.survey.calleeOf(call)!)),
    })
    // `put` holds back the thunk's first actions until the saga waits again. A plain call cannot.
    if (takes) return 'a saga that puts it could then miss its actions in `take`'
    const awaits = this.survey.calleeOf(put) === `${SAGA}putResolve`
    return { kind: 'dispatched', path, outer, operand: wholeOf(path), access: { kind: 'app' }, awaits }
  }

  private bound({ path, steps, name }: Arrival): Use | undefined {
    const [key, deeper] = steps
    const call = callTaking(path, 1) ?? callTaking(path, 0)
    const binder = this.survey.calleeOf(call)
    let access: Access | undefined
    if (binder === 'react-redux#connect' && path.key === 1 && key) access = { kind: 'provided' }
    else if (binder === 'redux#bindActionCreators' && path.key === 0 && call!.node.arguments.length === 2)
      access = this.dispatchers.accessOf(call!.get('arguments')[1]!)
    if (!access || deeper || typeof key === 'symbol') return undefined

    const use = { kind: 'bound', path, call: call!, key, access } as const
    const literal = this.literalAt(path, binder === 'react-redux#connect')
    if (literal) return { ...use, literal }
    if (!name || (name.path !== path && !name.path.isDescendant(path))) return undefined
    const members = name.steps.map((step) => (typeof step === 'string' && isValidIdentifier(step, false) ? step : ''))
    return members.includes('') ? undefined : { ...use, text: [this.survey.textOf(name.path), ...members].join('.') }
  }

  /** The object literal that serves this binding and nothing else, so that it can be rewritten where it stands. */
  private literalAt(path: NodePath, mayBeNamed: boolean): NodePath | undefined {
    const binding = mayBeNamed && path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined
    const value = binding?.references === 1 && binding.kind !== 'module' ? this.survey.valueOf(path) : path
    if (!value.isObjectExpression() || (binding && value.parentPath !== binding.path)) return undefined
    const isRewritable = (property: NodePath): boolean => {
      const member = property.isObjectProperty() ? property.get('value') : property
      return member.isFunction() ? !member.node.async : member.isIdentifier() || member.isMemberExpression()
    }
    return value.get('properties').every(isRewritable) ? value : undefined
  }
}
