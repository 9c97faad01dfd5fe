import { InvalidArgumentError, Option, type Command } from 'commander'
import type { BuildFlags } from './build-command.js'
import type { ServeFlags } from './serve-command.js'
import type { UpdateFlags } from './update-command.js'
import type { VerifyFlags } from './verify-command.js'

const numberUpTo = (most: number) => (text: string) => {
  if (!/^\d+$/.test(text) || Number(text) > most)
    throw new InvalidArgumentError(`It must be a whole number up to ${most}.`)
  return Number(text)
}

const collect = (value: string, earlier?: string[] | false): string[] => [...(earlier || []), value]

/** The commands that work on a migrated site. Each loads its work only when it runs. */
export function addSiteCommands(program: Command): void {
  program
    .command('verify')
    .description('play the same steps on both apps in a browser, and compare them')
    .argument('<dir>', 'the React project')
    .argument('<out>', 'the migrated app, built or not')
    .option('--steps <file>', 'steps to play, and canned replies, as JSON')
    .option(
      '--budget <count>',
      'explore while that gets further, up to so many steps (default: 300, or 0 after given steps)',
      numberUpTo(1e6),
    )
    .addOption(
      new Option('--explore <count>', 'explore for exactly so many steps')
        .argParser(numberUpTo(1e6))
        .conflicts('budget'),
    )
    .option('--min-reach <percent>', 'fail if a smaller share of the tags is reached', (text) =>
      numberUpTo(100)(text.replace(/%$/, '')),
    )
    .option('--har <file>', "take replies from a HAR file, as a browser's developer tools save it")
    .option('--seed <number>', 'picks the steps, and seeds random numbers (default: 1)', numberUpTo(2 ** 31))
    .option('--reference <dir>', 'your own build of the original, in place of bundling it')
    .option('--allow <host>', 'send requests to this host, once each; may be repeated', collect)
    .option('--ignore <attribute>', 'do not compare this attribute; may be repeated', collect)
    .option('--entry <file>', 'the module that starts the original, if it is not found')
    .option('--run-config', "let the original's own Vite, react-scripts, PostCSS or Tailwind build it")
    .option('--no-culprit', 'on a difference, do not migrate again to find the component at fault')
    .option(
      '--evidence <dir>',
      'where the page of results, the screenshots and the steps go (default: a temporary folder)',
    )
    .action(async (dir: string, out: string, flags: VerifyFlags) => {
      process.exitCode = await (await import('./verify-command.js')).verifyCommand(dir, out, flags)
    })

  program
    .command('serve')
    .description('serve a migrated app, and reload it on each change')
    .argument('<out>', 'the migrated app')
    .option('-p, --port <number>', 'the port; 0 for any (default: the first free one from 8080)', numberUpTo(65535))
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option(
      '--proxy <rule>',
      'forward to a back end: /path=URL, or URL for all that no file answers; may be repeated',
      collect,
    )
    .option('--no-proxy', 'forward nothing, whatever package.json says')
    .option('--base <path>', 'serve it under this path, in place of the one that it was made for')
    .option('--open', 'open it in the browser')
    .action(async (out: string, flags: ServeFlags) => (await import('./serve-command.js')).serveCommand(out, flags))

  program
    .command('update')
    .description('bring a migrated app up to date after adding a file or a helper, or installing a package')
    .argument('[out]', 'the migrated app', '.')
    .option('--check', 'write nothing, and fail if anything is out of date')
    .option('--upgrade', "replace an earlier release's runtime and Riot with this one's")
    .action(async (out: string, flags: UpdateFlags) => {
      process.exitCode = await (await import('./update-command.js')).updateCommand(out, flags)
    })

  program
    .command('build')
    .description('precompile, join, minify and hash a migrated app, for production')
    .argument('<out>', 'the migrated app')
    .requiredOption('-o, --out <dir>', 'where to write the result')
    .option('--base <path>', 'build it for this path, in place of the one that it was made for')
    .option('--force', 'replace what an earlier run wrote there')
    .action(async (out: string, flags: BuildFlags) => (await import('./build-command.js')).buildCommand(out, flags))
}
