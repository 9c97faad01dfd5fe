// What the whole project does with each name: the values that it stores under it, and its calls by it.
import type { Node } from '@babel/types'
import { RUNTIME } from '../../packages/runtime-files.js'
import { keyOf } from '../../project/origins.js'
import type { Project } from '../../project/project.js'
import type { Script } from '../../syntax/parse.js'
import { walk } from '../../syntax/walk.js'
import { attributeName, elementName } from '../shapes.js'

export interface Found {
  script: Script
  node: Node
}

/** The name by which code knows a value: that of a variable, or the last of `a.b.c`. */
export function lastNameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'JSXExpressionContainer') return lastNameOf(node.expression)
  if (node?.type === 'Identifier') return node.name
  return node?.type.endsWith('MemberExpression') ? keyOf(node) : undefined
}

function add<T>(map: Map<string, T[]>, name: string | undefined, value: T | undefined): void {
  if (name === undefined || value === undefined) return
  if (map.has(name)) map.get(name)!.push(value)
  else map.set(name, [value])
}

export class NameIndex {
  /** Properties, members, assignments and props. */
  readonly writes = new Map<string, Found[]>()
  readonly calls = new Map<string, Found[]>()
  /** The other names that a value is given, as in `onSave={save}`. */
  private readonly aliases = new Map<string, string[]>()
  /** The names of what is passed to a call. */
  readonly passed = new Set<string>()
  /** What the project imports, other than its own files. */
  readonly packages = new Set<string>()

  constructor(project: Project) {
    for (const path of project.sources()) {
      const script = path.startsWith(`${RUNTIME}/`) ? undefined : project.script(path)
      if (script) walk(script.ast.program, (node, parent) => this.note({ script, node }, parent))
    }
  }

  private note(found: Found, parent: Node | undefined): void {
    const { node } = found
    const store = (name: string | undefined, value?: Node | null): void => {
      add(this.writes, name, found)
      add(this.aliases, lastNameOf(value), name)
    }
    const isLoad =
      node.type === 'CallExpression' && (node.callee.type === 'Import' || lastNameOf(node.callee) === 'require')
    const specifier = isLoad ? node.arguments[0] : node.type === 'ImportDeclaration' && node.source
    if (specifier && specifier.type === 'StringLiteral' && !specifier.value.startsWith('.'))
      this.packages.add(specifier.value)
    if (node.type === 'ObjectProperty' && parent?.type === 'ObjectPattern')
      add(this.aliases, keyOf(node), lastNameOf(node.value))
    else if (node.type === 'ObjectProperty' || node.type === 'ClassProperty') store(keyOf(node), node.value)
    else if (node.type === 'ObjectMethod' || node.type === 'ClassMethod') store(keyOf(node))
    else if (
      node.type === 'AssignmentExpression' &&
      (node.left.type === 'MemberExpression' || lastNameOf(node.left) === 'fetch')
    )
      store(lastNameOf(node.left), node.right)
    else if (node.type === 'JSXAttribute' && !elementName(parent!)) store(attributeName(node), node.value)
    else if (node.type === 'VariableDeclarator') add(this.aliases, lastNameOf(node.init), lastNameOf(node.id))
    else if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') {
      add(this.calls, lastNameOf(node.callee), found)
      for (const argument of node.arguments) this.passed.add(lastNameOf(argument) ?? '')
    }
  }

  /** A name, and all those that its value goes on under. */
  namesFor(name: string): string[] {
    const names = new Set([name])
    for (const known of names) for (const alias of this.aliases.get(known) ?? []) names.add(alias)
    return [...names]
  }
}
