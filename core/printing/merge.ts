import type { Node } from '@babel/types'
import { keyOf } from '../project/origins.js'
import type { Script } from '../syntax/parse.js'
import { childrenOf, contains } from '../syntax/walk.js'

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

/** Decides how `Object.assign` can stand for a spread, within one file. */
export class Merges {
  private mutates?: boolean
  private getters?: boolean
  private mentionsProto?: boolean
  private mayDeclareObject?: boolean

  constructor(private readonly script: Script) {}

  /** Why `Object.assign` cannot be used at `node` at all. */
  obstacle(node: Node): string | undefined {
    const { text } = this.script
    this.mentionsProto ??= text.includes('__proto__')
    if (this.mentionsProto) return 'this file deals in `__proto__`, which Object.assign would set as the prototype'
    // Scopes are dear, and only a file that says more than `Object.` can declare the name.
    const isBare = (found: Node): boolean =>
      found.type === 'Identifier' && found.name === 'Object' && text[found.end!] !== '.'
    this.mayDeclareObject ??= text.includes('Object') && contains(this.script.ast.program, isBare)
    return this.mayDeclareObject && this.isShadowed(node) ? '`Object` is not the built-in here' : undefined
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

  private isShadowed(node: Node): boolean {
    const { program } = this.script
    let shadowed = program.scope.hasOwnBinding('Object')
    program.traverse({
      enter(path) {
        if (path.node.start! > node.start! || path.node.end! < node.end!) path.skip()
        else shadowed ||= !!path.scope.getBinding('Object')
      },
    })
    return shadowed
  }

  private mayChange(value: Node, source: Node): boolean {
    if (this.hasGetters()) return !value.type.endsWith('Literal') || value.type === 'TemplateLiteral'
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
    if (callee.type === 'Identifier' ? CONVERSIONS.has(callee.name) : READ_ONLY_METHODS.has(keyOf(callee) ?? ''))
      return false
    const owners: string[] = []
    let root = source
    for (; isMember(root); root = root.object) owners.push(this.textOf(root))
    owners.push(this.textOf(root))
    const handed = [...call.arguments, ...(isMember(callee) ? [callee.object] : [])]
    if (handed.some((argument) => owners.includes(this.textOf(argument)))) return true
    // A parameter, as in a reducer, is out of the reach of a function that is not handed it.
    const isRoot = (node: Node): boolean => node.type === 'Identifier' && node.name === owners.at(-1)
    const isParameter = this.around(call).some(
      (node) => isFunction(node) && node.params.some((item) => contains(item, isRoot)),
    )
    return !isParameter || this.hasMutations()
  }

  private around({ start, end }: Node): Node[] {
    const nodes: Node[] = []
    const holds = (child: Node): boolean => child.start! <= start! && end! <= child.end!
    for (let node: Node | undefined = this.script.ast.program; node; node = childrenOf(node).find(holds))
      nodes.push(node)
    return nodes
  }

  private hasGetters(): boolean {
    this.getters ??=
      this.script.text.includes('get ') &&
      contains(this.script.ast.program, (node) => node.type === 'ObjectMethod' && node.kind === 'get')
    return this.getters
  }

  private hasMutations(): boolean {
    this.mutates ??= this.script.ast.program.body.some((statement) =>
      // `Foo.propTypes = …` at the top level runs once, and not during a call.
      contains(statement, (node) => writesMember(node) && node.start !== statement.start),
    )
    return this.mutates
  }

  private textOf(node: Node): string {
    return this.script.text.slice(node.start!, node.end!)
  }
}
