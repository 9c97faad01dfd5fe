// Reads how a release of FontAwesome turns props into attributes, and writes a function that does the same.
import { quote } from '../../../core/analysis/names.js'
import type { Script } from '../../../core/syntax/parse.js'
import { keysOf, nodesIn, stringsIn } from '../literals.js'
import { lines, printLiteral } from '../print.js'
import { unreadable } from '../refusal.js'

/** The props that each add one class. */
const SWITCHES = {
  beat: 'fa-beat',
  beatFade: 'fa-beat-fade',
  border: 'fa-border',
  bounce: 'fa-bounce',
  fade: 'fa-fade',
  fixedWidth: 'fa-fw',
  inverse: 'fa-inverse',
  listItem: 'fa-li',
  pulse: 'fa-pulse',
  shake: 'fa-shake',
  spin: 'fa-spin',
  spinPulse: 'fa-spin-pulse',
  spinReverse: 'fa-spin-reverse',
  swapOpacity: 'fa-swap-opacity',
}
const SWITCHES_SINCE_7 = { rotateBy: 'fa-rotate-by', widthAuto: 'fa-width-auto' }

/** The other props that the written function takes. */
const TAKEN = ['icon', 'className', 'size', 'rotation', 'pull', 'flip']
/** Props that act, though they have no default. */
const WITHOUT_DEFAULT = ['flash', 'forwardedRef', 'gradientFill']

export interface Habits {
  /** The major version of the core; 1 is that of FontAwesome 5. */
  core: number
  switches: Record<string, string>
  /** The props that the package acts on, and the written function does not. */
  unsupported: string[]
  /** The classes for `size`, `rotation` and `pull`, in the releases that drop any other value. */
  choices?: string[]
  /** Whether `flip` alone adds a class. */
  flips: boolean
  /** Whether a class tells the icon's width. */
  hasWidthClass: boolean
  /** Whether an `aria-label` sets `aria-hidden` to false. */
  showsLabelled: boolean
  /** Whether the path leaves its fill to the prop. */
  yieldsFill: boolean
}

export function habitsOf(component: Script, coreScript: Script, core: number): Habits {
  const roots = [component.ast.program]
  const strings = stringsIn(roots)
  const tables = nodesIn(roots, 'ObjectExpression').map(keysOf)
  // The default props, which come before the prop types.
  const own = tables.find((keys) => keys.includes('icon') && keys.includes('fixedWidth'))
  if (!own || !TAKEN.every((name) => own.includes(name))) throw unreadable('its list of props')

  const known = Object.entries({ ...SWITCHES, ...(core >= 7 && SWITCHES_SINCE_7) })
  const switches = Object.fromEntries(known.filter(([name, text]) => own.includes(name) && strings.has(text)))
  // Since version 7 a title is dropped. Before, it gets a random id.
  const isHandled = (name: string): boolean =>
    TAKEN.includes(name) || name in switches || (name === 'title' && core >= 7)
  const choices = [...strings].filter((text) => /^fa-(\d+x|2?x[sl]|sm|lg|rotate-\d+|pull-\w+)$/.test(text))
  return {
    core,
    switches,
    unsupported: [...own.filter((name) => !isHandled(name)), ...WITHOUT_DEFAULT],
    choices: choices.length ? choices : undefined,
    flips: strings.has('fa-flip'),
    hasWidthClass: stringsIn([coreScript.ast.program]).has('fa-w-'),
    showsLabelled: strings.has('aria-label') && strings.has('false'),
    yieldsFill: strings.has('fill'),
  }
}

export function helperFor({ core, switches, choices, flips, hasWidthClass, showsLabelled }: Habits): string {
  const chosen = choices
    ? ['...[`fa-${size}`, `fa-rotate-${rotation}`, `fa-pull-${pull}`].filter((name) => CHOICES.includes(name)),']
    : [
        'size != null && `fa-${size}`,',
        'rotation != null && rotation !== 0 && `fa-rotate-${rotation}`,',
        'pull != null && `fa-pull-${pull}`,',
      ]
  return lines(
    '/** The props that each add one class. */',
    `const SWITCHES = ${printLiteral(switches)}\n`,
    choices
      ? `/** The classes for a size, a rotation and a side. */\nconst CHOICES = ${printLiteral(choices)}\n`
      : false,
    "/** The attributes of a FontAwesome icon's <svg>, from its data and from its props. */",
    'export function fontAwesomeProps({ prefix, iconName, icon: [width, height] }, props) {',
    `const { ${TAKEN.join(', ')}, title, ...rest } = props`,
    "const classes = ['svg-inline--fa', iconName && `fa-${iconName}`,",
    hasWidthClass && '`fa-w-${Math.ceil((width / height) * 16)}`,',
    ...chosen,
    flips && "flip === true && 'fa-flip',",
    "(flip === 'horizontal' || flip === 'both') && 'fa-flip-horizontal',",
    "(flip === 'vertical' || flip === 'both') && 'fa-flip-vertical',",
    'className]',
    'for (const name in SWITCHES) {',
    'if (rest[name]) classes.push(SWITCHES[name])',
    'delete rest[name]',
    '}',
    showsLabelled && 'if (!rest.role) delete rest.role',
    showsLabelled && "if (!rest['aria-label']) delete rest['aria-label']",
    `return { 'aria-hidden': ${showsLabelled ? "rest['aria-label'] ? 'false' : " : ''}'true',`,
    core < 7 && `focusable: 'false', xmlns: ${quote('http://www.w3.org/2000/svg')},`,
    "'data-prefix': prefix, 'data-icon': iconName, className: classes.filter(Boolean).join(' '), role: 'img',",
    'viewBox: `0 0 ${width} ${height}`, ...rest }',
    '}',
  )
}
