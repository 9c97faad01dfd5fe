import type { Style } from '../syntax/habits.js'
import type { Project } from '../project/project.js'
import { freshName } from './keys.js'
import type { Linker } from './linker.js'
import { targetsOf, WHOLE, type Module, type Request } from './module.js'
import type { Plan } from './plan.js'
import { Printer } from './printer.js'
import { StatementEdits } from './statements.js'

/** The globals that our own lines may use, which a new variable must not hide. */
const PRINTED_NAMES = ['window', 'document', 'riot', 'Pod', 'Promise', 'Object', 'URL', 'require', 'module', 'exports']

/** What is known about the whole program. */
export interface Program {
  project: Project
  linker: Linker
  plan: Pick<Plan, 'cycles' | 'sensitive'>
}

/** How the code reaches another module. */
export interface Source {
  code: string
  /**
   * `object` holds the exports by name. `bare` is the default export itself. `commonjs` is both at once.
   * `unknown` is an `object` or `commonjs`, and only running it shows which.
   */
  shape: 'object' | 'bare' | 'commonjs' | 'unknown'
}

/** The code for one export of `source`, or for its namespace, with the interop that bundlers give CommonJS. */
export function valueIn({ code, shape }: Source, name: string, printer: Printer): string {
  if (shape === 'object' || (name !== WHOLE && name !== 'default'))
    return name === WHOLE ? code : printer.member(code, name)
  const unmarked = name === WHOLE ? `{ ...${code}, default: ${code} }` : code
  if (shape !== 'unknown') return unmarked
  return `(${code}?.__esModule ? ${valueIn({ code, shape: 'object' }, name, printer)} : ${unmarked})`
}

/** The rewriting of one module. Each output format says how modules reach, start and publish one another. */
export abstract class Rewrite {
  readonly edits: StatementEdits
  readonly printer: Printer
  /** The module's cycle, if it is in one. */
  readonly cycle: Set<Module> | undefined
  private readonly names: Set<string>

  constructor(
    readonly program: Program,
    readonly module: Module,
    style: Style,
    depth: number,
  ) {
    this.printer = new Printer(style, depth * style.tabWidth)
    this.edits = new StatementEdits(module, this.printer)
    this.cycle = program.plan.cycles.get(module)
    this.names = new Set([...module.survey.names, ...PRINTED_NAMES])
  }

  abstract sourceOf(request: Request): Source
  /** Whether reading `target` is what makes it run. */
  abstract isLazy(target: Module): boolean
  /** The lines that an import becomes when it declares no variable. */
  abstract orderLines(request: Request): string[]
  /** The code before and after the value, in the statement that hands the exports to other modules. */
  abstract publication(): [string, string]

  /** Whether the module publishes its default export alone, with no object round it. */
  get isBare(): boolean {
    return false
  }

  /** The lines that an import needs before any declaration of its own. */
  leadingLines?(request: Request): string[]

  /** A name that clashes with nothing in the module. */
  freshName(wanted: string, suffix?: string): string {
    return freshName(wanted, this.names, suffix)
  }

  publish(value: string): string {
    const [before, after] = this.publication()
    return this.printer.statement(before + value + after)
  }

  /** The code for one export of another module. */
  valueOf(request: Request, name: string): string {
    return valueIn(this.sourceOf(request), name, this.printer)
  }

  /** Whether an import must be read again at each use: its value changes, or is not there yet. */
  isLive(request: Request, name: string): boolean {
    return request.backward || this.isLate(request) || this.program.linker.isLive({ request, name })
  }

  /**
   * Within a cycle, another module may call this one's functions before its imports have run. From the first import
   * that leads into the cycle on, they cannot be copied into variables.
   */
  isLate(request: Request): boolean {
    const { cycle, module } = this
    if (!cycle) return false
    const first = module.requests.findIndex((other) => other.hoisted && targetsOf(other).some((m) => cycle.has(m)))
    const runsHere = (target: Module): boolean => this.isLazy(target) && this.program.plan.sensitive.has(target)
    const isDue = first >= 0 && module.requests.indexOf(request) >= first
    return isDue && targetsOf(request).some((target) => cycle.has(target) || runsHere(target))
  }

  /** The names that the module passes on from a request. */
  forwardedBy(request: Request): string[] {
    const names = [...this.program.linker.exportsOf(this.module).values()].flatMap((value) =>
      value.kind === 'forward' && value.request === request ? [value.name] : [],
    )
    return this.module.stars.includes(request) && this.program.linker.isOpen(request.module) ? [...names, WHOLE] : names
  }
}
