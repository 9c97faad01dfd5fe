import type { Binding, NodePath } from '@babel/traverse'
import type { Node, ObjectPattern } from '@babel/types'
import { parameterName, type FunctionPath } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import { codeStyleOf, indentAt } from '../../core/syntax/code-style.js'
import { unusedName } from '../../core/syntax/import-edits.js'
import { wrap } from '../../core/syntax/text-cuts.js'
import { hasBareParameter } from '../../core/syntax/tokens.js'
import type { Dispatchers } from './dispatchers.js'
import type { Access } from './model.js'

export const storeNameIn = (node: Node): string =>
  unusedName(node, 'store') === 'store' ? 'store' : unusedName(node, 'appStore')

const property = (key: string, value: string): string => (key === value ? key : `${key}: ${value}`)

/** Gives each place an expression for its store, and declares what those expressions need. */
export class StoreNames {
  /** The references to `dispatch` that have been edited away. */
  readonly dropped = new Set<Node>()
  private readonly hooks = new Map<Binding, string>()
  private readonly pairs = new Map<Node, string>()

  constructor(
    private readonly survey: Survey,
    private readonly dispatchers: Dispatchers,
    private readonly appStoreAt: (path: NodePath) => string,
    /** The store's name in a thunk that is being converted. */
    private readonly ofThunk: (thunk: FunctionPath) => string | undefined,
  ) {}

  at(path: NodePath, access: Access): string {
    switch (access.kind) {
      case 'named':
        return this.survey.textOf(access.store)
      case 'provided':
      case 'app':
        return this.appStoreAt(path)
      case 'hook':
        return this.ofHook(path, access.dispatch)
      case 'thunk':
        return this.ofThunk(access.thunk) ?? this.pair(access.thunk, parameterName(access.thunk.node, 0)!)
      case 'api':
        return this.pair(access.pattern, access.dispatch)
    }
  }

  /** Declares `useStore()` beside each `useDispatch()` that led to a thunk, or in its place if that is all it did. */
  declareHooks(): void {
    for (const [dispatch, store] of this.hooks) {
      const edits = this.survey.editsAt(dispatch.path)
      const { script } = edits
      const useStore = this.survey.importAt(dispatch.path, 'react-redux', 'useStore')
      const statement = dispatch.path.parent
      const declaration = `const ${store} = ${useStore}()${codeStyleOf(script).end}`
      const left = dispatch.referencePaths.filter(({ node }) => !this.dropped.has(node))
      if (left.every((use) => this.isDependency(use))) {
        edits.replaceNode(statement, declaration)
        for (const { node } of left) edits.replaceNode(node, store)
      } else {
        const isFirstOnLine = statement.loc!.start.column === indentAt(script.text, statement.start!).length
        const gap = isFirstOnLine ? `\n${indentAt(script.text, statement.start!)}` : '; '
        edits.appendLeft(statement.start!, declaration + gap)
      }
    }
  }

  private isDependency({ parentPath }: NodePath): boolean {
    const isList = parentPath!.isArrayExpression() && parentPath.key === 1
    return isList && !!this.survey.calleeOf(parentPath.parentPath)?.startsWith('react#use')
  }

  private ofHook(path: NodePath, dispatch: Binding): string {
    for (const [name, binding] of Object.entries(dispatch.scope.bindings)) {
      const value = this.survey.definitionOf({ kind: 'binding', script: this.survey.scriptOf(path), binding })
      const isVisible = path.scope.getBinding(name) === binding && binding.path.node.end! < path.node.start!
      if (value && isVisible && this.dispatchers.callsHook(value, 'useStore')) return name
    }
    if (!this.hooks.has(dispatch)) this.hooks.set(dispatch, storeNameIn(dispatch.scope.block))
    return this.hooks.get(dispatch)!
  }

  /** `{ dispatch, getState }` is all of a store that a converted thunk uses. `getState` is asked for if it is not yet. */
  private pair(source: NodePath, dispatch: string): string {
    if (this.pairs.has(source.node)) return this.pairs.get(source.node)!
    const fn = (source.isFunction() ? source : source.parentPath) as FunctionPath
    const items: Node[] = source === fn ? fn.node.params : (source.node as ObjectPattern).properties
    const given = source === fn ? items[1] : items.find((item) => keyOf(item) === 'getState')
    const value = given?.type === 'ObjectProperty' ? given.value : given
    const getState = value?.type === 'Identifier' ? value.name : unusedName(fn.node, 'getState')
    if (value?.type !== 'Identifier') {
      const [first, edits] = [items[0]!, this.survey.editsAt(source)]
      if (source !== fn) edits.appendLeft(first.start!, `${property('getState', getState)}, `)
      else if (!hasBareParameter(edits.script, fn.node)) edits.appendLeft(first.end!, `, ${getState}`)
      else wrap(edits, first, '(', `, ${getState})`)
    }
    const pair = `{ ${property('dispatch', dispatch)}, ${property('getState', getState)} }`
    this.pairs.set(source.node, pair)
    return pair
  }
}
