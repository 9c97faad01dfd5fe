import { isFunction, type ArrowFunctionExpression, type FunctionExpression, type Node } from '@babel/types'
import type { EncodedSourceMap } from '@jridgewell/trace-mapping'
import type { Edits } from '../../core/syntax/edits.js'
import { parseScript, type Script } from '../../core/syntax/parse.js'
import { childrenOf } from '../../core/syntax/walk.js'

/** One script of the page, or one compiled tag, as a classic script. */
export interface Unit {
  file: string
  /** The file as the user wrote it. */
  source: string
  script: Script
  /** The way from `script` back to `source`, nearest first. */
  maps: EncodedSourceMap[]
  /** The function that is the whole script, if its body can stand as a module. */
  wrapper?: FunctionExpression | ArrowFunctionExpression
  /** For a tag: its name, and the module that Riot's compiler has made of it. */
  tag?: { name: string; script: Script }
}

/** Vendored packages that are known to run in strict mode, and to do nothing until they are called. */
const INERT = ['redux', 'redux-logger', 'redux-thunk', 'reselect'].map((name) => `vendor/${name}.js`)

export const isInert = (file: string): boolean => INERT.includes(file)

/** A script or tag that cannot be read. The build fails with exit code 1. */
export class SourceError extends Error {
  constructor(file: string, cause: unknown) {
    super(`${file}: ${(cause as Error).message}`)
  }
}

/** The function by which the built Riot is given a tag that was compiled ahead. */
export const ADD_TAG = 'addTag'

/** A map to each word, or else only to each line, which is much quicker to make. */
export const mapOf = (edits: Edits, byWord = true): EncodedSourceMap =>
  edits.generateMap({ hires: byWord && 'boundary', source: edits.script.path }) as EncodedSourceMap

/** Whether code has a `return`, `this` or `arguments` of the function around it, or may reach its variables by `eval`. */
function needsFunction(node: Node, ownsReturn = true, ownsThis = true): boolean {
  if (node.type === 'ReturnStatement' && ownsReturn) return true
  if (node.type === 'ThisExpression') return ownsThis
  if (node.type === 'Identifier') return node.name === 'eval' || (node.name === 'arguments' && ownsThis)
  const keepsThis = node.type === 'ArrowFunctionExpression' || !(isFunction(node) || node.type === 'ClassBody')
  return childrenOf(node).some((child) => needsFunction(child, ownsReturn && !isFunction(node), ownsThis && keepsThis))
}

/** Matches `(function () { 'use strict'; … })()`, when nothing in it depends on its being a function. */
function wrapperOf(file: string, script: Script): Unit['wrapper'] {
  const statements = script.ast.program.body.filter(({ type }) => type !== 'EmptyStatement')
  const call = statements.length === 1 && statements[0]!.type === 'ExpressionStatement' && statements[0]!.expression
  if (!call || call.type !== 'CallExpression' || call.arguments.length) return undefined
  const { callee } = call
  if (callee.type === 'ArrowFunctionExpression' && callee.body.type === 'BlockStatement' && isInert(file)) return callee
  if (callee.type !== 'FunctionExpression' || callee.id || callee.async || callee.generator || callee.params.length)
    return undefined
  const directives = [...script.ast.program.directives, ...callee.body.directives]
  if (!directives.some(({ value }) => value.value === 'use strict')) return undefined

  return needsFunction(callee.body) ? undefined : callee
}

export function unitOf(file: string, source: string, code: string, maps: EncodedSourceMap[]): Unit {
  const script = parseScript(`${file}.js`, code)
  return { file, source, script, maps, wrapper: wrapperOf(file, script) }
}

export const editedUnit = ({ file, source, maps, tag }: Unit, edits: Edits): Unit => ({
  ...unitOf(file, source, edits.toString(), [mapOf(edits), ...maps]),
  tag,
})

export function scriptUnit(file: string, source: string): Unit {
  try {
    return unitOf(file, source, source, [])
  } catch (error) {
    throw new SourceError(file, error)
  }
}
