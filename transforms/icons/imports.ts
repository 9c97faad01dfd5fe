// Finds the icons that an import statement takes, and points it to the modules that replace them.
import type { NodePath } from '@babel/traverse'
import type { ImportNamespaceSpecifier, Node } from '@babel/types'
import type { Import } from '../../core/project/imports.js'
import { codeStyleOf, stringLiteral } from '../../core/syntax/code-style.js'
import type { Edits } from '../../core/syntax/edits.js'
import { unusedName } from '../../core/syntax/import-edits.js'
import { exportedName, keyOf } from '../../core/syntax/names.js'
import type { Script } from '../../core/syntax/parse.js'
import { Refusal } from './refusal.js'

/** One export that a statement takes from a package. */
export type Taken = { name: string } & (
  | { kind: 'import'; local: string }
  | { kind: 'export'; exported: string }
  /** `Icons.Sun`, of `import * as Icons` */
  | { kind: 'member'; node: Node }
)

function membersOf(script: Script, { local }: ImportNamespaceSpecifier): Taken[] {
  const members = script.program.scope.getBinding(local.name)!.referencePaths.map((path) => path.parentPath!)
  // Babel does not list the name in a closing tag.
  const withClosing = (member: NodePath): Node[] => {
    const element = member.parentPath!.isJSXOpeningElement() ? member.parentPath.parent : undefined
    const closing = element?.type === 'JSXElement' && element.closingElement
    return closing ? [member.node, closing.name] : [member.node]
  }
  return [...new Set(members.flatMap(withClosing))].map((node) => {
    const name = node.type.endsWith('MemberExpression') ? keyOf(node) : undefined
    if (!name) throw new Refusal(`the app takes icons from ${local.name} by names that are only known as it runs`)
    return { kind: 'member', name, node }
  })
}

export function takenBy(script: Script, { node }: Import): Taken[] {
  if (node.type === 'ImportDeclaration')
    return node.specifiers.flatMap((item): Taken[] => {
      if (item.type === 'ImportNamespaceSpecifier') return membersOf(script, item)
      // What is imported and never used is no icon in use.
      if (!script.program.scope.getBinding(item.local.name)?.referenced) return []
      const name = item.type === 'ImportSpecifier' ? exportedName(item.imported) : 'default'
      return [{ kind: 'import', name, local: item.local.name }]
    })
  if (node.type === 'ExportNamedDeclaration')
    return node.specifiers.map((item) => {
      if (item.type !== 'ExportSpecifier') throw new Refusal('the app exports all of it')
      return { kind: 'export', name: item.local.name, exported: exportedName(item.exported) }
    })
  throw new Refusal(node.type === 'ExportAllDeclaration' ? 'the app exports all of it' : 'the app loads it with a call')
}

/** The module that replaces an export. */
export interface Target {
  component: string
  specifier: string
}

/** Rewrites the statements of one script. */
export class Redirection {
  /** The variables that have been added for members, by their modules. */
  private readonly locals = new Map<string, string>()

  constructor(private readonly edits: Edits) {}

  redirect(statement: Node, taken: Taken[], targetOf: (name: string) => Target): void {
    const style = codeStyleOf(this.edits.script)
    const statements = taken.flatMap((item) => {
      const target = targetOf(item.name)
      const start = this.startOf(item, target)
      return start ? `${start} from ${stringLiteral(target.specifier, style)}${style.end}` : []
    })
    if (statements.length) this.edits.replaceNode(statement, statements.join('\n'))
    else this.edits.removeStatement(statement)
  }

  private startOf(item: Taken, { component, specifier }: Target): string | undefined {
    switch (item.kind) {
      case 'import':
        return `import ${item.local}`
      case 'export':
        return item.exported === 'default' ? 'export { default }' : `export { default as ${item.exported} }`
      case 'member': {
        const known = this.locals.get(specifier)
        const local = known ?? unusedName(this.edits.script.ast.program, component)
        this.locals.set(specifier, local)
        this.edits.replaceNode(item.node, local)
        return known ? undefined : `import ${local}`
      }
    }
  }
}
