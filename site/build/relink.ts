// Turns namespace scripts back into ES modules, so that esbuild can drop unused exports and shorten the others' names.

import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../../project/origins.js'
import { Edits } from '../../syntax/edits.js'
import { isWritten, memberOn } from './globals.js'
import type { Link, Use } from './namespace.js'
import type { Unit } from './unit.js'

/** A variable of the publishing script. A live one is published through a getter. */
interface Member {
  local: string
  live: boolean
}

const quote = JSON.stringify

/** The published object's members, if each is no more than a variable of the script. */
function membersOf({ publication }: Link): Map<string, Member> | undefined {
  const { right } = publication.node
  if (right.type !== 'ObjectExpression') return undefined
  const members = new Map<string, Member>()
  for (const property of right.properties) {
    const live = property.type === 'ObjectMethod' && property.kind === 'get'
    const [statement] = live ? property.body.body : []
    const value =
      property.type === 'ObjectProperty' ? property.value : statement?.type === 'ReturnStatement' && statement.argument
    const binding = value && value.type === 'Identifier' && publication.scope.getOwnBinding(value.name)
    const name = keyOf(property)
    if (!binding || name === undefined || !(live || binding.constant)) return undefined
    members.set(name, { local: binding.identifier.name, live })
  }
  return members
}

/** The `[member, local]` pairs of `const { a, b: c } = App.key`, where it can become an import. */
function destructuredAt({ unit, path }: Use): [string, string][] | undefined {
  const { parent, parentPath, scope } = path
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') return undefined
  const declaration = parentPath!.parent
  if (declaration.type !== 'VariableDeclaration' || declaration.kind !== 'const' || declaration.declarations.length > 1)
    return undefined
  // A tag's script is one function deeper, with nothing else around it.
  const top = unit.file.endsWith('.riot') ? scope.parent : scope
  if (top?.block !== unit.wrapper) return undefined
  const pairs = parent.id.properties.flatMap((property): [string, string][] => {
    const name = keyOf(property)
    const isPlain = name !== undefined && property.type === 'ObjectProperty' && property.value.type === 'Identifier'
    return isPlain ? [[name, (property.value as Node & { name: string }).name]] : []
  })
  return pairs.length === parent.id.properties.length ? pairs : undefined
}

/** A call would pass the object as `this`, and a write would change it. */
const needsObject = (member: NodePath): boolean => isWritten(member) || member.key === 'callee' || member.key === 'tag'

function readsOnlyMembers(reader: Use, members: Map<string, Member>): boolean {
  const pairs = destructuredAt(reader)
  if (pairs) return pairs.every(([name]) => members.get(name)?.live === false)
  const member = memberOn(reader.path)
  return !!member && members.has(member.name) && !needsObject(member.path)
}

export class Relinker {
  private readonly edits = new Map<Unit, Edits>()
  private count = 0

  constructor(links: Link[]) {
    for (const link of links) {
      const members = membersOf(link)
      if (members && link.readers.every((reader) => readsOnlyMembers(reader, members))) this.linkMembers(link, members)
      else this.linkWhole(link)
    }
  }

  /** The script with its wrapper taken off, and its links made imports and exports. */
  moduleOf(unit: Unit): Edits {
    const { body } = unit.wrapper!
    return this.editsOf(unit)
      .remove(0, body.start! + 1)
      .remove(body.end! - 1, unit.script.text.length)
  }

  private editsOf(unit: Unit): Edits {
    if (!this.edits.has(unit)) this.edits.set(unit, new Edits(unit.script))
    return this.edits.get(unit)!
  }

  private import(reader: Use, link: Link, name: string, local = `__linked${this.count++}`): string {
    this.editsOf(reader.unit).append(`\nimport { ${quote(name)} as ${local} } from ${quote(link.unit.file)};`)
    return local
  }

  private linkWhole(link: Link): void {
    const name = `__linked${this.count++}`
    this.editsOf(link.unit).replaceNode(link.publication.node.left, `export const ${name}`)
    for (const reader of link.readers)
      this.editsOf(reader.unit).replaceNode(reader.path.node, this.import(reader, link, name))
  }

  private linkMembers(link: Link, members: Map<string, Member>): void {
    // A script may publish under several keys.
    const prefix = `${this.count++}.`
    const list = [...members].map(([name, { local }]) => `${local} as ${quote(prefix + name)}`)
    this.editsOf(link.unit).replaceNode(link.publication.parent, `;export { ${list.join(', ')} };`)
    for (const reader of link.readers) {
      const edits = this.editsOf(reader.unit)
      const pairs = destructuredAt(reader)
      if (pairs) {
        for (const [name, local] of pairs) this.import(reader, link, prefix + name, local)
        edits.replaceNode(reader.path.parentPath!.parent, ';')
      } else {
        const member = memberOn(reader.path)!
        edits.replaceNode(member.path.node, this.import(reader, link, prefix + member.name))
      }
    }
  }
}
