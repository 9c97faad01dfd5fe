import { posix } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { capitalised } from '../../../core/analysis/names.js'
import { svgIn } from '../elements.js'
import type { IconPackage } from '../icon-package.js'
import type { Icon, IconSet } from '../icon-set.js'
import { expectOnlyKeys, nodesIn } from '../literals.js'
import { printIcon, printShape } from '../print.js'
import { Refusal, unreadable } from '../refusal.js'

const NAME = '@heroicons/react'

/** Heroicons' own name for each folder. Version 1 has the last two. */
const STYLES = Object.entries({
  '24/outline': 'outline',
  '24/solid': 'solid',
  '20/solid': 'mini',
  '16/solid': 'micro',
  outline: 'outline',
  solid: 'solid',
})

const HELPER = `/** The props of a Heroicon that go onto its <svg>. */
export function heroProps({ title, titleId, ...rest }) {
  return { 'aria-labelledby': titleId, ...rest }
}`

function filesOf(icon: Icon, source: IconPackage): Record<string, string> {
  const { script } = source.exported(icon.specifier, icon.name)
  const { fixed, bound, hasTitle, shapes } = svgIn(script)
  if (!isDeepStrictEqual(bound, hasTitle ? { 'aria-labelledby': 'titleId' } : {})) throw unreadable(icon.name)
  expectOnlyKeys(nodesIn([script.ast.program], 'ObjectPattern'), hasTitle ? ['title', 'titleId'] : [])
  const title = hasTitle ? ['{props.title ? <title id={props.titleId}>{props.title}</title> : null}'] : []
  const files = printIcon(icon, {
    imports: hasTitle ? ["import { heroProps } from './heroicons.js'"] : [],
    attributes: fixed,
    spreads: ['attributes', hasTitle ? 'heroProps(props)' : 'props'],
    content: [...title, ...shapes.map(printShape)],
  })
  return hasTitle ? { ...files, 'heroicons.js': HELPER } : files
}

export const heroicons: IconSet = {
  name: NAME,
  folder: 'heroicons',
  versions: '1 || 2',
  componentOf(specifier, name) {
    const style = STYLES.find(([folder]) => `${specifier}/`.startsWith(`${NAME}/${folder}/`))?.[1]
    if (!style) throw new Refusal(`${specifier} is none of its styles`)
    const own = name === 'default' ? posix.basename(specifier, '.js') : name
    return `Hero${capitalised(style)}${own.replace(/Icon$/, '')}`
  },
  specifiersFor(tag, { installed }) {
    const folders = STYLES.filter(([, style]) => tag.startsWith(`hero-${style}-`)).map(([folder]) => folder)
    const isFirst = installed.version.startsWith('1.')
    return folders.filter((folder) => folder.includes('/') !== isFirst).map((folder) => `${NAME}/${folder}`)
  },
  filesFor: ({ icons, source }) => Object.assign({}, ...icons.map((icon) => filesOf(icon, source))),
}
