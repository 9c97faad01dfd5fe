import type { NodePath } from '@babel/traverse'
import { isValidIdentifier, type Node, type ObjectExpression } from '@babel/types'
import { membersOf } from '../../core/analysis/store/exports.js'
import { resultsOf, type FunctionPath } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import { codeStyleOf, indentAt, stringLiteral } from '../../core/syntax/code-style.js'
import { unusedName } from '../../core/syntax/import-edits.js'
import { cut, wrap } from '../../core/syntax/text-cuts.js'
import { contains, walk } from '../../core/syntax/walk.js'
import type { Creator, Use } from './model.js'
import { dispatchEach } from './rewrite-uses.js'

export type Bound = Extract<Use, { kind: 'bound' }> & { creator: Creator }

/** The parameters of a function that passes its arguments on to `target`: the same names, where that is safe. */
function parametersFor(target: NodePath | undefined, taken: string[]): string {
  const names = target?.isFunction()
    ? target.node.params.map((item) => (item.type === 'Identifier' ? item.name : ''))
    : ['']
  const readsArguments =
    target && contains(target.node, (node) => node.type === 'Identifier' && node.name === 'arguments')
  const roots = taken.map((text) => text.split('.')[0])
  return readsArguments || names.some((name) => !name || roots.includes(name)) ? '...args' : names.join(', ')
}

function callWithStore(callee: string, { fn }: Creator, store: string): string {
  const parameters = parametersFor(fn, [callee, store])
  return `(${parameters}) => ${callee}(${[store, parameters].filter(Boolean).join(', ')})`
}

/** Rewrites `connect`'s object form, and `bindActionCreators`, which would dispatch whatever a creator returns. */
export class BoundRewriter {
  constructor(
    private readonly survey: Survey,
    private readonly dropped: Set<Node>,
  ) {}

  /** `uses` are the converted creators of one call. */
  rewrite(uses: Bound[], store: string): void {
    const { call, path, literal, key, text, creator } = uses[0]!
    const edits = this.survey.editsAt(call)
    const isConnect = path.key === 1
    if (key === undefined) {
      walk(call.node, (node) => this.dropped.add(node))
      const isLoose = call.key === 'callee' || call.key === 'object'
      return cut(
        edits,
        call.node.start!,
        call.node.end!,
        `${isLoose ? '(' : ''}${callWithStore(text!, creator, store)}${isLoose ? ')' : ''}`,
      )
    }
    // One parameter, even if unused: with none, react-redux binds again whenever the props change.
    const dispatch = unusedName((literal ?? path).node, 'dispatch')
    if (!literal) return this.override(uses, store, isConnect ? dispatch : undefined)

    const actionsGoTo = isConnect ? dispatch : `${store}.dispatch`
    for (const property of (literal as NodePath<ObjectExpression>).get('properties'))
      this.bindProperty(property, uses.find((use) => use.key === keyOf(property.node))?.creator, store, actionsGoTo)
    if (isConnect) return wrap(edits, literal.node, `(${dispatch}) => (`, ')')
    walk(call.node, (node) => node !== literal.node && this.dropped.add(node))
    const isBody = call.key === 'body'
    cut(edits, call.node.start!, literal.node.start!, isBody ? '(' : '')
    cut(edits, literal.node.end!, call.node.end!, isBody ? ')' : '')
  }

  private bindProperty(property: NodePath, creator: Creator | undefined, store: string, dispatch: string): void {
    const value = property.isObjectProperty() ? property.get('value') : property
    // A creator that is written in place is rewritten there, and has the store from its surroundings.
    if (value.isFunction())
      return creator ? undefined : dispatchEach(this.survey, resultsOf(value as FunctionPath), dispatch)
    const callee = this.survey.textOf(value)
    const parameters = parametersFor(this.survey.valueOf(value), [callee, dispatch])
    const bound = creator
      ? callWithStore(callee, creator, store)
      : `(${parameters}) => ${dispatch}(${callee}(${parameters}))`
    const isShorthand = property.isObjectProperty() && property.node.shorthand
    this.survey.editsAt(value).update(value.node.start!, value.node.end!, isShorthand ? `${callee}: ${bound}` : bound)
  }

  /** For a module or an object from elsewhere: bind it as before, and put the converted creators over theirs. */
  private override(uses: Bound[], store: string, connectDispatch?: string): void {
    const { call, path } = uses[0]!
    const edits = this.survey.editsAt(call)
    const style = codeStyleOf(edits.script)
    const indent = indentAt(edits.script.text, path.node.start!)
    const lines = uses.map(({ key, text, creator }) => {
      const name = isValidIdentifier(key!, false) ? key : stringLiteral(key!, style)
      return `\n${indent}${style.step}${name}: ${callWithStore(text!, creator, store)},`
    })
    const object = `{${lines.join('')}\n${indent}}`
    if (!connectDispatch) return wrap(edits, call.node, 'Object.assign(', `, ${object})`)

    const members = membersOf(this.survey, path)
    const isCovered = ([key, value]: [string, NodePath | undefined]): boolean =>
      uses.some((use) => use.key === key) || !!value?.isLiteral()
    if (members && [...members].every(isCovered))
      return cut(edits, path.node.start!, path.node.end!, `(${connectDispatch}) => (${object})`)
    const redux = this.survey.usesOf('@reduxjs/toolkit').length ? '@reduxjs/toolkit' : 'redux'
    const before = `(${connectDispatch}) => Object.assign(${this.survey.importAt(call, redux, 'bindActionCreators')}(`
    wrap(edits, path.node, before, `, ${connectDispatch}), ${object})`)
  }
}
