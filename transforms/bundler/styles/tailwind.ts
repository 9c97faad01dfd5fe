// Generates a sheet with the Tailwind that the project has installed.
import path from 'node:path'
import postcss, { type AcceptedPlugin } from 'postcss'
import parseValue from 'postcss-value-parser'
import { relativeTo } from '../../../core/project/disk.js'
import type { Project } from '../../../core/project/project.js'
import { findSheet, StyleError } from './find.js'
import { installedFile, load } from './installed.js'
import { configOf, needsFlag, withContentFromRoot } from './tailwind-config.js'

const DIRECTIVE = /^(tailwind|apply|screen|variants|responsive|config)$/
const DIRECTIVE_OF_4 = /^(reference|theme|variant|custom-variant|utility|plugin|source)$/
const FUNCTION = /^(theme|screen|config|--theme|--spacing|--alpha)$/

interface Files {
  base: string
  pattern: string
  negated: boolean
}
interface Compiler {
  root: 'none' | null | Files
  sources?: Files[]
  /** What version 4.0 calls its sources. */
  globs?: Files[]
  build(candidates: string[]): string
}

/** The major version, or 0 if Tailwind is not installed. */
export const tailwindVersionOf = (project: Project): number =>
  installedFile(project, 'tailwindcss') ? parseInt(project.versionOf('tailwindcss') ?? '0') : 0

function callsTailwind(value: string): boolean {
  let calls = false
  parseValue(value).walk((node) => void (calls ||= node.type === 'function' && FUNCTION.test(node.value)))
  return calls
}

export function asksForTailwind(css: string, version: number): boolean {
  let asks = false
  postcss.parse(css, { map: { prev: false } }).walk((node) => {
    if (node.type === 'decl') asks ||= callsTailwind(node.value)
    if (node.type !== 'atrule') return
    const isImport = node.name === 'import' && /^(url\()?['"]tailwindcss\b/.test(node.params)
    const isDirective = DIRECTIVE.test(node.name) || (version > 3 && DIRECTIVE_OF_4.test(node.name))
    asks ||= isImport || isDirective || callsTailwind(node.params)
  })
  return asks
}

/** Versions 1 to 3 are plugins, each for the PostCSS that it comes with. */
async function generateAsPlugin(project: Project, major: number, sheet: string, css: string): Promise<string> {
  const config = withContentFromRoot(project, major, await configOf(project, sheet, css))
  const tailwind = await load<(config: object) => AcceptedPlugin>(installedFile(project, 'tailwindcss')!)
  const ownPostcss = installedFile(project, 'postcss', 'tailwindcss')
  const processor = major < 3 && ownPostcss ? await load<typeof postcss>(ownPostcss) : postcss
  const input = css
    .replace(/@config\s[^;]*;/, '')
    .replace(/@import\s+['"]tailwindcss\/(base|components|utilities)(\.css)?['"]/g, '@tailwind $1')
  return (await processor([tailwind(config)]).process(input, { from: path.join(project.root, sheet) })).css
}

async function generate4(project: Project, sheet: string, css: string): Promise<string | undefined> {
  const through = ['@tailwindcss/vite', '@tailwindcss/postcss', '@tailwindcss/cli'].find((name) =>
    installedFile(project, name),
  )
  const [node, oxide] = ['@tailwindcss/node', '@tailwindcss/oxide'].map(
    (name) => installedFile(project, name, through) ?? installedFile(project, name),
  )
  if (!node || !oxide) return undefined
  const { compile } = await load<{ compile(css: string, options: object): Promise<Compiler> }>(node)
  const { Scanner } = await load<{ Scanner: new (options: { sources: Files[] }) => { scan(): string[] } }>(oxide)
  const compiler = await compile(css, {
    base: path.dirname(path.join(project.root, sheet)),
    shouldRewriteUrls: true,
    onDependency() {},
    async customCssResolver(name: string, folder: string) {
      const isAliased = project.layout.aliases.some(({ pattern }) => pattern.test(name))
      const from = relativeTo(project.root, path.join(folder, '_'))
      const file = isAliased ? findSheet(project, from, [name, `${name}.css`]) : undefined
      return file && path.resolve(project.root, project.locate({ file }).file)
    },
    async customJsResolver(name: string) {
      if (/^[./]/.test(name) && !project.options.runConfig) throw needsFlag(sheet, name)
      return undefined
    },
  })
  const { root } = compiler
  const own = root === 'none' ? [] : [{ ...(root ?? { base: project.root, pattern: '**/*' }), negated: false }]
  return compiler.build(new Scanner({ sources: [...own, ...(compiler.sources ?? compiler.globs ?? [])] }).scan())
}

/** Nothing if the packages that version 4 needs are not installed. */
export async function generate(project: Project, sheet: string, css: string): Promise<string | undefined> {
  const major = tailwindVersionOf(project)
  const source = project.locate({ file: sheet }).file
  try {
    return await (major < 4 ? generateAsPlugin(project, major, source, css) : generate4(project, source, css))
  } catch (error) {
    throw error instanceof StyleError
      ? error
      : new StyleError({ file: sheet }, `Tailwind says: ${(error as Error).message}`)
  }
}
