// Reads a script of package.json as the shell commands that it runs.
import { posix } from 'node:path'
import picomatch from 'picomatch'
import { forEachChild, parse, type Command, type SyntaxNode } from 'unbash'

export interface ShellWord {
  /** As it is written, with its quotes. */
  text: string
  value: string
  start: number
  end: number
}

/** What a command gets from those before it and from its wrappers. */
export interface Surroundings {
  variables: ReadonlyMap<string, string>
  envFiles: string[]
  /** The working folder, from the package's. */
  folder: string
}

export interface ShellCommand extends Surroundings {
  /** The program that does the work, by its bare name: `webpack` for `cross-env A=1 npx webpack`. */
  program: string
  args: ShellWord[]
  /** All its words, the wrappers' too. */
  words: ShellWord[]
  start: number
  programStart: number
  end: number
}

export const AT_ROOT: Surroundings = { variables: new Map(), envFiles: [], folder: '.' }

/** Programs that only start the command after their own options. With each, the options that take a value. */
const WRAPPERS = new Map([
  ...['cross-env', 'env', 'time', 'exec', 'pnpx', 'bunx'].map((name): [string, string[]] => [name, []]),
  ['npx', ['-p', '--package']],
  ['node', ['-r', '--require', '--import']],
  ['env-cmd', ['-f', '--file', '-e', '--environments', '-r', '--rc-file']],
  ['dotenv', ['-e', '-c', '-v']],
])
const ENV_FILE_OPTIONS = ['env-cmd -f', 'env-cmd --file', 'dotenv -e']
const MANAGERS = ['npm', 'yarn', 'pnpm', 'bun']
/** With these a package manager works on another package. */
const ELSEWHERE = /^(--(prefix|cwd|dir|filter|workspaces?|recursive)|-[wCFr])(=|$)/
/** Their arguments are the names of scripts. */
const SCRIPT_RUNNERS = ['npm-run-all', 'run-s', 'run-p']
/** Their arguments are whole commands. */
const COMMAND_RUNNERS = /^(concurrently|conc|parallelshell|start-server-and-test|start-test|cross-env-shell|(ba)?sh)$/
const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s

/** `webpack` for `./node_modules/.bin/webpack` and for `node_modules/webpack/bin/webpack.js`. */
const programName = (word: string): string =>
  word.includes('node_modules/') ? posix.basename(word).replace(/\.(c?js|mjs|cmd)$/, '') : word

/** Passes the wrappers at the start of `words`, and notes what they set. Gives the index of the program. */
function unwrap(words: ShellWord[], variables: Map<string, string>, envFiles: string[]): number {
  let wrapper: string | undefined
  for (let at = 0; at < words.length; at++) {
    const { value } = words[at]!
    const next = words[at + 1]?.value ?? ''
    const [, name, setting] = ASSIGNMENT.exec(value) ?? []
    if (name) variables.set(name, setting!)
    else if (wrapper && WRAPPERS.get(wrapper)?.includes(value)) {
      if (ENV_FILE_OPTIONS.includes(`${wrapper} ${value}`)) envFiles.push(next)
      at++
    } else if (WRAPPERS.has(programName(value))) wrapper = programName(value)
    else if (MANAGERS.includes(value) && next === 'exec') continue
    else if (!(wrapper && value.startsWith('-'))) return at
  }
  return words.length
}

function wordsOf({ prefix, name, args }: Command): ShellWord[] {
  return [...prefix.filter((item) => item.type === 'Assignment'), ...(name ? [name] : []), ...args].map((node) => ({
    text: node.text,
    value: node.type === 'Word' ? node.value : `${node.name}=${node.value.type === 'Word' ? node.value.value : ''}`,
    start: node.pos,
    end: node.end,
  }))
}

export class Shell {
  constructor(readonly scripts: Record<string, string> = {}) {}

