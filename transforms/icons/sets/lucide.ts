import { posix } from 'node:path'
import { camelCase, capitalised, quote } from '../../../core/analysis/names.js'
import { dependantOf, hasKey } from '../app-facts.js'
import type { Found } from '../icon-package.js'
import type { IconSet, Request, Uses } from '../icon-set.js'
import { asFields, asList, asText, literalOf, type Literal } from '../literals.js'
import { printIcon, printShape, type Shape } from '../print.js'
import { habitsOf, helperFor, type Habits } from './lucide-habits.js'
import { Refusal, unreadable } from '../refusal.js'

const NAME = 'lucide-react'

/** Its exports that are no icons. */
const OTHERS = ['createLucideIcon', 'Icon', 'icons', 'LucideProvider', 'useLucideContext']

function shapeOf(data: Literal): Shape {
  const [tag, attributes] = asList(data)
  return { tag: asText(tag), attributes: asFields(attributes), children: [] }
}

/** Lucide's own spelling, in which `Trash2` is `trash2`. */
const dashed = (name: string): string => name.replace(/([a-z0-9])([A-Z])/g, '$1-$2').toLowerCase()
const inPascalCase = (name: string): string => name.split('-').map(capitalised).join('')

/** An icon is `createLucideIcon(name, shapes)`, or `createLucideIcon({ name, aliases, size, node })`. */
function dataOf({ script, node }: Found, habits: Habits): { names: string[]; shapes: Shape[] } {
  if (node.type !== 'CallExpression' || node.arguments.length > 2) throw unreadable('an icon')
  const [first, shapes] = node.arguments.map((argument) => literalOf(script, argument))
  if (typeof first === 'string' && !habits.props.includes('icon')) {
    const names = habits.hasNameClass ? [dashed(inPascalCase(first)), first] : [dashed(first)]
    return { names, shapes: asList(shapes).map(shapeOf) }
  }
  const data = asFields(first)
  if (data.size !== 24) throw unreadable("an icon's size")
  return { names: [data.name, ...asList(data.aliases ?? [])].map(asText), shapes: asList(data.node).map(shapeOf) }
}

/** These props change the shapes, which a tag has in its template. */
function refuseOtherShapes({ project }: Request, { props, isOpen }: Uses, habits: Habits): void {
  const mayGet = (name: string): boolean => props.has(name) || (name !== 'icon' && isOpen && hasKey(project, name))
  const given = ['nonScalingStroke', 'iconNode', 'icon'].find((name) => habits.props.includes(name) && mayGet(name))
  if (given) throw new Refusal(`an icon may get the prop ${given}`)
}

export const lucide: IconSet = {
  name: NAME,
  folder: 'lucide',
  versions: '>=0.100 <2',
  componentOf(specifier, name) {
    if (OTHERS.includes(name)) throw new Refusal(`the app uses its ${name}`)
    const own = name === 'default' ? capitalised(camelCase(posix.parse(specifier).name)) : name
    // `Sun`, `SunIcon` and `LucideSun` are one icon.
    return `Lucide${own.replace(/^Lucide|Icon$/, '')}`
  },
  specifiersFor: (tag) => (tag.startsWith('lucide-') ? [NAME] : []),
  filesFor(request) {
    const { project, source, icons } = request
    const found = icons.map(({ specifier, name }) => source.exported(specifier, name))
    const habits = habitsOf(source.importedBy(found[0]!.script))
    const dependant = habits.fillsNull && dependantOf(project, NAME)
    if (dependant) throw new Refusal(`${dependant} uses it too, and may provide its context to the app`)

    const files = { 'lucide.js': helperFor(habits) }
    for (const [index, icon] of icons.entries()) {
      refuseOtherShapes(request, icon.uses, habits)
      const { names, shapes } = dataOf(found[index]!, habits)
      const classes = [...new Set(names)].map((name) => `lucide-${name}`).join(' ')
      // Riot cannot draw a slot in SVG, so one makes the tag compat.
      const children = icon.uses.isOpen || icon.uses.props.has('children') ? ['{props.children}'] : []
      const drawing = {
        imports: ["import { lucideProps } from './lucide.js'"],
        spreads: [`lucideProps(${quote(classes)}, props)`],
        content: [...shapes.map(printShape), ...children],
      }
      Object.assign(files, printIcon(icon, drawing))
    }
    return files
  },
}
