// Prints what is left of a definition, and adds the imports that its uses need.
import type { NodePath } from '@babel/traverse'
import { freeName, quote } from '../../core/analysis/names.js'
import { child, isMember } from '../../core/analysis/shapes.js'
import { bindingAt, type Source } from '../../core/analysis/source.js'
import { exportedName } from '../../core/project/origins.js'
import { specifierTo } from '../../core/project/paths.js'
import { Edits } from '../../core/syntax/edits.js'
import { addImport, unusedName } from '../../core/syntax/import-edits.js'
import type { Definition } from './definitions.js'
import { libraryOf } from '../../core/packages/style-libraries.js'
import { nameOf, type Plan } from './plan.js'

/** The edits of one file. */
export class Printing {
  readonly edits: Edits
  private readonly claimed = new Set<string>()
  private readonly imported = new Map<unknown, string>()

  constructor(readonly source: Source) {
    this.edits = new Edits(source.script)
  }

  /** A new top-level name. */
  claim(wanted: string): string {
    const name = freeName(
      wanted,
      (other) => this.claimed.has(other) || unusedName(this.source.script.ast, other) !== other,
    )
    this.claimed.add(name)
    return name
  }

  private import(specifier: string, imported: string, wanted: string): string {
    const key = `${specifier}#${imported}`
    if (!this.imported.has(key))
      addImport(this.edits, specifier, imported, this.imported.set(key, this.claim(wanted)).get(key)!)
    return this.imported.get(key)!
  }

  /** Imports an export of the library, and returns its local name. */
  need(specifier: string, name: string): string {
    const { script, origins, packages } = this.source
    const own = script.program.scope.getBinding(name)
    const origin = own?.kind === 'module' ? origins.ofBinding(script, own) : undefined
    const isThere = origin?.kind === 'package' && libraryOf(packages, origin.specifier) && `${origin.names}` === name
    return isThere ? name : this.import(specifier, name, name)
  }

  /** How the code at `site` names the component that a definition styles. */
  nameFor({ source: home, target }: Definition, site: NodePath): string {
    const [path, { script, origins, project }] = [target as NodePath, this.source]
    const text = home.textOf(path.node)
    if (home === this.source) return text
    const root = isMember(path) ? child(path, 'object') : path
    const binding = bindingAt(root)!
    const { name } = binding.identifier
    const [here, origin] = [site.scope.getBinding(name), home.originOf(root)]
    const theirs = here && origins.ofBinding(script, here)
    if (
      theirs &&
      (theirs === origin || (theirs.kind === 'package' && JSON.stringify(theirs) === JSON.stringify(origin)))
    )
      return text
    const { value } = (binding.path.parent as { source: { value: string } }).source
    const found = project.resolve(home.script.path, value)
    const imported = binding.path.isImportSpecifier() ? exportedName(binding.path.node.imported) : 'default'
    const from = found.kind === 'file' ? specifierTo(script.path, found.path) : value
    return this.import(from, imported, name) + text.slice(name.length)
  }
}

/** Replaces a definition by a component. `lines` gets the start of its declaration. */
function replaceByComponent(
  definition: Definition,
  { edits }: Printing,
  local: string,
  lines: (declaration: string) => string[],
): void {
  const { statement, binding } = definition
  const declaration = `${statement.isExportNamedDeclaration() ? 'export ' : ''}const ${local} =`
  edits.replaceNode(
    statement.node,
    [...lines(declaration), ...(binding ? [] : [`export default ${local};`])].join('\n'),
  )
}

export const commentsAbove = ({ statement: { node } }: Definition): NonNullable<typeof node.leadingComments> =>
  node.leadingComments?.filter(
    ({ loc }, at, all) => loc!.end.line + 1 >= (all[at + 1] ?? node).loc!.start.line && loc!.start.column === 0,
  ) ?? []

export function printDefinition(definition: Definition, plan: Plan, printing: Printing): void {
  const { edits } = printing
  const { builder, value, target, specifier, order, attrs, binding } = definition
  const local = (): string => (binding ? nameOf(definition) : printing.claim(nameOf(definition)))

  if (plan.fixed.has(definition)) {
    // jsx-to-riot drops a component that is marked so, with its imports and a module that it leaves empty.
    const name = local()
    for (const { start, end } of commentsAbove(definition)) edits.remove(start!, end!)
    return replaceByComponent(definition, printing, name, (start) => [
      `${start} () => null;`,
      `${name}.isInlined = true;`,
    ])
  }
  if (plan.inlined.has(definition)) {
    const root = plan.uses.rootOf(definition)
    const settings = [
      `name: ${quote(plan.classNames.get(definition)!)}`,
      `order: ${order}`,
      typeof target === 'string' && `element: ${quote(target)}`,
      root !== definition && `base: ${edits.textOf((target as NodePath).node)}`,
      attrs.length && `attrs: [${attrs.map(({ node }) => edits.textOf(node)).join(', ')}]`,
    ].filter(Boolean)
    return edits.replaceNode(builder.node, `${printing.need(specifier, 'styledClass')}({ ${settings.join(', ')} })`)
  }
  if (plan.inlined.size) edits.appendLeft(builder.node.end!, `.withConfig({ order: ${order} })`)
  if (target || !plan.uses.seen.has(definition)) return
  // A global style is a hook that shows nothing.
  const [name, hook] = [local(), printing.claim(`use${nameOf(definition)}`)]
  const rules = edits.textOf(value.node)
  replaceByComponent(definition, printing, name, (start) => [
    `const ${hook} = ${rules};`,
    `${start} (props) => {\n  ${hook}(props);\n  return null;\n};`,
  ])
}
