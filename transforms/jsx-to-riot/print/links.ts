// Writes the imports of the modules and tags. A module that has gone into its tags leaves its importers to import
// what it did, so that everything still runs in the same order.
import type { Binding, NodePath } from '@babel/traverse'
import type { ExportNamedDeclaration, ImportDeclaration } from '@babel/types'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { quote } from '../../../core/analysis/names.js'
import { childList } from '../../../core/analysis/shapes.js'
import { usesOf } from '../../../core/analysis/source.js'
import { copyHelper } from '../../../core/packages/runtime-files.js'
import { exportedName } from '../../../core/project/origins.js'
import { specifierTo } from '../../../core/project/paths.js'
import type { Project } from '../../../core/project/project.js'
import type { Conversion } from '../model/conversion.js'
import { isGone, isLink } from '../model/module.js'
import type { PrintedModule } from './module.js'
import type { Output } from './output.js'
import type { TagHelpers } from './tag-helpers.js'

const specifierOf = (statement: NodePath): string => (statement.node as ImportDeclaration).source.value
const isFromKnownPackage = (statement: NodePath, { source }: Conversion): boolean =>
  Boolean(source.packages.replacementsFor(specifierOf(statement)))
const renamed = (from: string, to: string): string => (from === to ? to : `${from} as ${to}`)

export class Links {
  private readonly project: Project
  private readonly gone = new Map<string, boolean>()

  constructor(
    private readonly facts: Facts,
    private readonly modules: Map<string, PrintedModule>,
    private readonly tagHelpers?: TagHelpers,
  ) {
    this.project = facts.project
  }

  /** Where a module is once it has no JSX. */
  pathOf(path: string): string {
    const plain = path.replace(/\.jsx$/, '.js')
    return this.modules.has(path) && !this.project.has(plain) ? plain : path
  }

  private targetOf(path: string, statement: NodePath): string | undefined {
    const found = this.project.resolve(path, specifierOf(statement))
    return found.kind === 'file' ? found.path : undefined
  }

  /** Whether nothing is left of a module but its imports. */
  isGone(path: string | undefined): boolean {
    const module = path === undefined ? undefined : this.modules.get(path)
    if (!module || this.project.entries.includes(path!) || this.facts.escaped.has(path!)) return false
    if (!this.gone.has(path!)) {
      this.gone.set(path!, false)
      const { statements, values, conversion } = module
      const passesOn = conversion.source.statements.filter(
        (statement) => isLink(statement) && !statement.isImportDeclaration(),
      )
      const hadExports =
        this.facts.componentsOf(conversion.source).length > 0 || passesOn.length > 0 || statements.size > 0
      const isEmpty =
        !values.length &&
        ![...statements.values()].some(Boolean) &&
        !passesOn.some((statement) => this.reExport(module, statement))
      this.gone.set(path!, hadExports && isEmpty)
    }
    return this.gone.get(path!)!
  }

  /** The specifier as it was written, unless the file has another ending now. */
  private specifierText(path: string, statement: NodePath): string {
    const [specifier, target] = [specifierOf(statement), this.targetOf(path, statement)]
    const hasMoved = target && this.pathOf(target) !== target && /\.[jt]sx$/.test(specifier)
    return hasMoved
      ? quote(specifier.replace(/\.[jt]sx$/, '.js'))
      : this.modules.get(path)!.conversion.source.textOf((statement.node as ImportDeclaration).source)
  }

