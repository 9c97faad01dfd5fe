import { freePath } from '../../core/linking/asset-addresses.js'
import { dottedName } from '../../core/project/imports.js'
import type { Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import type { Script } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'
import { readVariables, type Variables } from './env-files.js'
import { quoted } from '../../core/printing/quoted.js'
import { objectText } from './printing.js'

export type Holder = 'process.env' | 'import.meta.env'

/** The values that the bundler filled in, and the one script that now holds them. */
export class Environment {
  readonly variables: Variables
  private readonly builtIn: Record<Holder, Record<string, string | boolean>>
  private readonly holders = new Set<Holder>()
  /** Code for the bundler's constants that the app reads. */
  private readonly constants = new Map<string, string>()
  private file?: string

  constructor(private readonly project: Project) {
    const { base } = project.options
    this.variables = readVariables(project)
    this.builtIn = {
      'process.env': { NODE_ENV: 'production', PUBLIC_URL: base.slice(0, -1) },
      'import.meta.env': { MODE: project.layout.script.mode, PROD: true, DEV: false, SSR: false, BASE_URL: base },
    }
  }

  /** The value of a variable that is the same in every production build. */
  fixedValue(holder: Holder, name: string): string | boolean | undefined {
    return /^(NODE_ENV|MODE|PROD|DEV|SSR)$/.test(name) ? this.builtIn[holder][name] : undefined
  }

  /** What `%NAME%` stands for in the page. */
  textOf(name: string): string | undefined {
    const value = { ...this.builtIn['process.env'], ...this.builtIn['import.meta.env'] }[name]
    return this.variables.public.get(name) ?? value?.toString()
  }

  /** Writes the values into a script that runs apart from the page, such as a worker, and so cannot read env.js. */
  fillIn(script: Script): void {
    const edits = new Edits(script)
    walk(script.ast.program, (node) => {
      const [, holder, name] = /^(process\.env|import\.meta\.env)\.(\w+)$/.exec(dottedName(node) ?? '') ?? []
      if (!name) return true
      const value = this.variables.public.get(name) ?? this.builtIn[holder as Holder][name]
      edits.replaceNode(node, typeof value === 'string' ? quoted(value) : String(value))
      return false
    })
    if (edits.hasChanged()) this.project.write(script.path, edits.toString())
  }

  /** What the page's template sees as `process.env`. */
  get all(): Record<string, string | boolean> {
    return { ...Object.fromEntries(this.variables.public), ...this.builtIn['process.env'] }
  }

  /** Notes that a module reads `process.env` or `import.meta.env`. Gives the path of the script. */
  use(holder: Holder): string {
    this.holders.add(holder)
    return this.path
  }

  /** Notes that a module reads a constant. Gives the path of the script. */
  useConstant(name: string, code: string): string {
    this.constants.set(name, code)
    return this.path
  }

  write(): void {
    if (!this.file) return
    const codeOf = (value: string | boolean): string => (typeof value === 'string' ? quoted(value) : String(value))
    const values = new Map<string, string>()
    for (const holder of [...this.holders].sort().reverse())
      for (const [name, value] of Object.entries(this.builtIn[holder])) values.set(name, codeOf(value))
    for (const [name, value] of this.holders.size ? this.variables.public : []) values.set(name, codeOf(value))
    for (const [path, code] of this.project.layout.defines) {
      const [, holder, name] = /^(process\.env|import\.meta\.env)\.(\w+)$/.exec(path) ?? []
      if (this.holders.has(holder as Holder) && code !== undefined && name !== 'NODE_ENV') values.set(name!, code)
    }
    const header = "// The app's settings. Edit them here, and keep secrets out: every visitor can read this file.\n"
    this.project.write(this.file, `${header}export default ${objectText([...values, ...this.constants])}\n`)
  }

  private get path(): string {
    if (!this.file) {
      this.file = freePath(this.project, 'env', '.js')
      this.project.write(this.file, 'export default {}\n')
    }
    return this.file
  }
}
