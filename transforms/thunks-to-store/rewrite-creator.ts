import type { Node } from '@babel/types'
import { parameterName, resultsOf, type FunctionPath } from '../../core/analysis/store/functions.js'
import {
  addParameter,
  align,
  clashes,
  makeAsync,
  parameterList,
  splice,
  takeBody,
} from '../../core/analysis/store/uncurry.js'
import { codeStyleOf, indentAt } from '../../core/syntax/code-style.js'
import type { Edits } from '../../core/syntax/edits.js'
import { cut, outerStart } from '../../core/syntax/text-cuts.js'
import { contains } from '../../core/syntax/walk.js'
import { isBare, type Creator } from './model.js'

/** How a thunk's body joins its creator: as its whole body, as its last statements, or as a call on the spot. */
type Joint = 'body' | 'statements' | 'call'

function jointOf({ fn }: Creator, thunk: FunctionPath): Joint {
  if (clashes(fn, thunk, [parameterName(thunk.node, 0), parameterName(thunk.node, 1)])) return 'call'
  const { body } = fn.node
  if (body === thunk.node) return 'body'
  if (body.type !== 'BlockStatement' || body.body.at(-1) !== thunk.parent) return 'call'
  // In an async function, the creator's own throws and other results would turn into promises.
  const throws = body.body.slice(0, -1).some((node) => contains(node, ({ type }) => type === 'ThrowStatement'))
  return thunk.node.async && (throws || resultsOf(fn).length > 1) ? 'call' : 'statements'
}

/** Rewrites one creator. `indent` comes before every other edit of the file, and `rewrite` after those of its uses. */
export class CreatorRewriter {
  private readonly indents = new Map<FunctionPath, string>()

  constructor(
    private readonly edits: Edits,
    private readonly creator: Creator,
  ) {}

  indent(): void {
    const { creator, edits } = this
    for (const thunk of isBare(creator) ? [] : creator.thunks) {
      const joint = jointOf(creator, thunk)
      const isMerged = joint === 'body' || (joint === 'statements' && thunk.node.body.type === 'BlockStatement')
      if (isMerged) this.indents.set(thunk, align(edits, creator.fn, thunk))
    }
  }

  rewrite(store: string, takesStore: boolean, dropped: Set<Node>): void {
    const { creator, edits } = this
    const { node } = creator.fn
    const parameter = /\.tsx?$/.test(edits.script.path) ? `${store}: import('redux').Store` : store
    for (const thunk of creator.thunks) this.redirect(thunk, store, dropped)
    if (isBare(creator)) {
      const { start, end } = parameterList(edits.script, node)
      cut(edits, start, end, parameter)
      return this.declareExtra(creator.fn, store)
    }
    if (takesStore) addParameter(edits, node, parameter)
    if (node.returnType) cut(edits, node.returnType.start!, node.returnType.end!)
    for (const thunk of creator.thunks) this.join(thunk, store)
  }

  /** `dispatch` and `getState` become the store's. */
  private redirect(thunk: FunctionPath, store: string, dropped: Set<Node>): void {
    for (const [index, method] of ['dispatch', 'getState'].entries()) {
      const name = parameterName(thunk.node, index)
      for (const { node, parent } of name ? thunk.scope.getBinding(name)!.referencePaths : []) {
        const key = parent.type === 'ObjectProperty' && parent.shorthand ? `${name}: ` : ''
        if (!dropped.has(node)) this.edits.update(node.start!, node.end!, `${key}${store}.${method}`)
      }
    }
  }

  private extraOf({ node }: FunctionPath): string | undefined {
    const extra = node.params[2]
    return extra && this.edits.script.text.slice(extra.start!, extra.end!)
  }

  /** The line that declares the thunk's third parameter, with the line break after it. */
  private extraLine(thunk: FunctionPath, store: string, indent: string): string {
    const extra = this.extraOf(thunk)
    return extra ? `const ${extra} = ${store}.extra${codeStyleOf(this.edits.script).end}\n${indent}` : ''
  }

  private declareExtra(thunk: FunctionPath, store: string): void {
    const { edits } = this
    const { body, start, end } = thunk.node
    const indent = this.indents.get(thunk) ?? indentAt(edits.script.text, start!)
    const inner = indent + codeStyleOf(edits.script).step
    const line = this.extraLine(thunk, store, inner)
    if (!line) return
    if (body.type === 'BlockStatement') {
      const isOneLine = body.loc!.start.line === body.loc!.end.line
      edits.appendLeft(body.start! + 1, `\n${inner}${isOneLine ? line : line.trimEnd()}`)
    } else edits.appendLeft(outerStart(body), `{\n${inner}${line}return `).appendLeft(end!, `\n${indent}}`)
  }

  private join(thunk: FunctionPath, store: string): void {
    const { creator, edits } = this
    const { node, parent } = thunk
    const isBlock = node.body.type === 'BlockStatement'
    const extra = this.extraOf(thunk)
    const joint = jointOf(creator, thunk)
    if (joint !== 'call' && node.async) makeAsync(edits, creator.fn)

    if (joint === 'body') {
      takeBody(edits, creator.fn.node, node, !!extra)
      return this.declareExtra(thunk, store)
    }
    if (joint === 'statements') {
      const line = this.extraLine(thunk, store, indentAt(edits.script.text, parent.start!))
      if (isBlock) return splice(edits, parent, node.body, line)
      edits.appendLeft(parent.start!, line)
    }
    if (joint === 'statements' || (!isBlock && !node.async && !extra))
      return cut(edits, node.start!, outerStart(node.body))
    cut(edits, node.start!, outerStart(node.body), `(${node.async ? 'async ' : ''}(${extra ?? ''}) => `)
    edits.appendLeft(node.end!, `)(${extra ? `${store}.extra` : ''})`)
  }
}
