import { isFunction } from '@babel/types'
import type { AssignmentExpression, Node } from '@babel/types'
import { keyOf } from '../project/origins.js'
import type { Script } from '../syntax/parse.js'
import { contains, walk } from '../syntax/walk.js'
import { depthFirst } from '../project/depth-first.js'
import { WHOLE, type Export, type Imported, type Module, type Request } from './module.js'
import { freeUses, specifierOf } from './read.js'

/** What a CommonJS module does with its exports. */
export interface CommonjsFacts {
  /** `module.exports = …`, if that statement is all that it does with them. */
  only?: AssignmentExpression
  /** It may put another value in place of `module.exports`. */
  replaces: boolean
  /** It touches them inside functions, so they may change after it has loaded. */
  live: boolean
  /** `object` if it marks them as an ES module's, so that `default` is one of them rather than the whole. */
  shape: 'object' | 'commonjs' | 'unknown'
}

export const isTruthy = (node: Node | null | undefined): boolean =>
  isFunction(node) || /^(Object|Array|Class|New)(Expression|Declaration)$/.test(node?.type ?? '')

/** Answers what modules export, through any re-exports. */
/** Whether a script reads or sets `__esModule`: as a member, or by giving that key to a call or to `in`. */
function usesMark({ text, ast }: Script): boolean {
  const isKey = (node: Node): boolean => node.type === 'StringLiteral' && node.value === '__esModule'
  const uses = (node: Node): boolean =>
    keyOf(node) === '__esModule' ||
    (node.type === 'CallExpression' && node.arguments.some(isKey)) ||
    (node.type === 'BinaryExpression' && isKey(node.left))
  return text.includes('__esModule') && contains(ast.program, uses)
}

export class Linker {
  private readonly tables = new Map<Module, Map<string, Export>>()
  private readonly facts = new Map<Module, CommonjsFacts>()
  private readonly namespaces = new Map<Module, [Module, string | undefined][]>()
  private readonly asked = new Map<Module, Set<string>>()

  constructor(modules: Module[]) {
    for (const module of modules) {
      for (const request of module.requests) {
        if (request.how !== 'import' && !request.statement) this.ask(request, WHOLE)
        for (const { imported, local } of request.bindings) {
          this.ask(request, imported)
          if (imported === WHOLE) this.addNamespace(request, module, local)
        }
        // Compiled CommonJS looks for this mark before it reads `default`.
        if (request.how === 'require' && usesMark(module.script)) this.ask(request, '__esModule')
      }
      for (const value of module.exports.values()) {
        if (value.kind !== 'forward') continue
        this.ask(value.request, value.name)
        if (value.name === WHOLE) this.addNamespace(value.request, module)
      }
      for (const request of module.stars) this.ask(request, WHOLE)
    }
  }

  /** The names that other modules read from `module`. */
  askedOf(module: Module): Set<string> {
    return this.asked.get(module) ?? new Set()
  }

  /** Whether some module passes this one's namespace on, rather than only reading names from it. */
  isEnumerated(module: Module): boolean {
    return (this.namespaces.get(module) ?? []).some(([{ script }, local]) => {
      const references = local && script.program.scope.getBinding(local)?.referencePaths
      return !references || references.some(({ key }) => key !== 'object')
    })
  }

  /** The exports, with those that `export *` brings from ES modules of the project. */
  exportsOf(module: Module): Map<string, Export> {
    let table = this.tables.get(module)
    if (table) return table
    table = new Map(module.exports)
    for (const request of module.stars) {
      for (const source of this.starsFrom(request.module, module))
        for (const name of source.exports.keys())
          if (name !== 'default' && !table.has(name)) table.set(name, { kind: 'forward', request, name })
    }
    this.tables.set(module, table)
    return table
  }

  /** Whether the module may have exports that cannot be listed. */
  isOpen(module: Module | undefined): boolean {
    if (module?.format !== 'esm') return module?.format !== 'plain'
    return this.starsFrom(module).some(({ stars }) => stars.some((star) => star.module?.format !== 'esm'))
  }

  /** Whether an import's value can change after its module has loaded. */
  isLive({ request, name }: Imported, seen = new Set<Export>()): boolean {
    const { module } = request
    if (!module || name === WHOLE) return false
    if (module.format === 'commonjs') return this.commonjsOf(module).live
    const value = this.exportsOf(module).get(name)
    if (!value || seen.has(value)) return false
    return value.kind === 'own' ? value.live : this.isLive(value, seen.add(value))
  }

  commonjsOf(module: Module): CommonjsFacts {
    if (!this.facts.has(module)) this.facts.set(module, readCommonjs(module))
    return this.facts.get(module)!
  }

  private ask({ module }: Request, name: string): void {
    if (module) this.asked.set(module, this.askedOf(module).add(name))
  }

  private addNamespace({ module }: Request, importer: Module, local?: string): void {
    if (!module) return
    if (!this.namespaces.has(module)) this.namespaces.set(module, [])
    this.namespaces.get(module)!.push([importer, local])
  }

  private starsFrom(start: Module | undefined, except?: Module): Module[] {
    const next = ({ stars }: Module): Module[] => stars.flatMap(({ module }) => (module !== except && module) || [])
    return [...depthFirst(start ? [start] : [], { next })]
  }
}

function readCommonjs(module: Module): CommonjsFacts {
  const { script, survey, requests } = module
  const ofModule = freeUses(module, 'module')
  const uses = [...ofModule, ...freeUses(module, 'exports')]
  const assignments = script.ast.program.body.flatMap((statement) => {
    const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    const isExport = node?.type === 'AssignmentExpression' && node.operator === '=' && keyOf(node.left) === 'exports'
    return isExport && ofModule.some(({ parent }) => parent === node.left) ? [node] : []
  })
  // A branch may pick the module that it passes on.
  const given: Node[] = []
  walk(script.ast.program, (node) => {
    if (node.type === 'AssignmentExpression' && ofModule.some(({ parent }) => parent === node.left))
      given.push(node.right)
  })
  const passedOn = given.map((value) => requests.find(({ node }) => node === value))
  const isModule = passedOn.length > 0 && passedOn.every((request) => request?.module?.format === 'esm')
  const mentionsMark = usesMark(script)
  // `exports.__esModule = true`, or the same through `Object.defineProperty`.
  const isMarked =
    !ofModule.length &&
    uses.some(({ parent, nested }) => {
      const key = parent.type === 'CallExpression' ? specifierOf(parent.arguments[1]) : keyOf(parent)
      return !nested && key === '__esModule'
    })
  return {
    only: uses.length === 1 && !survey.moduleThis.length && !survey.returns.length ? assignments[0] : undefined,
    replaces: ofModule.length > 0,
    live: uses.some(({ nested }) => nested),
    shape: isMarked || isModule ? 'object' : passedOn.some(Boolean) || mentionsMark ? 'unknown' : 'commonjs',
  }
}
