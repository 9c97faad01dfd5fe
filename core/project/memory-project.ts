import { posix } from 'node:path'
import { catalogue, type Code } from '../diagnostics/catalogue.js'
import type { Diagnostic, Place } from '../diagnostics/diagnostic.js'
import type { Style } from '../syntax/habits.js'
import { isScriptPath, type Script } from '../syntax/parse.js'
import { isUnder, roleOf } from './file-roles.js'
import { placeOfImport } from './import-places.js'
import type { Layout } from './layout/layout.js'
import { isStackOverflow, isTooLarge, MAX_FILE_BYTES } from './limits.js'
import { positionIn } from './locate.js'
import type { Purpose } from './package-files.js'
import { versionOf } from './packages.js'
import { parseInput, parseOutput } from './parsing.js'
import type { Findings, Options, Project, Resolution } from './project.js'
import { Resolver } from './resolver.js'
import type { Snapshot } from './snapshot.js'
import { Spellings } from './spellings.js'
import { readStyles, type Styles } from './style/index.js'
import { decode, isDoubtful, type TextForm } from './text-form.js'

/** One file of the project, as it now is. */
export interface ProjectFile {
  path: string
  /** Where it is on the disk; a new file has none. */
  original?: string
  /** The file of the disk that a new one was made from. */
  madeFrom?: string
  /** Set once it has been written; until then the disk has it. */
  content?: string | Uint8Array
  /** What it is to the app. `tooling` is for its developers, and a file with no use stays out of a whole migration. */
  use?: 'source' | 'served' | 'tooling'
  parsed?: { script: Script | undefined }
}

export class MemoryProject implements Project {
  readonly root: string
  readonly findings: Findings = {
    components: [],
    markupTags: [],
    thunks: [],
    islands: [],
    enginePackages: [],
    vendored: [],
    scriptOrder: [],
    skipped: [],
    tests: [],
  }
  readonly diagnostics: Diagnostic[] = []
  readonly files = new Map<string, ProjectFile>()
  /** Files of the disk that were taken out of the migration. */
  readonly skipped = new Set<string>()
  /** The first line of Riot's complaint, by the path of the tag. */
  readonly compileFailures = new Map<string, string>()
  /** The one script that the user has pointed at, if they have. */
  only?: string
  page?: string
  destination?: string
  entries: string[]

  private readonly formerPaths = new Map<string, ProjectFile>()
  private readonly originals = new Map<string, { text: string; form: TextForm }>()
  private readonly resolutions = new Map<string, Resolution>()
  private readonly versions = new Map<string, string | undefined>()
  private styles?: Promise<Styles>
  private readonly reported = new Set<string>()
  private readonly listed: Set<string>
  /** Every path that a file has had. */
  private readonly spellings: Spellings
  private readonly resolver: Resolver
  /** A project from macOS or Windows may spell an import in another case than its file. */
  private readonly caselessResolver: Resolver

  constructor(
    readonly disk: Snapshot,
    readonly layout: Layout,
    readonly options: Options,
  ) {
    this.root = disk.root
    this.page = layout.page
    this.resolver = new Resolver(disk, layout, (path) => this.find(path))
    this.listed = new Set(disk.list())
    this.spellings = new Spellings(this.listed)
    const asListed = (path: string): string => this.spellings.of(path).find((other) => this.listed.has(other)) ?? path
    this.caselessResolver = new Resolver(disk, layout, (path) => this.find(asListed(path)))
    const served = ['vendor', ...layout.copies.map(({ from }) => from)]
    const isAlias = (path: string): boolean => disk.realPath(path) !== path && disk.covers(disk.realPath(path))
    for (const path of disk.list()) {
      const isSource =
        isScriptPath(path) && !roleOf(path) && !served.some((folder) => isUnder(folder, path)) && !isAlias(path)
      this.files.set(path, { path, original: path, use: isSource ? 'source' : undefined })
    }
    const started = layout.entries.map((entry) => this.resolve('', entry))
    this.entries = started.flatMap((found) => (found.kind === 'file' && isScriptPath(found.path) ? found.path : []))
  }

