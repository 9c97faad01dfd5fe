// What a command asks of a bundler or a test runner.
import { posix } from 'node:path'
import type { ShellCommand } from './shell.js'

export type Tool = 'create-react-app' | 'ejected' | 'vite' | 'webpack' | 'parcel' | 'vitest' | 'jest' | 'mocha'
export type Action = 'build' | 'serve' | 'preview' | 'test' | 'eject'

export interface ToolOption {
  /** With its dashes, and in its long form. */
  name: string
  value?: string
  /** As it is written. */
  text: string
}

export interface ToolCall {
  tool: Tool
  action: Action
  /** The word that names the action, if there is one. */
  verb?: string
  options: ToolOption[]
  operands: string[]
  command: ShellCommand
}

interface Grammar {
  tool: Tool
  /** The action without a verb. */
  action?: Action
  verbs?: Record<string, Action>
  short?: Record<string, string>
}

const CREATE_REACT_APP: Grammar = {
  tool: 'create-react-app',
  verbs: { start: 'serve', build: 'build', test: 'test', eject: 'eject' },
}
const WEBPACK: Grammar = {
  tool: 'webpack',
  action: 'build',
  verbs: { build: 'build', bundle: 'build', serve: 'serve', server: 'serve', watch: 'serve' },
  short: { '-c': '--config', '-t': '--target', '-w': '--watch', '-o': '--output-path' },
}
const GRAMMARS = new Map(
  Object.entries<Grammar>({
    'react-scripts': CREATE_REACT_APP,
    craco: CREATE_REACT_APP,
    'react-app-rewired': CREATE_REACT_APP,
    'scripts/start': { tool: 'ejected', action: 'serve' },
    'scripts/build': { tool: 'ejected', action: 'build' },
    'scripts/test': { tool: 'ejected', action: 'test' },
    webpack: WEBPACK,
    'webpack-cli': WEBPACK,
    'webpack-dev-server': { ...WEBPACK, action: 'serve' },
    vite: {
      tool: 'vite',
      action: 'serve',
      verbs: { dev: 'serve', serve: 'serve', build: 'build', preview: 'preview' },
      short: { '-c': '--config', '-m': '--mode', '-w': '--watch' },
    },
    parcel: {
      tool: 'parcel',
      action: 'serve',
      verbs: { serve: 'serve', watch: 'serve', build: 'build' },
      short: { '-p': '--port', '-d': '--out-dir' },
    },
    vitest: {
      tool: 'vitest',
      action: 'test',
      verbs: { run: 'test', watch: 'test', dev: 'test' },
      short: { '-c': '--config', '-w': '--watch', '-r': '--root' },
    },
    jest: { tool: 'jest', action: 'test', short: { '-c': '--config' } },
    mocha: { tool: 'mocha', action: 'test', short: { '-w': '--watch', '-r': '--require' } },
  }),
)

/** Options that never take the next word as their value. */
const SWITCH = /^(-[pd]|--(no-.*|watch(All)?|hot|inline|progress|colou?rs?|recursive|coverage|open|run|ci))$/

/** Nothing if the command is no call of such a tool. */
export function toolCallOf(command: ShellCommand): ToolCall | undefined {
  const grammar = GRAMMARS.get(posix.normalize(command.program).replace(/\.js$/, ''))
  if (!grammar) return undefined
  const { tool, verbs = {}, short = {} } = grammar
  const isVerb = (word: string): boolean => Object.hasOwn(verbs, word)
  const options: ToolOption[] = []
  const operands: string[] = []
  let verb: string | undefined
  /** The option that the next word may be the value of. */
  let open: ToolOption | undefined
  for (const { value, text } of command.args) {
    if (value.startsWith('-')) {
      const [name, ...inline] = value.split('=') as [string, ...string[]]
      const option = { name: short[name] ?? name, value: inline.length ? inline.join('=') : undefined, text }
      options.push(option)
      open = inline.length || SWITCH.test(option.name) ? undefined : option
      continue
    }
    // In `vite --force build` the word is the verb, and in `vite --mode build` it is a value.
    const mayBeVerb = !verb && isVerb(value) && open?.name !== '--mode'
    if (open && !mayBeVerb) Object.assign(open, { value, text: `${open.text} ${text}` })
    else if (mayBeVerb && !operands.length) verb = value
    else operands.push(value)
    open = undefined
  }
  const action = verb ? verbs[verb] : grammar.action
  return action && { tool, action, verb, options, operands, command }
}

export const optionOf = ({ options }: ToolCall, name: string): ToolOption | undefined =>
  options.findLast((option) => option.name === name)

export const isBundler = ({ tool, action }: ToolCall): boolean => action !== 'test' && tool !== 'vitest'
