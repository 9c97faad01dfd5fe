import type { Node } from '@babel/types'
import type { Code } from '../diagnostics/catalogue.js'
import type { Diagnostic, Place } from '../diagnostics/diagnostic.js'
import type { Style } from '../syntax/habits.js'
import type { Script } from '../syntax/parse.js'
import type { Layout } from './layout/layout.js'
import type { Purpose } from './package-files.js'

export interface Options {
  modules: 'iife' | 'pods'
  target: 'riot' | 'react'
  store: 'redux' | 'riot'
  vendor: 'local' | 'cdn'
  /** The address under which the app is served; `/` by default. */
  base: string
  /** Makes every tag compat. */
  compat?: boolean
  /** Packages that get React itself, and not the runtime's engine. */
  keepReact?: string[]
  /** Transforms that the whole migration leaves out. */
  skip?: string[]
  /** @internal Components that count as having the comment for compat. */
  marked?: { file: string; name: string }[]
  /** Lets the project's configuration of PostCSS, Tailwind and Less run. */
  runConfig?: boolean
}

export type Resolution =
  | { kind: 'file'; path: string }
  /** `name` is the package (`lodash`); `specifier` is what is asked of it (`lodash/debounce`). */
  | { kind: 'package'; name: string; specifier: string }
  | { kind: 'missing' }

export interface CompatAdvice {
  reason: string
  /** The change to the React source that would make it plain. */
  remedy: string
  /** The change to its tag, which names that file. */
  tagRemedy?: string
}

export interface ComponentRecord extends Place {
  name: string
  form: 'native' | 'hooks' | 'island'
  tag?: string
  /** The `.riot` file. */
  output?: string
  /** Why it is not native. */
  reason?: string
  /** Who runs it: Riot itself, the compat runtime, or React. */
  means: 'plain' | 'compat' | 'island'
  /** The place is in the React source. */
  compat?: Place & CompatAdvice & { code: string }
}

/** What transforms found and did, as plain data for the reports. */
export interface Findings {
  components: ComponentRecord[]
  /** The compat tags that hold markup which the app uses as a value. */
  markupTags: (Place & CompatAdvice & { tag: string; output?: string })[]
  thunks: (Place & { name: string; converted: boolean })[]
  islands: { name: string; file: string; packages: string[]; bytesSaved: number }[]
  /** The React-only packages that run on the runtime's engine, without React. */
  enginePackages: string[]
  /** Files of `vendor/`, with the packages in each. */
  vendored: { file: string; packages: string[]; bytes: number }[]
  /** The page's scripts and tags, in order. */
  scriptOrder: string[]
  /** Files that were not migrated: tests, stories, config and code that nothing imports. */
  skipped: { file: string; reason: string }[]
  /** The user's tests. One that comes along has its path in the result, and any other has the reason. */
  tests: { file: string; output?: string; reason?: string }[]
}

/**
 * A project in memory. Transforms change this and never the disk. Paths are relative to `root`, with forward
 * slashes. Text has LF line endings and no byte-order mark; a file's own form comes back when it is written.
 */
export interface Project {
  readonly root: string
  readonly options: Options
  readonly layout: Layout
  readonly findings: Findings
  readonly diagnostics: readonly Diagnostic[]
  /** The HTML page, if there is one. */
  page?: string
  /** The folder that the result is written to, unless that is the project's own. */
  destination?: string
  /** The modules that the page starts, in order. They follow `rename`. */
  entries: string[]

  has(path: string): boolean
  /** Whether a path that the input lacks is, on macOS or Windows, the same as another file's: `Cart.js` and `cart.js`. */
  clashes(path: string): boolean
  paths(): string[]
  /** The scripts to transform: the app's own code, without tests, config, vendored and public files. */
  sources(): string[]
  read(path: string): string
  /** The file as the user left it, even if it has since been changed, moved or removed. A new file has none. */
  readOriginal(path: string): string | undefined
  /** `from` names the file that a new one was made from, for the reports and for its line endings. */
  write(path: string, content: string | Uint8Array, from?: string): void
  rename(path: string, to: string): void
  remove(path: string): void
  /** A file as it is stored, for those that are not text. */
  bytes(path: string): Uint8Array
  /** In bytes, without reading the file. */
  sizeOf(path: string): number
  /** Makes a script one of `sources`, whatever its name suggests. */
  include(path: string): void
  /** Makes a file part of the app as it is: it is served, and no transform sees it as a source. */
  serve(path: string): void
  /** Makes a file part of the result, but not of the app: a test, or a tool's configuration. */
  keep(path: string, content?: string): void
  /** The files that `keep` was called for. */
  tooling(): string[]
  /** Whether a file is a source, is served or is kept. */
  isUsed(path: string): boolean
  /** Takes a file out of the migration. It stays as the user left it, and the report gives the reason. */
  skip(path: string, reason: string): void
  /** The present path of the file that is or was at `path`, which may be in a package or outside the root. */
  find(path: string): string | undefined

  /** The file's current text, parsed once. A syntax error is reported, and gives `undefined`. */
  script(path: string): Script | undefined
  /** Finds a module among the files as they now are: `./App.tsx` still resolves once it has become `App.js`. */
  resolve(from: string, specifier: string): Resolution
  /** Like `resolve`, for what is not a script: it gives the file itself, even inside a package. */
  resolveAsset(from: string, specifier: string, purpose?: Purpose): string | undefined
  /** The files under the folder that a specifier names, each with its path from there when the run began. */
  filesUnder(from: string, specifier: string): { key: string; path: string }[]
  /** The installed version of a package, or else the lowest that package.json allows. */
  versionOf(packageName: string): string | undefined
  /** The user's prettier settings for a script, or else the style that their source shows. */
  styleOf(path: string): Promise<Style>

  /** `place` is in the file's current text; it is shown at the same code in the user's original. */
  report(code: Code, place: Place, message: string): void
  /** Reports at the user's own import of `specifier`, wherever a pass has moved that to since. */
  reportImport(code: Code, place: Place, specifier: string, message: string): void
  /** Where `place` was in the user's original. */
  locate(place: Place): Place
  /** Runs `work` on one file. A fault of ours is reported with the file's name, and the run goes on. */
  attempt<T>(path: string, work: () => T): T | undefined
  /** What `attempt` does with an error, for work that is not synchronous. */
  reportFault(path: string, error: unknown): void
}

export const placeOf = (script: Script, node: Node): Place => ({
  file: script.path,
  line: node.loc!.start.line,
  column: node.loc!.start.column + 1,
})
