// Whether code gives the same value each time that it runs, as long as its component's props and state stay. Only what
// is listed here is known to: anything else may read the clock, chance, the page or a variable that changes.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import globals from 'globals'
import { changesOutside, definedAt, functionCalledBy, publicNameOf } from '../../../core/analysis/callees.js'
import {
  child,
  childList,
  isCall,
  isMember,
  methodCalledBy,
  runsAtOnce,
  thisMemberAt,
} from '../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, isVariable, nameAt, type Source } from '../../../core/analysis/source.js'
import { isPurePackage } from '../../../core/packages/ordinary-packages.js'
import { dottedName } from '../../../core/project/imports.js'
import { keyOf } from '../../../core/project/origins.js'

const PROTOTYPES = [Array, String, Number, Date, Map, Set, RegExp, Function, Intl.NumberFormat].map(
  ({ prototype }) => prototype as object,
)
/** The methods of the language's own values, and the functions of `Math`, `Object` and the like. */
const BUILT_IN = new Set(
  [...PROTOTYPES, Math, Object, Array, Number, JSON, String].flatMap((holder) => Object.getOwnPropertyNames(holder)),
)
const NOT_STEADY = /^(random|now|push|pop|shift|unshift|splice|reverse|set\w*|add|delete|clear|exec|call|apply)$/
const READS_ONCE = /^react#use(State|Ref|Reducer)$/

/** What a class's `this` has that changes only with an update. */
export type IsSteadyMember = (name: string) => NodePath | boolean

function callsPurePackage(source: Source, call: NodePath): boolean {
  const callee = child(call, 'callee')
  const origin = source.originOf(callee)
  return origin?.kind === 'package' && isPurePackage(origin.specifier, publicNameOf(source, callee) ?? '')
}

/** A module's `Map`, service or the like. Its `get` may be any code, and what it holds changes unseen. */
function isSharedObject(source: Source, value: NodePath): boolean {
  if (isMember(value)) return isSharedObject(source, child(value, 'object'))
  const made = definedAt(source, value)?.path
  if (!made || made.getFunctionParent()) return false
  if (made.isNewExpression()) return !/^(RegExp|Intl)$/.test(dottedName(made.node.callee)?.split('.')[0] ?? '')
  return isCall(made) && !BUILT_IN.has(methodCalledBy(made) ?? '')
}

class Steadiness {
  private readonly seen = new Set<Node>()

  constructor(private readonly member: IsSteadyMember) {}

  /** A function is only a value, unless it runs at once. */
  ofCode(source: Source, code: NodePath, fn?: NodePath): boolean {
    const isIdle = (path: NodePath): boolean =>
      path.isFunction() ? path !== fn && !runsAtOnce(path) : READS_ONCE.test(source.apiCalledBy(path) ?? '')
    if (isIdle(code)) return true
    let isSteady = this.ofNode(source, code, fn)
    code.traverse({
      enter: (path) => {
        if (isIdle(path)) path.skip()
        else isSteady &&= this.ofNode(source, path, fn)
      },
    })
    return isSteady
  }

  private ofFunction(source: Source, fn: NodePath): boolean {
    if (this.seen.has(fn.node)) return true
    this.seen.add(fn.node)
    return this.ofCode(source, fn, fn)
  }

  private ofNode(source: Source, path: NodePath, fn?: NodePath): boolean {
    if (fn && changesOutside(path, fn)) return false
    if (isCall(path) || path.isNewExpression()) return this.ofCall(source, path)
    if (isMember(path)) {
      const name = thisMemberAt(path)
      return keyOf(path.node) !== 'current' && (name === undefined || Boolean(this.member(name)))
    }
    if (!path.isIdentifier() || !isVariable(path)) return true
    const binding = bindingAt(path)
    if (!binding) return Object.hasOwn(globals.builtin, nameAt(path)) && nameAt(path) !== 'globalThis'
    const origin = source.originOf(path)
    const declared = origin?.kind === 'binding' ? origin.binding : binding
    return !declared.constantViolations.length || !isTopLevel(declared)
  }

  private ofCall(source: Source, call: NodePath): boolean {
    // What a hook gives changes with an update.
    if (source.isHookCall(call.node)) return true
    const callee = child(call, 'callee')
    const own = isCall(call) && functionCalledBy(source, call)
    if (own) return this.ofFunction(own.source, own.path)
    const method = thisMemberAt(callee) && this.member(thisMemberAt(callee)!)
    if (method && method !== true) return this.ofFunction(source, method)
    // A package may also have made the function, as `cva(…)` does.
    const made = definedAt(source, callee)
    if (made && isCall(made.path)) return callsPurePackage(made.source, made.path)
    if (source.originOf(callee)?.kind === 'package') return callsPurePackage(source, call)
    const name = publicNameOf(source, callee) ?? ''
    if (isMember(callee))
      return BUILT_IN.has(name) && !NOT_STEADY.test(name) && !isSharedObject(source, child(callee, 'object'))
    if (!callee.isIdentifier() || bindingAt(callee)) return callee.isFunction()
    return name !== 'Symbol' && (name !== 'Date' || (call.isNewExpression() && childList(call, 'arguments').length > 0))
  }
}

export const isSteady = (source: Source, code: NodePath, member: IsSteadyMember): boolean =>
  new Steadiness(member).ofCode(source, code)
