import { parse as parseJson } from 'jsonc-parser'
import { posix } from 'node:path'
import { rewriteExports } from '../core/linking/exports.js'
import { cyclesOf, depthFirst, reversed } from '../core/project/depth-first.js'
import { rewriteImports } from '../core/linking/imports.js'
import { camelCase } from '../core/linking/keys.js'
import { Linker } from '../core/linking/linker.js'
import { loadModules } from '../core/linking/load.js'
import { dependenciesOf, isHoisted, isStatic, WHOLE, type Module, type Request } from '../core/linking/module.js'
import { specifierOf } from '../core/linking/read.js'
import { Rewrite, type Source } from '../core/linking/rewrite.js'
import { StatementEdits } from '../core/linking/statements.js'
import { habitsOf } from '../core/syntax/habits.js'
import { placeOf, type Project } from '../core/project/project.js'
import type { Transform } from './transform.js'

/** What is known to be plain CommonJS, so that its default export is the whole of it. */
const PLAIN = /^(react|react-dom|prop-types|create-react-class|classnames|lodash)(\/|$)|\.json$/
const COMMONJS_NAMES = ['require', 'module', 'exports']

/** Turns `import` and `export` into CommonJS. Each file's result is the same whether or not the others are converted. */
export const importsToRequire: Transform = async (project) => {
  const modules = loadModules(project).filter(({ tag }) => !tag)
  const plan = { cycles: cyclesOf(modules, (module) => dependenciesOf(module, isStatic)), sensitive: new Set(modules) }
  const program = { project, plan, linker: new Linker(modules) }
  const importers = reversed(modules, (module) => dependenciesOf(module, isHoisted))
  const waiting = depthFirst(
    modules.filter(({ survey }) => survey.awaits),
    { next: importers },
  )

  const sources = new Set(project.sources())
  for (const module of modules) {
    const { path, script } = module
    const first = script.ast.program.body.find(({ type }) => /^(Import|Export)/.test(type))
    if (!first || !sources.has(path)) continue
    const obstacle = waiting.has(module)
      ? 'it awaits at the top level, or imports a module that does'
      : obstacleIn(module)
    if (obstacle) {
      project.report('needs-es-module', placeOf(script, first), `this file stays an ES module: ${obstacle}`)
      continue
    }
    const style = { ...(await project.styleOf(path)), ...habitsOf([script]) }
    project.attempt(path, () => project.write(path, new RequireRewrite(program, module, style, 0).print()))
    markAsCommonjs(project, path)
  }
}

function obstacleIn({ path, script, survey }: Module): string | undefined {
  if (/\.m[jt]s$/.test(path)) return 'its name says so'
  if (survey.importMetas.length) return 'it uses import.meta'
  const taken = COMMONJS_NAMES.find((name) => survey.names.has(name) && script.program.scope.hasOwnBinding(name))
  return taken && `it has a variable named ${taken}`
}

/** Under `"type": "module"` no tool takes a file for CommonJS, but the project's config scripts need that setting. */
function markAsCommonjs(project: Project, path: string): void {
  const manifest = `${path.split('/')[0]}/package.json`
  if (!project.has('package.json') || project.has(manifest)) return
  if (parseJson(project.read('package.json'))?.type !== 'module') return
  if (path.includes('/')) project.write(manifest, '{ "type": "commonjs" }\n')
  else project.report('commonjs-in-module-package', { file: path }, 'package.json says that this file is an ES module')
}

class RequireRewrite extends Rewrite {
  private readonly variables = new Map<Request, string>()
  private defaultReader?: string

  isLazy(): boolean {
    return true
  }

  publication(): [string, string] {
    return ['module.exports = ', '']
  }

  sourceOf(request: Request): Source {
    const code = this.variableFor(request) ?? this.call(request)
    const { module } = request
    if (!module) return { code, shape: PLAIN.test(specifierOf(request.source)!) ? 'commonjs' : 'unknown' }
    return { code, shape: module.format === 'commonjs' ? this.program.linker.commonjsOf(module).shape : 'object' }
  }

  override valueOf(request: Request, name: string): string {
    const { code, shape } = this.sourceOf(request)
    if (name === WHOLE && !request.module) return code
    if (name !== 'default' || shape !== 'unknown') return super.valueOf(request, name)
    return `${(this.defaultReader ??= this.freshName('defaultOf', 'Import'))}(${code})`
  }

  override leadingLines(request: Request): string[] {
    const variable = this.variableFor(request)
    return variable ? [this.printer.statement(`const ${variable} = ${this.call(request)}`)] : []
  }

  orderLines(request: Request): string[] {
    return this.variableFor(request) ? [] : [this.printer.statement(this.call(request))]
  }

  print(): string {
    const { module, edits, printer, cycle } = this
    const { body, directives } = module.script.ast.program
    const hasDefault = module.exports.has('default')
    // The mark must not show where code lists the exports.
    const hidesMark = hasDefault && this.program.linker.isEnumerated(module)
    const mark = `Object.defineProperty(module.exports, ${printer.string('__esModule')}, ${printer.braces(['value: true'], 0)})`
    const publication = [
      rewriteExports(this, hasDefault && !hidesMark) ?? [],
      hidesMark ? printer.statement(mark) : [],
    ].flat()
    const isStrict = directives.some(({ value }) => value.value === 'use strict')
    const strict = isStrict ? [] : [printer.statement(printer.string('use strict')), '']
    if (!isStrict) edits.guard(body[0])
    rewriteImports(this, [...strict, ...(cycle ? publication : [])])
    for (const node of module.survey.moduleThis) edits.replaceNode(node, 'undefined')

    const blocks = [edits.toString().trimEnd(), cycle ? '' : publication.join('\n')]
    if (this.defaultReader) {
      const result = printer.statement('return imported && imported.__esModule ? imported.default : imported')
      blocks.push(`function ${this.defaultReader}(imported) {\n${printer.indent}${result}\n}`)
    }
    return StatementEdits.restore(`${blocks.filter(Boolean).join('\n\n')}\n`)
  }

  private call({ source }: Request): string {
    return `require(${this.module.script.text.slice(source.start!, source.end!)})`
  }

  /** A module that is read after its import gets a variable, unless a cycle could read it before that is set. */
  private variableFor(request: Request): string | undefined {
    const readsLater = (): boolean =>
      request.bindings.some(({ imported }) => this.isLive(request, imported)) ||
      (!request.bindings.length && this.forwardedBy(request).length > 0)
    if (!this.variables.has(request) && !this.isLate(request) && readsLater()) {
      const { name, dir } = posix.parse(specifierOf(request.source)!)
      this.variables.set(request, this.freshName(camelCase(name === 'index' ? posix.basename(dir) : name)))
    }
    return this.variables.get(request)
  }
}
