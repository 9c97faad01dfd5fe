import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Place } from '../../diagnostics/diagnostic.js'
import { keyOf, Origins, requiredBy, type Origin } from '../../project/origins.js'
import { placeOf, type Project } from '../../project/project.js'
import { Edits } from '../../syntax/edits.js'
import { addImport, unusedName } from '../../syntax/import-edits.js'
import type { Script } from '../../syntax/parse.js'
import { dropUnused, unusedNames } from '../../syntax/unused.js'
import { publicNameAt } from '../callees.js'
import { callOf, withoutCasts, type CallPath } from './functions.js'
import { linksOf } from './module-links.js'

const STORE_MAKERS = ['createStore', 'legacy_createStore', 'configureStore']

interface Creation {
  maker: NodePath
  call?: CallPath
}

/** The project's scripts as they stand, with the questions about them that the store transforms share. */
export class Survey {
  readonly origins: Origins
  readonly scripts: Script[]
  private readonly byProgram = new Map<Node, Script>()
  private readonly edits = new Map<Script, Edits>()
  private readonly references = new Map<string, NodePath[]>()
  private readonly imported = new Map<string, string>()
  private stores?: Creation[]

  constructor(readonly project: Project) {
    this.origins = new Origins(project)
    this.scripts = project.sources().flatMap((path) => project.script(path) ?? [])
    for (const script of this.scripts) this.add(script)
  }

  /** Lets a script that is none of the app's be asked about and edited. */
  add(script: Script): void {
    this.byProgram.set(script.ast.program, script)
  }

  scriptOf(path: NodePath): Script {
    return this.byProgram.get(path.scope.getProgramParent().block)!
  }

  placeOf(path: NodePath): Place {
    return placeOf(this.scriptOf(path), path.node)
  }

  textOf(path: NodePath): string {
    return this.scriptOf(path).text.slice(path.node.start!, path.node.end!)
  }

  originOf(path: NodePath): Origin | undefined {
    return this.origins.of(this.scriptOf(path), withoutCasts(path))
  }

  /** `package#export`. What Redux Toolkit passes on from Redux counts as Redux's. */
  nameOf(path: NodePath): string | undefined {
    const name = this.origins.nameOf(this.scriptOf(path), withoutCasts(path))
    return name?.replace(/^@reduxjs\/toolkit#(?=applyMiddleware|bindActionCreators|compose$)/, 'redux#')
  }

  /** The name of a property, a global or a package's export. The app's own variable has none. */
  publicNameOf(path: NodePath): string | undefined {
    return publicNameAt(withoutCasts(path), this.originOf(path))
  }

  /** The name of the package function that `path` calls. */
  calleeOf(path: NodePath | undefined): string | undefined {
    return path?.isCallExpression() ? this.nameOf(path.get('callee')) : undefined
  }

  /** The expression or declaration that gives `path` its value, or `path` itself where that cannot be told. */
  valueOf(path: NodePath): NodePath {
    const bare = withoutCasts(path)
    const defined = this.definitionOf(this.originOf(bare))
    if (defined || !bare.isMemberExpression()) return defined ?? bare
    const owner = this.valueOf(bare.get('object'))
    const key = keyOf(bare.node)
    const property = owner.isObjectExpression() && owner.get('properties').findLast(({ node }) => keyOf(node) === key)
    if (!property || key === undefined) return bare
    return property.isObjectProperty() ? this.valueOf(property.get('value')) : property
  }

  definitionOf(origin: Origin | undefined): NodePath | undefined {
    if (origin?.kind !== 'binding' && origin?.kind !== 'expression') return undefined
    this.add(origin.script)
    if (origin.kind === 'expression') return withoutCasts(origin.path)
    const { path, constant, identifier } = origin.binding
    if (!constant) return undefined
    if (path.isFunctionDeclaration()) return path
    const isWhole = path.isVariableDeclarator() && path.node.id === identifier && path.node.init
    return isWhole ? withoutCasts(path.get('init') as NodePath) : undefined
  }

  /** The scripts whose text has one of the words: a cheap test, for a word that the code which is sought must have. */
  mentioning(...words: string[]): Script[] {
    return this.scripts.filter(({ text }) => words.some((word) => text.includes(word)))
  }

  /** Each use of an export of the package, in the files that name the package. */
  usesOf(specifier: string): NodePath[] {
    if (this.references.has(specifier)) return this.references.get(specifier)!
    const found: NodePath[] = []
    const consider = (path: NodePath): void => {
      const origin = this.originOf(path)
      if (origin?.kind !== 'package' || origin.specifier !== specifier) return
      const isOwner = path.key === 'object' && keyOf(path.parent) !== undefined
      const isAlias = path.key === 'init' && path.parentPath!.isVariableDeclarator()
      if (!isOwner && !isAlias) found.push(path)
    }
    const names = (script: Script): boolean =>
      linksOf(this.project, script).some((link) => link.specifier === specifier)
    for (const script of this.mentioning(specifier).filter(names))
      script.program.traverse({
        ReferencedIdentifier: consider,
        MemberExpression: consider,
        CallExpression: (call) => void (requiredBy(call) && consider(call)),
      })
    this.references.set(specifier, found)
    return found
  }

  /** Each mention of a function that makes a store, with its call unless it is handed to an enhancer instead. */
  creations(): Creation[] {
    this.stores ??= [...this.usesOf('redux'), ...this.usesOf('@reduxjs/toolkit')]
      .filter((path) => STORE_MAKERS.includes(this.nameOf(path)!.split('#')[1]!))
      .map((maker) => ({ maker, call: callOf(maker) }))
    return this.stores
  }

  editsAt(path: NodePath): Edits {
    const script = this.scriptOf(path)
    if (!this.edits.has(script)) this.edits.set(script, new Edits(script))
    return this.edits.get(script)!
  }

  /** The name by which the code at `path` has an export of a module, which is imported if it is not yet. */
  importAt(path: NodePath, specifier: string, name: string): string {
    const script = this.scriptOf(path)
    for (const [local, binding] of Object.entries(script.program.scope.bindings)) {
      const origin = this.origins.ofBinding(script, binding)
      const isSame = origin?.kind === 'package' && origin.specifier === specifier && origin.names.join() === name
      if (isSame && path.scope.getBinding(local) === binding) return local
    }
    const key = [script.path, specifier, name].join('#')
    if (!this.imported.has(key)) {
      this.imported.set(key, unusedName(script.ast.program, name))
      addImport(this.editsAt(path), specifier, name, this.imported.get(key)!)
    }
    return this.imported.get(key)!
  }

  /** Writes all the edits, and drops the imports that they left unused. The survey is out of date after this. */
  commit(): void {
    for (const [script, edits] of this.edits) {
      this.project.write(script.path, edits.toString())
      const changed = this.project.script(script.path)
      if (changed) this.project.write(script.path, dropUnused(changed, unusedNames(script)))
    }
  }
}
