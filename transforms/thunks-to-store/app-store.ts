import type { Binding, NodePath } from '@babel/traverse'
import { posix } from 'node:path'
import { ownExports } from '../../core/analysis/store/exports.js'
import { callTaking } from '../../core/analysis/store/functions.js'
import { linksOf, specifierFor } from '../../core/analysis/store/module-links.js'
import { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import type { Project } from '../../core/project/project.js'
import { codeStyleOf } from '../../core/syntax/code-style.js'
import { addImport, isCommonJs, unusedName } from '../../core/syntax/import-edits.js'
import type { Script } from '../../core/syntax/parse.js'
import { wrap } from '../../core/syntax/text-cuts.js'
import { canLoadEarlier } from './load-order.js'
import { moveStore, setupOf } from './move-store.js'
import { storeNameIn } from './store-names.js'

/** The expression that makes the app's only store, once, at the top level of a module. */
export interface AppStore {
  value: NodePath
  binding?: Binding
}

/** What is given to components as their `store`: to `Provider`, or to one that passes it on. */
function providedStores(survey: Survey): NodePath[] {
  const values: NodePath[] = []
  for (const script of survey.mentioning('store'))
    script.program.traverse({
      JSXExpressionContainer(path) {
        if (path.parent.type === 'JSXAttribute' && path.parent.name.name === 'store')
          values.push(path.get('expression'))
      },
      ObjectProperty(path) {
        const isProp =
          keyOf(path.node) === 'store' && survey.calleeOf(callTaking(path.parentPath, 1)) === 'react#createElement'
        if (isProp) values.push(path.get('value'))
      },
    })
  return values
}

function isPassedOn(path: NodePath): boolean {
  if (path.isMemberExpression())
    return path.get('object').matchesPattern('this.props') || isPassedOn(path.get('object'))
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined
  const source = binding?.path.isVariableDeclarator() ? (binding.path.get('init') as NodePath) : undefined
  return binding?.kind === 'param' || (!!source?.node && (source.matchesPattern('this.props') || isPassedOn(source)))
}

/** The values of `<Provider store>`, unless a component may also get a store in another way. */
export function storesOfProviders(survey: Survey): NodePath[] {
  const all = providedStores(survey)
  const isProvider = (value: NodePath): boolean => {
    const opening = value.parentPath!.parentPath!.parentPath!
    return opening.isJSXOpeningElement() && survey.nameOf(opening.get('name')) === 'react-redux#Provider'
  }
  const given = all.filter(isProvider)
  return given.length === all.length || given.every(isPassedOn) ? given : []
}

export function findAppStore(survey: Survey): AppStore | undefined {
  if (survey.creations().length > 1) return undefined
  const provided = providedStores(survey).filter((path) => !isPassedOn(path))
  const values = new Set(provided.map((path) => survey.valueOf(path)))
  const [value = survey.creations()[0]?.call] = values
  if (values.size > 1 || !value?.isCallExpression()) return undefined
  if (value.findParent((path) => path.isFunction() || path.isLoop() || path.isClass())) return undefined
  const { parent, scope } = value
  const name = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier' && parent.id.name
  return { value, binding: name ? scope.getProgramParent().getOwnBinding(name) : undefined }
}

export function newFileBeside(project: Project, home: Script, names: string[]): string {
  const isFree = (name: string): boolean => project.resolve(home.path, `./${name}`).kind === 'missing'
  let name = names.find(isFree)
  for (let count = 2; !name; count++) name = [`${names[0]}${count}`].find(isFree)
  return posix.join(posix.dirname(home.path), name + (/\.tsx?$/.test(home.path) ? '.ts' : '.js'))
}

/** Brings the app's store to the files that need it. */
export class StoreImports {
  private readonly readers = new Map<Script, string>()
  private readonly home: Script
  private move?: { name: string; target: string }

  constructor(
    private readonly survey: Survey,
    private readonly store: AppStore,
  ) {
    this.home = survey.scriptOf(store.value)
  }

  /** The name by which the code at `path` has the store. */
  nameAt(path: NodePath): string {
    const script = this.survey.scriptOf(path)
    for (const [name, binding] of Object.entries(script.program.scope.bindings)) {
      const value = this.survey.definitionOf(this.survey.origins.ofBinding(script, binding))
      if (value === this.store.value && path.scope.getBinding(name) === binding) return name
    }
    if (!this.readers.has(script)) this.readers.set(script, storeNameIn(script.ast.program))
    return this.readers.get(script)!
  }

  /** Imports it from its own module, which is made if need be. Failing that, a module of no imports hands it round. */
  addImports(): void {
    if (!this.readers.size) return
    const { file, name } = (!this.readers.has(this.home) && (this.exported() ?? this.moved())) || this.shared()
    for (const [script, local] of this.readers)
      addImport(this.survey.editsAt(script.program), specifierFor(this.survey.project, script, file), name, local)
  }

  /** Moving statements cannot share a text with other edits, so it comes after those are written. */
  finishMove(): void {
    if (!this.move) return
    const survey = new Survey(this.survey.project)
    const store = survey.project.script(this.home.path)!.program.scope.getBinding(this.move.name)!
    moveStore(survey, store, setupOf(survey, store)!, this.move.target)
    survey.commit()
  }

  private canImport(isNeeded: (node: unknown) => boolean): boolean {
    const needs = linksOf(this.survey.project, this.home).filter(({ node, isLazy }) => !isLazy && isNeeded(node))
    const readers = [...this.readers.keys()]
    return canLoadEarlier(this.survey, this.home, needs, new Set(readers.map(({ path }) => path)))
  }

  private exported(): { file: string; name: string } | undefined {
    const { survey, home } = this
    const name = ownExports(home).find(
      (item) => survey.definitionOf(survey.origins.ofExport(home, item)) === this.store.value,
    )
    const isUsable = name && !survey.project.entries.includes(home.path) && ![...this.readers.keys()].some(isCommonJs)
    return isUsable && this.canImport(() => true) ? { file: home.path, name } : undefined
  }

  private moved(): { file: string; name: string } | undefined {
    const { binding } = this.store
    const setup = binding && setupOf(this.survey, binding)
    const imports = new Set<unknown>([...(setup?.bindings ?? [])].map(({ path }) => path.parent))
    if (!setup || !this.canImport((node) => imports.has(node))) return undefined
    const target = newFileBeside(this.survey.project, this.home, ['store', 'app-store'])
    this.move = { name: binding.identifier.name, target }
    return { file: target, name: binding.identifier.name }
  }

  private shared(): { file: string; name: string } {
    const { survey, home } = this
    const file = newFileBeside(survey.project, home, ['shared-store'])
    const { end, step } = codeStyleOf(home)
    survey.project.write(
      file,
      `// The store, for modules that load before it is made. They can use it once it has been.\nexport let store${end}\n\n` +
        `export function shareStore(made) {\n${step}store = made${end}\n${step}return made${end}\n}\n`,
      home.path,
    )
    const edits = survey.editsAt(home.program)
    const share = unusedName(home.ast.program, 'shareStore')
    addImport(edits, specifierFor(survey.project, home, file), 'shareStore', share)
    wrap(edits, this.store.value.node, `${share}(`, ')')
    return { file, name: 'store' }
  }
}
