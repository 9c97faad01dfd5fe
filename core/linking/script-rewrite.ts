import type { Style } from '../syntax/habits.js'
import { specifierTo } from '../project/paths.js'
import { defaultExportOf } from './exports.js'
import { isTruthy } from './linker.js'
import { RUNS_AFTER } from './links.js'
import { targetsOf, type Module, type Request } from './module.js'
import type { Plan } from './plan.js'
import { Rewrite, type Program, type Source } from './rewrite.js'

/** A program whose modules become classic scripts. */
export interface ScriptProgram extends Program {
  plan: Plan
  keys: Map<Module, string>
  /** Scripts of an earlier run that publish their default export alone. */
  convertedBare: Set<Module>
  /** Scripts that some other module mentions. */
  mentioned: Set<Module>
  /** See late-packages.ts. */
  latePackages: Map<Module, string[]>
  isHelper(module: Module): boolean
}

/** What IIFE and Pods modules have in common: they find one another by key. */
export abstract class ScriptRewrite extends Rewrite {
  declare readonly program: ScriptProgram

  constructor(program: ScriptProgram, module: Module, style: Style) {
    super(program, module, style, module.tag ? 2 : 1)
  }

  /** Whether a published value has to be truthy, as Pods asks. */
  protected abstract readonly needsTruthy: boolean
  /** The code that gives the value published under a key. */
  abstract read(key: string): string
  /** The code that runs a module; for one that awaits, it gives a promise. */
  abstract run(key: string): string
  /** The promise that stands for `import()`. */
  abstract importLater(key: string): string
  /** The code before and after the module's body. */
  abstract wrapper(): [string, string]
  /** The statement by which the module's body must end, if any, once it has published by another. */
  abstract ending(): string | undefined
  /** Whether the module has to publish something even if it exports nothing. */
  abstract get mustPublish(): boolean

  get key(): string {
    return this.program.keys.get(this.module)!
  }

  get waits(): boolean {
    return this.program.plan.waiting.has(this.module)
  }

  /** Whether the exports are published before the module's code runs. */
  get publishesFirst(): boolean {
    return Boolean(this.cycle) || this.module.survey.returns.length > 0
  }

  override get isBare(): boolean {
    return this.publishesBare(this.module)
  }

  keyOf(request: Request): string {
    if (request.module) return this.program.keys.get(request.module)!
    return `${request.how === 'require' ? 'commonjs' : 'vendor'}/${request.package}`
  }

  sourceOf(request: Request): Source {
    const { module } = request
    if (request.package === 'riot') return { code: this.riot(request), shape: 'commonjs' }
    const code = this.reach(request)
    if (module?.format !== 'commonjs') return { code, shape: module && this.publishesBare(module) ? 'bare' : 'object' }
    const { shape } = this.program.linker.commonjsOf(module)
    return { code: this.isBoxed(module) ? `${code}.exports` : code, shape }
  }

  orderLines(request: Request): string[] {
    const { plan, isHelper } = this.program
    const isRead = !this.cycle && this.forwardedBy(request).some((name) => !this.isLive(request, name))
    const isUsed = isRead || request.bindings.length > 0 || this.forwardedBy(request).length > 0
    if (request.package) return isUsed || request.package === 'riot' ? [] : [`// ${RUNS_AFTER} '${request.package}'`]
    if (this.module.tag) return []
    return this.targetsThatMatter(request).flatMap((target) => {
      if (this.awaited().includes(target)) return []
      if (this.isLazy(target)) return [this.printer.statement(this.run(this.program.keys.get(target)!))]
      // `script-tags` works the order out from the scripts alone, so a need that no code shows is written down.
      const isShown = isRead || this.cycle?.has(target) || isHelper(target) || !plan.sensitive.has(target)
      return isShown ? [] : [`// ${RUNS_AFTER} '${specifierTo(this.module.path, target.path)}'`]
    })
  }

  /** The imports that must have run, and ended, before the body starts. None unless one of them awaits. */
  awaited(): Module[] {
    if (!this.waits) return []
    const { waiting } = this.program.plan
    const targets = this.module.requests.filter(({ hoisted }) => hoisted).flatMap((r) => this.targetsThatMatter(r))
    const pending = [...new Set(targets)].filter((target) => waiting.has(target) || this.isLazy(target))
    return pending.some((target) => waiting.has(target)) ? pending : []
  }

  /** Whether a CommonJS module publishes its `module` object, because `exports` may be replaced afterwards. */
  isBoxed(module: Module): boolean {
    const { replaces, live } = this.program.linker.commonjsOf(module)
    if (!replaces || this.publishesInPlace(module)) return false
    return this.needsTruthy || live || this.program.plan.cycles.has(module) || module.survey.returns.length > 0
  }

  /** Whether a CommonJS module's one `module.exports = …` can itself become the statement that publishes. */
  publishesInPlace(module: Module): boolean {
    const { only } = this.program.linker.commonjsOf(module)
    const { plan } = this.program
    if (!only || plan.cycles.has(module) || plan.waiting.has(module)) return false
    const last = module.script.ast.program.body.at(-1)!
    return !this.needsTruthy || (isTruthy(only.right) && last.start === only.start)
  }

  /** The code for a request's published value. */
  protected reach(request: Request): string {
    return this.read(this.keyOf(request))
  }

  /** Of the modules that a tag brings with it, those without effects can run at any time. */
  protected targetsThatMatter(request: Request): Module[] {
    const { plan, isHelper } = this.program
    return targetsOf(request).filter((target) => !request.pulled || (plan.sensitive.has(target) && !isHelper(target)))
  }

  protected publishesBare(module: Module): boolean {
    const { linker, plan, convertedBare } = this.program
    if (module.format !== 'esm') return convertedBare.has(module)
    const value = module.exports.get('default')
    if (!value || module.exports.size > 1 || module.stars.length) return false
    if (plan.cycles.has(module) || plan.waiting.has(module)) return false
    if ([...linker.askedOf(module)].some((name) => name !== 'default')) return false
    if (value.kind === 'forward') return !this.needsTruthy && !linker.isLive(value)
    return !value.live && (!this.needsTruthy || hasTruthyDefault(module, value.local))
  }

  /** Riot's own script makes the global `riot`, which a variable of the module may hide. */
  private riot(request: Request): string {
    const { survey, script } = this.module
    if (!survey.names.has('riot') || request.bindings.some(({ local }) => local === 'riot')) return 'riot'
    return script.program.scope.hasGlobal('riot') && !script.program.scope.hasOwnBinding('riot')
      ? 'riot'
      : 'window.riot'
  }
}

function hasTruthyDefault({ script }: Module, local: string | undefined): boolean {
  const { body } = script.ast.program
  const declaration = defaultExportOf(body)?.declaration
  if (!local || isTruthy(declaration)) return isTruthy(declaration)
  return body.some((node) =>
    node.type === 'VariableDeclaration'
      ? node.declarations.some(({ id, init }) => id.type === 'Identifier' && id.name === local && isTruthy(init))
      : isTruthy(node) && 'id' in node && node.id?.type === 'Identifier' && node.id.name === local,
  )
}