  has(path: string): boolean {
    return this.files.has(path)
  }

  clashes(path: string): boolean {
    const isOther = (other: string): boolean => other !== path && (this.has(other) || this.listed.has(other))
    return !this.listed.has(path) && this.spellings.of(path).some(isOther)
  }

  paths(): string[] {
    return [...this.files.keys()].sort()
  }

  sources(): string[] {
    return this.paths().filter((path) => this.file(path).use === 'source' && isScriptPath(path))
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
    if (!this.originals.has(path)) {
      const bytes = this.disk.read(path)
      const original = decode(bytes)
      this.originals.set(path, original)
      if (isDoubtful(bytes, original.form))
        this.report('doubtful-encoding', { file: path }, 'This file is not UTF-8, and was read as Windows-1252.')
    }
    return this.originals.get(path)!
  }

  write(path: string, content: string | Uint8Array, from?: string): void {
    const file = this.files.get(path)
    if (file) {
      file.use ??= 'served'
      if (typeof content !== 'string' || content !== this.read(path))
        Object.assign(file, { content, parsed: undefined })
      return
    }
    const source = from === undefined ? undefined : (this.files.get(from) ?? this.formerPaths.get(from))
    const madeFrom = source?.original ?? source?.madeFrom
    this.files.set(path, { path, content, madeFrom, use: path.startsWith('vendor/') ? 'served' : 'source' })
    this.spellings.add(path)
    this.resolutions.clear()
  }

  /** Changes a file's text, and not what it is to the app. */
  edit(path: string, content: string): void {
    Object.assign(this.file(path), { content, parsed: undefined })
  }

  rename(path: string, to: string): void {
    if (path === to) return
    const file = this.file(path)
    if (this.has(to)) throw new Error(`${path} cannot become ${to}, which exists`)
    this.remove(path)
    this.files.set(to, Object.assign(file, { path: to, parsed: undefined }))
    this.spellings.add(to)
    this.entries = this.entries.map((entry) => (entry === path ? to : entry))
    if (this.page === path) this.page = to
  }

  remove(path: string): void {
    // Without its tree, which takes a hundred times the memory of its text.
    if (this.has(path)) this.formerPaths.set(path, Object.assign(this.file(path), { parsed: undefined }))
    this.files.delete(path)
    this.resolutions.clear()
  }

  bytes(path: string): Uint8Array {
    const { content, original } = this.file(path)
    return typeof content === 'string' ? Buffer.from(content) : (content ?? this.disk.read(original!))
  }

  sizeOf(path: string): number {
    const { content, original } = this.file(path)
    return content === undefined ? this.disk.sizeOf(original!) : Buffer.byteLength(content)
  }

  include(path: string): void {
    this.file(path).use = 'source'
  }

  /** Undoes `include`. */
  exclude(path: string): void {
    this.file(path).use = undefined
  }

  serve(path: string): void {
    this.file(path).use = 'served'
  }

  keep(path: string, content?: string): void {
    if (content !== undefined) this.write(path, content)
    this.file(path).use = 'tooling'
  }

  tooling(): string[] {
    return this.paths().filter((path) => this.file(path).use === 'tooling')
  }

  isUsed(path: string): boolean {
    return this.files.get(path)?.use !== undefined
  }

  skip(path: string, reason: string): void {
    const { original } = this.file(path)
    this.remove(path)
    if (original === undefined || !this.disk.covers(original)) return
    this.skipped.add(original)
    this.findings.skipped.push({ file: original, reason })
  }

  find(path: string): string | undefined {
    const known = this.files.get(path) ?? this.formerPaths.get(path)
    if (!known && (this.disk.covers(path) || !this.disk.isFile(path))) return undefined
    // A file that is reached through a link and directly is one module, not two.
    const real = this.disk.realPath(path)
    if (real !== path && (!known || this.disk.covers(real))) return this.find(real) ?? known?.path
    if (known) return this.files.get(known.path) === known ? known.path : undefined
    this.files.set(path, { path, original: path })
    return path
  }

