// Takes the options for layout from prettier's configuration, and checks them.
import picomatch from 'picomatch'
import type { Options } from 'prettier'

export interface Settings {
  options: Options
  overrides: { matches: (path: string) => boolean; options: Options }[]
}

/** The others would run the project's code (`plugins`), or change what is formatted (`requirePragma`, `parser`). */
const LAYOUT_OPTIONS = new Set([
  'arrowParens',
  'bracketSameLine',
  'bracketSpacing',
  'experimentalOperatorPosition',
  'experimentalTernaries',
  'jsxSingleQuote',
  'objectWrap',
  'printWidth',
  'quoteProps',
  'semi',
  'singleAttributePerLine',
  'singleQuote',
  'tabWidth',
  'trailingComma',
  'useTabs',
])

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

async function layoutOptionsIn(table: Record<string, unknown>): Promise<Options> {
  const options = Object.fromEntries(Object.entries(table).filter(([name]) => LAYOUT_OPTIONS.has(name)))
  const [{ format }, ...plugins] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/babel'),
    import('prettier/plugins/estree'),
  ])
  // Prettier checks its options whenever it formats, and throws on a wrong one.
  await format('', { ...options, parser: 'babel', plugins })
  // It misses this one, and fails only when it comes to indent a line.
  if (Number(options.tabWidth) < 0) throw new Error('"tabWidth" must not be negative.')
  return options
}

/** A pattern without a slash stands for a name in any folder. */
function matcherOf(key: string, value: unknown): (path: string) => boolean {
  const matchers = [value].flat().map((pattern) => {
    if (typeof pattern !== 'string' || !pattern) throw new Error(`An override's "${key}" must be patterns.`)
    return picomatch(pattern, { basename: !pattern.includes('/') })
  })
  return (path) => matchers.some((matches) => matches(path))
}

async function overrideOf(override: unknown): Promise<Settings['overrides'][number]> {
  if (!isTable(override)) throw new Error('An override must be an object.')
  const { files, excludeFiles = [], options = {} } = override
  if (!isTable(options)) throw new Error(`An override's "options" must be an object.`)
  const isIncluded = matcherOf('files', files)
  const isExcluded = matcherOf('excludeFiles', excludeFiles)
  return { matches: (path) => isIncluded(path) && !isExcluded(path), options: await layoutOptionsIn(options) }
}

/** Throws, with a message for the user, on a configuration that prettier would refuse. */
export async function settingsOf(config: unknown): Promise<Settings> {
  if (!isTable(config)) throw new Error('The settings must be an object.')
  const { overrides = [] } = config
  if (!Array.isArray(overrides)) throw new Error('"overrides" must be a list.')
  return { options: await layoutOptionsIn(config), overrides: await Promise.all(overrides.map(overrideOf)) }
}