  /** The commands of a text, in order. Those that a runner gets in quotes are found with `commandsGivenTo`. */
  commandsIn(text: string, around = AT_ROOT): ShellCommand[] {
    const commands: ShellCommand[] = []
    const visit = (node: SyntaxNode): void => {
      const outer = around
      const command = node.type === 'Command' ? this.read(node, around) : undefined
      if (command) {
        commands.push(command)
        around = after(command, around)
      } else forEachChild(node, visit)
      if (node.type === 'Subshell') around = outer
    }
    visit(parse(text))
    return commands
  }

  /** The arguments that are commands of their own, as those of `concurrently` are. */
  commandsGivenTo({ program, args }: ShellCommand): ShellWord[] {
    return COMMAND_RUNNERS.test(program) ? args.filter(({ value }) => !value.startsWith('-')) : []
  }

  /** The names of the package's scripts that a command runs. */
  scriptsCalledBy({ program, args, folder }: ShellCommand): string[] {
    const values = args.map(({ value }) => value)
    const names = Object.keys(this.scripts)
    if (folder !== '.') return []
    if (MANAGERS.includes(program)) {
      const own = values.includes('--') ? values.slice(0, values.indexOf('--')) : values
      const name = own.find((value) => !value.startsWith('-') && value !== 'run' && value !== 'run-script')
      return own.some((value) => ELSEWHERE.test(value)) ? [] : names.filter((other) => other === name)
    }
    // `npm:build:*` is how concurrently writes `npm run`.
    const [, shorthand] = /^(?:npm|yarn|pnpm|bun):(.+)$/.exec(program) ?? []
    if (shorthand) return names.filter((name) => picomatch.isMatch(name, shorthand))
    if (!SCRIPT_RUNNERS.includes(program)) return []
    const asPath = (name: string): string => name.split(' ')[0]!.replaceAll(':', '/')
    const patterns = values.filter((value) => /^[^-\s]/.test(value)).map(asPath)
    return patterns.flatMap((pattern) => names.filter((name) => picomatch.isMatch(asPath(name), pattern)))
  }

  /** Every command that a text leads to, through runners and other scripts. */
  commandsReachedBy(text: string, around = AT_ROOT, within: string[] = []): ShellCommand[] {
    return this.commandsIn(text, around).flatMap((command) => [
      command,
      ...this.commandsGivenTo(command).flatMap(({ value }) => this.commandsReachedBy(value, command, within)),
      ...this.scriptsCalledBy(command)
        .filter((name) => !within.includes(name))
        .flatMap((name) => this.commandsReachedBy(String(this.scripts[name]), command, [...within, name])),
    ])
  }

  /** Every command that one of the scripts leads to. */
  commandsOf(name: string): ShellCommand[] {
    return this.commandsReachedBy(String(this.scripts[name] ?? ''), AT_ROOT, [name])
  }

  private read(node: Command, around: Surroundings): ShellCommand | undefined {
    const words = wordsOf(node)
    const [variables, envFiles] = [new Map(around.variables), [...around.envFiles]]
    const first = unwrap(words, variables, envFiles)
    // `yarn vite` runs the program, where there is no script of that name.
    const next = words[first + 1]?.value
    const runsProgram = /^(yarn|pnpm)$/.test(words[first]?.value ?? '') && /^[a-z]/.test(next ?? '')
    const at = runsProgram && next !== 'run' && !Object.hasOwn(this.scripts, next!) ? first + 1 : first
    const program = words[at]
    if (!program) return undefined
    return {
      program: programName(program.value),
      args: words.slice(at + 1),
      words,
      start: words[0]!.start,
      programStart: words[first]!.start,
      end: words.at(-1)!.end,
      variables,
      envFiles,
      folder: around.folder,
    }
  }
}

/** What a command leaves to those after it. `set` is the `export` of Windows. */
function after({ program, args }: ShellCommand, around: Surroundings): Surroundings {
  if (program === 'cd')
    return { ...around, folder: posix.join(around.folder, args[0]?.value ?? '~').replace(/\/$/, '') }
  if (program !== 'set' && program !== 'export') return around
  const variables = new Map(around.variables)
  for (const { value } of args) {
    const [, name, setting] = ASSIGNMENT.exec(value) ?? []
    if (name) variables.set(name, setting!)
  }
  return { ...around, variables }
}
