import { convertScripts, planScripts } from '../core/linking/convert.js'
import { partsOf } from '../core/linking/keys.js'
import { isWrapped, linksOf } from '../core/linking/links.js'
import { loadModules } from '../core/linking/load.js'
import type { Module } from '../core/linking/module.js'
import {
  chooseNamespace,
  NAMESPACE_FILE,
  namespaceOf,
  ON_DEMAND_FILE,
  writeNamespaceHelper,
} from '../core/linking/namespace.js'
import { ScriptRewrite, type ScriptProgram } from '../core/linking/script-rewrite.js'
import { registerTagsByCompiler } from '../core/packages/runtime-files.js'
import { formatChanged } from '../core/printing/format.js'
import type { Project } from '../core/project/project.js'
import type { Style } from '../core/syntax/habits.js'

/** Turns modules into classic scripts that hang their exports on one namespace object. A whole migration formats them. */
export async function importsToIife(project: Project, isWhole: boolean): Promise<void> {
  const laidOut = await convertModules(project)
  if (isWhole) await formatChanged(project, laidOut)
}

async function convertModules(project: Project): Promise<Set<string>> {
  registerTagsByCompiler(project)
  const modules = loadModules(project)
  const existing = namespaceOf(project)
  const program = planScripts(project, modules, existing, ({ path, script }) => {
    const isConverted = existing && (path === NAMESPACE_FILE || isWrapped(script))
    return isConverted ? linksOf(script, existing) : undefined
  })
  if (!program) return new Set()

  const namespace = existing ?? chooseNamespace(project, modules)
  const rewriteOf = (module: Module, style: Style): IifeRewrite => new IifeRewrite(program, module, style, namespace)
  const laidOut = await convertScripts(program, modules, rewriteOf)
  writeNamespaceHelper(project, NAMESPACE_FILE, namespace)
  const { deferred, waiting } = program.plan
  const importsLater = modules.some(({ requests }) => requests.some(({ how, module }) => how === 'dynamic' && module))
  if (deferred.size || importsLater || [...waiting].some((module) => program.mentioned.has(module)))
    writeNamespaceHelper(project, ON_DEMAND_FILE, namespace)
  return laidOut
}

class IifeRewrite extends ScriptRewrite {
  protected readonly needsTruthy = false

  constructor(
    program: ScriptProgram,
    module: Module,
    style: Style,
    private readonly namespace: string,
  ) {
    super(program, module, style)
    // Taken now, so that no new variable gets it.
    this.freshName(namespace)
  }

  get mustPublish(): boolean {
    return this.program.linker.askedOf(this.module).size > 0
  }

  isLazy(target: Module): boolean {
    return this.program.plan.deferred.has(target)
  }

  read(key: string): string {
    return partsOf(key).reduce((object, name) => this.printer.member(object, name), this.namespace)
  }

  run(key: string): string {
    return `${this.namespace}.run(${this.printer.string(key)})`
  }

  importLater(key: string): string {
    return `${this.namespace}.import(${this.printer.string(key)})`
  }

  publication(): [string, string] {
    return [`${this.read(this.key)} = `, '']
  }

  ending(): undefined {
    return undefined
  }

  wrapper(): [string, string] {
    const { printer, module, program } = this
    const head = `${this.waits ? 'async ' : ''}function () {`
    const isLazy = this.isLazy(module)
    if (!isLazy && !(this.waits && program.mentioned.has(module)))
      return [`${printer.style.semi ? '' : ';'}(${head}`, printer.statement('})()')]
    const start = !isLazy || program.plan.entries.includes(module) ? [printer.statement(this.run(this.key))] : []
    return [
      `${this.namespace}.define(${printer.string(this.key)}, ${head}`,
      [printer.statement('})'), ...start].join('\n'),
    ]
  }
}
