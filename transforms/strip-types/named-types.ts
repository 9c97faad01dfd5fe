// Reads what a written type says of its properties and items, following its name from file to file.
import type { Node } from '@babel/types'
import { exportedName, keyOf } from '../../core/project/origins.js'
import type { Project } from '../../core/project/project.js'
import { isScriptPath, parseIfValid, type Script } from '../../core/syntax/parse.js'
import { namesDeclaredBy, unwrapped } from './declarations.js'

/** A type as it is written, with the script in which its names hold. */
export interface Type {
  script: Script
  node: Node
}

/** Types and re-exports may refer to each other in a circle. */
const MOST_STEPS = 12

const IS_NOTHING = /^(TS(Null|Undefined)Keyword|(Void|NullLiteral)TypeAnnotation)$/

/** The name that a reference, or an `extends` of an interface, refers to. */
function nameIn(node: Node): string | undefined {
  let name: Node | undefined
  if (node.type === 'TSTypeReference') name = node.typeName
  if (node.type === 'TSExpressionWithTypeArguments') name = node.expression
  if (node.type === 'GenericTypeAnnotation') name = node.id
  return name?.type === 'Identifier' ? name.name : undefined
}

/** The types between the angle brackets of a reference or a call. */
export function typeArgumentsOf(node: Node): Node[] {
  const list = 'typeParameters' in node ? node.typeParameters : undefined
  return list && 'params' in list ? list.params : []
}

export class NamedTypes {
  private readonly unused = new Map<string, Script | undefined>()

  constructor(private readonly project: Project) {}

  /** The types that a value of this type may have, with names followed, and without `null` and `undefined`. */
  optionsOf({ script, node }: Type, steps = 0): Type[] {
    const of = (inner: Node): Type[] => this.optionsOf({ script, node: inner }, steps)
    switch (node.type) {
      case 'TSTypeAnnotation':
      case 'TypeAnnotation':
      case 'NullableTypeAnnotation':
      case 'TSParenthesizedType':
      case 'TSTypeAliasDeclaration':
        return of(node.typeAnnotation)
      case 'TypeAlias':
        return of(node.right)
      case 'TSUnionType':
      case 'UnionTypeAnnotation':
        return node.types.flatMap(of)
    }
    if (IS_NOTHING.test(node.type)) return []
    const name = steps < MOST_STEPS ? nameIn(node) : undefined
    const declared = name === undefined ? undefined : this.declarationOf(script, name, 0)
    return declared ? this.optionsOf(declared, steps + 1) : [{ script, node }]
  }

  /** The types of a property. Nothing, unless each of `owners` declares it. */
  propertyOf(owners: Type[], key: string, steps = 0): Type[] | undefined {
    const found = owners.map((owner) => this.ownPropertyOf(owner, key, steps))
    return found.every((types) => types !== undefined) ? found.flat() : undefined
  }

  /** The types of the items. Nothing, unless each of `lists` is an array. */
  itemOf(lists: Type[]): Type[] | undefined {
    const found = lists.map(({ script, node }) => {
      if ('elementType' in node) return this.optionsOf({ script, node: node.elementType })
      const [item] = /^(Readonly)?Array$/.test(nameIn(node) ?? '') ? typeArgumentsOf(node) : []
      return item && this.optionsOf({ script, node: item })
    })
    return found.every((types) => types !== undefined) ? found.flat() : undefined
  }

  private ownPropertyOf({ script, node }: Type, key: string, steps: number): Type[] | undefined {
    const written = writtenPropertyOf(node, key)
    if (written) return this.optionsOf({ script, node: written })
    for (const base of steps < MOST_STEPS ? basesOf(node) : []) {
      const inherited = this.propertyOf(this.optionsOf({ script, node: base }), key, steps + 1)
      if (inherited) return inherited
    }
    return undefined
  }

  /** What a script declares, imports or passes on under a name. */
  private declarationOf(script: Script, name: string, steps: number): Type | undefined {
    const { body } = script.ast.program
    const own = body.map(unwrapped).find((node) => isTypeDeclaration(node) && namesDeclaredBy(node).includes(name))
    if (own) return { script, node: own }
    for (const statement of steps < MOST_STEPS ? body : []) {
      if (!('source' in statement) || !statement.source) continue
      const wanted = nameAtSource(statement, name)
      const target = wanted === undefined ? undefined : this.scriptAt(script, statement.source.value)
      const found = target && this.declarationOf(target, wanted!, steps + 1)
      if (found) return found
    }
    return undefined
  }

  private scriptAt(from: Script, specifier: string): Script | undefined {
    const found = this.project.resolve(from.path, specifier)
    if (found.kind !== 'file' || !isScriptPath(found.path)) return undefined
    const { path } = found
    if (this.project.isUsed(path)) return this.project.script(path)
    // A file that gives only types is no part of the app, and a fault in it must not stop the migration.
    if (!this.unused.has(path)) this.unused.set(path, parseIfValid(path, this.project.read(path)))
    return this.unused.get(path)
  }
}

const isTypeDeclaration = ({ type }: Node): boolean =>
  type === 'TSInterfaceDeclaration' || type === 'TSTypeAliasDeclaration' || type === 'TypeAlias'

/** What the module that a statement names calls `name`, if the statement takes it from there. */
function nameAtSource(statement: Node, name: string): string | undefined {
  if (statement.type === 'ExportAllDeclaration') return name
  for (const item of 'specifiers' in statement ? (statement.specifiers ?? []) : []) {
    if (item.type === 'ImportSpecifier' && item.local.name === name) return exportedName(item.imported)
    if (item.type === 'ExportSpecifier' && exportedName(item.exported) === name) return item.local.name
  }
  return undefined
}

function writtenPropertyOf(type: Node, key: string): Node | undefined {
  if (type.type === 'TSInterfaceDeclaration') return writtenPropertyOf(type.body, key)
  let members: Node[] = []
  if (type.type === 'TSInterfaceBody') members = type.body
  if (type.type === 'TSTypeLiteral') members = type.members
  if (type.type === 'ObjectTypeAnnotation') members = type.properties
  for (const member of members) {
    if (member.type === 'TSPropertySignature' && keyOf(member) === key) return member.typeAnnotation ?? undefined
    if (member.type === 'ObjectTypeProperty' && exportedName(member.key) === key) return member.value
  }
  return undefined
}

/** The types whose properties this one has too. */
function basesOf(type: Node): Node[] {
  if (type.type === 'TSInterfaceDeclaration') return type.extends ?? []
  if (type.type === 'TSIntersectionType' || type.type === 'IntersectionTypeAnnotation') return type.types
  const keepsProperties = /^(Readonly|Partial|Required|Pick|PropsWithChildren)$/.test(nameIn(type) ?? '')
  return keepsProperties ? typeArgumentsOf(type).slice(0, 1) : []
}