  /** What is left of an `export … from`. */
  private reExport({ conversion }: PrintedModule, statement: NodePath): string {
    const { source } = conversion
    const { path } = source.script
    const text = source.textOf(statement.node)
    if (statement.isExportAllDeclaration()) {
      if (isFromKnownPackage(statement, conversion))
        source.report('unsupported-api', statement.node, `This passes on all of ${specifierOf(statement)}.`)
      return this.isGone(this.targetOf(path, statement)) ? '' : `export * from ${this.specifierText(path, statement)};`
    }
    const { specifiers } = statement.node as ExportNamedDeclaration
    const originOf = (item: (typeof specifiers)[number]): ReturnType<Facts['origins']['ofExport']> =>
      this.facts.origins.ofExport(source.script, exportedName(item.exported))
    if (isFromKnownPackage(statement, conversion))
      return specifiers
        .map((item) => {
          const name = item.type === 'ExportSpecifier' ? exportedName(item.local) : 'default'
          const { helper, name: own } = this.facts.packages.replacementOf(`${specifierOf(statement)}#${name}`) ?? {}
          if (!helper)
            source.report(
              'unsupported-api',
              item,
              `This passes on ${name} from ${specifierOf(statement)}, which has no counterpart in Riot.`,
            )
          return helper
            ? `export { ${renamed(own!, exportedName(item.exported))} } from ${this.helperFrom(path, helper)};`
            : ''
        })
        .join('\n')

    const isTargetGone = this.isGone(this.targetOf(path, statement))
    const kept = specifiers.filter(
      (item) => !isTargetGone && (this.facts.componentFrom(originOf(item))?.usedAsValue ?? true),
    )
    const from = this.specifierText(path, statement)
    if (kept.length === specifiers.length) {
      const { start, source: literal } = statement.node as ExportNamedDeclaration
      return text.slice(0, literal!.start! - start!) + from + text.slice(literal!.end! - start!)
    }
    return kept.length ? `export { ${kept.map((item) => source.textOf(item)).join(', ')} } from ${from};` : ''
  }

  private helperFrom(path: string, helper: string): string {
    return quote(helper.endsWith('.js') ? specifierTo(path, copyHelper(this.project, helper)) : helper)
  }

  /** The import of those names of `statement` that `keeps` holds for. */
  private importOf({ conversion }: PrintedModule, statement: NodePath, keeps: (binding: Binding) => boolean): string {
    const { source } = conversion
    const { path } = source.script
    const all = childList(statement, 'specifiers')
    const bindingOf = ({ node }: NodePath): Binding =>
      statement.scope.getBinding((node as ImportDeclaration['specifiers'][number]).local.name)!
    const kept = all.filter((specifier) => keeps(bindingOf(specifier)))
    if (!kept.length) return ''
    if (isFromKnownPackage(statement, conversion))
      return kept
        .map((specifier) => {
          const origin = this.facts.origins.ofBinding(source.script, bindingOf(specifier))
          const { helper, name } =
            (origin?.kind === 'package' &&
              this.facts.packages.replacementOf(`${origin.specifier}#${origin.names.at(-1)}`)) ||
            {}
          return helper
            ? `import { ${renamed(name!, bindingOf(specifier).identifier.name)} } from ${this.helperFrom(path, helper)};`
            : ''
        })
        .join('\n')

    const from = this.specifierText(path, statement)
    if (kept.length === all.length)
      return source
        .textOf(statement.node)
        .replace(source.textOf((statement.node as ImportDeclaration).source), () => from)
    const textOf = (isNamed: boolean): string[] =>
      kept.filter((item) => item.isImportSpecifier() === isNamed).map(({ node }) => source.textOf(node))
    return `import ${[...textOf(false), ...(textOf(true).length ? [`{ ${textOf(true).join(', ')} }`] : [])].join(', ')} from ${from};`
  }

  /** The imports, for their effect alone, that stand for `statement` of the module `path`, as `from` writes them. */
  private effectsOf(from: string, path: string, statement: NodePath, seen: Set<string>): string[] {
    const module = this.modules.get(path)!
    const target = this.targetOf(path, statement)
    const key = target ?? specifierOf(statement)
    if (seen.has(key) || isFromKnownPackage(statement, module.conversion)) return []
    seen.add(key)
    // The order of packages is their own affair, unless one was imported for its effect.
    if (!target)
      return statement.isImportDeclaration() && !statement.node.specifiers.length ? [`import ${quote(key)};`] : []
    if (!this.isGone(target))
      return [
        `import ${from === path ? this.specifierText(path, statement) : quote(specifierTo(from, this.pathOf(target)))};`,
      ]
    return this.modules
      .get(target)!
      .conversion.source.statements.filter(isLink)
      .flatMap((inner) => this.effectsOf(from, target, inner, seen))
  }