  script(path: string): Script | undefined {
    const file = this.file(path)
    file.parsed ??= { script: this.attempt(path, () => this.parse(path)) }
    return file.parsed.script
  }

  resolve(from: string, specifier: string): Resolution {
    const key = `${from}\0${specifier}`
    let found = this.resolutions.get(key)
    if (found) return found
    for (const folder of this.foldersOf(from)) {
      found = this.resolver.resolve(folder, specifier)
      if (found.kind !== 'missing') break
    }
    if (found!.kind === 'missing') found = this.caselessResolver.resolve(this.foldersOf(from).at(-1)!, specifier)
    this.resolutions.set(key, found!)
    return found!
  }

  resolveAsset(from: string, specifier: string, purpose: Purpose = 'style'): string | undefined {
    const found = this.resolve(from, specifier)
    if (found.kind !== 'package') return found.kind === 'file' ? found.path : undefined
    return this.resolver.inPackage(this.foldersOf(from).at(-1)!, found.specifier, purpose)
  }

  filesUnder(from: string, specifier: string): { key: string; path: string }[] {
    for (const folder of this.foldersOf(from).flatMap((start) => this.resolver.foldersFor(start, specifier))) {
      const files = this.disk.listUnder(folder).flatMap((file) => {
        const path = this.find(file)
        return path ? { key: folder === '.' ? file : file.slice(folder.length + 1), path } : []
      })
      if (files.length) return files
    }
    return []
  }

  versionOf(packageName: string): string | undefined {
    if (!this.versions.has(packageName)) this.versions.set(packageName, versionOf(this.disk, packageName))
    return this.versions.get(packageName)
  }

  async styleOf(path: string): Promise<Style> {
    this.styles ??= readStyles(this)
    return (await this.styles)(path)
  }

  reportImport(code: Code, place: Place, specifier: string, message: string): void {
    const located = this.locate(place)
    this.add(code, placeOfImport(this.disk, located.file, specifier) ?? located, message)
  }

  report(code: Code, place: Place, message: string): void {
    this.add(code, this.locate(place), message)
  }

  private add(code: Code, place: Place, message: string): void {
    const { severity, remedy } = catalogue[code]
    const diagnostic = { ...place, code, severity, message, remedy }
    // Later passes stumble over what an earlier one has reported, and the first account is the best.
    const key = JSON.stringify(
      severity === 'error' && place.line ? [diagnostic.file, diagnostic.line, diagnostic.column] : diagnostic,
    )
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
      this.reportFault(path, error)
      return undefined
    }
  }

  reportFault(file: string, error: unknown): void {
    const { message, syscall } = error as NodeJS.ErrnoException
    if (process.env.RIOT_MIGRATE_DEBUG) console.error(error)
    if (isStackOverflow(error)) this.report('past-limit', { file }, 'The code is nested too deeply.')
    else if (syscall) this.report('unreadable-file', { file }, message)
    else this.report('internal-error', { file }, `riot-migrate failed here: ${message}`)
  }

  private file(path: string): ProjectFile {
    const file = this.files.get(path)
    if (!file) throw new Error(`the project has no file ${path}`)
    return file
  }

  /** A file that has moved, or is a link, may still import its neighbours from where it really was. */
  private foldersOf(path: string): string[] {
    const original = this.disk.realPath(this.files.get(path)?.original ?? path)
    return [...new Set([posix.dirname(path), posix.dirname(original)])]
  }

  private parse(path: string): Script | undefined {
    const { content, original } = this.file(path)
    const report = (code: Code, place: Place, message: string): void => this.report(code, place, message)
    if (content !== undefined) return parseOutput(path, this.read(path), report)
    if (!isTooLarge(this.disk.sizeOf(original!), () => this.read(path)))
      return parseInput(path, this.read(path), report)
    report('past-limit', { file: path }, `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MB.`)
    return undefined
  }
}
