// Rewrites the units that stay React, so that the rest of the transform takes them for plain code.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { child, containsOwn, isHookName } from '../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, nameAt, usesOf, type Source } from '../../../core/analysis/source.js'
import { ENGINE, ENGINE_HELPER } from '../../../core/packages/engine.js'
import { copyHelper, RUNTIME } from '../../../core/packages/runtime-files.js'
import { ElementPrinter, spaceAfter } from '../../../core/printing/create-element.js'
import { specifierTo } from '../../../core/project/paths.js'
import { codeStyleOf, stringLiteral } from '../../../core/syntax/code-style.js'
import { Edits } from '../../../core/syntax/edits.js'
import { addPreamble, isCommonJs, unusedName } from '../../../core/syntax/import-edits.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { parseScript } from '../../../core/syntax/parse.js'
import { walk } from '../../../core/syntax/walk.js'
import type { Mention, Unit } from './units.js'

export const ISLAND_HELPER = `${RUNTIME}/islands/island.js`
const WHOLE_NAMES: Record<string, string | undefined> = { react: 'React', 'react-dom': 'ReactDOM' }
/** The app is started and stopped by Riot, whatever it holds. */
const STARTS_THE_APP = /^react-dom#(render|hydrate|createRoot|hydrateRoot|unmountComponentAtNode)$/

const isIslandHelper = (path: string): boolean => path.startsWith(`${RUNTIME}/island`) || path === ENGINE

/** The changes to one file. */
export class IslandEdits {
  private readonly edits: Edits
  private readonly imported = new Map<string, string>()
  private readonly kept: Unit[] = []
  private readonly replaced = new Set<Node>()
  /** The file of the runtime from which islands take `React`. */
  private readonly helper: string

  constructor(private readonly source: Source) {
    this.edits = new Edits(source.script)
    this.helper = source.packages.usesEngine ? ENGINE_HELPER : 'islands/island.js'
  }

  /** Puts a call of one of the island helpers round the expression at `path`, unless it is there. */
  wrap(path: NodePath, helper: string): void {
    if (path.listKey === 'arguments' && this.isHelper(child(path.parentPath!, 'callee'))) return
    this.edits.prependRight(path.node.start!, `${this.need(helper)}(`)
    this.edits.appendLeft(path.node.end!, ')')
  }

  /** Marks what `import()` gives as React. */
  markLoaded(call: NodePath): void {
    if (call.key !== 'object') this.edits.appendLeft(call.node.end!, `.then(${this.need('asReact')})`)
  }

  keep(unit: Unit): void {
    this.kept.push(unit)
    for (const mention of unit.mentions) this.useRealReact(mention)
    const { statement, component } = unit
    const isComponent = (fn: NodePath): boolean => {
      const id = 'id' in fn.node && fn.node.id ? fn.node.id : (fn.parent as { id?: Node }).id
      const name = id?.type === 'Identifier' ? id.name : ''
      if (fn.isMethod() || isHookName(name)) return false
      return component?.definition === fn || containsOwn(fn.node, this.source.isHookCall)
    }
    const visit = (fn: NodePath): void => {
      if (fn.isFunction() && isComponent(fn)) this.bridge(fn)
    }
    visit(statement)
    statement.traverse({ Function: visit })
  }

  /** Writes the file. Returns whether it has changed. */
  write(): boolean {
    const { edits, source } = this
    for (const { statement } of this.kept) this.removeJsx(statement.node)
    for (const { statement, component } of this.kept) if (component?.declaration === statement) this.hoist(statement)
    for (const name of Object.values(WHOLE_NAMES)) if (this.imported.has(name!)) this.freeName(name!)
    if (this.imported.size) {
      const style = codeStyleOf(source.script)
      const from = stringLiteral(specifierTo(source.script.path, copyHelper(source.project, this.helper)), style)
      const [as, start, middle, end] = isCommonJs(source.script)
        ? [':', 'const', '= require(', ')']
        : [' as', 'import', 'from ', '']
      const names = [...this.imported].map(([name, local]) => (name === local ? name : `${name}${as} ${local}`))
      addPreamble(edits, `${start} { ${names.sort().join(', ')} } ${middle}${from}${end}${style.end}`)
    }
    const changed = edits.hasChanged()
    if (changed) source.project.write(source.script.path, edits.toString())
    return changed
  }

  private isHelper(path: NodePath): boolean {
    const origin = this.source.originOf(path)
    return origin?.kind === 'binding' && isIslandHelper(origin.script.path)
  }

