import { convertScripts, planScripts } from '../core/linking/convert.js'
import { camelCase, partsOf } from '../core/linking/keys.js'
import { isWrapped, linksOf } from '../core/linking/links.js'
import { loadModules } from '../core/linking/load.js'
import { WHOLE, type Module, type Request } from '../core/linking/module.js'
import { ScriptRewrite } from '../core/linking/script-rewrite.js'
import { registerTagsByCompiler } from '../core/packages/runtime-files.js'
import { formatChanged } from '../core/printing/format.js'
import { placeOf, type Project } from '../core/project/project.js'

/** Turns modules into definitions for `pods`, which runs each when it is first required. A whole migration formats them. */
export async function importsToPods(project: Project, isWhole: boolean): Promise<void> {
  const laidOut = await convertModules(project)
  if (isWhole) await formatChanged(project, laidOut)
}

async function convertModules(project: Project): Promise<Set<string>> {
  registerTagsByCompiler(project)
  const modules = loadModules(project)
  const program = planScripts(project, modules, undefined, ({ script }) => {
    const links = isWrapped(script) ? linksOf(script, undefined) : undefined
    return links?.usesPods ? links : undefined
  })
  if (!program) return new Set()

  for (const { script, survey } of program.plan.cycles.keys()) {
    const message = 'this module awaits at the top level and is part of a cycle'
    if (survey.awaits) project.report('await-in-cycle', placeOf(script, survey.awaits), message)
  }
  return convertScripts(program, modules, (module, style) => new PodsRewrite(program, module, style))
}

class PodsRewrite extends ScriptRewrite {
  protected readonly needsTruthy = true
  /** The factory's parameter for each dependency whose value it uses. */
  private readonly parameters = new Map<string, string>()

  get mustPublish(): boolean {
    // Pods runs a factory again for as long as it returns nothing.
    return !this.onlyRuns
  }

  /** Pods throws on a cycle and does not wait for a promise, so such modules fetch their imports themselves. */
  private get isInjected(): boolean {
    return !this.module.tag && !this.publishesFirst && !this.waits
  }

  private get isStarted(): boolean {
    const { module, program } = this
    const isEntry = program.project.entries.includes(module.path)
    return program.plan.entries.includes(module) && (isEntry || this.exportsNothing)
  }

  private get exportsNothing(): boolean {
    return this.module.format !== 'commonjs' && !this.module.exports.size && !this.module.stars.length
  }

  private get onlyRuns(): boolean {
    return this.isStarted && this.exportsNothing && !this.program.mentioned.has(this.module)
  }

  private get pod(): string {
    return this.module.survey.names.has('Pod') ? 'window.Pod' : 'Pod'
  }

  isLazy(): boolean {
    return true
  }

  read(key: string): string {
    return `${this.pod}.require(${this.printer.string(key)})`
  }

  run(key: string): string {
    return this.read(key)
  }

  importLater(key: string): string {
    return `Promise.resolve().then(() => ${this.read(key)})`
  }

  override orderLines(request: Request): string[] {
    return this.isInjected && request.how === 'import' ? [] : super.orderLines(request)
  }

  publication(): [string, string] {
    // Declaring replaces the definition that is running, so that whoever asks next gets the exports themselves.
    return this.isInjected ? ['return ', ''] : [`${this.pod}.declare(${this.printer.string(this.key)}, `, ')']
  }

  ending(): string | undefined {
    return this.isInjected || this.onlyRuns ? undefined : this.printer.statement(`return ${this.read(this.key)}`)
  }

  wrapper(): [string, string] {
    const { printer, pod } = this
    const keys = this.isInjected ? this.dependencies() : []
    const used = keys.slice(0, keys.findLastIndex((key) => this.parameters.has(key)) + 1)
    const parameters = used.map((key) => this.parameterFor(key)).join(', ')
    const list = keys.length || this.onlyRuns ? `[${keys.map((key) => printer.string(key)).join(', ')}], ` : ''
    const factory = `${list}${this.waits ? 'async ' : ''}function (${parameters}) {`
    if (this.onlyRuns) return [`${pod}.require(${factory}`, printer.statement('})')]
    const start = this.isStarted ? [printer.statement(this.run(this.key))] : []
    return [`${pod}.define(${printer.string(this.key)}, ${factory}`, [printer.statement('})'), ...start].join('\n')]
  }

  protected override reach(request: Request): string {
    if (!this.isInjected || request.how !== 'import' || request.backward) return super.reach(request)
    const { module, bindings } = request
    const whole = this.nameOfPublished(module)
    const itself = bindings.find(({ imported }) => imported === whole)
    if (itself && !this.parameters.has(this.keyOf(request))) this.parameters.set(this.keyOf(request), itself.local)
    return this.parameterFor(this.keyOf(request))
  }

  /** The import that is the very value which a module publishes, and so can be the parameter. */
  private nameOfPublished(module: Module | undefined): string | undefined {
    if (module?.format !== 'commonjs') return module && this.publishesBare(module) ? 'default' : WHOLE
    return this.program.linker.commonjsOf(module).shape === 'commonjs' && !this.isBoxed(module) ? 'default' : undefined
  }

  private parameterFor(key: string): string {
    if (!this.parameters.has(key)) this.parameters.set(key, this.freshName(camelCase(partsOf(key).at(-1)!)))
    return this.parameters.get(key)!
  }

  private dependencies(): string[] {
    const keys = this.module.requests.flatMap((request) => {
      if (request.how !== 'import' || request.package === 'riot') return []
      if (request.package) return [this.keyOf(request)]
      return this.targetsThatMatter(request).map((target) => this.program.keys.get(target)!)
    })
    return [...new Set(keys)]
  }
}
