import { posix } from 'node:path'
import { counted } from '../../../core/diagnostics/print.js'
import { dependenciesOf, manifestOf } from '../../../core/project/packages.js'
import type { Project } from '../../../core/project/project.js'
import { code, document, plain, section, table } from './markdown.js'
import { compatTagTable, diagnosticList, islandTable } from './report-markdown.js'
import { meansText, reactUse } from './summary.js'

const MAKING_PLAIN =
  'Then take `compat` off its root, and give it the helpers for what compat did by itself: "Making a compat tag plain" in ' +
  "riot-migrate's docs/components.md lists them. Once nothing uses compat, `npm run update` removes it."

const NAMES = ['MIGRATION.md', 'MIGRATION-riot.md']
const TITLE = '# Migration'
const OPENING = 'riot-migrate made this'

const PARTS = {
  'index.html': 'The page. Its scripts are listed, in order, between two marker comments.',
  'env.js': 'The values that the build used to fill in. Every visitor can read them.',
  'src/': 'Your code, with its styles and assets.',
  'external/': 'What your code imported from outside the project folder.',
  'runtime/': 'The helpers that this app uses.',
  'vendor/': 'Packages as classic scripts, with their licences.',
}

const COMMANDS = `    npm install
    npm start        # serves the app, and reloads it on each change
    npm run update   # after adding or removing a script, a tag, a helper or a package
    npm test
    npm run build    # for production, optionally`

function toolText(project: Project): string {
  const source = dependenciesOf(manifestOf(project))['riot-migrate'] ?? ''
  return (
    `These scripts call riot-migrate, which package.json takes from ${code(source)}. ` +
    'On a machine that cannot reach that, give npm a tarball or a git URL of it: `npm install --save-dev SOURCE`.'
  )
}

const testTable = ({ findings }: Project, ignored: Set<string>): string =>
  table(
    ['Test', 'Result'],
    findings.tests
      .filter(({ file }) => !ignored.has(file))
      .map(({ file, output, reason }) => [
        code(output ?? file),
        reason ? `Left out: ${plain(reason)}.` : 'Runs under vitest.',
      ]),
  )

const MOST_NAMES = 3

/** One row for each folder, down to two levels, and reason. What was converted is not missing. */
function leftOutTable({ findings }: Project, ignored: Set<string>): string {
  const rows = new Map<string, string[]>()
  const tests = new Set(findings.tests.map(({ file }) => file))
  for (const { file, reason } of findings.skipped.toSorted((a, b) => (a.file < b.file ? -1 : 1))) {
    if (ignored.has(file) || tests.has(file) || /^(converted|compiled)/.test(reason)) continue
    const folder = posix.dirname(file).split('/', 2).join('/')
    const key = `${folder}\0${reason}`
    if (!rows.get(key)?.push(file)) rows.set(key, [file])
  }
  return table(
    ['Folder', 'Reason', 'Files'],
    [...rows].map(([key, files]) => {
      const [folder, reason] = key.split('\0') as [string, string]
      const names = files.map((file) => code(posix.relative(`/${folder}`, `/${file}`)))
      return [
        code(`${folder}/`),
        plain(reason),
        names.length > MOST_NAMES ? counted(names.length, 'file') : names.join(', '),
      ]
    }),
  )
}

/** Adds MIGRATION.md: how to run the migrated app, and what is left to look at. It names no file that git has `ignored`. */
export function writeGuide(project: Project, ignored: Set<string>): void {
  const { options, findings } = project
  const paths = project.paths()
  const parts = Object.entries(PARTS).filter(([name]) => paths.some((path) => path.startsWith(name)))
  const [means, react] = [meansText(findings), reactUse({ options, ...findings })]
  const compat = compatTagTable(findings)
  const text = document(
    TITLE,
    `${OPENING} ${options.target === 'riot' ? 'Riot' : 'React'} app. It runs from script tags, with no build.`,
    section(
      'Run it',
      `${COMMANDS}\n\n${toolText(project)}\n\nThe app itself needs nothing installed. Any static server will do, if it serves ` +
        `this folder at ${code(options.base)}. If the app has routes, let the server answer unknown addresses with \`index.html\`.`,
    ),
    section(
      'What is where',
      table(
        ['Path', 'Content'],
        parts.map(([name, about]) => [code(name), about]),
      ),
    ),
    section(
      'Left to look at',
      diagnosticList(project.diagnostics.filter(({ file }) => !ignored.has(file))) || 'Nothing was reported.',
    ),
    section(
      'Components',
      means && `${means}. Riot runs a plain tag. One whose root is marked \`compat\` is run by \`runtime/compat/\`.`,
    ),
    section('Tests', testTable(project, ignored)),
    section('Compat tags', compat && `${compat}\n\n${MAKING_PLAIN}`),
    section('Still React', [react && `React is ${plain(react)}.`, islandTable(findings)].filter(Boolean).join('\n\n')),
    section('Left out', leftOutTable(project, ignored)),
  )
  const name = NAMES.find((file) => project.readOriginal(file) === undefined)
  project.write(name ?? NAMES.at(-1)!, text)
}

/** The scripts that the guide of the first release lists as not migrated. After --in-place they lie among the app's own. */
export function leftOutByGuide(project: Project): string[] {
  const guides = NAMES.filter((name) => project.has(name)).map((name) => project.read(name))
  const cells = new Set(guides.flatMap((text) => text.split('\n').map((line) => line.split(' | ')[0])))
  return project.sources().filter((path) => cells.has(`| ${code(path)}`))
}

/** Whether the project has a guide of ours, rather than the user's own file of that name. */
export const hasGuide = (project: Project): boolean =>
  NAMES.some((name) => project.has(name) && project.read(name).startsWith(`${TITLE}\n\n${OPENING}`))
