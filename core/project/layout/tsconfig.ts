import { posix } from 'node:path'
import type { Disk } from '../disk.js'
import { foldersUpward, readJson } from '../packages.js'
import { asSpecifier, longestFirst, wildcardAlias } from './aliases.js'
import { pathFrom } from './config-file.js'
import type { Layout } from './layout.js'
import { at, fieldsOf, listOf, textOf, textsOf, type Fields } from './values.js'

function findExtended(disk: Disk, folder: string, name: string): string | undefined {
  const bases = name.startsWith('.')
    ? [posix.join(folder, name)]
    : foldersUpward(disk).map((prefix) => `${prefix}node_modules/${name}`)
  return bases.flatMap((base) => [base, `${base}.json`, `${base}/tsconfig.json`]).find(disk.isFile)
}

/** The compiler options of a file, those it extends and those it refers to, with paths made relative to the root. */
function optionsOf(disk: Disk, file: string | undefined, within: string[]): Fields {
  const config = file && !within.includes(file) && readJson<Fields>(disk, file)
  if (!config) return {}
  const folder = posix.dirname(file)
  const own = { ...fieldsOf(config.compilerOptions) }
  const baseUrl = textOf(own.baseUrl)
  if (baseUrl !== undefined) own.baseUrl = pathFrom(disk, folder, baseUrl)
  if (own.paths) own.pathsFolder = folder
  // A file that has sources of its own takes nothing from those that it refers to. Where it only lists them, the first
  // is the app's by custom, and wins over those of tools.
  const hasSources = listOf(config.include).length + listOf(config.files).length > 0
  const references = hasSources ? [] : listOf(config.references).flatMap((item) => textsOf(at(item, 'path')))
  const others = [...references.map(asSpecifier).reverse(), ...textsOf(config.extends)]
  const inherited = others.map((name) => optionsOf(disk, findExtended(disk, folder, name), [...within, file]))
  return Object.assign({}, ...inherited, own)
}

/** Adds what the nearest tsconfig.json or jsconfig.json of the package says. */
export function readTsconfig(disk: Disk, layout: Layout): void {
  const folders = foldersUpward(disk)
  const packageDepth = folders.findIndex((prefix) => disk.isFile(`${prefix}package.json`))
  const file = folders
    .slice(0, Math.max(packageDepth, 0) + 1)
    .flatMap((prefix) => [`${prefix}tsconfig.json`, `${prefix}jsconfig.json`, `${prefix}tsconfig.app.json`])
    .find(disk.isFile)
  const options = optionsOf(disk, file, [])
  const baseUrl = textOf(options.baseUrl)
  const folder = baseUrl ?? textOf(options.pathsFolder) ?? '.'
  for (const [name, value] of longestFirst(fieldsOf(options.paths))) {
    const targets = textsOf(value)
      .map((target) =>
        target.startsWith('${configDir}')
          ? pathFrom(disk, '.', target.replace('${configDir}', '.'))
          : pathFrom(disk, folder, target),
      )
      // Paths into packages only tell the type checker where types are.
      .filter((target) => !target.includes('node_modules/') && !target.endsWith('.d.ts'))
    layout.aliases.push(wildcardAlias(name, targets.map(asSpecifier)))
  }
  if (baseUrl) layout.moduleRoots.push(baseUrl)
  // Babel, which Create React App uses, does not read the target.
  const definesByTarget =
    /^es(202[2-9]|20[3-9]\d|next)$/i.test(textOf(options.target) ?? '') && layout.kind !== 'create-react-app'
  layout.typescript = {
    keepsImports: Boolean(options.verbatimModuleSyntax || options.preserveValueImports),
    keepsFields: Boolean(options.useDefineForClassFields ?? definesByTarget),
  }
}
