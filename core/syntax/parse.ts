import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser'
import type { NodePath, default as Traverse } from '@babel/traverse'
import { VISITOR_KEYS, type File, type Node, type Program } from '@babel/types'
import { createRequire } from 'node:module'
import { pathAt } from './walk.js'

// The default import of @babel/traverse differs between Node and vitest; `require` is the same in both.
export const traverse = createRequire(import.meta.url)('@babel/traverse').default as typeof Traverse.default

/** A parsed script. Its tree is shared between transforms, so nobody changes it: see `edits.ts`. */
export interface Script {
  readonly path: string
  readonly text: string
  readonly ast: File
  /** The root path, with scopes. Made on first use, since it costs more than the parse. */
  readonly program: NodePath<Program>
  /** The path of each node inside the program, in source order. Made on first use too. */
  readonly paths: ReadonlyMap<Node, NodePath>
}

export const isScriptPath = (path: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/.test(path)

function pluginsFor(path: string): ParserPlugin[] {
  if (/\.[cm]?ts$/.test(path)) return ['typescript', 'decorators-legacy']
  if (path.endsWith('.tsx')) return ['typescript', 'jsx', 'decorators-legacy']
  return ['flow', 'jsx', 'decorators-legacy', 'exportDefaultFrom']
}

export const parserOptionsFor = (path: string): ParserOptions & { plugins: ParserPlugin[] } => ({
  sourceType: 'unambiguous',
  allowReturnOutsideFunction: true,
  allowAwaitOutsideFunction: true,
  plugins: pluginsFor(path),
})

function programOf(ast: File): NodePath<Program> {
  let program: NodePath<Program> | undefined
  traverse(ast, {
    Program(found) {
      program = found
      found.stop()
    },
  })
  return program!
}

/** A traversal would leave each path with a context of its own, which stays in memory for as long as the tree does. */
function pathsIn(program: NodePath<Program>): Map<Node, NodePath> {
  const paths = new Map<Node, NodePath>()
  function add(path: NodePath): void {
    // An array may have holes.
    if (!path.node) return
    paths.set(path.node, path)
    addChildren(path)
  }
  function addChildren(parent: NodePath): void {
    for (const key of VISITOR_KEYS[parent.type] ?? []) {
      if (!Reflect.get(parent.node, key)) continue
      const found = pathAt(parent, key) as NodePath | NodePath[]
      if (Array.isArray(found)) found.forEach(add)
      else add(found)
    }
  }
  addChildren(program)
  return paths
}

/** For a file whose faults are none of the caller's business. */
export function parseIfValid(path: string, text: string): Script | undefined {
  try {
    return parseScript(path, text)
  } catch (error) {
    // Babel runs out of stack on code that is nested too deeply.
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined
    throw error
  }
}

/** Throws Babel's SyntaxError, which has a `loc`. */
export function parseScript(path: string, text: string): Script {
  const ast = parse(text, parserOptionsFor(path))
  let program: NodePath<Program> | undefined
  let paths: Map<Node, NodePath> | undefined
  return {
    path,
    text,
    ast,
    get program() {
      return (program ??= programOf(ast))
    },
    get paths() {
      return (paths ??= pathsIn(this.program))
    },
  }
}
