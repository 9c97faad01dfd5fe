import { inReadingOrder } from '../diagnostics/print.js'
import { roleOf } from '../project/file-roles.js'
import { dependenciesOf } from '../project/packages.js'
import type { Project } from '../project/project.js'
import { isScriptPath } from '../syntax/parse.js'
import { code, document, plain, section, table } from './markdown.js'
import { compatTable, diagnosticList, islandTable, skippedTable } from './report-markdown.js'
import { meansText, reactUse } from './summary.js'

const NAMES = ['MIGRATION.md', 'MIGRATION-riot.md']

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
  const source = project.has('package.json') && dependenciesOf(JSON.parse(project.read('package.json')))['riot-migrate']
  const elsewhere =
    ' Where that path does not exist, give npm a tarball or a git URL of it: `npm install --save-dev SOURCE`.'
  return `These scripts call riot-migrate, which package.json takes from ${code(source || 'nowhere')}.${source && source.startsWith('file:') ? elsewhere : ''}`
}

/** The files that only tests import are listed too, so that no later run takes them for new scripts of the page. */
function testTable(project: Project): string {
  const { tests } = project.findings
  const others = project.tooling().filter((path) => isScriptPath(path) && !roleOf(path))
  return table(
    ['File', 'Result'],
    [
      ...tests.map(({ file, output, reason }) => [
        code(output ?? file),
        reason ? `Left out: ${plain(reason)}.` : 'Runs under vitest.',
      ]),
      ...others.map((path) => [code(path), 'Only tests import it.']),
    ],
  )
}

/** Adds MIGRATION.md: how to run the migrated app, and what is left to look at. */
export function writeGuide(project: Project): void {
  const { options, findings } = project
  const paths = project.paths()
  const parts = Object.entries(PARTS).filter(([name]) => paths.some((path) => path.startsWith(name)))
  const skipped = findings.skipped
    .filter(({ file }) => isScriptPath(file) && !findings.tests.some((test) => test.file === file))
    .sort((a, b) => (a.file < b.file ? -1 : 1))
  const [means, react] = [meansText(findings), reactUse({ options, ...findings })]
  const text = document(
    '# Migration',
    `riot-migrate made this ${options.target === 'riot' ? 'Riot' : 'React'} app. It runs from script tags, with no build.`,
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
      diagnosticList(inReadingOrder(project.diagnostics).reverse()) || 'Nothing was reported.',
    ),
    section(
      'Components',
      means && `${means}. Riot runs a plain tag. One whose root is marked \`compat\` is run by \`runtime/compat/\`.`,
    ),
    section('Tests', testTable(project)),
    section('Compat tags', compatTable(findings)),
    section('Still React', [react && `React is ${plain(react)}.`, islandTable(findings)].filter(Boolean).join('\n\n')),
    section('Scripts that were not migrated', skippedTable({ skipped })),
  )
  const name = NAMES.find((file) => project.readOriginal(file) === undefined)
  project.write(name ?? NAMES.at(-1)!, text)
}

/** The scripts that the guide lists as not migrated. After --in-place they still lie among the app's own. */
export function leftOutByGuide(project: Project): string[] {
  const guides = NAMES.filter((name) => project.has(name)).map((name) => project.read(name))
  const cells = new Set(guides.flatMap((text) => text.split('\n').map((line) => line.split(' | ')[0])))
  return project.sources().filter((path) => cells.has(`| ${code(path)}`))
}
