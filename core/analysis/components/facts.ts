// What is known across files before any is changed: the components, their tags, and how each is used.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { posix } from 'node:path'
import { majorVersionOf } from '../../packages/known-packages.js'
import type { Packages } from '../../packages/packages.js'
import { exportedName, keyOf, Origins, requiredBy, type Origin } from '../../project/origins.js'
import type { Project } from '../../project/project.js'
import type { Script } from '../../syntax/parse.js'
import { publicNameOf } from '../callees.js'
import type { Numberless } from '../numberless.js'
import { child, elementName, isCall, isMember, runsAtOnce } from '../shapes.js'
import { bindingAt, isVariable, isWithin, Source, type Located } from '../source.js'
import type { Component } from './component.js'
import { candidatesIn, isComponent, isExport } from './declarations.js'
import { FunctionFlow } from './function-flow.js'
import { markHiddenHooks } from './hidden-hooks.js'
import { NameIndex, type Found } from './name-index.js'
import { TagNames } from './tag-names.js'

/** One mention of a component. `path` is the whole name: `UI.Button`, not `UI`. */
interface Mention {
  source: Source
  path: NodePath
}

export class Facts {
  readonly project: Project
  readonly origins: Origins
  readonly sources = new Map<string, Source>()
  readonly tags = new TagNames()
  readonly reactVersion: number
  /** Every `package#export` that the project uses. */
  readonly apis = new Set<string>()
  /** Modules that some code takes as a whole, so that all their exports must stay. */
  readonly escaped = new Set<string>()
  /** Whether the project uses a package that only React can run. */
  usesReactPackage = false
  /** How often it names each of `apis`. */
  readonly apiCounts = new Map<string, number>()
  readonly functions: FunctionFlow = new FunctionFlow(this)
  private names?: NameIndex
  private namesAreRead?: boolean
  private readonly allSources = new Map<Script, Source>()
  private readonly bySource = new Map<Source, Component[]>()
  private readonly lookup = new Map<Binding | Node, Component>()
  private readonly mentions = new Map<Component, Mention[]>()

  constructor(
    readonly packages: Packages,
    scripts: Script[],
    readonly numberless: Numberless = new Set(),
  ) {
    const { project } = packages
    this.project = project
    this.origins = new Origins(project)
    this.reactVersion = majorVersionOf(project, 'react') ?? 19
    for (const script of scripts) this.sources.set(script.path, this.sourceOf(script))
    for (const path of project.paths()) if (path.endsWith('.riot')) this.tags.reserve(posix.basename(path, '.riot'))

    markHiddenHooks([...this.sources.values()])
    const keepsNames = this.readsOfType('displayName')
    this.each((source) => this.declare(source, candidatesIn(source, keepsNames)))
    this.each((source) => this.collectMentions(source))
    this.each((source) => this.dropPlainFunctions(source))
    this.each((source) => this.mergeContainers(source))
    for (const [component, mentions] of this.mentions) component.usedAsValue ||= mentions.some(isValueUse)
    this.each((source) =>
      this.componentsOf(source)
        .filter(({ statics }) => !statics.has('isInlined'))
        .forEach((item) => (item.tag = this.tags.claim(item.name, source.script.path, this.ownerOf(item)))),
    )
  }

  /** The name of the one component that shows another, unless that is just the app. */
  private ownerOf({ sites }: Component): string | undefined {
    const owners = sites.map(({ source, opening }) =>
      this.componentsOf(source).find(({ definition }) => isWithin(opening.node, definition.node)),
    )
    return new Set(owners).size === 1 && !/^App/.test(owners[0]?.name ?? '') ? owners[0]?.name : undefined
  }

  private each(work: (source: Source) => void): void {
    for (const [path, source] of this.sources) this.project.attempt(path, () => work(source))
  }

  /** Whether some of the app stays React, whose packages may look into any element that they are given. */
  get hasIslands(): boolean {
    return this.project.findings.islands.length > 0 || this.packages.needsEngine
  }

  /** Whether changes outside a handler were batched too, as under `createRoot`. */
  get batchesAlways(): boolean {
    return this.reactVersion > 17 && !this.apis.has('react-dom#render') && !this.apis.has('react-dom#hydrate')
  }

