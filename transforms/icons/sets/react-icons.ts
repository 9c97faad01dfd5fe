import { keyOf } from '../../../core/syntax/names.js'
import { dependantOf } from '../app-facts.js'
import type { Found, IconPackage } from '../icon-package.js'
import type { Icon, IconSet } from '../icon-set.js'
import {
  asFields,
  asList,
  asText,
  expectOnlyKeys,
  keysOf,
  literalOf,
  nodesIn,
  stringsIn,
  type Literal,
} from '../literals.js'
import { lines, printFields, printIcon, printShape, type Shape } from '../print.js'
import { Refusal, unreadable } from '../refusal.js'

const NAME = 'react-icons'
const CONTEXT = 'IconContext'

const KEYS = 'key attr size title children stroke fill strokeWidth className style color height width xmlns'.split(' ')

function shapeOf(data: Literal): Shape {
  const { tag, attr, child } = asFields(data)
  return { tag: asText(tag), attributes: asFields(attr ?? {}), children: asList(child ?? []).map(shapeOf) }
}

/** An icon is `GenIcon({ tag, attr, child })(props)`. */
function dataOf({ script, node }: Found): Shape {
  const calls = nodesIn([node], 'CallExpression')
  if (calls.length !== 2 || calls[0]!.callee !== calls[1]) throw unreadable('an icon')
  return shapeOf(literalOf(script, calls[1].arguments[0]))
}

function helperFor(source: IconPackage, { script }: Found, hasContext: boolean): string {
  const base = source.importedBy(script, (specifier) => !specifier.includes('iconsManifest'))
  const roots = base.map(({ ast }) => ast.program)
  expectOnlyKeys(roots, KEYS)
  const first = nodesIn(roots, 'ObjectExpression').find((node) => keysOf(node).includes('strokeWidth'))
  const strings = stringsIn(roots)
  if (!first || !strings.has('1em')) throw unreadable('IconBase')
  // Before version 4, `size` also became an attribute.
  const takesSize = strings.has('size') || nodesIn(roots, 'ObjectPattern').some((node) => keysOf(node).includes('size'))
  const isTitled = nodesIn(roots, 'MemberExpression').some((node) => keyOf(node) === 'title') || strings.has('title')
  if (!isTitled) throw unreadable('IconBase')
  const or = (name: string): string => (hasContext ? ` || context.${name}` : '')
  return lines(
    "/** The attributes of an icon's <svg>, from its own and from its props. */",
    `export function iconProps(attributes, props${hasContext ? ', context' : ''}) {`,
    `const { attr = attributes, ${takesSize ? 'size, ' : ''}title, ...rest } = props`,
    `const side = ${takesSize ? '' : 'props.'}size${or('size')} || '1em'`,
    `return { ${printFields(asFields(literalOf(script, first))).join(', ')},`,
    hasContext && '...context.attr,',
    '...attr, ...rest,',
    hasContext
      ? "className: [context.className, props.className].filter(Boolean).join(' ') || undefined,"
      : 'className: props.className || undefined,',
    `style: { color: props.color${or('color')}, ${hasContext ? '...context.style, ' : ''}...props.style },`,
    "height: side, width: side, xmlns: 'http://www.w3.org/2000/svg' }",
    '}',
  )
}

function filesOf(icon: Icon, { attributes, children }: Shape, hasContext: boolean): Record<string, string> {
  const forContext = ["import { useContext } from 'react'", `import ${CONTEXT} from './${CONTEXT}.js'`]
  return printIcon(icon, {
    imports: [...(hasContext ? forContext : []), "import { iconProps } from './react-icons.js'"],
    attributes,
    statements: hasContext ? [`const context = useContext(${CONTEXT})`] : [],
    spreads: [`iconProps(attributes, props${hasContext ? ', context' : ''})`],
    content: ['{props.title ? <title>{props.title}</title> : null}', ...children.map(printShape)],
  })
}

export const reactIcons: IconSet = {
  name: NAME,
  folder: NAME,
  versions: '>=3 <6',
  /** `fa` and `fa6` both have a `FaBell`, so the second becomes `Fa6Bell`. */
  componentOf(specifier, name) {
    const [, folder = 'lib'] = specifier.split('/')
    if (folder === 'lib' && name !== CONTEXT) throw new Refusal(`the app uses its ${name}`)
    const edition = /\d+$/.exec(folder)?.[0] ?? ''
    return name.replace(/^[A-Z][a-z]+/, (prefix) => prefix + edition)
  },
  specifiersFor(tag) {
    // The digits are the edition in `fa6-bell`, and start the icon's own name in `fa500-px`.
    const [, letters, digit] = /^([a-z]{2,3})(\d?)\d*-/.exec(tag) ?? []
    return letters ? [...new Set([letters + digit, letters])].map((folder) => `${NAME}/${folder}`) : []
  },
  filesFor({ project, source, icons, has }) {
    const dependant = dependantOf(project, NAME)
    if (dependant) throw new Refusal(`${dependant} uses it too, and may share its ${CONTEXT} with the app`)
    const hasContext = has(CONTEXT)
    if (hasContext && source.installed.version.startsWith('3.'))
      throw new Refusal(`in this release it depends on the bundler whether ${CONTEXT} reaches the icons`)
    const files: Record<string, string> = {}
    for (const icon of icons) {
      if (icon.component === CONTEXT) {
        files[`${CONTEXT}.js`] = lines(
          "import { createContext } from 'react'\n",
          '/** The color, size, className, style and attr of the icons below its provider. */',
          `const ${CONTEXT} = createContext({})\n`,
          `export default ${CONTEXT}`,
        )
        continue
      }
      const found = source.exported(icon.specifier, icon.name)
      Object.assign(files, filesOf(icon, dataOf(found), hasContext))
      files['react-icons.js'] ??= helperFor(source, found, hasContext)
    }
    return files
  },
}
