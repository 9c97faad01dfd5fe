import { ENGINE } from '../../../core/packages/engine.js'
import { counted } from '../../../core/diagnostics/print.js'
import type { Findings } from '../../../core/project/project.js'
import type { Report } from './report.js'

/** `2 added, 1 moved`, for those of `kinds` that occur. */
const tally = (values: string[], kinds: string[]): string =>
  kinds
    .map((kind) => [values.filter((value) => value === kind).length, kind] as const)
    .filter(([count]) => count > 0)
    .map((pair) => pair.join(' '))
    .join(', ')

/** What React is still in the page for, if it is. */
export function reactUse({
  options,
  islands,
  vendored,
  scriptOrder,
}: Pick<Report, 'options' | keyof Findings>): string {
  const isVendored = vendored.some(({ packages }) => packages.includes('react'))
  const isLoaded =
    (islands.length > 0 && !scriptOrder.includes(ENGINE)) ||
    isVendored ||
    scriptOrder.some((address) => address.includes('/react@'))
  if (!isLoaded) return ''
  if (options.target === 'react') return 'still loaded, as --target react asks'
  const packages = [...new Set(islands.flatMap((island) => island.packages))].filter((name) => name !== 'react')
  const own = islands.filter((island) => island.packages.includes('react')).map(({ name }) => name)
  return `still loaded, for ${[...packages.sort(), ...own].join(', ') || 'a package that imports it'}`
}

/** Components by who runs them. Plain ones that still call hooks are counted apart too. */
export function meansText({ components, markupTags }: Pick<Report, 'components' | 'markupTags'>): string {
  const countOf = (kind: string): string => `${components.filter(({ means }) => means === kind).length} ${kind}`
  const hooked = components.filter(({ means, form }) => means === 'plain' && form === 'hooks').length
  const counts = [countOf('plain') + (hooked ? ` (${hooked} with hooks)` : ''), countOf('compat'), countOf('island')]
  const more = markupTags.length
    ? `; ${counted(markupTags.length, 'more compat tag')} for markup that is used as a value`
    : ''
  return components.length + markupTags.length ? counts.join(', ') + more : ''
}

/** A run in a few lines, as pairs of a label and a text. */
export function summaryOf(report: Report): [string, string][] {
  const { files, thunks, vendored, skipped, diagnostics, tests = [] } = report
  // As `verify` counts them. A component that is made inside a function has none.
  const tags = new Set([...report.components, ...report.markupTags].flatMap(({ tag }) => tag ?? [])).size
  const converted = thunks.filter((thunk) => thunk.converted).length
  const packages = new Set(vendored.flatMap((file) => file.packages)).size
  const kilobytes = Math.round(vendored.reduce((sum, { bytes }) => sum + bytes, 0) / 1000)
  const severities = ['error', 'warning', 'note'].flatMap((severity) => {
    const count = diagnostics.filter((item) => item.severity === severity).length
    return count ? counted(count, severity) : []
  })
  const lines: [string, string][] = [
    [
      'Files',
      tally(
        files.map(({ status }) => status),
        ['added', 'changed', 'moved', 'removed', 'unchanged'],
      ),
    ],
    ['Components', meansText(report)],
    ['Tags', tags ? String(tags) : ''],
    ['React', reactUse(report)],
    ['Without React', report.enginePackages.join(', ')],
    ['Thunks', thunks.length ? `${converted} of ${thunks.length} now take the store` : ''],
    [
      'Tests',
      tests.length
        ? `${tests.filter(({ output }) => output).length} of ${counted(tests.length, 'file')} come along`
        : '',
    ],
    ['Vendored', packages ? `${counted(packages, 'package')}, ${kilobytes} kB` : ''],
    ['Not migrated', skipped.length ? counted(skipped.length, 'file') : ''],
    ['Diagnostics', severities.join(', ')],
  ]
  return lines.filter(([, text]) => text)
}
