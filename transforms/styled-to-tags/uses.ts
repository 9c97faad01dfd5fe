// Finds the uses of each definition, and whether all of them can be seen and be written without a component.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { definedAt, publicNameOf } from '../../core/analysis/callees.js'
import { isExport } from '../../core/analysis/components/declarations.js'
import { attributeName, child, childList, elementName, isMember, valueAt } from '../../core/analysis/shapes.js'
import { bindingAt, isVariable, usesOf, type Source } from '../../core/analysis/source.js'
import { exportedName, keyOf, requiredBy, type Origin } from '../../core/project/origins.js'
import { contains } from '../../core/syntax/walk.js'
import { builderAt, exportAt, keyFor, type Definition } from './definitions.js'

/** `${Icon}` in a style. */
export interface Selector {
  source: Source
  hole: NodePath
  definition: Definition
}

/** A use in JSX. */
export interface Site {
  source: Source
  opening: NodePath
  definition: Definition
}

const mayGiveAs = ({ node }: NodePath): boolean =>
  !/^(Object|ArrowFunction|Function)Expression$/.test(node.type) ||
  contains(node, (inner) => inner.type === 'SpreadElement' || keyOf(inner) === 'as')

/** The element that a use asks for by name, as in `as="a"`. */
export function asOf(opening: NodePath): string | undefined {
  const [value] = childList(opening, 'attributes')
    .filter(({ node }) => attributeName(node) === 'as')
    .map(valueAt)
  return value?.isStringLiteral() && /^[a-z]\w*$/.test(value.node.value) ? value.node.value : undefined
}

export class Uses {
  /** The definitions that are used only in ways which need no component. */
  readonly seen: Set<Definition>
  readonly selectors: Selector[] = []
  private readonly sites = new Map<Definition, Site[]>()
  private readonly lookup: Map<Binding | Node, Definition>
  private readonly targets: Set<Node>
  private readonly escaped = new Set<string>()
  /** Whether `as` is given where it may go on in a spread. */
  private passesAs = false
  /** Whether a `StyleSheetManager` may change which props are passed on. */
  private isManaged = false

  constructor(sources: Source[], definitions: Definition[]) {
    this.lookup = new Map(definitions.map((definition) => [keyFor(definition), definition]))
    this.targets = new Set(definitions.flatMap(({ target }) => (typeof target === 'object' ? [target.node] : [])))
    this.seen = new Set(definitions.filter((definition) => this.fits(definition)))
    for (const source of sources) for (const path of source.allPaths()) this.read(source, path)
    for (const definition of this.seen)
      if (definition.target && (this.isManaged || !this.sitesOf(definition).every((site) => this.canBeWritten(site))))
        this.seen.delete(definition)
  }

  sitesOf(definition: Definition): Site[] {
    return this.sites.get(definition) ?? []
  }

  definitionAt(source: Source, path: NodePath): Definition | undefined {
    return this.definitionFrom(source.originOf(path))
  }

  /** A definition, after those that it extends. */
  chainOf(definition: Definition): Definition[] {
    const { source, target, order } = definition
    const base = typeof target === 'object' ? this.definitionAt(source, target) : undefined
    return base && base.order < order ? [...this.chainOf(base), definition] : [definition]
  }

  rootOf(definition: Definition): Definition {
    return this.chainOf(definition)[0]!
  }

  private definitionFrom(origin: Origin | undefined): Definition | undefined {
    if (origin?.kind === 'binding') return this.lookup.get(origin.binding)
    return origin?.kind === 'expression' ? this.lookup.get(origin.path.node) : undefined
  }

