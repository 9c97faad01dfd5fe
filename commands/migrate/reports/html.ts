import { codeFrameColumns } from '@babel/code-frame'
import { createHash } from 'node:crypto'
import type { Diagnostic, Place, Severity } from '../../../core/diagnostics/diagnostic.js'
import type { ComponentRecord, Findings, Options } from '../../../core/project/project.js'
import { SCRIPT, STYLE } from './html-assets.js'
import { listing, markup, Markup, table } from './html-markup.js'
import { reactUse } from './summary.js'

export interface TextFile {
  path: string
  text: string
}

/** A file of the project with what it became. A file that is wholly new has no source. */
export interface FilePair {
  source?: TextFile
  results: TextFile[]
}

export interface HtmlReport {
  name: string
  findings: Findings
  options: Options
  diagnostics: readonly Diagnostic[]
  pairs: FilePair[]
  /** The user's own text of a file, for code frames. */
  sourceOf(path: string): string | undefined
}

type Link = (place: Place) => Markup

const MEANS: ComponentRecord['means'][] = ['plain', 'compat', 'island']
const SEVERITIES: Severity[] = ['error', 'warning', 'note']
/** A minified line would bury the place that a frame points at. */
const LONGEST_FRAME = 2000

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`

function summary({ findings, options, diagnostics, pairs }: HtmlReport): Markup {
  const { components, thunks } = findings
  const react = reactUse({ options, ...findings })
  const figures: [string, string | number][] = [
    ['files migrated', pairs.filter(({ source }) => source).length],
    ...MEANS.map((means): [string, number] => [
      `${means} components`,
      components.filter((item) => item.means === means).length,
    ]),
    ['thunks converted', `${thunks.filter(({ converted }) => converted).length} of ${thunks.length}`],
    ...SEVERITIES.map((level): [string, number] => [
      `${level}s`,
      diagnostics.filter(({ severity }) => severity === level).length,
    ]),
  ]
  const verdict = diagnostics.some(({ severity }) => severity === 'error')
    ? markup`<b class="error">Not complete:</b> the errors below have to be resolved first.`
    : markup`<b class="plain">Complete.</b> <code>riot-migrate verify</code> compares the result with the original.`
  return markup`<p>${verdict}${!!react && ` React is ${react}.`}</p><dl>${figures.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`
}

function frameOf(report: HtmlReport, { file, line, column }: Place): Markup | false {
  const text = line ? report.sourceOf(file) : undefined
  const frame =
    text && codeFrameColumns(text, { start: { line: line!, column: column! } }, { linesAbove: 2, linesBelow: 2 })
  return !!frame && frame.length < LONGEST_FRAME && markup`<pre>${frame}</pre>`
}

const diagnosticList = (report: HtmlReport, link: Link): Markup[] =>
  SEVERITIES.flatMap((level) => report.diagnostics.filter(({ severity }) => severity === level)).map(
    (item) => markup`
      <article class="${item.severity}" data-row>
        <p><b>${item.severity} ${item.code}</b> ${link(item)}</p>
        <p>${item.message} <span class="dim">${item.remedy}</span></p>
        ${frameOf(report, item)}
      </article>`,
  )

/** Those that need a look come first. */
const componentRows = ({ components, markupTags }: Findings, link: Link): (Markup | string | undefined)[][] => {
  const lifted = markupTags.map((item) => ({ ...item, name: 'markup', means: 'compat' as const, compat: item }))
  return MEANS.toReversed()
    .flatMap((means) => [...components, ...lifted].filter((item) => item.means === means))
    .map(({ compat, ...item }) => [
      item.name,
      markup`<b class="${item.means}">${item.means}</b>`,
      item.tag && markup`<code>&lt;${item.tag}></code>`,
      link(item),
      compat
        ? markup`${compat.reason} (${link(compat)}). <span class="dim">${compat.remedy} ${compat.tagRemedy && `Or, once migrated: ${compat.tagRemedy}`}</span>`
        : item.means === 'island'
          ? item.reason
          : undefined,
    ])
}

const pane = ({ path, text }: TextFile): Markup => markup`<h3>${path}</h3>${listing(text)}`

function pairView({ source, results }: FilePair, index: number): Markup {
  const paths = results.map(({ path }) => path).join(', ')
  const change = !source ? 'new' : !paths ? 'removed' : paths === source.path ? 'changed' : `→ ${paths}`
  return markup`
    <details id="file-${index}" data-row>
      <summary>${source?.path ?? paths} <span class="dim">${change}</span></summary>
      <div class="pair">${source && markup`<div>${pane(source)}</div>`}${!!paths && markup`<div>${results.map(pane)}</div>`}</div>
    </details>`
}

function sectionsOf(report: HtmlReport): [title: string, count: number, content: Markup][] {
  const { findings, diagnostics } = report
  // The user's own files come before the helpers that were added.
  const pairs = report.pairs.toSorted((left, right) => Number(!left.source) - Number(!right.source))
  const { components, islands, scriptOrder, vendored, skipped } = findings
  const indexes = new Map<string, number>()
  for (const [index, { source, results }] of pairs.entries())
    for (const file of [source, ...results]) if (file) indexes.set(file.path, index)
  const link: Link = ({ file, line }) => {
    const text = markup`<code>${file}${!!line && `:${line}`}</code>`
    return indexes.has(file) ? markup`<a href="#file-${indexes.get(file)}">${text}</a>` : text
  }

  const islandRows = islands.map((item) => [
    item.name,
    link(item),
    item.packages.join(', '),
    kilobytes(item.bytesSaved),
  ])
  const packageRows = vendored.map((item) => [link(item), item.packages.join(', '), kilobytes(item.bytes)])
  return [
    ['Diagnostics', diagnostics.length, markup`${diagnosticList(report, link)}`],
    [
      'Components',
      components.length,
      table(['Component', 'Runs as', 'Tag', 'Source', 'Why not plain'], componentRows(findings, link)),
    ],
    ['Islands', islands.length, table(['Component', 'Source', 'Kept in React by', 'Removing it saves'], islandRows)],
    ['Files', pairs.length, markup`${pairs.map(pairView)}`],
    [
      'Script order',
      scriptOrder.length,
      markup`<ol>${scriptOrder.map((file) => markup`<li data-row>${link({ file })}</li>`)}</ol>`,
    ],
    ['Packages', vendored.length, table(['File', 'Packages', 'Size'], packageRows)],
    [
      'Not migrated',
      skipped.length,
      table(
        ['File', 'Why'],
        skipped.map((item) => [link(item), item.reason]),
      ),
    ],
  ]
}

/** One page that needs no other file. Closed `<details>` cost no layout, which keeps it quick with many files. */
export function htmlReport(report: HtmlReport): string {
  const sections = sectionsOf(report).filter(([, count]) => count > 0)
  const idOf = (title: string): string => title.toLowerCase().replace(' ', '-')
  const scriptHash = createHash('sha256').update(SCRIPT).digest('base64')
  return markup`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
        <title>Migration of ${report.name}</title>
        <style>${new Markup(STYLE)}</style>
      </head>
      <body>
        <h1>Migration of ${report.name}</h1>
        ${summary(report)}
        <nav>
          ${sections.map(([title, count]) => markup`<a href="#${idOf(title)}">${title} <span class="dim">${count}</span></a>`)}
          <input type="search" placeholder="Filter by file, name or code" aria-label="Filter">
        </nav>
        ${sections.map(([title, , content]) => markup`<section id="${idOf(title)}"><h2>${title}</h2>${content}</section>`)}
        <script>${new Markup(SCRIPT)}</script>
      </body>
    </html>`.text
}
