import type { Binding } from '@babel/traverse'
import { isNodesEquivalent, type Node } from '@babel/types'
import { keyOf } from '../syntax/names.js'
import type { Script } from '../syntax/parse.js'
import { childrenOf, contains, walk } from '../syntax/walk.js'

/** One argument of `Object.assign`: a spread source, or a run of plain properties. */
export interface Part {
  source?: Node
  /** What is evaluated for this part. */
  values: Node[]
}

const READ_ONLY_METHODS = new Set(
  (
    'map filter concat slice find findIndex includes indexOf some every reduce join split trim toString toFixed ' +
    'toLowerCase toUpperCase now keys values entries stringify min max round floor ceil abs random preventDefault'
  ).split(' '),
)
const CONVERSIONS = new Set(['String', 'Number', 'Boolean', 'Date', 'parseInt', 'parseFloat'])
const CALLS = new Set(['CallExpression', 'OptionalCallExpression', 'NewExpression', 'TaggedTemplateExpression'])

const isMember = (node: Node): node is Node & { object: Node } =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'

const isFunction = (node: Node): node is Node & { params: Node[] } => 'params' in node && 'body' in node

function writesMember(node: Node): boolean {
  if (node.type === 'AssignmentExpression') return node.left.type !== 'Identifier'
  if (node.type === 'UpdateExpression') return node.argument.type !== 'Identifier'
  return node.type === 'UnaryExpression' && node.operator === 'delete'
}

/** What a file has that may bear on any spread in it. */
interface Hazards {
  getters: boolean
  /** A name or a key. */
  protoKey: boolean
  /** Strings that may become such a key, as `JSON.parse` would make one. */
  protoStrings: Node[]
  /** Whether `Object` stands anywhere but before a dot, as it must to be declared. */
  bareObject: boolean
}

function hazardsIn({ ast }: Script): Hazards {
  const hazards: Hazards = { getters: false, protoKey: false, protoStrings: [], bareObject: false }
  walk(ast.program, (node, parent) => {
    if (node.type === 'ObjectMethod' && node.kind === 'get') hazards.getters = true
    if (node.type === 'StringLiteral' && node.value.includes('__proto__')) hazards.protoStrings.push(node)
    if (node.type === 'TemplateElement' && node.value.raw.includes('__proto__')) hazards.protoStrings.push(parent!)
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return
    if (node.name === '__proto__') hazards.protoKey = true
    if (node.name === 'Object' && !isMember(parent!)) hazards.bareObject = true
  })
  return hazards
}

/** Decides how `Object.assign` can stand for a spread, within one file. */
export class Merges {
  private mutates?: boolean
  private found?: Hazards

  constructor(private readonly script: Script) {}

  private get hazards(): Hazards {
    return (this.found ??= hazardsIn(this.script))
  }

  /** Why `Object.assign` cannot be used at `node` at all. */
  obstacle(node: Node): string | undefined {
    const { protoKey, protoStrings, bareObject } = this.hazards
    if (protoKey || protoStrings.some((string) => !this.isUnused(string)))
      return 'this file deals in `__proto__`, which Object.assign would set as the prototype'
    // Scopes are dear, so they are asked for only where they may matter.
    return bareObject && this.bindingAt(node, 'Object') ? '`Object` is not the built-in here' : undefined
  }

  /**
   * The parts that must wait until those before them are copied. A spread copies its source at once, while
   * `Object.assign` evaluates all its arguments first, so a later one that changes a source would show in the copy.
   */
  barriers(parts: Part[]): Set<number> {
    const barriers = new Set<number>()
    let sources: Node[] = []
    parts.forEach(({ source, values }, index) => {
      if (sources.some((earlier) => values.some((value) => this.mayChange(value, earlier)))) {
        barriers.add(index)
        sources = []
      }
      if (source) sources.push(source)
    })
    return barriers
  }

  private bindingAt(node: Node, name: string): Binding | undefined {
    return this.script.paths.get(node)!.scope.getBinding(name)
  }

  /** Whether a value is thrown away, or goes into a variable that nothing reads. */
  private isUnused(value: Node): boolean {
    const { parent } = this.script.paths.get(value)!
    if (parent.type === 'ExpressionStatement') return true
    if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'Identifier') return false
    return this.bindingAt(value, parent.id.name)?.referenced === false
  }

  private mayChange(value: Node, source: Node): boolean {
    if (this.hazards.getters) return !value.type.endsWith('Literal') || value.type === 'TemplateLiteral'
    const check = (node: Node, called: boolean): boolean => {
      if (isFunction(node) && !called) return false
      if (writesMember(node) || node.type === 'AwaitExpression' || node.type === 'YieldExpression') return true
      const isCall = CALLS.has(node.type)
      if (isCall && this.callMayChange(node, source)) return true
      return childrenOf(node).some((child) => check(child, called || isCall))
    }
    return check(value, false)
  }

  private callMayChange(call: Node, source: Node): boolean {
    if (!('arguments' in call)) return true
    const { callee } = call
    if (this.onlyReads(callee)) return false
    const owners = [source]
    let root = source
    while (isMember(root)) {
      root = root.object
      owners.push(root)
    }
    const handed = [...call.arguments, ...(isMember(callee) ? [callee.object] : [])]
    if (handed.some((argument) => owners.some((owner) => isNodesEquivalent(owner, argument)))) return true
    // Other files' code changes nothing through this file's, unless it is handed a way in.
    const isOutside =
      callee.type === 'Identifier' && !call.arguments.length && this.bindingAt(callee, callee.name)?.kind === 'module'
    if (root.type !== 'Identifier' || (!isOutside && this.hasMutations())) return true
    // A parameter, as in a reducer, is out of the reach of a function that is not handed it.
    return this.bindingAt(root, root.name)?.kind !== 'param'
  }

  private onlyReads(callee: Node): boolean {
    if (callee.type !== 'Identifier') return READ_ONLY_METHODS.has(keyOf(callee) ?? '')
    return CONVERSIONS.has(callee.name) && !this.bindingAt(callee, callee.name)
  }

  private hasMutations(): boolean {
    this.mutates ??= this.script.ast.program.body.some((statement) =>
      // `Foo.propTypes = …` at the top level runs once, and not during a call.
      contains(statement, (node) => writesMember(node) && node.start !== statement.start),
    )
    return this.mutates
  }
}
