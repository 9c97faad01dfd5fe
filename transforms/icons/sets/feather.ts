import { posix } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { camelCase, capitalised } from '../../../core/analysis/names.js'
import { majorVersionOf } from '../../../core/packages/known-packages.js'
import { defaultPropsIn, svgIn, type Svg } from '../elements.js'
import type { IconSet } from '../icon-set.js'
import { printFields, printIcon, printLiteral, printShape } from '../print.js'
import { Refusal, unreadable } from '../refusal.js'

const BOUND = { width: 'size', height: 'size', stroke: 'color' }

function helperFor({ fixed, defaults: { color, size } }: Svg): string {
  if (color === undefined || size === undefined) throw unreadable('the default size or colour')
  return `/** The attributes of a Feather icon's <svg>. */
export function featherProps({ color = ${printLiteral(color)}, size = ${printLiteral(size)}, ...rest }) {
  return { ${printFields(fixed).join(', ')}, width: size, height: size, stroke: color, ...rest }
}`
}

export const feather: IconSet = {
  name: 'react-feather',
  folder: 'feather',
  versions: '1 || 2',
  componentOf: (specifier, name) =>
    `Feather${name === 'default' ? capitalised(camelCase(posix.basename(specifier, '.js'))) : name}`,
  specifiersFor: (tag) => (tag.startsWith('feather-') ? ['react-feather'] : []),
  filesFor({ project, source, icons }) {
    const files: Record<string, string> = {}
    for (const icon of icons) {
      const { script } = source.exported(icon.specifier, icon.name)
      if (defaultPropsIn(script) && (majorVersionOf(project, 'react') ?? 0) >= 19)
        throw new Refusal('this release has defaultProps, which React 19 ignores')
      const svg = svgIn(script)
      const helper = helperFor(svg)
      files['feather.js'] ??= helper
      if (files['feather.js'] !== helper || svg.hasTitle || !isDeepStrictEqual(svg.bound, BOUND))
        throw unreadable(icon.name)
      const drawing = {
        imports: ["import { featherProps } from './feather.js'"],
        spreads: ['featherProps(props)'],
        content: svg.shapes.map(printShape),
      }
      Object.assign(files, printIcon(icon, drawing))
    }
    return files
  },
}
