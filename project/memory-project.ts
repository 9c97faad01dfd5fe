import { posix } from 'node:path'
import { catalogue, type Code } from '../diagnostics/catalogue.js'
import type { Diagnostic, Place } from '../diagnostics/diagnostic.js'
import { isScriptPath, parseScript, type Script } from '../syntax/parse.js'
import { isOutside, type Disk } from './disk.js'
import { roleOf } from './file-roles.js'
import type { Layout } from './layout/layout.js'
import { positionIn } from './locate.js'
import { versionOf } from './packages.js'
import type { Findings, Options, Project, Resolution } from './project.js'
import { Resolver } from './resolver.js'
import { decode, type TextForm } from './text-form.js'

/** One file of the project, as it now is. */
export interface ProjectFile {
  path: string
  /** Where it is on the disk; a new file has none. */
  original?: string
  /** The file of the disk that a new one was made from. */
  madeFrom?: string
  /** Set once it has been written; until then the disk has it. */
  content?: string | Uint8Array
  isSource: boolean
  parsed?: { script: Script | undefined }
}

export class MemoryProject implements Project {
  readonly root: string
  readonly findings: Findings = { components: [], thunks: [], islands: [], vendored: [], scriptOrder: [], skipped: [] }
  readonly diagnostics: Diagnostic[] = []
  readonly files = new Map<string, ProjectFile>()
  page?: string
  entries: string[]

  private readonly formerPaths = new Map<string, ProjectFile>()
  private readonly originals = new Map<string, { text: string; form: TextForm }>()
  private readonly resolutions = new Map<string, Resolution>()
  private readonly versions = new Map<string, string | undefined>()
  private readonly reported = new Set<string>()
  private readonly resolver: Resolver

  constructor(
    readonly disk: Disk,
    readonly layout: Layout,
    readonly options: Options,
  ) {
    this.root = disk.root
    this.page = layout.page
    this.entries = [...layout.entries]
    this.resolver = new Resolver(layout, (path) => this.lookup(path))
    for (const path of disk.list()) {
      const isSource = isScriptPath(path) && !roleOf(path) && !/^(vendor|public)\//.test(path)
      this.files.set(path, { path, original: path, isSource })
    }
  }

  has(path: string): boolean {
    return this.files.has(path)
  }

  paths(): string[] {
    return [...this.files.keys()].sort()
  }

  sources(): string[] {
    return this.paths().filter((path) => this.file(path).isSource && isScriptPath(path))
  }

  read(path: string): string {
    const { content, original } = this.file(path)
    if (content === undefined) return this.originalOf(original!).text
    return typeof content === 'string' ? content : decode(content).text
  }

  readOriginal(path: string): string | undefined {
    const original = (this.files.get(path) ?? this.formerPaths.get(path))?.original
    return original && this.originalOf(original).text
  }

  /** A file of the disk, whatever has become of it since. */
  originalOf(path: string): { text: string; form: TextForm } {
    if (!this.originals.has(path)) this.originals.set(path, decode(this.disk.read(path)))
    return this.originals.get(path)!
  }

  write(path: string, content: string | Uint8Array, from?: string): void {
    const file = this.files.get(path)
    if (file) {
      if (typeof content !== 'string' || content !== this.read(path))
        Object.assign(file, { content, parsed: undefined })
      return
    }
    const source = from === undefined ? undefined : (this.files.get(from) ?? this.formerPaths.get(from))
    const madeFrom = source?.original ?? source?.madeFrom
    this.files.set(path, { path, content, madeFrom, isSource: !path.startsWith('vendor/') })
    this.resolutions.clear()
  }

  rename(path: string, to: string): void {
    if (path === to) return
    const file = this.file(path)
    if (this.has(to)) throw new Error(`${path} cannot become ${to}, which exists`)
    this.remove(path)
    this.files.set(to, Object.assign(file, { path: to, parsed: undefined }))
    this.entries = this.entries.map((entry) => (entry === path ? to : entry))
    if (this.page === path) this.page = to
  }

  remove(path: string): void {
    if (this.has(path)) this.formerPaths.set(path, this.file(path))
    this.files.delete(path)
    this.resolutions.clear()
  }

  script(path: string): Script | undefined {
    const file = this.file(path)
    file.parsed ??= { script: this.parse(path) }
    return file.parsed.script
  }

  resolve(from: string, specifier: string): Resolution {
    const key = `${from}\0${specifier}`
    let found = this.resolutions.get(key)
    if (!found) {
      found = this.resolver.resolve(posix.dirname(from), specifier)
      // A file that has moved may still import its neighbours from where it was.
      const original = this.files.get(from)?.original ?? from
      if (found.kind === 'missing' && original !== from)
        found = this.resolver.resolve(posix.dirname(original), specifier)
      this.resolutions.set(key, found)
    }
    return found
  }

  versionOf(packageName: string): string | undefined {
    if (!this.versions.has(packageName)) this.versions.set(packageName, versionOf(this.disk, packageName))
    return this.versions.get(packageName)
  }

  report(code: Code, place: Place, message: string): void {
    const { severity, remedy } = catalogue[code]
    const diagnostic = { ...this.locate(place), code, severity, message, remedy }
    const key = JSON.stringify(diagnostic)
    if (!this.reported.has(key)) this.diagnostics.push(diagnostic)
    this.reported.add(key)
  }

  locate(place: Place): Place {
    const current = this.files.get(place.file) ?? this.formerPaths.get(place.file)
    const file = current?.original ?? current?.madeFrom ?? place.file
    if (place.line === undefined) return { file }
    const position = { line: place.line, column: place.column ?? 1 }
    if (typeof current?.content !== 'string' || !(current.original ?? current.madeFrom)) return { file, ...position }
    return { file, ...positionIn(this.originalOf(file).text, current.content, position) }
  }

  attempt<T>(path: string, work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      this.report('internal-error', { file: path }, `riot-migrate failed on this file: ${(error as Error).message}`)
      if (process.env.RIOT_MIGRATE_DEBUG) console.error(error)
      return undefined
    }
  }

  private file(path: string): ProjectFile {
    const file = this.files.get(path)
    if (!file) throw new Error(`the project has no file ${path}`)
    return file
  }

  private lookup(path: string): string | undefined {
    if (this.has(path)) return path
    const moved = this.formerPaths.get(path)
    if (moved) return this.files.get(moved.path) === moved ? moved.path : undefined
    if (!isOutside(path) || !this.disk.isFile(path)) return undefined
    this.files.set(path, { path, original: path, isSource: false })
    return path
  }

  private parse(path: string): Script | undefined {
    try {
      return parseScript(path, this.read(path))
    } catch (error) {
      const { loc, message } = error as SyntaxError & { loc?: { line: number; column: number } }
      if (!loc) throw error
      const place = { file: path, line: loc.line, column: loc.column + 1 }
      this.report('syntax-error', place, message.replace(/ \(\d+:\d+\)$/, ''))
      return undefined
    }
  }
}