  private need(name: string): string {
    const { origins, script } = this.source
    const binding = script.program.scope.getBinding(name)
    const origin = binding && origins.ofBinding(script, binding)
    if (origin?.kind === 'binding' && isIslandHelper(origin.script.path)) return name
    const specifier = binding?.path.parent.type === 'ImportDeclaration' ? binding.path.parent.source.value : ''
    if (specifier.endsWith(`${RUNTIME}/${this.helper}`)) return name
    if (!this.imported.has(name))
      this.imported.set(name, /^React/.test(name) ? name : unusedName(script.ast.program, name))
    return this.imported.get(name)!
  }

  /** The file's own `React` goes once its tags are made, so it gives way to the island's. */
  private freeName(name: string): void {
    const binding = this.source.script.program.scope.getBinding(name)
    const other = unusedName(this.source.script.ast.program, name)
    const isKept = ({ start, end }: Node): boolean =>
      this.kept.some(({ statement: { node } }) => node.start! <= start! && end! <= node.end!)
    for (const node of binding ? [binding.identifier, ...usesOf(binding).map((use) => use.node)] : [])
      if (!isKept(node)) this.edits.update(node.start!, node.end!, other)
  }

  private useRealReact({ root, path }: Mention): void {
    const { source, edits } = this
    const [origin, binding] = [source.originOf(root), bindingAt(root)]
    const whole = origin?.kind === 'package' && WHOLE_NAMES[origin.specifier]
    if (!whole || !binding || !isTopLevel(binding) || root.parentPath!.isExportSpecifier()) return
    if (STARTS_THE_APP.test(source.apiOf(path)!) && nameAt(root) !== whole) return
    const name = [this.need(whole), ...origin.names.filter((part) => part !== 'default')].join('.')
    const isShorthand = root.parentPath!.isObjectProperty({ shorthand: true })
    edits.update(root.node.start!, root.node.end!, isShorthand ? `${nameAt(root)}: ${name}` : name)
    const element = path.parentPath!.isJSXOpeningElement() ? path.parentPath.parent : undefined
    if (element?.type === 'JSXElement' && element.closingElement)
      edits.replaceNode(element.closingElement.name, edits.textOf(element.openingElement.name))
  }

  private bridge(fn: NodePath): void {
    const { edits, source } = this
    if (!fn.isFunctionDeclaration() || !fn.node.id) return this.wrap(fn, 'island')
    const { id, start, end } = fn.node
    const keyword = fn.parentPath.scope.getBinding(id.name)!.constant ? 'const' : 'let'
    const semicolon = codeStyleOf(source.script).end
    const isDefault = fn.parentPath.isExportDefaultDeclaration()
    edits.update(
      isDefault ? fn.parent.start! : start!,
      id.end!,
      `${keyword} ${id.name} = ${this.need('island')}(function `,
    )
    edits.appendLeft(end!, `)${semicolon}${isDefault ? `\n\nexport default ${id.name}${semicolon}` : ''}`)
    this.replaced.add(fn.parentPath.isExportDeclaration() ? fn.parent : fn.node)
  }

  /** A function declaration could be used before its line, and the constant that it has become cannot. */
  private hoist(statement: NodePath): void {
    const { node, scope } = statement
    if (!this.replaced.has(node)) return
    const declaration = statement.isExportDeclaration() ? child(statement, 'declaration') : statement
    const binding = scope.getProgramParent().getBinding(nameAt(child(declaration, 'id')))!
    const early = usesOf(binding).find((use) => use.node.start! < node.start! && !use.getFunctionParent())
    if (!early) return
    const first = early.find(({ parentPath }) => parentPath!.isProgram())!
    this.edits.appendLeft(first.node.start!, `${this.edits.textOf(node)}\n\n`)
    this.edits.overwrite(node.start!, node.end!, ' ')
  }

  private removeJsx(statement: Node): void {
    const script = parseScript(this.source.script.path, this.edits.textOf(statement))
    const edits = new Edits(script)
    const named = (member: string) => (): string => `${this.need('React')}.${member}`
    const printer = new ElementPrinter(edits, { element: named('createElement'), fragment: named('Fragment') })
    walk(script.ast.program, (node) => {
      if (isJsx(node)) edits.replaceNode(node, spaceAfter(script.text[node.start! - 1] ?? '') + printer.print(node))
      return !isJsx(node)
    })
    if (edits.hasChanged()) this.edits.replaceNode(statement, edits.toString())
  }
}
