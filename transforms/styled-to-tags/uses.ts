// Decides which definitions become tags: those whose every use can be seen, and means the same for a tag.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { isExport } from '../../analysis/components/declarations.js'
import { attributeName, child } from '../../analysis/shapes.js'
import { isVariable, valueOf, type Source } from '../../analysis/source.js'
import { exportedName, keyOf, requiredBy, type Origin } from '../../project/origins.js'
import { contains } from '../../syntax/walk.js'
import { builderAt, exportAt, keyFor, type Definition } from './definitions.js'

/** `${Icon}` in a style: the hole `index` of `template`. */
export interface Selector {
  source: Source
  template: NodePath
  index: number
  definition: Definition
}

const mayGiveAs = ({ node }: NodePath): boolean =>
  !/^(Object|ArrowFunction|Function)Expression$/.test(node.type) ||
  contains(node, (inner) => inner.type === 'SpreadElement' || keyOf(inner) === 'as')

export class Uses {
  readonly tags: Set<Definition>
  /** Those whose element the `as` prop may change. */
  readonly polymorphic = new Set<Definition>()
  readonly selectors: Selector[] = []
  private readonly lookup: Map<Binding | Node, Definition>
  private readonly targets: Set<Node>
  private readonly escaped = new Set<string>()

  constructor(sources: Source[], definitions: Definition[]) {
    this.lookup = new Map(definitions.map((definition) => [keyFor(definition), definition]))
    this.targets = new Set(definitions.flatMap(({ target }) => (typeof target === 'object' ? [target.node] : [])))
    this.tags = new Set(definitions.filter((definition) => this.fitsTag(definition)))
    for (const definition of definitions) if (definition.attrs.some(mayGiveAs)) this.polymorphic.add(definition)
    for (const source of sources) for (const path of source.allPaths()) this.read(source, path)

    // What extends another takes in its styles, so a whole family has to be of one kind.
    const rootOf = new Map<Definition, Definition>()
    const mixed = new Set<Definition>()
    for (const definition of definitions) {
      const base = this.baseOf(definition)
      const root = (base && rootOf.get(base)) ?? definition
      rootOf.set(definition, root)
      if (this.polymorphic.has(definition)) this.polymorphic.add(root)
      // A tag would apply the attrs of its base after its own styles, and not before.
      if (!this.tags.has(definition) || base?.attrs.length) mixed.add(root)
    }
    for (const [definition, root] of rootOf) if (mixed.has(root)) this.tags.delete(definition)
  }

  baseOf({ source, target }: Definition): Definition | undefined {
    return typeof target === 'object' ? this.definitionFrom(source.originOf(target)) : undefined
  }

  private definitionFrom(origin: Origin | undefined): Definition | undefined {
    if (origin?.kind === 'binding') return this.lookup.get(origin.binding)
    return origin?.kind === 'expression' ? this.lookup.get(origin.path.node) : undefined
  }

  private fitsTag(definition: Definition): boolean {
    const { source, target, binding, statement, hasOptions } = definition
    const isNamed = binding
      ? binding.constant && /^[A-Z]/.test(binding.identifier.name)
      : statement.isExportDefaultDeclaration()
    if (!isNamed || !target || hasOptions) return false
    if (typeof target === 'string') return /^[a-z][\w-]*$/.test(target)
    // What a call has made may be a styled component in turn.
    const origin = source.originOf(target)
    const made = origin?.kind === 'binding' ? valueOf(origin.binding) : origin?.kind === 'expression' && origin.path
    const isPlain = origin?.kind === 'package' || (made && (made.isFunction() || made.isClass()))
    return Boolean((isPlain && /(^[A-Z]|\.)/.test(source.textOf(target.node))) || this.baseOf(definition))
  }

  private read(source: Source, path: NodePath): void {
    const loaded = path.isCallExpression() && path.node.callee.type === 'Import' ? path.node.arguments[0] : undefined
    const specifier = loaded?.type === 'StringLiteral' ? loaded.value : requiredBy(path)
    if (specifier !== undefined) this.escape(source, source.origins.ofModule(source.script, specifier))
    if (!isVariable(path) || !path.isReferencedIdentifier()) return

    let name: NodePath = path
    let origin = source.originOf(path)
    while (origin?.kind === 'module' && name.key === 'object' && keyOf(name.parent) !== undefined)
      origin = source.originOf((name = name.parentPath!))
    this.escape(source, origin)
    const definition = this.definitionFrom(origin)
    if (definition && !this.takes(source, name, definition)) this.tags.delete(definition)
  }

  /** Notes a use, and returns whether a tag can serve it. */
  private takes(source: Source, name: NodePath, definition: Definition): boolean {
    const parent = name.parentPath!
    if (parent.isJSXOpeningElement()) {
      const names = parent.node.attributes.map(attributeName)
      if (names.includes('as') || names.includes(undefined)) this.polymorphic.add(definition)
      return true
    }
    if (parent.isTemplateLiteral() && parent.parentPath.isTaggedTemplateExpression()) {
      const tag = child(parent.parentPath, 'tag')
      if (!builderAt(source, tag) && exportAt(source, tag)?.name !== 'css') return false
      return this.selectors.push({ source, template: parent, index: name.key as number, definition }) > 0
    }
    return parent.isJSXClosingElement() || isExport(name) || this.targets.has(name.node)
  }

  /** A module that is taken as a whole may hand its components anywhere. */
  private escape(source: Source, origin: Origin | undefined): void {
    if (origin?.kind !== 'module' || this.escaped.has(origin.script.path)) return
    const { script } = origin
    this.escaped.add(script.path)
    const names = ['default', ...Object.keys(script.program.scope.bindings)]
    for (const node of script.ast.program.body) {
      if (node.type === 'ExportAllDeclaration') this.escape(source, source.origins.ofModule(script, node.source.value))
      if (node.type === 'ExportNamedDeclaration')
        names.push(...node.specifiers.map(({ exported }) => exportedName(exported)))
    }
    for (const name of names) {
      const definition = this.definitionFrom(source.origins.ofExport(script, name))
      if (definition) this.tags.delete(definition)
    }
  }
}
