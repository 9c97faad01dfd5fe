// Generates a sheet with the Tailwind that the project has installed.
import path from 'node:path'
import postcss, { type AcceptedPlugin } from 'postcss'
import { readConfig, UnreadableConfig } from '../../../project/layout/config-file.js'
import { isKnown, type Fields } from '../../../project/layout/values.js'
import { folderDisk } from '../../../project/disk.js'
import type { Project } from '../../../project/project.js'
import { StyleError, type Compiled } from './find.js'
import { installedFile, load } from './installed.js'

const ASKS_FOR_TAILWIND = /@(tailwind|apply|reference|screen)\s|@import\s+(url\()?['"]tailwindcss\b|\btheme\(['"\w-]/
const CONFIGS = ['js', 'cjs', 'mjs', 'ts'].map((ending) => `tailwind.config.${ending}`)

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

export const tailwindConfigOf = (project: Project): string | undefined =>
  CONFIGS.find((name) => project.readOriginal(name) !== undefined)

const needsFlag = (file: string, script: string): StyleError =>
  new StyleError(
    { file },
    `Tailwind has to run ${script}, which is code of the project. Add --run-config to allow that.`,
    'tailwind',
  )

/** A configuration that is plain data can be read without running it. */
async function configFor3(project: Project, sheet: string, css: string): Promise<Fields> {
  const named = /@config\s+['"](.+?)['"]/.exec(css)?.[1]
  const file = named ? path.posix.join(path.posix.dirname(sheet), named) : tailwindConfigOf(project)
  if (!file) return { content: [] }
  if (project.options.runConfig) {
    const loadConfig = await load<(file: string) => Fields>(installedFile(project, 'tailwindcss/loadConfig')!)
    return loadConfig(path.join(project.root, file))
  }
  try {
    const config = readConfig(folderDisk(project.root), file)
    // Reading passes over loops and over what is spread, and so would miss what they add.
    if (
      isKnown(config) &&
      !/\.\.\.|\b(for|while|require|import(?! type))\b[ (]/.test(
        project.readOriginal(file)!.replace(/\/\*[^]*?\*\/\s*\n|^\s*\/\/.*/gm, ''),
      )
    )
      return config as Fields
  } catch (error) {
    if (!(error instanceof UnreadableConfig)) throw error
  }
  throw needsFlag(sheet, file)
}

async function generate3(project: Project, sheet: string, css: string, parts: string[]): Promise<string> {
  const config = await configFor3(project, sheet, css)
  const fromRoot = (item: unknown): unknown =>
    typeof item === 'string'
      ? item.replace(
          /^(!?)(.*)/,
          (_, not: string, glob: string) => not + path.resolve(project.root, glob).replaceAll(path.sep, '/'),
        )
      : item
  const content = Array.isArray(config.content)
    ? { files: config.content }
    : (config.content as { files?: unknown[] } | undefined)
  const tailwind = await load<(config: unknown) => AcceptedPlugin>(installedFile(project, 'tailwindcss')!)
  const inline = await load<() => AcceptedPlugin>(installedFile(project, 'postcss-import', 'tailwindcss')!)
  const plugins = [
    inline(),
    tailwind({ ...config, content: { ...content, files: content?.files?.map(fromRoot) ?? [] } }),
  ]
  const result = await postcss(plugins).process(css.replace(/@config\s[^;]*;/, ''), {
    from: path.join(project.root, sheet),
  })
  for (const { plugin, file } of result.messages)
    if (plugin === 'postcss-import' && file)
      parts.push(path.relative(project.root, file as string).replaceAll(path.sep, '/'))
  return result.css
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
    async customJsResolver(name: string) {
      if (/^[./]/.test(name) && !project.options.runConfig) throw needsFlag(sheet, name)
      return undefined
    },
  })
  const { root } = compiler
  const own = root === 'none' ? [] : [{ ...(root ?? { base: project.root, pattern: '**/*' }), negated: false }]
  return compiler.build(new Scanner({ sources: [...own, ...(compiler.sources ?? compiler.globs ?? [])] }).scan())
}

/** The sheet as it is, if it asks nothing of Tailwind or that is not installed. */
export async function withTailwind(project: Project, sheet: string, compiled: Compiled): Promise<Compiled> {
  const major = parseInt(project.versionOf('tailwindcss') ?? '0')
  if (major < 3 || !ASKS_FOR_TAILWIND.test(compiled.css) || !installedFile(project, 'tailwindcss')) return compiled
  const source = project.locate({ file: sheet }).file
  const parts = [...compiled.parts]
  try {
    const css = await (major < 4
      ? generate3(project, source, compiled.css, parts)
      : generate4(project, source, compiled.css))
    return css === undefined ? compiled : { css, parts, originOf: () => undefined, tailwindInput: compiled.css }
  } catch (error) {
    throw error instanceof StyleError
      ? error
      : new StyleError({ file: sheet }, `Tailwind says: ${(error as Error).message}`)
  }
}
