import type { Node } from '@babel/types'
import { parse as parseJson, type ParseError } from 'jsonc-parser'
import { join } from 'node:path'
import picomatch from 'picomatch'
import type { Config, Options } from 'prettier'
import { keyOf } from '../project/origins.js'
import type { Project } from '../project/project.js'
import { parseScript, type Script } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'
import { formatScript } from './formatter.js'

const HABITS = ['semi', 'singleQuote', 'useTabs', 'tabWidth'] as const
type Habits = Required<Pick<Options, (typeof HABITS)[number]>>

/** Prettier's options, with those that we need for printing by hand always present. */
export type Style = Options & Habits & { printWidth: number }

const DEFAULTS: Style = { semi: true, singleQuote: false, useTabs: false, tabWidth: 2, printWidth: 80 }
const CONFIG_FILES = [
  'package.json',
  ...['', '.json', '.yaml', '.yml', '.json5', '.js', '.cjs', '.mjs', '.toml'].map((end) => `.prettierrc${end}`),
  ...['js', 'cjs', 'mjs'].map((end) => `prettier.config.${end}`),
]
/** Each text that is being formatted holds native memory. */
const AT_ONCE = 4
const SAMPLE_SIZE = 30
const ENDS_IN_SEMICOLON = new Set(['ImportDeclaration', 'ExpressionStatement', 'ReturnStatement'])

const settings = new WeakMap<Project, Promise<Style & Config>>()

/** The user's prettier settings, or else the style that their source shows. */
export async function styleOf(project: Project, path?: string): Promise<Style> {
  if (!settings.has(project)) settings.set(project, readSettings(project))
  const { overrides = [], ...style } = await settings.get(project)!
  const matches = (globs: string | string[] = []): boolean =>
    [globs].flat().some((glob) => picomatch.isMatch(path!, glob, { basename: !glob.includes('/') }))
  const applying = path ? overrides.filter(({ files, excludeFiles }) => matches(files) && !matches(excludeFiles)) : []
  // Plugins are code of the project, and line endings are restored when a file is written.
  return Object.assign(style, ...applying.map(({ options }) => options), { plugins: [], endOfLine: 'lf' })
}

/** Formats JavaScript, each text in the style of its path. */
export async function formatTexts(project: Project, texts: { path: string; text: string }[]): Promise<string[]> {
  const results: string[] = []
  const queue = texts.entries()
  async function work(): Promise<void> {
    for (const [at, { path, text }] of queue) results[at] = await formatScript(text, await styleOf(project, path))
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work))
  return results
}

const printedByHand = new WeakMap<Project, Map<string, string>>()

/** Says that `text`, which will replace the script, only adds well-laid-out lines to it and indents it. */
export function markPrinted(
  project: Project,
  { path, script }: { path: string; script: Script },
  { style, printedIn }: { style: Style; printedIn: Style },
  text: string,
): void {
  const original = project.readOriginal(path)
  const inStyle = HABITS.every((habit) => printedIn[habit] === style[habit])
  const fits = text.split('\n').every((line) => line.length <= style.printWidth)
  if (path.startsWith('runtime/') || (original === script.text && inStyle && fits))
    printedByHand.set(project, (printedByHand.get(project) ?? new Map()).set(path, text))
}

export const isPrintedByHand = (project: Project, path: string, text: string): boolean =>
  text === printedByHand.get(project)?.get(path)

/** The habits that most of the code in `scripts` keeps; one that it does not show is left out. */
export function habitsOf(scripts: Script[]): Partial<Habits> {
  const votes = new Map(HABITS.map((habit) => [habit, new Map<unknown, number>()]))
  const vote = <K extends keyof Habits>(habit: K, value: Habits[K]): unknown =>
    votes.get(habit)!.set(value, (votes.get(habit)!.get(value) ?? 0) + 1)

  for (const { ast, text } of scripts) {
    const marginOf = ({ start, loc }: Node): string =>
      /^[ \t]*/.exec(text.slice(start! - loc!.start.column, start!))![0]
    walk(ast.program, (node, parent) => {
      if (ENDS_IN_SEMICOLON.has(node.type) || (node.type === 'VariableDeclaration' && !parent!.type.startsWith('For')))
        vote('semi', text[node.end! - 1] === ';')
      if (node.type === 'StringLiteral' && parent!.type !== 'JSXAttribute')
        vote('singleQuote', text[node.start!] === "'")
      const first =
        node.type === 'BlockStatement' ? node.body[0] : node.type === 'ObjectExpression' && node.properties[0]
      const step = first ? marginOf(first).slice(marginOf(node).length) : ''
      if (step) vote('useTabs', step.includes('\t'))
      if (step.length > 1 && !step.includes('\t')) vote('tabWidth', step.length)
    })
  }
  const winners = [...votes].flatMap(([habit, counts]) =>
    counts.size ? [[habit, [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0]]] : [],
  )
  return Object.fromEntries(winners)
}

async function readSettings(project: Project): Promise<Style & Config> {
  for (const file of CONFIG_FILES) {
    const config = await readConfig(project, file)
    if (config && typeof config === 'object') return { ...DEFAULTS, ...config }
  }
  const own = project.sources().filter((path) => project.readOriginal(path) !== undefined)
  const sample = own.slice(0, SAMPLE_SIZE).flatMap((path) => project.script(path) ?? [])
  const lengths = sample.flatMap(({ text }) => text.split('\n').map((line) => line.length)).sort((a, b) => a - b)
  const long = lengths[Math.floor(lengths.length * 0.98)] ?? 0
  return { ...DEFAULTS, ...habitsOf(sample), printWidth: [80, 100].find((width) => long <= width) ?? 120 }
}

async function readConfig(project: Project, file: string): Promise<unknown> {
  const text = project.readOriginal(file)
  if (text === undefined) return undefined
  if (file === 'package.json') return parseJson(text)?.prettier
  try {
    if (/\.[cm]?js$/.test(file)) return literalOptions(parseScript(file, text))
    const errors: ParseError[] = []
    const json: unknown = parseJson(text, errors, { allowTrailingComma: true })
    if (!errors.length) return json
    const config = join(project.root, file)
    // A file that holds only a name would make prettier load that module.
    return /[:=]/.test(text) ? await (await import('prettier')).resolveConfig(config, { config }) : undefined
  } catch {
    // Settings that prettier itself cannot read leave the style to be detected.
    return undefined
  }
}

/** The plain values in a config script's first object. The project's code is never run. */
function literalOptions({ ast }: Script): unknown {
  let options: unknown
  walk(ast.program, (node) => {
    if (options || node.type !== 'ObjectExpression') return
    const entries = node.properties.flatMap((item) =>
      item.type === 'ObjectProperty' && 'value' in item.value ? [[keyOf(item), item.value.value]] : [],
    )
    options = Object.fromEntries(entries)
  })
  return options
}
