import { counted } from '../diagnostics/print.js'
import type { Report } from './report.js'

/** `2 added, 1 moved`, for those of `kinds` that occur. */
const tally = (values: string[], kinds: string[]): string =>
  kinds
    .map((kind) => [values.filter((value) => value === kind).length, kind] as const)
    .filter(([count]) => count > 0)
    .map((pair) => pair.join(' '))
    .join(', ')

/** A run in a few lines, as pairs of a label and a text. */
export function summaryOf({ files, components, thunks, vendored, skipped, diagnostics }: Report): [string, string][] {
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
    [
      'Components',
      tally(
        components.map(({ form }) => form),
        ['native', 'hooks', 'island'],
      ),
    ],
    ['Thunks', thunks.length ? `${converted} of ${thunks.length} now take the store` : ''],
    ['Vendored', packages ? `${counted(packages, 'package')}, ${kilobytes} kB` : ''],
    ['Not migrated', skipped.length ? counted(skipped.length, 'file') : ''],
    ['Diagnostics', severities.join(', ')],
  ]
  return lines.filter(([, text]) => text)
}
