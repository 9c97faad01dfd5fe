// FontAwesome's icons are data, in packages that need no React, and stay there. Only the component is replaced.
import fs from 'node:fs'
import path from 'node:path'
import semver from 'semver'
import { dottedName } from '../../../core/project/imports.js'
import { dependenciesOf, manifestOf } from '../../../core/project/packages.js'
import { dependantOf, hasKey, namesImportedFrom } from '../app-facts.js'
import { declaredIn, type IconPackage } from '../icon-package.js'
import type { IconSet, Request } from '../icon-set.js'
import { keysOf, nodesIn } from '../literals.js'
import { lines, printIcon } from '../print.js'
import { habitsOf, helperFor, type Habits } from './font-awesome-habits.js'
import { Refusal } from '../refusal.js'

const NAME = '@fortawesome/react-fontawesome'
const CORE = '@fortawesome/fontawesome-svg-core'
const COMPONENT = 'FontAwesomeIcon'

function refuseOtherDrawings({ project }: Request): void {
  // Their icons have two paths, or a width of their own.
  const layered = Object.keys(dependenciesOf(manifestOf(project))).find((name) =>
    /^@fortawesome\/.*(duo|thumbprint)|^@awesome\.me\//.test(name),
  )
  if (layered) throw new Refusal(`the app has ${layered}, whose icons are drawn otherwise`)
  const other = namesImportedFrom(project, CORE).find((name) => name !== 'library' && name !== 'findIconDefinition')
  if (other) throw new Refusal(`the app uses ${other} of ${CORE}`)
  if (hasKey(project, 'FontAwesomeConfig')) throw new Refusal('the app sets FontAwesomeConfig')
  const dependant = dependantOf(project, NAME)
  if (dependant) throw new Refusal(`${dependant} uses it too`)
}

/** The body of `definitionOf`, for a core with and without `parse.icon`. */
const LOOK_UPS = {
  parsing: ['return findIconDefinition(parse.icon(icon) ?? {})'],
  older: [
    "if (typeof icon === 'string') return findIconDefinition({ prefix: 'fas', iconName: icon })",
    'return findIconDefinition(Array.isArray(icon) ? { prefix: icon[0], iconName: icon[1] } : icon)',
  ],
}

/** A module that finds icons by name in the library of the core, which needs no React. Most apps have no library. */
function libraryFor({ project, source, icons }: Request, core: IconPackage): string | undefined {
  const isFilled = namesImportedFrom(project, CORE).length > 0 || dependantOf(project, CORE)
  if (!isFilled && !icons[0]!.uses.literals.has('icon')) return undefined
  const parse = core.exported(CORE, 'parse')
  const parser = parse.node.type === 'MemberExpression' ? declaredIn(parse.script, 'parse') : parse.node
  const isOffered = parser?.type === 'ObjectExpression' && keysOf(parser).includes('icon')
  const isAsked = nodesIn([source.module(NAME).ast.program], 'MemberExpression').some(
    (node) => dottedName(node) === 'parse.icon',
  )
  const parses = isOffered && isAsked
  return lines(
    `import { findIconDefinition${parses ? ', parse' : ''} } from '${CORE}'\n`,
    '/** The data of an icon, which is given as that, as a name, or as a prefix and a name. */',
    'export function definitionOf(icon) {',
    'if (!icon || icon.icon) return icon',
    ...LOOK_UPS[parses ? 'parsing' : 'older'],
    '}',
  )
}

function pathFor({ yieldsFill }: Habits): string {
  const fill = yieldsFill ? "{'fill' in props ? undefined : 'currentColor'}" : '"currentColor"'
  return `<path fill=${fill} d={definition.icon[4]} />`
}

export const fontAwesome: IconSet = {
  name: NAME,
  folder: 'font-awesome',
  versions: '>=0.1.4 <4',
  companions: [CORE],
  componentOf(_specifier, name) {
    if (name !== COMPONENT) throw new Refusal(`the app uses its ${name}`)
    return name
  },
  specifiersFor: () => [],
  filesFor(request) {
    const { source, icons } = request
    const icon = icons[0]!
    const core = source.beside(CORE)
    const { version, folder } = core.installed
    const sheet = path.join(folder, 'styles.css')
    if (!semver.satisfies(version, '>=1.2.15 <8') || !fs.existsSync(sheet))
      throw new Refusal(`version ${version} of ${CORE} is not known`)
    refuseOtherDrawings(request)
    if (icon.uses.isOpen)
      throw new Refusal(`${COMPONENT} is passed as a value or gets a spread, so its props are not known`)
    const habits = habitsOf(source.module(NAME), core.module(CORE), semver.major(version))
    const given = habits.unsupported.find((name) => icon.uses.props.has(name))
    if (given) throw new Refusal(`an icon gets the prop ${given}`)

    const library = libraryFor(request, core)
    const imports = library ? ["import { definitionOf } from './font-awesome-library.js'"] : []
    const drawing = {
      imports: [...imports, "import { fontAwesomeProps } from './font-awesome.js'"],
      statements: library
        ? ['const definition = definitionOf(props.icon)', 'if (!definition) return null']
        : ['const definition = props.icon', 'if (!definition?.icon) return null'],
      spreads: ['fontAwesomeProps(definition, props)'],
      content: [pathFor(habits)],
    }
    return {
      ...printIcon(icon, drawing),
      ...(library && { 'font-awesome-library.js': library }),
      'font-awesome.js': helperFor(habits),
      'font-awesome.css': fs.readFileSync(sheet, 'utf8'),
    }
  },
}