  /** Whether the app looks into elements, or clones them. */
  get inspectsElements(): boolean {
    return [...this.apis].some((api) => /^react#(cloneElement|Children\.\w+)$/.test(api))
  }

  /** The source for any script of the project, also one that is not being converted. */
  sourceOf(script: Script): Source {
    return this.allSources.get(script) ?? new Source(this.packages, this.origins, script, this.allSources)
  }

  get index(): NameIndex {
    return (this.names ??= new NameIndex(this.project))
  }

  private located(found: Found[] = []): Located[] {
    return found.map(({ script, node }) => {
      const source = this.sourceOf(script)
      return { source, path: source.pathOf(node) }
    })
  }

  /** The members with this name that are read, and the properties of patterns. */
  readsOf(name: string): Located[] {
    return this.located(this.index.reads.get(name))
  }

  /** The calls of a global with this name, and the assignments to it. */
  usesOfGlobal(name: string): Located[] {
    return this.located(this.index.usesOfVariable(name)).filter(({ path }) => !path.scope.getBinding(name))
  }

  /** The calls of a method or a global with this name. */
  callsOf(name: string): Located[] {
    return [...this.located(this.index.calls.get(name)), ...this.usesOfGlobal(name).filter(({ path }) => isCall(path))]
  }

  /** Whether the project reads `key` from the `type` of an element, as in `child.type.displayName`. */
  private readsOfType(key: string): boolean {
    return this.readsOf(key).some(
      ({ source, path }) => isMember(path) && publicNameOf(source, child(path, 'object')) === 'type',
    )
  }

  /** Whether the project may read the name of a component that it has as a value. */
  get readsNames(): boolean {
    const isRead = ({ source, usedAsValue, binding, definition }: Component): boolean =>
      usedAsValue && this.functions.reachOf(source, binding ? source.pathOf(binding.identifier) : definition).isNameRead
    // As in a function that wraps a component, however that reaches it.
    const isOfShown = ({ path }: Located): boolean => {
      const binding = isMember(path) ? bindingAt(child(path, 'object')) : undefined
      return Boolean(binding?.referencePaths.some((use) => use.parentPath!.isJSXOpeningElement()))
    }
    this.namesAreRead ??=
      this.readsOfType('name') ||
      this.readsOf('name').some(isOfShown) ||
      [...this.bySource.values()].flat().some(isRead)
    return this.namesAreRead
  }

  componentsOf(source: Source): Component[] {
    return this.bySource.get(source) ?? []
  }

  componentFrom(origin: Origin | undefined): Component | undefined {
    if (origin?.kind === 'binding') return this.lookup.get(origin.binding)
    return origin?.kind === 'expression' ? this.lookup.get(origin.path.node) : undefined
  }

  /** The component that the name at `path` stands for. */
  componentAt(source: Source, path: NodePath): Component | undefined {
    return this.componentFrom(source.originOf(path))
  }

  /** The component that a class inside a function defines. */
  nestedAt(definition: Node): Component | undefined {
    const component = this.lookup.get(definition)
    return component?.declaration ? undefined : component
  }

  private declare(source: Source, components: Component[]): void {
    this.bySource.set(source, components)
    for (const component of components) {
      const { binding, declaration, definition } = component
      const exported = declaration?.isExportDefaultDeclaration() ? declaration.node.declaration : undefined
      // A named function or class expression has a second name, for use inside it.
      const id = declaration && (definition.node as { id?: { name: string } }).id
      const inner = id ? definition.scope.getOwnBinding(id.name) : undefined
      for (const key of [binding, exported, definition.node, inner?.kind === 'local' && inner])
        if (key && (key !== definition.node || !declaration || key === exported)) this.lookup.set(key, component)
      this.mentions.set(component, [])
    }
  }

  private collectMentions(source: Source): void {
    for (const path of source.allPaths()) {
      const custom = elementName(path.node)
      if (custom) this.tags.reserve(custom)
      if (path.isJSXOpeningElement() && path.node.name.type === 'JSXNamespacedName')
        source.staysReact(path.node, 'shows an element whose name has a namespace')
      const loaded = path.isCallExpression() && path.node.callee.type === 'Import' ? path.node.arguments[0] : undefined
      const specifier = loaded?.type === 'StringLiteral' ? loaded.value : requiredBy(path)
      const module = specifier === undefined ? undefined : this.origins.ofModule(source.script, specifier)
      this.escape(module)
      if (module?.kind === 'package')
        this.usesReactPackage ||= this.packages.needsReact(source.script.path, module.specifier)
      if (!isVariable(path) || !path.isReferencedIdentifier() || path.findParent(isClosingTag)) continue

      let name: NodePath = path
      let origin = source.originOf(path)
      const goesOn = (): boolean => name.key === 'object' && keyOf(name.parent) !== undefined
      while (goesOn() && (origin?.kind === 'module' || origin?.kind === 'package')) {
        if (origin.kind === 'package') this.noteApi(source, name)
        origin = source.originOf((name = name.parentPath!))
      }
      if (origin?.kind === 'package') this.noteApi(source, name)
      this.escape(origin)
      const component = this.componentFrom(origin)
      if (!component || component.statements.some((statement) => isOwnMention(component, statement, name))) continue
      this.mentions.get(component)!.push({ source, path: name })
      if (name.parentPath!.isJSXOpeningElement()) component.sites.push({ source, opening: name.parentPath })
    }
  }

  private noteApi(source: Source, path: NodePath): void {
    const api = source.apiOf(path)!
    this.apis.add(api)
    this.apiCounts.set(api, (this.apiCounts.get(api) ?? 0) + 1)
    const specifier = api.split('#')[0]!
    if (this.apiCounts.get(api) === 1) for (const tag of this.packages.tagsBroughtBy(specifier)) this.tags.reserve(tag)
    this.usesReactPackage ||= path.parentPath!.isJSXOpeningElement()
      ? !this.packages.replacementsFor(specifier)
      : this.packages.needsReact(source.script.path, specifier)
  }

  private escape(origin: Origin | undefined, withDefault = true): void {
    if (origin?.kind !== 'module') return
    const { script } = origin
    if (this.escaped.has(script.path) && !withDefault) return
    const first = !this.escaped.has(script.path)
    this.escaped.add(script.path)
    const keep = (name: string): void => {
      const exported = this.origins.ofExport(script, name)
      const component = this.componentFrom(exported)
      if (component) component.usedAsValue = true
      if (first) this.escape(exported)
    }
    if (withDefault) keep('default')
    for (const statement of script.program.get('body')) {
      if (statement.isExportAllDeclaration() && first)
        this.escape(this.origins.ofModule(script, statement.node.source.value), false)
      if (!statement.isExportNamedDeclaration()) continue
      for (const { exported } of statement.node.specifiers) keep(exportedName(exported))
      if (statement.node.declaration)
        Object.keys(child(statement, 'declaration').getOuterBindingIdentifiers()).forEach(keep)
    }
  }

  private drop(source: Source, component: Component, heir?: Component): void {
    this.bySource.set(
      source,
      this.componentsOf(source).filter((other) => other !== component),
    )
    const { binding, declaration, definition } = component
    const exported = declaration?.isExportDefaultDeclaration() && declaration.node.declaration
    for (const key of [binding, exported, definition.node]) {
      if (!key || this.lookup.get(key) !== component) continue
      if (heir) this.lookup.set(key, heir)
      else this.lookup.delete(key)
    }
    this.mentions.delete(component)
  }

  private dropPlainFunctions(source: Source): void {
    for (const component of this.componentsOf(source)) {
      const mentions = this.mentions.get(component)!
      const isCalled = mentions.some(({ path }) => runsAtOnce(path))
      // The defaults of a container would have to apply before its store is read.
      const hasDefaults = component.kind === 'container' && component.statics.has('defaultProps')
      const isWrapped = mentions.some(({ source: user, path }) => this.containerOf(user, path))
      if (hasDefaults || !(isComponent(component, isCalled) || (isWrapped && !isCalled))) {
        if (hasDefaults) this.wrappedBy(component).forEach((inner) => (inner.usedAsValue = true))
        this.drop(source, component)
      }
    }
  }

  private wrappedBy({ source, definition }: Component): Component[] {
    return [this.componentAt(source, definition)].filter((inner) => inner !== undefined)
  }

  private containerOf(source: Source, path: NodePath): Component | undefined {
    return this.componentsOf(source).find(
      ({ kind, definition }) => kind === 'container' && definition.node === path.node,
    )
  }

  /** A component that is only ever used through one container of its own file shares that container's tag. */
  private mergeContainers(source: Source): void {
    for (const container of this.componentsOf(source)) {
      const [inner] = container.kind === 'container' ? this.wrappedBy(container) : []
      if (!inner) continue
      const others = this.mentions.get(inner)!.filter(({ path }) => path.node !== container.definition.node)
      this.mentions.set(inner, others)
      const isOnlyUse = !inner.usedAsValue && others.every(({ path }) => isExport(path))
      const wrappedTwice = this.componentsOf(source).some(
        (other) => other !== container && other.kind === 'container' && this.wrappedBy(other)[0] === inner,
      )
      const comparesProps = inner.wrappings.some(({ core }) => core.getNextSibling().node)
      if (
        inner.source !== source ||
        !isOnlyUse ||
        wrappedTwice ||
        comparesProps ||
        this.wrappedElsewhere(inner, source)
      ) {
        inner.sites.push({ source, opening: container.definition })
        continue
      }
      this.mentions.set(inner, this.mentions.get(container)!)
      this.drop(source, container, inner)
      const { binding, declaration, sites, usedAsValue } = container
      Object.assign(inner, { binding, declaration, sites, usedAsValue })
      inner.wrappings.push(...container.wrappings)
      inner.statements.push(...container.statements)
    }
  }

  private wrappedElsewhere(inner: Component, source: Source): boolean {
    return inner.sites.some((site) => site.source !== source || !site.opening.isJSXOpeningElement())
  }
}

const isClosingTag = (path: NodePath): boolean => path.isJSXClosingElement()

/** `X` in `X.propTypes = …` or in `X = connect()(X)`. */
function isOwnMention(component: Component, statement: NodePath, name: NodePath): boolean {
  if (statement === component.declaration || !statement.isExpressionStatement()) return false
  if (name.scope.getProgramParent() !== statement.scope || !isWithin(name.node, statement.node)) return false
  return (
    component.wrappings.some(({ core }) => core.node === name.node) ||
    (isMember(name.parentPath) && name.parentPath!.key === 'left')
  )
}

const isValueUse = ({ path }: Mention): boolean => !path.parentPath!.isJSXOpeningElement() && !isExport(path)
