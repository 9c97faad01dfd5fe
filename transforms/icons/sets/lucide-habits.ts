// Reads how a release of lucide-react turns props into attributes, and writes a function that does the same.
import type { Node, ObjectPattern } from '@babel/types'
import { camelCase } from '../../../core/analysis/names.js'
import { keyOf } from '../../../core/syntax/names.js'
import type { Script } from '../../../core/syntax/parse.js'
import { asFields, expectOnlyKeys, keysOf, literalOf, nodesIn, stringsIn, type Fields } from '../literals.js'
import { lines, printFields, printLiteral } from '../print.js'
import { unreadable } from '../refusal.js'

const PROPS =
  'color size width height strokeWidth absoluteStrokeWidth nonScalingStroke className children iconNode icon'
const ATTRIBUTES = 'xmlns viewBox fill stroke strokeLinecap strokeLinejoin aria-hidden class vector-effect'
const DASHED = 'stroke-width stroke-linecap stroke-linejoin'
const INTERNAL = 'ref value name node aliases attributeNames attributes hasA11yProp'

export interface Habits {
  /** The props that do not reach the `<svg>` as they are. */
  props: string[]
  defaults: Fields
  /** The attributes that no prop changes. */
  fixed: Fields
  /** What becomes of `className`: it replaces Lucide's classes, or follows them as text, or unless it is empty. */
  classes: 'replaced' | 'joined' | 'merged'
  /** Whether the name from the icon's file is a class as it is, besides its form that has been through PascalCase. */
  hasNameClass: boolean
  /** Whether an icon without a label gets `aria-hidden`. */
  hides: boolean
  /** Whether a prop that is null gets its default, as in the releases with a context. */
  fillsNull: boolean
}

function classHabitOf(roots: Node[], props: string[]): Habits['classes'] {
  if (!props.includes('className')) return 'replaced'
  const values = nodesIn(roots, 'ObjectExpression')
    .flatMap(({ properties }) => properties)
    .flatMap((item) => (item.type === 'ObjectProperty' && keyOf(item) === 'className' ? item.value : []))
  const callees = values.flatMap((value) => (value.type === 'CallExpression' ? value.callee : []))
  if (callees.some((callee) => keyOf(callee) === 'join')) return 'joined'
  if (callees.some(({ type }) => type === 'Identifier')) return 'merged'
  throw unreadable('its list of classes')
}

function defaultsIn(script: Script, patterns: ObjectPattern[]): Fields {
  const defaults: Fields = {}
  for (const item of patterns.flatMap(({ properties }) => properties)) {
    const key = keyOf(item)
    if (item.type !== 'ObjectProperty' || item.value.type !== 'AssignmentPattern') continue
    if (key === 'color' || key === 'size' || key === 'strokeWidth') defaults[key] = literalOf(script, item.value.right)
  }
  if (Object.keys(defaults).length < 3) throw unreadable('a default of its icons')
  return defaults
}

/** `scripts` are the files that an icon's own file builds on. */
export function habitsOf(scripts: Script[]): Habits {
  const roots = scripts.map(({ ast }) => ast.program)
  expectOnlyKeys(roots, [PROPS, ATTRIBUTES, DASHED, INTERNAL].join(' ').split(' '))
  const patterns = nodesIn(roots, 'ObjectPattern')
  const main = patterns.find((node) => node.properties.at(-1)?.type === 'RestElement' && keysOf(node).includes('size'))
  const base = nodesIn(roots, 'ObjectExpression').find((node) => keysOf(node).includes('xmlns'))
  if (!main || !base) throw unreadable('its component')

  const props = keysOf(main)
  const attributes = Object.entries(asFields(literalOf(scripts[0]!, base)))
  const fixed = attributes
    .map(([name, value]) => [name.includes('-') ? camelCase(name) : name, value] as const)
    .filter(([name]) => !['width', 'height', 'stroke', 'strokeWidth'].includes(name))
  const nameClasses = nodesIn(roots, 'TemplateLiteral').filter(({ quasis }) => quasis[0]!.value.raw.endsWith('lucide-'))
  return {
    props,
    defaults: defaultsIn(scripts[0]!, patterns),
    fixed: Object.fromEntries(fixed),
    classes: classHabitOf(roots, props),
    hasNameClass: nameClasses.some(({ expressions }) => expressions[0]?.type === 'Identifier'),
    hides: stringsIn(roots).has('aria-hidden'),
    fillsNull: main.properties.some(
      (item) => keyOf(item) === 'size' && 'shorthand' in item && item.value.type === 'Identifier',
    ),
  }
}

const CLASS_NAMES = {
  replaced: '`lucide ${classes}`',
  joined: "['lucide', classes, className].join(' ')",
  merged: "['lucide', classes, className].filter(Boolean).join(' ')",
}

export function helperFor({ props, defaults, fixed, classes, hides, fillsNull }: Habits): string {
  // The releases that take `width` also count only labels that have a value, and fall back where scaling gives no number.
  const takesWidth = props.includes('width')
  const scales = props.includes('absoluteStrokeWidth')
  const withDefault = (name: string): string => (name in defaults ? `${name} = ${printLiteral(defaults[name]!)}` : name)
  const taken = props.map((name) => (fillsNull ? name : withDefault(name)))
  const filled = (name: string): string => (fillsNull ? `${name} ?? ${printLiteral(defaults[name]!)}` : name)
  const side = (name: string): string => (takesWidth ? `${name} ?? ` : '') + filled('size')
  const isLabel = "name.startsWith('aria-') || name === 'role' || name === 'title'"
  return lines(
    hides && `const isLabel = (name) => ${isLabel}\n`,
    "/** The attributes of a Lucide icon's <svg>, from its own classes and from its props. */",
    'export function lucideProps(classes, props) {',
    `const { ${taken.join(', ')}, ...rest } = props`,
    `const attributes = { ${printFields(fixed).join(', ')},`,
    `width: ${side('width')}, height: ${side('height')},`,
    `stroke: ${takesWidth ? `color || ${printLiteral(defaults.color!)}` : filled('color')},`,
    `strokeWidth: ${filled('strokeWidth')}, className: ${CLASS_NAMES[classes]} }`,
    scales && 'const scaled = (attributes.strokeWidth * 24) / attributes.width',
    scales &&
      `if (absoluteStrokeWidth${takesWidth ? ' && Number.isFinite(scaled)' : ''}) attributes.strokeWidth = scaled`,
    hides && takesWidth && 'const hasLabel = Object.keys(rest).some((name) => isLabel(name) && rest[name] != null)',
    hides && !takesWidth && 'const hasLabel = children || Object.keys(rest).some(isLabel)',
    hides && "if (!hasLabel) attributes['aria-hidden'] = 'true'",
    'return Object.assign(attributes, rest)',
    '}',
  )
}
