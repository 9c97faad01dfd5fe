// The scripts of package.json: the bundler's commands give way to those that work on the migrated app.
import { BUILD_FOLDERS } from '../../core/project/file-roles.js'
import type { Project } from '../../core/project/project.js'

const SETTINGS = String.raw`(?:(?:cross-env|set|npx|[A-Z_]+=[^\s&]*)\s+)*`
const TOOL = String.raw`react-scripts|craco|react-app-rewired|vite|webpack(?:-dev-server|-cli)?|parcel|vitest|jest|mocha|node (?:\./)?scripts/(?:start|build|test)(?:\.js)?`
/** One command of a script, alone or quoted for a runner of several, with a check of types that goes before it. */
const COMMAND = new RegExp(
  String.raw`(?<=^|[&|;]\s*|["'])(?:tsc\b[^&|;]*&&\s*)?${SETTINGS}(?:${TOOL})(?![\w/.:-])[^&|;"']*?(?=\s*(?:$|[&|;"']))`,
  'g',
)

/** Where the bundler wrote to, so that the scripts which deploy that go on working. */
export const buildFolderOf = ({ layout: { kind, output = '' } }: Project): string =>
  BUILD_FOLDERS.includes(output) ? output : kind === 'create-react-app' ? 'build' : 'dist'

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

export function rewriteScripts(project: Project, scripts: Record<string, string>): Record<string, string> {
  const folder = buildFolderOf(project)
  const standard = {
    start: 'riot-migrate serve .',
    build: `riot-migrate build . --out ${folder} --force`,
    test: 'vitest run',
    update: 'riot-migrate update',
  }
  function replacement(command: string): string {
    const port = /(?:PORT=|--port[ =])(\d+)/.exec(command)?.[1]
    const words = command.replace(/^tsc.*?&&|[A-Z_]+=\S*|\s--?(config|c|mode)[ =]\S+/g, '')
    if (/\b(test|vitest|jest|mocha)\b/.test(words))
      return /--watch(All)?( |$)|vitest watch/.test(words) ? 'vitest' : standard.test
    if (/\bpreview\b/.test(words)) return `riot-migrate serve ${folder}`
    const builds = /\bbuild\b/.test(words) || /webpack(?!-dev-server|.*\b(serve|watch)\b)/.test(words)
    return builds ? standard.build : standard.start + (port ? ` --port ${port}` : '')
  }

  const result: Record<string, string> = {}
  for (const [name, script] of Object.entries(scripts)) {
    if (/^react-scripts eject$|^react-app-rewired eject$/.test(script)) continue
    // Under another name, a test runner may be for the server's tests.
    const isForApp = (command: string): boolean => name === 'test' || !/\b(jest|mocha)\b/.test(command)
    result[name] = String(script).replace(COMMAND, (command) => (isForApp(command) ? replacement(command) : command))
  }
  const keepAside = (name: string, script: string): void => {
    result[`${name}:before`] = script
    project.report('kept-script', { file: 'package.json' }, `The script ${name} is now ${name}:before.`)
  }
  if (/\b(jest|mocha)\b/.test(scripts.test ?? '') && hasOtherTests(project)) keepAside('test', scripts.test!)
  const leadsTo = (name: string, command: string, seen = [name]): boolean =>
    Boolean(result[name]?.includes(command)) ||
    (result[name]?.split(/[\s"']+/) ?? [])
      .map((word) => word.replace(/^npm:/, ''))
      .some((word) => Object.hasOwn(result, word) && !seen.includes(word) && leadsTo(word, command, [...seen, word]))
  for (const [name, command] of Object.entries(standard)) {
    if (leadsTo(name, command.split(' ', name === 'test' ? 1 : 2).join(' '))) continue
    const own = result[name]
    if (own && !own.includes('no test specified')) keepAside(name, own)
    result[name] = command
  }
  return result
}