  /** What each import and re-export of a module that remains has become. */
  linksOf(module: PrintedModule): Map<NodePath, string> {
    const { source } = module.conversion
    const { path } = source.script
    const seen = new Set([path])
    const keeps =
      (statement: NodePath) =>
      (binding: Binding): boolean =>
        module.output.used.has(binding) ||
        (!usesOf(binding).length &&
          !isGone(module.conversion, binding) &&
          !this.isGone(this.targetOf(path, statement)) &&
          !isFromKnownPackage(statement, module.conversion))
    return new Map(
      source.statements.filter(isLink).map((statement) => {
        const text = statement.isImportDeclaration()
          ? this.importOf(module, statement, keeps(statement))
          : this.reExport(module, statement)
        if (text) seen.add(this.targetOf(path, statement) ?? '')
        const isPlain =
          statement.isImportDeclaration() &&
          !statement.node.specifiers.length &&
          !this.modules.has(this.targetOf(path, statement) ?? '')
        return [
          statement,
          isPlain && !isFromKnownPackage(statement, module.conversion)
            ? source.textOf(statement.node)
            : text || this.effectsOf(path, path, statement, seen).join('\n'),
        ]
      }),
    )
  }

  helperImports(path: string, helpers: Output['helpers'], isCommonJs = false): string[] {
    return [...helpers]
      .sort(([a], [b]) => Number(a.endsWith('.js')) - Number(b.endsWith('.js')) || (a < b ? -1 : 1))
      .map(([helper, names]) => {
        const from = this.helperFrom(path, helper)
        const whole = names.get('*')
        if (whole) return isCommonJs ? `const ${whole} = require(${from});` : `import * as ${whole} from ${from};`
        const list = [...names]
          .sort()
          .map(([name, local]) => (isCommonJs ? renamed(name, local).replace(' as', ':') : renamed(name, local)))
          .join(', ')
        if (isCommonJs) return list ? `const { ${list} } = require(${from});` : `require(${from});`
        return list ? `import { ${list} } from ${from};` : `import ${from};`
      })
  }

  /** The variables of its module that a tag uses. */
  takenFrom({ used, declares }: Output): Binding[] {
    return [...used].filter((binding) => binding.kind !== 'module' && !declares?.has(binding))
  }

  /** A tag imports from the runtime itself only what the app's file of helpers does not have. */
  private runtimeImports(path: string, { helpers, sharedHelpers }: Output): string[] {
    const { tagHelpers } = this
    if (!tagHelpers) return this.helperImports(path, helpers)
    const gathered: string[] = []
    const direct: Output['helpers'] = new Map()
    for (const [file, names] of helpers) {
      const left = [...names].filter(([name]) => !tagHelpers.has(file, name))
      if (left.length || !names.size) direct.set(file, new Map(left))
      for (const [name, local] of names) if (tagHelpers.has(file, name)) gathered.push(renamed(name, local))
    }
    const from = quote(specifierTo(path, tagHelpers.path))
    const own = gathered.length
      ? [`import { ${gathered.sort().join(', ')} } from ${from};`]
      : sharedHelpers.size
        ? [`import ${from};`]
        : []
    return [...this.helperImports(path, direct), ...own]
  }

  tagImports(module: PrintedModule, output: Output): string[] {
    const { conversion } = module
    const { path } = conversion.source.script
    const imports = conversion.source.statements.filter((statement) => statement.isImportDeclaration())
    const own = [
      ...this.takenFrom(output).map(({ identifier }) => identifier.name),
      ...(output.shared.size ? [conversion.freeName('shared')] : []),
    ]
    return [
      ...this.runtimeImports(path, output),
      ...imports.map((statement) => this.importOf(module, statement, (binding) => output.used.has(binding))),
      own.length ? `import { ${own.join(', ')} } from ${quote(specifierTo(path, this.pathOf(path)))};` : '',
    ].filter(Boolean)
  }
}
