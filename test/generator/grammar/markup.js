// What a component shows. Each idiom gives an expression.
import { handlerOf } from './actions.js'
import { attributesOf } from './attributes.js'
import { field, form } from './fields.js'
import { list } from './lists.js'
import { valueOf } from './values.js'

const flag = (scope, choices) => valueOf(scope, 'flag', choices.part('test'))

export function element(scope, choices) {
  const name = choices.pick('element', ['div', 'span', 'article', 'label', 'details', 'fieldset'], { div: 4, span: 2 })
  return `<${name} ${name === 'details' ? 'open' : ''} ${attributesOf(scope, choices)}>.${scope.children(choices)}</${name}>`
}

function button(scope, choices) {
  const isDisabled = choices.flag('mayBeDisabled', 0.25) ? `disabled={${flag(scope, choices)}}` : ''
  const more = choices.flag('hasMore', isDisabled ? 0.9 : 0.3) ? attributesOf(scope, choices, ['Click']) : ''
  return `<button type="button" data-click="${choices.label}" onClick={${handlerOf(scope, choices)}} ${isDisabled} ${more}><b>${choices.label}</b></button>`
}

const SHOWN = {
  number: (scope, choices) => valueOf(scope, 'number', choices),
  text: (scope, choices) => valueOf(scope, 'text', choices),
  flag: (scope, choices) => valueOf(scope, 'flag', choices),
  names: (scope, choices) => `${valueOf(scope, 'list', choices)}.map((row) => row.name)`,
  set: (scope, choices) => `new Set(['s', ${valueOf(scope, 'text', choices)}])`,
  zero: (scope, choices) => `${valueOf(scope, 'number', choices)} && 'some'`,
  big: (scope, choices) => `${scope.app.version < 19 ? 'Number' : 'BigInt'}(${valueOf(scope, 'number', choices)})`,
}
const value = (scope, choices) =>
  `<u>{${choices.pick('shown', SHOWN, { number: 5, text: 2, big: 0.3, set: 0.5 })(scope, choices)}}</u>`

/** A prop that is markup. */
function slot(scope, choices) {
  const { component } = scope
  if (component.isRoot || component.connects || scope.isBelowConnect) return value(scope, choices)
  const read = (role, usual = role) => component.read('props', component.prop(role, usual), true)
  const forms = {
    children: () => read('children'),
    named: () => read('slot', 'heading'),
    render: () => `${read('render', 'renderPart')}(${valueOf(scope, 'number', choices)})`,
    fallback: () => `${read('slot', 'heading')} || <i>none</i>`,
    counted: () => `<q>{Children.count(${read('children')})}{${read('children')}}</q>`,
    inspected() {
      component.declare('inspects', () => true)
      const member = choices.pick('member', ['spellCheck', 'className', 'tabIndex', 'open'])
      return `<q>{typeof ${read('children')}.props.${member}}{${read('children')}}</q>`
    },
    cloned() {
      component.declare('inspects', () => true)
      return `cloneElement(${read('children')}, { lang: 'fr' })`
    },
  }
  return choices.pick('slot', forms, { children: 8, named: 2, counted: 0.5, inspected: 0.5, cloned: 0.5 })()
}

/** The same markup on both sides of a condition, in the same place or in another. */
const TWINS = {
  classes: (inner) => [`<div className="on">{${inner}}</div>`, `<div>{${inner}}<i>more</i></div>`],
  parents: (inner) => [`<header>{${inner}}</header>`, `<aside>{${inner}}</aside>`],
  shifted: (inner) => [`<div><i>first</i>{${inner}}</div>`, `<div>{${inner}}</div>`],
  swapped: (inner) => [
    `<div><p key="a"><input data-type="swapped" /></p><div key="b">{${inner}}</div></div>`,
    `<div><div key="b">{${inner}}</div><p key="a"><input data-type="swapped" /></p></div>`,
  ],
}

/** Markup that is written outside the `return`. */
function apart(scope, choices) {
  const { component, item } = scope
  const inner = scope.markup(choices.part('inner'))
  const form = choices.pick('apart', ['inline', 'variable', 'function'])
  if (form === 'inline') return inner
  const name = component.names.choose(choices, 'piece')
  const isFunction = item || form === 'function'
  const params = item ? `${item}, ${item}At` : ''
  component.statements.push(`const ${name} = ${isFunction ? `(${params}) => ` : ''}(${inner})`)
  return isFunction ? `${name}(${params})` : name
}

const LEAVES = { text: () => '<i>text</i>', value, button, field, form, slot }

const NESTING = {
  element,
  call: (scope, choices) => scope.call(choices),
  list: (scope, choices) => (scope.item ? element(scope, choices) : list(scope, choices)),
  when: (scope, choices) => `${flag(scope, choices)} && (${scope.markup(choices.part('yes'))})`,
  whenSome: (scope, choices) => `${valueOf(scope, 'number', choices)} && (${scope.markup(choices.part('yes'))})`,
  either: (scope, choices) =>
    `${flag(scope, choices)} ? (${scope.markup(choices.part('yes'))}) : (${scope.markup(choices.part('no'))})`,
  twins: (scope, choices) =>
    `${flag(scope, choices)} ? ${choices.pick('twins', TWINS, { classes: 2, parents: 2 })(apart(scope, choices)).join(' : ')}`,
  apart,
  keyed: (scope, choices) =>
    `<div key={'${choices.label}' + ${valueOf(scope, 'number', choices)}}>${scope.children(choices)}</div>`,
  fragment: (scope, choices) => `<>${scope.children(choices)}</>`,
  scroller: (scope, choices) =>
    `<div className="scroller" data-scroll="${choices.label}"><p>top</p>${scope.children(choices)}<p>end</p></div>`,
  portal: (scope, choices) => `createPortal(<div>${scope.children(choices)}</div>, document.getElementById('layer'))`,
  boundary(scope, choices) {
    scope.app.hasBoundary = true
    return `<Boundary>${scope.children(choices)}</Boundary>`
  },
}

const WEIGHTS = {
  text: 0.2,
  value: 2,
  button: 4,
  field: 4,
  slot: 3,
  call: 7,
  list: 3,
  when: 3,
  either: 2,
  twins: 2,
  element: 2,
  portal: 0.5,
  boundary: 0.2,
  whenSome: 0.5,
}

export function markupOf(scope, choices) {
  const mayNest = scope.app.spend() && scope.depth < 5
  return choices.pick(
    'markup',
    mayNest ? { ...LEAVES, ...NESTING } : LEAVES,
    WEIGHTS,
  )(scope.with({ depth: scope.depth + 1 }), choices)
}
