import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { attributeHolding, attributeName, child } from '../../core/analysis/shapes.js'
import { bindingAt } from '../../core/analysis/source.js'
import type { Flow } from '../../core/analysis/store/flow.js'
import {
  callOf,
  callTaking,
  middlewareLayers,
  resultsOf,
  returnerOf,
  withoutCasts,
  type FunctionPath,
} from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import type { Access } from './model.js'
import { isGivenActions } from './signs.js'

const APP: Access = { kind: 'app' }
const PROVIDED: Access = { kind: 'provided' }

const isProvided = (access: Access | undefined): boolean => access?.kind === 'provided' || access?.kind === 'hook'

const isPlainName = (node: Node): boolean =>
  node.type === 'Identifier' ||
  node.type === 'ThisExpression' ||
  (node.type === 'MemberExpression' && !node.computed && isPlainName(node.object))

/** `<Provider store={it}>`, or a read of what only a store has. */
function isUsedAsStore(use: NodePath): boolean {
  const attribute = attributeHolding(use)
  if (attribute) return attributeName(attribute.node) === 'store'
  return use.key === 'object' && /^(getState|replaceReducer)$/.test(keyOf(use.parent) ?? '')
}

/** Tells the store's `dispatch` from other functions, by where it comes from. */
export class Dispatchers {
  private readonly known = new Map<Binding, Access | undefined>()
  private propIsDispatch?: boolean
  private propIsProvided = true

  constructor(
    private readonly survey: Survey,
    private readonly flow: Flow,
    private readonly thunks: Set<Node>,
  ) {}

  /** The way to the store, if `path` is a store's `dispatch`. */
  accessOf(path: NodePath): Access | undefined {
    const bare = withoutCasts(path)
    if (bare.isMemberExpression()) return keyOf(bare.node) === 'dispatch' ? this.ofOwner(bare.get('object')) : undefined
    const origin = this.survey.originOf(bare)
    if (origin?.kind !== 'binding' || !origin.binding.constant) return undefined
    const { binding } = origin
    if (!this.known.has(binding)) {
      // A helper that passes `dispatch` on to itself says nothing new.
      this.known.set(binding, APP)
      this.known.set(binding, this.ofBinding(binding))
    }
    const access = this.known.get(binding)
    const isOutOfReach = (store: NodePath): boolean => {
      let root = store
      while (root.isMemberExpression()) root = root.get('object')
      return !root.isIdentifier() || root.scope.getBinding(root.node.name) !== path.scope.getBinding(root.node.name)
    }
    return access?.kind === 'named' && isOutOfReach(access.store) ? APP : access
  }

  /** Whether `path` is a call of the hook, or of a typed wrapper of it. */
  callsHook(path: NodePath, hook: 'useDispatch' | 'useStore'): boolean {
    if (!path.isCallExpression() || path.node.arguments.length) return false
    if (this.survey.calleeOf(path) === `react-redux#${hook}`) return true
    const wrapper = this.survey.valueOf(path.get('callee'))
    if (this.survey.calleeOf(wrapper) === `react-redux#${hook}.withTypes`) return true
    if (!wrapper.isFunction()) return false
    const { body } = wrapper.node
    const [result] = body.type === 'BlockStatement' && body.body.length > 1 ? [] : resultsOf(wrapper)
    return this.survey.calleeOf(result) === `react-redux#${hook}`
  }

  private ofBinding({ path, identifier, kind, scope }: Binding): Access | undefined {
    const target = path.isVariableDeclarator() ? path.node.id : path.node
    const isDestructured =
      target.type === 'ObjectPattern' &&
      target.properties.some((item) => 'value' in item && item.value === identifier && keyOf(item) === 'dispatch')
    if (path.isVariableDeclarator() && path.node.init) {
      const init = withoutCasts(path.get('init') as NodePath)
      if (isDestructured) return this.ofOwner(init)
      if (target !== identifier) return undefined
      const isAlone = path.parentPath.inList && (path.container as Node[]).length === 1
      if (!this.callsHook(init, 'useDispatch')) return this.accessOf(init)
      return isAlone ? { kind: 'hook', dispatch: scope.getBinding(identifier.name)! } : PROVIDED
    }
    if (kind !== 'param') return undefined
    const fn = scope.path as FunctionPath
    if (isDestructured)
      return this.isApi(path) ? { kind: 'api', pattern: path, dispatch: identifier.name } : this.ofProp(path)
    if (target !== identifier) return undefined
    if (path.key === 0 && this.thunks.has(fn.node)) return { kind: 'thunk', thunk: fn }
    return this.givenTo(fn, path.key as number)
  }

  private ofOwner(owner: NodePath): Access | undefined {
    if (owner.matchesPattern('this.props')) return this.ofProp(owner)
    if (!isPlainName(owner.node)) return undefined
    const parameter = owner.isIdentifier() ? owner.scope.getBinding(owner.node.name)?.path : undefined
    const isStore = (parameter && this.isApi(parameter)) || this.isStore(owner)
    if (isStore) return { kind: 'named', store: owner }
    return parameter?.isIdentifier() ? this.ofProp(parameter) : undefined
  }

