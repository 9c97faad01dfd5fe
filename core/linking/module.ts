import type { Node, Statement } from '@babel/types'
import type { Script } from '../syntax/parse.js'
import type { Survey } from './survey.js'

/** In place of an export's name: the module as a whole. */
export const WHOLE = '*'

/** One mention of another module: an import, a re-export, a `require` or an `import()`. */
export interface Request {
  how: 'import' | 'require' | 'dynamic'
  /** The statement of an import, or else the call. */
  node: Node
  /** The specifier's literal. */
  source: Node
  /** The statement of a `require` whose value is not used. */
  statement?: Statement
  /** Whether it is sure to run, before anything in the module that has an effect. */
  hoisted: boolean
  /** It closes a cycle, and is read only once its module has run. */
  backward?: boolean
  bindings: { imported: string; local: string }[]
  /** A file of the project. If `package` is not set either, nothing was found. */
  module?: Module
  package?: string
  /** For a tag: the modules that are first evaluated on its behalf, at this point. */
  pulled?: Module[]
}

export interface Imported {
  request: Request
  name: string
}

export type Export =
  /** `local` is left out for `export default <expression>`.  */
  | { kind: 'own'; local?: string; live: boolean; hoisted: 'function' | 'var' | false }
  /** `local` is set when the module imports the value for itself as well. */
  | ({ kind: 'forward'; local?: string } & Imported)

export interface Module {
  path: string
  script: Script
  survey: Survey
  /** `plain` has no imports and no exports. `converted` is the work of an earlier run. */
  format: 'esm' | 'commonjs' | 'plain' | 'converted'
  /** For a `.riot` file: where its script lies. */
  tag?: { start: number; end: number }
  requests: Request[]
  exports: Map<string, Export>
  /** Its `export * from` statements. */
  stars: Request[]
  /** Its own top-level code has no effect and reads nothing that could change. */
  inert: boolean
  /** The names of CommonJS in it that stand for its own variables, once `freeUses` has looked. */
  shadowed?: Set<Node>
}

export const isStatic = ({ how }: Request): boolean => how !== 'dynamic'
export const isHoisted = ({ hoisted }: Request): boolean => hoisted

/** The scripts that a request evaluates. */
export const targetsOf = ({ module, pulled, backward }: Request): Module[] =>
  pulled ?? (module && !module.tag && !backward ? [module] : [])

export const dependenciesOf = (module: Module, which: (request: Request) => boolean): Module[] =>
  module.requests.filter(which).flatMap(targetsOf)
