import type { Node } from '@babel/types'
import type { Import, ImportStatement } from '../../core/project/imports.js'
import { exportedName } from '../../core/project/origins.js'
import type { Edits } from '../../core/syntax/edits.js'
import { isDefaultOf } from './patterns.js'
import { quoted } from '../../core/printing/quoted.js'

/** One name that an import or re-export takes from a module. */
interface Taken {
  /** `*` is the whole module. */
  imported: string
  local: string
}

export function takenBy(node: ImportStatement): Taken[] {
  if (node.type === 'ExportAllDeclaration') return []
  return node.specifiers.map((item) => ({
    local: 'exported' in item ? exportedName(item.exported) : item.local.name,
    imported:
      item.type === 'ImportSpecifier'
        ? exportedName(item.imported)
        : item.type === 'ExportSpecifier'
          ? exportedName(item.local)
          : item.type.includes('Default')
            ? 'default'
            : '*',
  }))
}

/** Whether an import asks for the default export and nothing else. */
export const isDefaultOnly = (found: Import): boolean =>
  found.kind === 'statement' && takenBy(found.node).every(({ imported }) => imported === 'default')

function constantFor(node: ImportStatement, { local, imported }: Taken, address: string): string {
  const value = imported === '*' ? `{ default: ${address} }` : address
  if (node.type === 'ImportDeclaration') return `const ${local} = ${value};`
  return local === 'default' ? `export default ${value};` : `export const ${local} = ${value};`
}

/** Imports are ready before any code runs, so what replaces one goes above the first statement that is none. */
function hoist(edits: Edits, node: Node, code: string): void {
  const first = edits.script.ast.program.body.find((statement) => !('source' in statement && statement.source))
  if (!first || first.start! > node.start!) return edits.replaceNode(node, code)
  edits.removeStatement(node)
  edits.appendLeft(first.start!, `${code}\n`)
}

export interface Asset {
  address: string
  /** The specifier of the component that draws it, for `import { ReactComponent }`. */
  component?: string
  /** Under some loaders `require` gives a module, with the address as its default export. */
  isModule: boolean
}

/** Replaces the import of an image, or of any file that is served as it is, with its address. */
export function replaceWithAddress(edits: Edits, found: Import, asset: Asset): void {
  const address = quoted(asset.address)
  if (found.kind === 'statement') {
    const { node } = found
    const lines = takenBy(node).map((taken) => {
      const component = taken.imported === 'ReactComponent' && asset.component
      if (!component) return constantFor(node, taken, address)
      const clause =
        node.type === 'ImportDeclaration' ? `import ${taken.local}` : `export { default as ${taken.local} }`
      return `${clause} from ${quoted(component)};`
    })
    if (lines.length) hoist(edits, node, lines.join('\n'))
    else removeStatement(edits, node)
  } else if (found.kind === 'url')
    edits.overwrite(found.source.start!, found.node.arguments[1]!.end!, `${address}, document.baseURI`)
  else if (found.kind === 'dynamic') edits.replaceNode(found.node, `Promise.resolve({ default: ${address} })`)
  else if (found.parent.type === 'ExpressionStatement') dropImport(edits, found)
  else if (isDefaultOf(found.parent, found.node)) edits.replaceNode(found.parent, address)
  else edits.replaceNode(found.node, asset.isModule ? `({ default: ${address} })` : address)
}

/** Removes the import of a file that gives the script nothing, such as a plain sheet. */
export function dropImport(edits: Edits, found: Import): void {
  if (found.kind === 'statement') {
    const lines = takenBy(found.node).map((taken) => constantFor(found.node, taken, '{}'))
    if (lines.length) hoist(edits, found.node, lines.join('\n'))
    else removeStatement(edits, found.node)
  } else if (found.kind === 'dynamic') edits.replaceNode(found.node, 'Promise.resolve({})')
  else if (edits.script.ast.program.body.includes(found.parent as never)) removeStatement(edits, found.parent)
  else edits.replaceNode(found.node, found.parent.type === 'ExpressionStatement' ? 'void 0' : '({})')
}

/** Without semicolons, a line that starts with a bracket would join the one before the statement. */
function removeStatement(edits: Edits, node: Node): void {
  const { body } = edits.script.ast.program
  const next = body[body.indexOf(node as never) + 1]
  if (next && '([`'.includes(edits.original[next.start!]!)) edits.replaceNode(node, ';')
  else edits.removeStatement(node)
}