  /** Whether the value at `path` is a store: by where it is made, by who hands it over, or by what else is read from it. */
  private isStore(path: NodePath, seen = new Set<Node>()): boolean {
    const { survey } = this
    const value = survey.valueOf(path)
    if (seen.has(value.node) || value.isObjectExpression() || value.isNewExpression()) return false
    seen.add(value.node)
    const isMade = survey.creations().some(({ maker, call }) => call === value || (!call && maker.isDescendant(value)))
    if (isMade || this.callsHook(value, 'useStore') || survey.publicNameOf(path) === 'store') return true
    const factory = value.isCallExpression() ? survey.valueOf(value.get('callee')) : undefined
    if (factory?.isFunction() && resultsOf(factory).some((result) => this.isStore(result, seen))) return true
    const origin = survey.originOf(path)
    if (origin?.kind !== 'binding') return false
    const given = this.argumentsFor(origin.binding)
    return origin.binding.referencePaths.some(isUsedAsStore) || given.some((argument) => this.isStore(argument, seen))
  }

  /** What the calls that can be seen give to a parameter. */
  private argumentsFor({ path }: Binding): NodePath[] {
    if (path.listKey !== 'params' || !path.isIdentifier()) return []
    return this.flow
      .trace(path.parentPath)
      .flatMap((arrival) => (!arrival.steps.length && callOf(arrival.path)?.get('arguments')[path.key as number]) || [])
  }

  /** Whether `path` may be a store's `dispatch`, also where that cannot be shown. */
  mayDispatch(path: NodePath, seen = new Set<Binding>()): boolean {
    const { survey } = this
    if (this.accessOf(path) || survey.publicNameOf(path) === 'dispatch') return true
    const origin = survey.originOf(path)
    if (origin?.kind !== 'binding' || seen.has(origin.binding)) return false
    seen.add(origin.binding)
    const value = survey.valueOf(path)
    if (value.isFunction()) return false
    const declared = origin.binding.path
    if (declared.isVariableDeclarator() && survey.calleeOf(child(declared, 'init'))?.startsWith('react#use'))
      return false
    const maker = value.isCallExpression() ? survey.valueOf(value.get('callee')) : undefined
    const sources = [
      ...this.argumentsFor(origin.binding),
      ...origin.binding.constantViolations.flatMap((change) =>
        change.isAssignmentExpression() ? change.get('right') : [],
      ),
      ...(maker?.isFunction() ? resultsOf(maker) : []),
    ]
    return isGivenActions(survey, origin.binding) || sources.some((other) => this.mayDispatch(other, seen))
  }

  /** Whether `path` is the `getState` of a store or of a thunk. */
  isGetState(path: NodePath): boolean {
    const declared = bindingAt(path)?.path
    const isOfThunk = declared?.listKey === 'params' && declared.key === 1 && this.thunks.has(declared.parent)
    return isOfThunk || this.survey.publicNameOf(path) === 'getState'
  }

  /** The parameter in which middleware, or a callback of Redux Toolkit, gets `dispatch` and `getState`. */
  private isApi(parameter: NodePath): boolean {
    if (parameter.listKey !== 'params') return false
    const fn = parameter.parentPath!
    if (parameter.key === 0) return !!middlewareLayers(fn)
    const role = fn.isObjectMethod() ? keyOf(fn.node) : keyOf(fn.parent)
    const isPayloadCreator = this.survey.calleeOf(callTaking(fn, 1)) === '@reduxjs/toolkit#createAsyncThunk'
    return parameter.key === 1 && (isPayloadCreator || role === 'effect' || role === 'onQueryStarted')
  }

  /** A `dispatch` prop is the one from `connect`, unless the app gives something else that name anywhere. */
  private ofProp(props: NodePath): Access | undefined {
    if (props.listKey === 'params' && props.key !== 0) return undefined
    if (this.propIsDispatch === undefined) {
      this.propIsDispatch = true
      const check = (value: NodePath): void => {
        const isPropType = this.survey.originOf(value)?.kind === 'package'
        const access = isPropType ? PROVIDED : this.accessOf(value)
        if (!access) this.propIsDispatch = false
        this.propIsProvided &&= isProvided(access)
      }
      for (const script of this.survey.mentioning('dispatch'))
        for (const path of script.paths.values()) {
          const { node, parent } = path
          if (
            node.type === 'JSXExpressionContainer' &&
            parent.type === 'JSXAttribute' &&
            parent.name.name === 'dispatch'
          )
            check(child(path, 'expression'))
          else if (parent.type === 'ObjectExpression' && keyOf(node) === 'dispatch')
            check(node.type === 'ObjectProperty' ? child(path, 'value') : path)
        }
      if (!this.propIsDispatch || !this.propIsProvided) this.known.clear()
    }
    return this.propIsDispatch ? (this.propIsProvided ? PROVIDED : APP) : undefined
  }

  /** For `mapDispatchToProps`, and for a helper that each of its callers hands `dispatch`. */
  private givenTo(fn: FunctionPath, index: number): Access | undefined {
    const given = this.flow.trace(fn).map(({ path, steps }) => {
      // `mapDispatchToProps` may be made by a factory, for each instance.
      if (this.survey.calleeOf(callTaking(path, 1)) === 'react-redux#connect')
        return index === 0 && (!steps.length || returnerOf(fn)) ? PROVIDED : undefined
      const argument = !steps.length && callOf(path)?.get('arguments')[index]
      return argument ? this.accessOf(argument) : undefined
    })
    if (!given.length || !given.every(Boolean)) return undefined
    return given.every(isProvided) ? PROVIDED : APP
  }
}
