// Finds and reads the configuration of Tailwind 1 to 3.
import { isLoop, type Node } from '@babel/types'
import path from 'node:path'
import postcss from 'postcss'
import { folderDisk, relativeTo } from '../../../core/project/disk.js'
import { dottedName } from '../../../core/project/imports.js'
import { readConfig, UnreadableConfig } from '../../../core/project/layout/config-file.js'
import type { StylePlugin } from '../../../core/project/layout/layout.js'
import {
  at,
  fieldsOf,
  isFields,
  isKnown,
  listOf,
  textOf,
  type Fields,
  type Value,
} from '../../../core/project/layout/values.js'
import type { Project } from '../../../core/project/project.js'
import { parseScript } from '../../../core/syntax/parse.js'
import { contains } from '../../../core/syntax/walk.js'
import { StyleError } from './find.js'
import { installedFile, load } from './installed.js'

export const USUAL_CONFIGS = ['js', 'cjs', 'mjs', 'ts'].map((ending) => `tailwind.config.${ending}`)

export const isTailwindPlugin = ({ name }: StylePlugin): boolean => /^(tailwindcss|@tailwindcss\/postcss)$/.test(name)

/** What the plugin is given: the name of a file, or a configuration. */
function optionOf(project: Project): Value {
  const options = project.layout.styles.plugins.find(isTailwindPlugin)?.options
  return at(options, 'config') ?? options
}

export function tailwindConfigOf(project: Project): string | undefined {
  const named = textOf(optionOf(project))
  const names = named ? [relativeTo(project.root, path.resolve(project.root, named))] : USUAL_CONFIGS
  return names.find((name) => project.readOriginal(name) !== undefined)
}

export const needsFlag = (file: string, script: string): StyleError =>
  new StyleError(
    { file },
    `Tailwind has to run ${script}, which is code of the project. Add --run-config to allow that.`,
    'tailwind',
  )

/** Reading a configuration passes over loops, spreads and other modules, and so would miss what they add. */
const mayAddUnseen = (node: Node): boolean =>
  isLoop(node) ||
  /^(SpreadElement|RestElement|Import)$/.test(node.type) ||
  (node.type === 'ImportDeclaration' && node.importKind !== 'type') ||
  (node.type === 'CallExpression' && dottedName(node.callee) === 'require')

/** A configuration that is plain data can be read without running it. */
export async function configOf(project: Project, sheet: string, css: string): Promise<Fields> {
  let named: string | undefined
  postcss.parse(css).walkAtRules('config', ({ params }) => void (named = params.slice(1, -1)))
  const given = optionOf(project)
  if (!named && isFields(given) && Object.keys(given).length) {
    if (isKnown(given)) return given
    throw needsFlag(sheet, project.layout.styles.plugins.find(isTailwindPlugin)!.file)
  }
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
export function withContentFromRoot(project: Project, major: number, { purge, ...config }: Fields): object {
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
