import path, { posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isScriptPath, parseScript } from '../../syntax/parse.js'
import { relativeTo, type Disk } from '../disk.js'
import { isOwnFault } from '../own-faults.js'
import { readJson, readText } from '../packages.js'
import { builtIn } from './built-ins.js'
import { Evaluator, type Scope } from './evaluator.js'
import { fieldsOf, UNKNOWN, type Fields, type Value } from './values.js'

const ENDINGS = ['', '.js', '.ts', '.mjs', '.cjs', '.mts', '.cts', '.json', '/index.js']

export class UnreadableConfig extends Error {
  constructor(
    readonly file: string,
    message: string,
  ) {
    super(message)
  }
}

/** The first of the files that exists; their names need no extension. */
export const findConfig = (disk: Disk, ...names: string[]): string | undefined =>
  names.flatMap((name) => ENDINGS.map((ending) => posix.normalize(name + ending))).find(disk.isFile)

/** A path of a configuration, as a path of the project. */
export const pathFrom = (disk: Disk, folder: string, file: string): string =>
  relativeTo(disk.root, path.resolve(disk.root, folder, file)) || '.'

/** `modules` has those that were read, by path, and may have stand-ins for packages, by name. */
function exportsOf(disk: Disk, file: string, modules: Map<string, Fields>): Value {
  if (!isScriptPath(file)) return readJson<Fields>(disk, file)
  if (modules.has(file)) return modules.get(file)!.exports
  const module: Fields = { exports: {} }
  modules.set(file, module)

  const filename = path.resolve(disk.root, file)
  const dirname = path.dirname(filename)
  const require = (specifier: Value): Value => {
    if (typeof specifier !== 'string') return UNKNOWN
    if (!specifier.startsWith('.') && !path.isAbsolute(specifier))
      return modules.get(specifier)?.exports ?? builtIn(specifier.replace(/^node:/, ''), disk.root)
    const found = findConfig(disk, pathFrom(disk, dirname, specifier))
    return found ? exportsOf(disk, found, modules) : UNKNOWN
  }
  require.resolve = (specifier: Value): Value =>
    typeof specifier === 'string' && specifier.startsWith('.') ? path.resolve(dirname, specifier) : specifier
  const scope: Scope = Object.assign(Object.create(null), {
    module,
    exports: module.exports,
    require,
    undefined,
    __dirname: dirname,
    __filename: filename,
    'import.meta': { dirname, filename, url: pathToFileURL(filename).href },
  })
  try {
    new Evaluator(disk.root).run(parseScript(file, readText(disk, file)).ast.program.body, scope)
  } catch (error) {
    if (error instanceof UnreadableConfig || isOwnFault(error)) throw error
    throw new UnreadableConfig(file, (error as Error).message)
  }
  return module.exports
}

/** The settings that a file exports, for a production build. Throws `UnreadableConfig`. */
export const readConfig = (disk: Disk, file: string, ...args: Value[]): Value => readConfigWith({}, disk, file, args)

/** As `readConfig`, with stand-ins for some `packages`. */
export function readConfigWith(packages: Fields, disk: Disk, file: string, args: Value[]): Value {
  const exported = exportsOf(
    disk,
    file,
    new Map(Object.entries(packages).map(([name, exports]) => [name, { exports }])),
  )
  const config = fieldsOf(exported).default ?? exported
  return typeof config === 'function' ? config(...args) : config
}
