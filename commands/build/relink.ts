// Turns namespace scripts back into ES modules, so that esbuild can drop unused exports and shorten the others' names.

import type { NodePath } from '@babel/traverse'
import { isBooleanLiteral, isNumericLiteral, isStringLiteral, type Node } from '@babel/types'
import { keyOf } from '../../core/project/origins.js'
import { Edits } from '../../core/syntax/edits.js'
import type { Link } from './namespace.js'
import { readingOf, type Read } from './reads.js'
import type { Unit } from './unit.js'

/** One member of a published object. */
interface Member {
  value: Node
  /** The script's variable that can be exported in its place. */
  variable?: string
  /** Published through a getter. */
  isLive: boolean
  literal?: Node
}

const quote = JSON.stringify

const isLiteral = (node: Node | null | undefined): node is Node =>
  isStringLiteral(node) || isNumericLiteral(node) || isBooleanLiteral(node)

/** A constant in a test lets the minifier drop a branch, as with `NODE_ENV`. Elsewhere a string is shorter by name. */
const isWorthInlining = (literal: Node, { path }: Read): boolean =>
  isStringLiteral(literal) ? path.parentPath!.isBinaryExpression() : path.key !== 'object'

export class Relinker {
  private readonly edits = new Map<Unit, Edits>()
  private readonly replaced = new Map<Node, string>()
  private count = 0

  /** `links` are in page order, so that what a script reads is replaced before it publishes. */
  constructor(links: Link[]) {
    for (const link of links) this.link(link)
  }

  /** The script with its wrapper taken off, and its links made imports and exports. */
  moduleOf(unit: Unit): Edits {
    const { body } = unit.wrapper!
    return this.editsOf(unit)
      .remove(0, body.start! + 1)
      .remove(body.end! - 1, unit.script.text.length)
  }

  private link(link: Link): void {
    const readings = link.readers.map(({ path }) => readingOf(path))
    const reads = readings.flatMap((reading) => reading?.reads ?? [])
    const members = this.membersOf(link.publication.get('right'))
    const isKnown = ({ name, isCopy }: Read): boolean => !!members?.has(name) && !(isCopy && members.get(name)!.isLive)
    if (readings.includes(undefined) || !(members ? reads.every(isKnown) : link.isDroppable))
      return this.linkWhole(link)

    const exported = members ? this.exportMembers(link, members) : this.exportReads(link, reads)
    for (const [index, { unit }] of link.readers.entries()) {
      const { reads, declaration } = readings[index]!
      if (declaration) this.editsOf(unit).replaceNode(declaration, ';')
      for (const read of reads) {
        const literal = members?.get(read.name)!.literal
        const inlined =
          literal && isWorthInlining(literal, read) && link.unit.script.text.slice(literal.start!, literal.end!)
        this.replace(unit, read.path, inlined || this.import(unit, link, exported.get(read.name)!))
      }
    }
  }

  private linkWhole(link: Link): void {
    const name = this.freshName()
    this.editsOf(link.unit).replaceNode(link.publication.node.left, `export const ${name}`)
    for (const { unit, path } of link.readers) this.replace(unit, path, this.import(unit, link, name))
  }

  private membersOf(object: NodePath): Map<string, Member> | undefined {
    if (!object.isObjectExpression()) return undefined
    const members = new Map<string, Member>()
    for (const property of object.node.properties) {
      const isLive = property.type === 'ObjectMethod' && property.kind === 'get'
      const [statement] = isLive ? property.body.body : []
      const value =
        property.type === 'ObjectProperty'
          ? property.value
          : statement?.type === 'ReturnStatement' && statement.argument
      const name = keyOf(property)
      if (!value || name === undefined || name === '__proto__' || members.has(name)) return undefined

      const binding =
        value.type === 'Identifier' && !this.replaced.has(value) ? object.scope.getOwnBinding(value.name) : undefined
      const variable = binding && (isLive || binding.constant) ? binding.identifier.name : undefined
      if (isLive && !variable) return undefined
      const declared =
        binding?.kind === 'const' && binding.path.isVariableDeclarator() && binding.path.node.id === binding.identifier
      const initial = declared ? (binding.path.get('init') as NodePath).node : value
      members.set(name, { value, variable, isLive, literal: isLiteral(initial) ? initial : undefined })
    }
    return members
  }

  /** Returns the name under which each member is exported. A value that is code stays in place, for the source map. */
  private exportMembers({ unit, publication }: Link, members: Map<string, Member>): Map<string, string> {
    const edits = this.editsOf(unit)
    const names = new Map<string, string>()
    let position = publication.parent.start!
    let pending = ';'
    for (const [name, { value, variable }] of members) {
      const exported = this.freshName()
      names.set(name, exported)
      if (variable) pending += `export { ${variable} as ${exported} };`
      else if (this.replaced.has(value)) pending += `export const ${exported} = ${this.replaced.get(value)};`
      else {
        edits.overwrite(position, value.start!, `${pending}export const ${exported} = (`)
        position = value.end!
        pending = ');'
      }
    }
    edits.overwrite(position, publication.parent.end!, pending)
    return names
  }

  /** For a package whose object is made at run time: its readers then do nothing that would keep it in the bundle. */
  private exportReads({ unit, publication }: Link, reads: Read[]): Map<string, string> {
    const whole = this.freshName()
    const names = new Map(reads.map(({ name }) => [name, this.freshName()]))
    const edits = this.editsOf(unit)
    edits.replaceNode(publication.node.left, `const ${whole}`)
    for (const [name, exported] of names) edits.append(`\nexport const ${exported} = ${whole}[${quote(name)}];`)
    return names
  }

  private replace(unit: Unit, { node, parent }: NodePath, code: string): void {
    const edits = this.editsOf(unit)
    const isShorthand = parent.type === 'ObjectProperty' && parent.shorthand
    edits.replaceNode(node, isShorthand ? `${keyOf(parent)}: ${code}` : code)
    this.replaced.set(node, code)
  }

  private import(reader: Unit, { unit }: Link, name: string): string {
    const local = this.freshName()
    this.editsOf(reader).append(`\nimport { ${name} as ${local} } from ${quote(unit.file)};`)
    return local
  }

  private freshName(): string {
    return `__linked${this.count++}`
  }

  private editsOf(unit: Unit): Edits {
    if (!this.edits.has(unit)) this.edits.set(unit, new Edits(unit.script))
    return this.edits.get(unit)!
  }
}