  private fits(definition: Definition): boolean {
    const { source, target, binding, statement, hasOptions, attrs } = definition
    const isNamed = binding
      ? binding.constant && /^[A-Z]/.test(binding.identifier.name)
      : statement.isExportDefaultDeclaration()
    if (!isNamed || hasOptions || attrs.some(mayGiveAs)) return false
    if (typeof target !== 'object') return !target || /^[a-z][\w-]*$/.test(target)
    // What another call has made may be a styled component in turn.
    const origin = source.originOf(target)
    const { source: home, path: made } = definedAt(source, target) ?? {}
    const isPlain =
      origin?.kind === 'package' ||
      (made &&
        (made.isFunction() ||
          made.isClass() ||
          (made.isCallExpression() && publicNameOf(home!, child(made, 'callee')) === 'forwardRef')))
    return Boolean(
      (isPlain && /(^[A-Z]|\.)/.test(source.textOf(target.node))) || this.rootOf(definition) !== definition,
    )
  }

  /** Whether a use can name the element or the component that is styled. */
  private canBeWritten({ source, opening, definition }: Site): boolean {
    const names = childList(opening, 'attributes').map(({ node }) => attributeName(node))
    const { source: home, target } = this.rootOf(definition)
    if (names.includes('css') || (names.includes(undefined) && this.passesAs)) return false
    if (names.includes('as')) return typeof target === 'string' && Boolean(asOf(opening))
    if (typeof target !== 'object') return true
    const binding = bindingAt(isMember(target) ? child(target, 'object') : target)
    if (source === home) return Boolean(binding && opening.scope.getBinding(binding.identifier.name) === binding)
    return Boolean(binding?.path.isImportSpecifier() || binding?.path.isImportDefaultSpecifier())
  }

  private read(source: Source, path: NodePath): void {
    const loaded = path.isCallExpression() && path.node.callee.type === 'Import' ? path.node.arguments[0] : undefined
    const specifier = loaded?.type === 'StringLiteral' ? loaded.value : requiredBy(path)
    if (specifier !== undefined) this.escape(source, source.origins.ofModule(source.script, specifier))
    if (path.isJSXAttribute() && attributeName(path.node) === 'as')
      this.passesAs ||= !this.definitionAt(source, child(path.parentPath, 'name')) && !elementName(path.parent)
    else if (path.isObjectProperty() && path.parentPath.isObjectExpression() && keyOf(path.node) === 'as')
      this.followAs(source, path.parentPath)
    if (!isVariable(path) || !path.isReferencedIdentifier()) return

    let name: NodePath = path
    let origin = source.originOf(path)
    while (origin?.kind === 'module' && name.key === 'object' && keyOf(name.parent) !== undefined)
      origin = source.originOf((name = name.parentPath!))
    this.escape(source, origin)
    this.isManaged ||= exportAt(source, name)?.name === 'StyleSheetManager'
    const definition = this.definitionFrom(origin)
    if (definition && !this.takes(source, name, definition)) this.seen.delete(definition)
  }

  /** An object with `as` that is only spread on styled components concerns no others. */
  private followAs(source: Source, object: NodePath): void {
    let value = object
    while (value.parentPath!.isConditionalExpression() && value.key !== 'test') value = value.parentPath!
    const held = value.key === 'init' ? bindingAt(child(value.parentPath!, 'id')) : undefined
    const uses = held?.constant && held.scope.path.type !== 'Program' ? usesOf(held) : [value]
    for (const { parentPath: spread } of uses) {
      const taker = spread!.isJSXSpreadAttribute() && this.definitionAt(source, child(spread.parentPath, 'name'))
      if (taker) this.seen.delete(taker)
      else this.passesAs = true
    }
  }

  /** Notes a use, and returns whether it can do without a component. */
  private takes(source: Source, name: NodePath, definition: Definition): boolean {
    const parent = name.parentPath!
    if (parent.isJSXOpeningElement()) {
      this.sites.set(definition, [...this.sitesOf(definition), { source, opening: parent, definition }])
      return true
    }
    if (parent.isTemplateLiteral() && parent.parentPath.isTaggedTemplateExpression()) {
      const tag = child(parent.parentPath, 'tag')
      if (!builderAt(source, tag) && exportAt(source, tag)?.name !== 'css') return false
      return this.selectors.push({ source, hole: name, definition }) > 0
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
      if (definition) this.seen.delete(definition)
    }
  }
}
