import type { Code } from '../../diagnostics/catalogue.js'
import type { Place } from '../../diagnostics/diagnostic.js'
import type { ToolCall } from '../tool-calls.js'
import type { Fields, Value } from './values.js'

/** A target that starts with `./` or `../` is a path of the project; any other is a package. */
export interface Alias {
  pattern: RegExp
  /** Replacements for what the pattern matches, tried in order. */
  targets: string[]
}

export interface StylePlugin {
  /** Its package, or `?`. */
  name: string
  options: Value
  /** The configuration that names it. */
  file: string
}

/** Requests that a development server passes on to a back end. */
export interface ProxyRule {
  /** The start of their path, or a pattern if it starts with `^`. Without one: all that no file or page answers. */
  path?: string
  target: string
  /** Patterns in the path, each with what replaces it. */
  rewrite?: [string, string][]
  /** False keeps the request's own `Host`. */
  changeOrigin?: boolean
  /** False accepts any certificate. */
  secure?: boolean
  /** Further options of http-proxy, such as `xfwd`. */
  [option: string]: unknown
}

/** What a call of a bundler is for. One configuration may build both the app and a server. */
export type Subject = 'app' | 'app and more' | 'other'

/** What the project's configuration says about it. Paths are those of the input. */
export interface Layout {
  kind: 'create-react-app' | 'vite' | 'webpack' | 'plain'
  /** The bundler's configuration file. */
  config?: string
  page?: string
  /** The options that HtmlWebpackPlugin gives to the page as a template. */
  pageOptions?: Fields
  /** What the bundle starts with, as specifiers seen from the root. */
  entries: string[]
  /** Where the build expected to be served: `homepage`, or Vite's `base`. */
  address?: string
  proxies: ProxyRule[]
  /** The folder that the bundler wrote to, if its configuration says. */
  output?: string
  /** The folder that an address such as `/src/main.jsx` starts from. */
  webRoot: string
  /** Files and folders that are served as they are. `from` may be a glob. */
  copies: { from: string; to: string }[]
  /** Matches the names of the files that the bundler wrote. */
  bundleNames: RegExp[]

  aliases: Alias[]
  /** Folders whose files are imported like packages. */
  moduleRoots: string[]
  /** Whether an installed package wins over a file of the same name there. */
  packagesFirst?: boolean
  extensions: string[]
  /** The loaders that webpack applies to a file, as `name?options`. */
  loadersOf: (path: string) => string[]

  /** Code for each constant that the bundler fills in; nothing where it cannot be known. */
  defines: Map<string, string | undefined>
  /** Globals that the bundler imports by itself: a module, then the way into it. */
  provides: Map<string, string[]>
  /** What the build script sets: Vite's mode, variables, and further files of them. */
  script: { mode: string; variables: Map<string, string>; envFiles: string[] }
  subjectOf: (call: ToolCall) => Subject
  envFolder: string
  envPrefixes: string[]
  styles: {
    classNames?: string
    loadPaths: string[]
    preludes: Record<string, string | undefined>
    plugins: StylePlugin[]
    /** The file that postcss-load-config would load. */
    postcssConfig?: string
    less: Fields
    /** For babel-plugin-import: by package, the script that imports a component's sheets, with `*` for its name. */
    kits: Map<string, string>
  }
  /** SVGR's `icon`: the size that takes the place of an image's own. */
  iconSize?: string
  typescript: { keepsImports: boolean; keepsFields: boolean }

  /** What was met while reading, to be reported if the bundler's work is taken over. */
  remarks: { code: Code; place: Place; message: string }[]
}

export const defaultLayout = (): Layout => ({
  kind: 'plain',
  entries: [],
  proxies: [],
  webRoot: '.',
  copies: [],
  bundleNames: [],
  aliases: [],
  moduleRoots: [],
  extensions: ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json', '.cjs', '.cts'],
  loadersOf: () => [],
  defines: new Map(),
  provides: new Map(),
  script: { mode: 'production', variables: new Map(), envFiles: [] },
  subjectOf: () => 'other',
  envFolder: '.',
  envPrefixes: ['REACT_APP_', 'VITE_'],
  styles: { loadPaths: [], preludes: {}, plugins: [], less: {}, kits: new Map() },
  typescript: { keepsImports: false, keepsFields: false },
  remarks: [],
})
