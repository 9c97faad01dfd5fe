import { inReadingOrder } from '../diagnostics/print.js'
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

/** Adds MIGRATION.md: how to run the migrated app, and what is left to look at. */
export function writeGuide(project: Project): void {
  const { options, findings } = project
  const paths = project.paths()
  const parts = Object.entries(PARTS).filter(([name]) => paths.some((path) => path.startsWith(name)))
  const skipped = findings.skipped.filter(({ file }) => isScriptPath(file)).sort((a, b) => (a.file < b.file ? -1 : 1))
  const [means, react] = [meansText(findings), reactUse({ options, ...findings })]
  const text = document(
    '# Migration',
    `riot-migrate made this ${options.target === 'riot' ? 'Riot' : 'React'} app. It runs from script tags, with no build.`,
    section(
      'Run it',
      `    npx riot-migrate serve .\n\nAny static server will do, if it serves this folder at ${code(options.base)}. ` +
        'If the app has routes, let the server answer unknown addresses with `index.html`.',
    ),
    section(
      'Change it',
      `Edit a file and reload. After adding or removing a script or a tag, put the page in order:\n\n` +
        '    npx riot-migrate . -t script-tags --in-place --force\n\nFor production, optionally:\n\n    npx riot-migrate build . --out dist',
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
