// Generates a sheet with the Tailwind that the project has installed.
import { isLoop, type Node } from '@babel/types'
import path from 'node:path'
import postcss, { type AcceptedPlugin } from 'postcss'
import { dottedName } from '../../../core/project/imports.js'
import { readConfig, UnreadableConfig } from '../../../core/project/layout/config-file.js'
import { at, fieldsOf, isKnown, listOf, type Fields, type Value } from '../../../core/project/layout/values.js'
import { folderDisk } from '../../../core/project/disk.js'
import type { Project } from '../../../core/project/project.js'
import { parseScript } from '../../../core/syntax/parse.js'
import { contains } from '../../../core/syntax/walk.js'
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

function withoutComments(css: string): string {
  const root = postcss.parse(css)
  root.walkComments((comment) => void comment.remove())
  return root.toString()
}

/** Reading a configuration passes over loops, spreads and other modules, and so would miss what they add. */
const mayAddUnseen = (node: Node): boolean =>
  isLoop(node) ||
  /^(SpreadElement|RestElement|Import)$/.test(node.type) ||
  (node.type === 'ImportDeclaration' && node.importKind !== 'type') ||
  (node.type === 'CallExpression' && dottedName(node.callee) === 'require')

/** A configuration that is plain data can be read without running it. */
async function configOf(project: Project, sheet: string, css: string): Promise<Fields> {
  const named = /@config\s+['"](.+?)['"]/.exec(withoutComments(css))?.[1]
  const file = named ? path.posix.join(path.posix.dirname(sheet), named) : tailwindConfigOf(project)
  if (!file) return { content: [] }
  if (project.options.runConfig) {
    // Before version 3.3 there is no loader, and a configuration is an ordinary module.
    const loader = installedFile(project, 'tailwindcss/loadConfig')
    const absolute = path.join(project.root, file)
    return loader ? (await load<(file: string) => Fields>(loader))(absolute) : load<Fields>(absolute)
  }
  try {
    const config = readConfig(folderDisk(project.root), file)
    if (isKnown(config) && !contains(parseScript(file, project.readOriginal(file)!).ast.program, mayAddUnseen))
      return config as Fields
  } catch (error) {
    if (!(error instanceof UnreadableConfig)) throw error
  }
  throw needsFlag(sheet, file)
}

/** Tailwind reads its globs from the working folder. `purge` is their older name, and wins in version 3 too. */
function withContentFromRoot(project: Project, major: number, { purge, ...config }: Fields): object {
  const fromRoot = (item: Value): Value =>
    typeof item === 'string'
      ? item.replace(
          /^(!?)(.*)/,
          (_, not: string, glob: string) => not + path.resolve(project.root, glob).replaceAll(path.sep, '/'),
        )
      : item
  const older: Fields = Array.isArray(purge) ? { content: purge } : fieldsOf(purge)
  const content: Fields = Array.isArray(config.content) ? { files: config.content } : fieldsOf(config.content)
  const files = listOf(older.content ?? content.files).map(fromRoot)
  if (major < 3) return { ...config, purge: files.length ? { ...older, enabled: true, content: files } : false }
  const safelist = config.safelist ?? older.safelist ?? at(older, 'options.safelist')
  return { ...config, ...(safelist && { safelist }), content: { ...content, files } }
}

/** Versions 1 to 3 are plugins, each for the PostCSS that it comes with. */
async function generateAsPlugin(
  project: Project,
  major: number,
  sheet: string,
  css: string,
  parts: string[],
): Promise<string> {
  const config = withContentFromRoot(project, major, await configOf(project, sheet, css))
  const tailwind = await load<(config: object) => AcceptedPlugin>(installedFile(project, 'tailwindcss')!)
  const [ownPostcss, inliner] = ['postcss', 'postcss-import'].map((name) => installedFile(project, name, 'tailwindcss'))
  const plugins = [...(major > 2 && inliner ? [(await load<() => AcceptedPlugin>(inliner))()] : []), tailwind(config)]
  const processor = major < 3 && ownPostcss ? await load<typeof postcss>(ownPostcss) : postcss
  // Without an inliner, Tailwind's own sheets are named as directives.
  const input = css
    .replace(/@config\s[^;]*;/, '')
    .replace(/@import\s+['"]tailwindcss\/(base|components|utilities)(\.css)?['"]/g, '@tailwind $1')
  const result = await processor(plugins).process(input, { from: path.join(project.root, sheet) })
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
  if (!major || !ASKS_FOR_TAILWIND.test(withoutComments(compiled.css)) || !installedFile(project, 'tailwindcss'))
    return compiled
  const source = project.locate({ file: sheet }).file
  const parts = [...compiled.parts]
  try {
    const css = await (major < 4
      ? generateAsPlugin(project, major, source, compiled.css, parts)
      : generate4(project, source, compiled.css))
    return css === undefined ? compiled : { css, parts, originOf: () => undefined, tailwindInput: compiled.css }
  } catch (error) {
    throw error instanceof StyleError
      ? error
      : new StyleError({ file: sheet }, `Tailwind says: ${(error as Error).message}`)
  }
}
