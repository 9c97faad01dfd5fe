// The scripts of package.json: the commands that built, served or tested the app give way to those that do so now.
import MagicString from 'magic-string'
import type { Project } from '../../core/project/project.js'
import { AT_ROOT, Shell, type ShellCommand, type ShellWord, type Surroundings } from '../../core/project/shell.js'
import { isBundler, optionOf, toolCallOf, type ToolCall } from '../../core/project/tool-calls.js'
import { lostSurroundings, replacementFor, standardCommands } from './replacements.js'

const MANIFEST = { file: 'package.json' }

/** Whether tests that are none of the app's, such as a server's, stay in the folder. */
const hasOtherTests = (project: Project): boolean =>
  !project.destination &&
  project
    .paths()
    .some(
      (path) =>
        /\.(test|spec)\.\w+$/.test(path) &&
        !project.findings.tests.some(({ file, output }) => [file, output].includes(path)),
    )

/** `tsc` that is given a project of its own may well be building a server. */
const checksAppTypes = ({ program, args }: ShellCommand): boolean =>
  program === 'tsc' && args.every(({ value }) => /^(-(?!-out).*|\.|(\.\/)?tsconfig(\.app)?\.json)$/.test(value))

function requoted({ text, value }: ShellWord, command: string): string {
  return text === `'${value}'` && !command.includes("'") ? `'${command}'` : `"${command.replace(/["\\]/g, '\\$&')}"`
}

/** Rewrites one script, and keeps account of what that loses. */
class ScriptRewrite {
  readonly lost = new Set<string>()
  /** Whether a command that was replaced also did something else. */
  didMore = false

  constructor(
    private readonly project: Project,
    private readonly shell: Shell,
    private readonly name: string,
  ) {}

  rewrite(text: string, around: Surroundings = AT_ROOT): string {
    const edits = new MagicString(text)
    const commands = this.shell.commandsIn(text, around)
    for (const [index, command] of commands.entries()) {
      for (const word of this.shell.commandsGivenTo(command)) {
        const inner = this.rewrite(word.value, command)
        if (inner !== word.value) edits.update(word.start, word.end, requoted(word, inner))
      }
      for (const called of this.shell.scriptsCalledBy(command)) this.notePassedOn(command, called)

      const call = this.callForApp(command, this.name)
      const replacement = call && replacementFor(this.project, call)
      if (!replacement) continue
      edits.update(replacement.keepsWrappers ? command.programStart : command.start, command.end, replacement.text)
      for (const setting of replacement.lost) this.lost.add(setting)
      this.didMore ||= this.doesMore(call)
      const previous = commands[index - 1]
      if (previous && checksAppTypes(previous) && text.slice(previous.end, command.start).trim() === '&&')
        edits.remove(previous.start, command.start)
    }
    return edits.toString()
  }

  private callForApp(command: ShellCommand, script: string): ToolCall | undefined {
    const call = command.folder === '.' ? toolCallOf(command) : undefined
    if (!call) return undefined
    // Under another name, a test runner may be for the server's tests.
    if (call.tool === 'jest' || call.tool === 'mocha') return script === 'test' ? call : undefined
    // vitest stays the runner, so a call that picks its own tests goes on working.
    if (call.tool === 'vitest')
      return call.operands.length || ['--config', '--root', '--dir'].some((name) => optionOf(call, name))
        ? undefined
        : call
    return this.project.layout.subjectOf(call) === 'other' ? undefined : call
  }

  private doesMore(call: ToolCall): boolean {
    if (isBundler(call)) return this.project.layout.subjectOf(call) === 'app and more'
    return (call.tool === 'jest' || call.tool === 'mocha') && hasOtherTests(this.project)
  }

  /** `A=1 npm run build -- --flag` gives its settings to the command that the other script had. */
  private notePassedOn(caller: ShellCommand, script: string): void {
    const call = this.shell.commandsOf(script).flatMap((command) => this.callForApp(command, script) ?? [])[0]
    if (!call) return
    const dashes = caller.args.findIndex(({ value }) => value === '--')
    const passed =
      dashes < 0
        ? ''
        : caller.args
            .slice(dashes + 1)
            .map(({ text }) => text)
            .join(' ')
    for (const setting of lostSurroundings(this.project, caller, call.action)) this.lost.add(setting)
    if (passed) this.lost.add(passed)
  }
}

/** Whether a script leads to a command that begins like `wanted`. */
function leadsTo(scripts: Record<string, string>, name: string, wanted: string): boolean {
  const [program, verb] = wanted.split(' ')
  return new Shell(scripts)
    .commandsOf(name)
    .some((command) => command.program === program && (program === 'vitest' || command.args[0]?.value === verb))
}

/** `npm init` writes a test script that only says that there is none. */
const isPlaceholder = (script: string): boolean =>
  new Shell().commandsIn(script).every(({ program }) => program === 'echo' || program === 'exit')

export function rewriteScripts(project: Project, scripts: Record<string, string>): Record<string, string> {
  const shell = new Shell(scripts)
  const result: Record<string, string> = {}
  function keepAside(name: string, script: string): void {
    let aside = `${name}:before`
    for (let count = 2; Object.hasOwn(scripts, aside) || Object.hasOwn(result, aside); count++)
      aside = `${name}:before-${count}`
    result[aside] = script
    project.report('kept-script', MANIFEST, `The script ${name} is now ${aside}.`)
  }

  for (const [name, script] of Object.entries(scripts)) {
    const commands = shell.commandsIn(script)
    if (commands.length === 1 && toolCallOf(commands[0]!)?.action === 'eject') continue
    const rewriting = new ScriptRewrite(project, shell, name)
    result[name] = rewriting.rewrite(script)
    if (rewriting.didMore) keepAside(name, script)
    if (rewriting.lost.size)
      project.report(
        'script-settings',
        MANIFEST,
        `The script ${name} has lost ${[...rewriting.lost].join(', ')}. It was: ${script}`,
      )
  }

  const { serve, build, test } = standardCommands(project)
  for (const [name, command] of Object.entries({ start: serve, build, test, update: 'riot-migrate update' })) {
    if (leadsTo(result, name, command)) continue
    if (result[name] && !isPlaceholder(result[name])) keepAside(name, result[name])
    result[name] = command
  }
  return result
}
