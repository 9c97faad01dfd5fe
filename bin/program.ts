// Only what --help needs is imported here. Each command loads its own work.
import { Command, CommanderError, Option } from 'commander'
import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../core/diagnostics/input-error.js'
import { CHOICES } from '../commands/migrate/passes.js'
import { packageRoot } from '../core/project/paths.js'
import type { MigrateFlags } from './migrate-command.js'
import { addSiteCommands } from './site-commands.js'

const { version, description } = JSON.parse(fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8')) as Record<
  string,
  string
>

const choice = (name: keyof typeof CHOICES, about: string): Option =>
  new Option(`--${name} <kind>`, about).choices(CHOICES[name]).default(CHOICES[name][0])

const addNames = (names: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...names.split(',').map((name) => name.trim()),
]

function addOption(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const [name, ...rest] = text.split('=')
  const value = rest.length ? rest.join('=') : 'true'
  return { ...earlier, [name!]: /^(true|false)$/.test(value) ? value === 'true' : value }
}

const program = new Command('riot-migrate')
  .exitOverride()
  .enablePositionalOptions()
  .showHelpAfterError('Add --help for the commands and options.')
  .description(description!)
  .version(version!)
  .argument('<dir>', 'the project, or one script')
  .option('-o, --out <dir>', 'where to write the result (default: <dir>-riot)')
  .option('--in-place', 'rewrite <dir>; needs a clean git tree, or --force')
  .option(
    '-t, --transform <names>',
    'run only these transforms or jscodeshift codemods, with commas between them',
    addNames,
  )
  .option('--skip <names>', 'leave these transforms out, with commas between them', addNames)
  .option('--before <codemods>', 'first run these jscodeshift codemods, with commas between them', addNames)
  .addOption(
    new Option('--parser <name>', 'the parser for codemods that export none').choices([
      'babel',
      'babylon',
      'flow',
      'ts',
      'tsx',
    ]),
  )
  .option('--codemod-option <name=value>', 'pass an option to those codemods; may be repeated', addOption)
  .option('-d, --dry-run', 'write nothing; print a diff that git apply takes in <dir>')
  .option('--report <file>', 'write a report: .json, .md or .html', (file, earlier: string[] = []) => [
    ...earlier,
    file,
  ])
  .addOption(choice('modules', 'how scripts share their exports'))
  .addOption(choice('target', 'react stops at React with no build'))
  .addOption(choice('store', 'riot replaces Redux with a small store'))
  .addOption(choice('vendor', 'where packages are loaded from'))
  .option('--compat', 'run every tag on the compat runtime, and none as plain Riot')
  .option('--keep-react <packages>', 'give these packages React itself, with commas between them', addNames)
  .option('--run-config', "run the project's own configuration of PostCSS, Tailwind and Less")
  .option('--entry <file>', 'the module that starts the app, if it is not found')
  .option('--base <path>', 'the address under which the app is served (default: /)')
  .option('--verbose', 'print every message, also where many are alike')
  .option('--strict', 'fail on a warning too')
  .option('--force', 'replace what an earlier run wrote; with --in-place, do not ask git')
  .addHelpText('after', '\nExit codes: 0 done, 1 something could not be migrated, 2 bad usage or no readable project.')
  .action(async (dir: string, flags: MigrateFlags) => {
    process.exitCode = await (await import('./migrate-command.js')).migrateCommand(dir, flags)
  })

program
  .command('list')
  .description('list the transforms, in the order in which they run')
  .action(async () => console.log((await import('./reference.js')).listText()))

program
  .command('explain')
  .description('explain a diagnostic')
  .argument('<code>', 'its code, such as unresolved-import')
  .action(async (code: string) => console.log((await import('./reference.js')).explainText(code)))

addSiteCommands(program)

// A reader such as `head` may close the pipe before the diff has ended.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = exitCodeOf(error)
})

/** Prints an error that ended the run, without a stack trace. */
function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && 2
  console.error(process.env.RIOT_MIGRATE_DEBUG ? error : `error: ${(error as Error).message}`)
  return error instanceof InputError ? 2 : 1
}

await program.parseAsync().catch((error: unknown) => (process.exitCode = exitCodeOf(error)))
