// What the whole project does with each name that is not a variable's: that of a property, a global or a package's export.
import type { Node } from '@babel/types'
import { RUNTIME } from '../../packages/runtime-files.js'
import { importsOf } from '../../project/imports.js'
import { keyOf } from '../../project/origins.js'
import type { Project } from '../../project/project.js'
import type { Script } from '../../syntax/parse.js'
import { walk } from '../../syntax/walk.js'
import { attributeName, elementName } from '../shapes.js'

export interface Found {
  script: Script
  node: Node
}

function add(map: Map<string, Found[]>, name: string | undefined, found: Found): void {
  if (name === undefined) return
  if (map.has(name)) map.get(name)!.push(found)
  else map.set(name, [found])
}

export class NameIndex {
  readonly scripts: Script[]
  /** Properties, members, assignments and props. */
  readonly writes = new Map<string, Found[]>()
  /** Members that are read, and the properties of patterns. */
  readonly reads = new Map<string, Found[]>()
  /** The calls of methods. */
  readonly calls = new Map<string, Found[]>()
  /** What the project imports, other than its own files, each with a file that does so. */
  readonly packages = new Map<string, string>()
  /** Every variable that is called or assigned to. Only its scope can tell whether it is a global. */
  private readonly variables = new Map<string, Found[]>()

  constructor(project: Project) {
    this.scripts = project
      .sources()
      .flatMap((path) => (path.startsWith(`${RUNTIME}/`) ? [] : (project.script(path) ?? [])))
    for (const script of this.scripts) {
      walk(script.ast.program, (node, parent) => this.note({ script, node }, parent))
      for (const { specifier } of importsOf(script).imports) {
        const found = project.resolve(script.path, specifier)
        if (found.kind === 'package') this.packages.set(found.specifier, script.path)
      }
    }
  }

  /** The calls of a variable with this name, and the assignments to one. */
  usesOfVariable(name: string): Found[] {
    return this.variables.get(name) ?? []
  }

  private note(found: Found, parent: Node | undefined): void {
    const { node } = found
    switch (node.type) {
      case 'ObjectProperty':
        return add(parent?.type === 'ObjectPattern' ? this.reads : this.writes, keyOf(node), found)
      case 'ClassProperty':
      case 'ObjectMethod':
      case 'ClassMethod':
        return add(this.writes, keyOf(node), found)
      case 'JSXAttribute':
        return add(this.writes, elementName(parent!) ? undefined : attributeName(node), found)
      case 'AssignmentExpression':
        if (node.left.type === 'Identifier') return add(this.variables, node.left.name, found)
        return add(this.writes, keyOf(node.left), found)
      case 'CallExpression':
      case 'OptionalCallExpression':
        if (node.callee.type === 'Identifier') return add(this.variables, node.callee.name, found)
        return add(this.calls, keyOf(node.callee), found)
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        if (parent?.type !== 'AssignmentExpression' || parent.left !== node) add(this.reads, keyOf(node), found)
    }
  }
}
