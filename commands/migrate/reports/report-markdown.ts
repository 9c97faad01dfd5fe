import type { Diagnostic, Place } from '../../../core/diagnostics/diagnostic.js'
import { inGroups, placeText, sentence } from '../../../core/diagnostics/print.js'
import type { CompatAdvice } from '../../../core/project/project.js'
import { code, document, plain, section, table, withCode } from './markdown.js'
import type { Report } from './report.js'
import { summaryOf } from './summary.js'

export const diagnosticList = (diagnostics: readonly Diagnostic[]): string =>
  inGroups(diagnostics)
    .flatMap((group) => [
      `- ${group.severity} ${code(group.code)}: ${plain(group.remedy)}`,
      ...group.alike.map(
        (items) =>
          `  - ${items.map((item) => code(placeText(item))).join(', ')}: ${withCode(sentence(items[0]!.message))}`,
      ),
    ])
    .join('\n')

export const islandTable = ({ islands }: Pick<Report, 'islands'>): string =>
  table(
    ['Island', 'File', 'Forced by', 'Bytes saved without it'],
    islands.map((item) => [
      plain(item.name),
      code(item.file),
      item.packages.map(code).join(', '),
      `${item.bytesSaved}`,
    ]),
  )

type Compat = Pick<Report, 'components' | 'markupTags'>

const compatRows = ({ components, markupTags }: Compat): (CompatAdvice & Place & { label: string })[] => [
  ...components.flatMap(({ name, compat }) => (compat ? { ...compat, label: plain(name) } : [])),
  ...markupTags.map((item) => ({ ...item, label: code(`<${item.tag}>`) })),
]

const compatTable = (report: Compat): string =>
  table(
    ['Component', 'Place', 'It is compat because', 'To make it plain', 'Or, once migrated'],
    compatRows(report).map((row) => [
      row.label,
      code(placeText(row)),
      ...[row.reason, row.remedy, row.tagRemedy ?? ''].map(plain),
    ]),
  )

/** For those who have the result before them, and not its source. */
export const compatTagTable = (report: Compat): string =>
  table(
    ['Component', 'It is compat because', 'To make it plain'],
    compatRows(report).map(({ label, reason, remedy, tagRemedy = remedy }) => [label, plain(reason), plain(tagRemedy)]),
  )

const skippedTable = ({ skipped }: Pick<Report, 'skipped'>): string =>
  table(
    ['File', 'Reason'],
    skipped.map(({ file, reason }) => [code(file), plain(reason)]),
  )

export function markdownReport(report: Report): string {
  const { components, thunks, files, vendored, scriptOrder } = report
  return document(
    '# riot-migrate report',
    `<!-- format version ${report.formatVersion} -->`,
    `${report.ok ? 'The result is complete.' : 'The run failed, and wrote nothing.'} Transforms: ${report.transforms.map(code).join(', ') || 'none'}.`,
    summaryOf(report)
      .map(([label, text]) => `- ${label}: ${text}`)
      .join('\n'),
    section('Diagnostics', diagnosticList(report.diagnostics)),
    section(
      'Components',
      table(
        ['Component', 'Source', 'Runs as', 'Form', 'Result', 'Why it is not native'],
        components.map((item) => [
          plain(item.name),
          code(placeText(item)),
          item.means,
          item.form,
          item.output ? code(item.output) : '',
          plain(item.reason ?? ''),
        ]),
      ),
    ),
    section('Compat tags', compatTable(report)),
    section('Islands', islandTable(report)),
    section(
      'Thunks',
      table(
        ['Thunk', 'Source', 'Result'],
        thunks.map((item) => [
          plain(item.name),
          code(placeText(item)),
          item.converted ? 'takes the store' : 'stays a thunk',
        ]),
      ),
    ),
    section(
      'Files',
      table(
        ['File', 'Status', 'From'],
        files.map(({ path, status, from }) => [code(path), status, from ? code(from) : '']),
      ),
    ),
    section('Not migrated', skippedTable(report)),
    section(
      'Vendored',
      table(
        ['File', 'Packages', 'Bytes'],
        vendored.map(({ file, packages, bytes }) => [code(file), plain(packages.join(', ')), `${bytes}`]),
      ),
    ),
    section('Script order', scriptOrder.map((path, index) => `${index + 1}. ${code(path)}`).join('\n')),
  )
}
