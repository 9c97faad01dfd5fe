// What a call of the bundler or of the test runner becomes, and which of its settings do not come along.
import { posix } from 'node:path'
import { BUILD_FOLDERS } from '../../core/project/file-roles.js'
import type { Layout } from '../../core/project/layout/layout.js'
import type { Project } from '../../core/project/project.js'
import type { Surroundings } from '../../core/project/shell.js'
import { optionOf, type Action, type ToolCall, type ToolOption } from '../../core/project/tool-calls.js'

export interface Replacement {
  text: string
  /** Whether the variables and wrappers before the program still apply. */
  keepsWrappers: boolean
  /** As the user wrote them. */
  lost: string[]
}

/** These steer only the old tool itself: its checks, its output on the terminal, its way of reloading. */
const TOOL_VARIABLE =
  /^(CI|NODE_ENV|BABEL_ENV|NODE_OPTIONS|NODE_PATH|BROWSER|FORCE_COLOR|GENERATE_SOURCEMAP|SKIP_PREFLIGHT_CHECK|INLINE_RUNTIME_CHUNK|FAST_REFRESH|TSC_COMPILE_ON_ERROR|\w*ESLINT\w*|\w+POLLING)$/
const TOOL_OPTION =
  /^(-[pd]|--(config|hot|inline|progress|colou?rs?|bail|silent|quiet|verbose|force|devtool|sourcemap|minify|emptyOutDir|strictPort|history-api-fallback|content-base|node-env|optimize-\w+|display-[\w-]+|no-[\w-]+|openssl-legacy-provider|max[-_]old[-_]space[-_]size))$/
const TEST_OPTION = /^--(watch(All)?|run|ci|env|environment|passWithNoTests|runInBand|recursive|require|compilers)$/
const SERVER_OPTIONS = ['port', 'host', 'open']
const OUTPUT_OPTION = /^--(outDir|out-dir|dist-dir|output-path)$/

/** Where the bundler wrote to, so that the scripts which deploy that go on working. */
export const buildFolderOf = ({ layout: { kind, output = '' } }: Project): string =>
  BUILD_FOLDERS.includes(output) ? output : kind === 'create-react-app' ? 'build' : 'dist'

export const standardCommands = (project: Project): Record<Exclude<Action, 'eject'>, string> => ({
  serve: 'riot-migrate serve .',
  preview: `riot-migrate serve ${buildFolderOf(project)}`,
  build: `riot-migrate build . --out ${buildFolderOf(project)} --force`,
  test: 'vitest run',
})

const isPublic = ({ envPrefixes }: Layout, name: string): boolean =>
  envPrefixes.some((prefix) => name.startsWith(prefix))

/** The app now has the values of `npm run build` in env.js, whichever command starts it. */
export function lostSurroundings(project: Project, { variables, envFiles }: Surroundings, action: Action): string[] {
  const { layout } = project
  function isLost(name: string, value: string): boolean {
    if (isPublic(layout, name)) return layout.script.variables.get(name) !== value
    if (name === 'BUILD_PATH') return posix.join(value, '.') !== buildFolderOf(project)
    if (name === 'PUBLIC_URL') return posix.join('/', value, '/') !== project.options.base
    if (action === 'test' || TOOL_VARIABLE.test(name)) return false
    const isForServer = action !== 'build' && (name === 'PORT' || name === 'HOST')
    return !isForServer && layout.script.variables.get(name) !== value
  }
  return [
    ...[...variables].filter(([name, value]) => isLost(name, value)).map((pair) => pair.join('=')),
    ...envFiles.filter((file) => !layout.script.envFiles.includes(file)),
  ]
}

function isLostOption(project: Project, { action }: ToolCall, { name, value = '' }: ToolOption): boolean {
  if (name === '--mode') return ![project.layout.script.mode, 'development', 'production', 'test'].includes(value)
  if (name === '--base' || name === '--public-url') return posix.join('/', value, '/') !== project.options.base
  if (OUTPUT_OPTION.test(name)) return posix.join(value, '.') !== buildFolderOf(project)
  if (action === 'test') return !TEST_OPTION.test(name) && !TOOL_OPTION.test(name)
  if (action !== 'build' && ['watch', ...SERVER_OPTIONS].includes(name.slice(2))) return false
  return !TOOL_OPTION.test(name)
}

/** `serve` has the same options as the development servers. */
function serverOptions(call: ToolCall): string[] {
  const { variables } = call.command
  const port = optionOf(call, '--port')?.value ?? variables.get('PORT')
  const hostOption = optionOf(call, '--host')
  const host = hostOption ? (hostOption.value ?? '0.0.0.0') : variables.get('HOST')
  return [
    ...(port ? ['--port', port] : []),
    ...(host ? ['--host', host] : []),
    ...(optionOf(call, '--open') ? ['--open'] : []),
  ]
}

function watches(call: ToolCall): boolean {
  const option = optionOf(call, '--watch') ?? optionOf(call, '--watchAll')
  return call.verb === 'watch' || (option !== undefined && option.value !== 'false')
}

export function replacementFor(project: Project, given: ToolCall): Replacement | undefined {
  if (given.action === 'eject') return undefined
  // To build on every change is what serving now does.
  const action = given.action === 'build' && watches(given) ? 'serve' : given.action
  const call = { ...given, action }
  const standard = standardCommands(project)[action]
  const lost = [
    ...lostSurroundings(project, call.command, action),
    ...call.options.filter((option) => isLostOption(project, call, option)).map(({ text }) => text),
    ...(action === 'test' ? call.operands : []),
  ]
  if (action === 'build') return { text: standard, keepsWrappers: false, lost }
  if (action !== 'test') return { text: [standard, ...serverOptions(call)].join(' '), keepsWrappers: false, lost }
  // A test still sees such a variable as TZ.
  const keepsWrappers = [...call.command.variables.keys()].some(
    (name) => !TOOL_VARIABLE.test(name) && !isPublic(project.layout, name),
  )
  return { text: watches(call) ? 'vitest' : standard, keepsWrappers, lost }
}
