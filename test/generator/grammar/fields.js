// Fields of every kind, and what their handlers do with the input.
import { actionsOf, handlerOf } from './actions.js'
import { attributesOf } from './attributes.js'
import { cellOf } from './cells.js'
import { valueOf } from './values.js'

/** `value` and `onChange`, or the like. In a list, the field may edit its row. */
function bound(scope, choices, { type, attribute = 'value', given }) {
  const member = { text: 'name', flag: 'isDone' }[type]
  const isOfRow = scope.item && member && !choices.flag('isShared', 0.2)
  const cell = isOfRow ? scope.list : cellOf(scope, type, choices)
  const change = (old) =>
    isOfRow ? `${old}.map((row) => (row.rank === ${scope.item}.rank ? { ...row, ${member}: ${given} } : row))` : given
  const handler = handlerOf(scope, choices, (inside) => {
    const write = cell.write(inside.with({ isValueOfEvent: true }), change, choices)
    const first = choices.pick('first', ['', 'refuses', 'grows'], { '': 8 })
    const before = {
      refuses: `if (String(${given}).length > 2) return`,
      grows: "event.target.style.height = event.target.scrollHeight + 'px'",
    }[first]
    return [before, write, choices.flag('doesMore', 0.2) && actionsOf(inside, choices)].filter(Boolean).join('\n')
  })
  return `${attribute}={${isOfRow ? `${scope.item}.${member}` : cell.read(scope)}} onChange={${handler}}`
}

const TEXTS = [
  'event.target.value',
  'event.currentTarget.value',
  'event.target.value.toUpperCase()',
  "event.target.value.replace(/[ab]/g, '')",
]
function text(scope, choices) {
  const given = choices.pick('text', TEXTS, { [TEXTS[0]]: 5 })
  // The caret of a field whose row moves as its text is changed is a known difference.
  return bound(scope, choices, { type: 'text', given: scope.item && given.endsWith(')') ? TEXTS[0] : given })
}

function extras(scope, choices) {
  const forms = {
    none: () => '',
    ref() {
      scope.attached.add('field')
      return `ref={${scope.component.ref('field')}}`
    },
    measured: () => 'ref={logField}',
    disabled: () => `disabled={${valueOf(scope, 'flag', choices.part('disabled'))}}`,
    autoFocus: () => 'autoFocus',
    named: () =>
      `name="${choices.pick('name', ['title', 'before', 'style', 'action', 'remove', 'children', 'length'])}"`,
    onFocus: () => `onFocus={${handlerOf(scope, choices.part('focus'))}}`,
    more: () => attributesOf(scope, choices, ['Click', 'Mouse']),
  }
  return choices.pick('extra', forms, { none: 4, ref: 2, more: 2 })()
}

const typed = (scope, choices) => `data-type="${choices.label}" ${extras(scope, choices)}`
const clicked = (scope, choices) => `data-click="${choices.label}" ${extras(scope, choices)}`

const OPTIONS = {
  fixed: () => '<option value="">none</option><option value="a">A</option><option value="b">B</option>',
  listed: (scope, choices) =>
    `<option>a</option>{${valueOf(scope, 'list', choices.part('options'))}.map((row) => <option key={row.rank} value={row.rank}>{row.name} ({row.rank})</option>)}`,
}

function radios(scope, choices) {
  const cell = cellOf(scope, 'number', choices)
  const radio = (number) => {
    const write = cell.write(scope.with({ isValueOfEvent: true }), () => number, choices)
    return `<input type="radio" data-click="${choices.label}" checked={${cell.read(scope)} === ${number}} onChange={() => ${write}} />`
  }
  return `<span>${radio(0)}${radio(1)}</span>`
}

const FIELDS = {
  text: (scope, choices) => `<input ${text(scope, choices)} ${typed(scope, choices)} />`,
  area: (scope, choices) => `<textarea rows={1} ${text(scope, choices)} ${typed(scope, choices)} />`,
  free: (scope, choices) => `<input ${typed(scope, choices)} />`,
  started: (scope, choices) => `<input defaultValue={${valueOf(scope, 'text', choices)}} ${typed(scope, choices)} />`,
  number: (scope, choices) =>
    `<input type="number" ${bound(scope, choices, { type: 'number', given: 'Number(event.target.value)' })} ${typed(scope, choices)} />`,
  box: (scope, choices) =>
    `<input type="checkbox" ${bound(scope, choices, { type: 'flag', attribute: 'checked', given: 'event.target.checked' })} ${clicked(scope, choices)} />`,
  radios,
  select: (scope, choices) =>
    `<select ${bound(scope, choices, { type: 'text', given: 'event.target.value' })} data-select="${choices.label}">${choices.pick('listing', OPTIONS)(scope, choices)}</select>`,
  labelled: (scope, choices) =>
    `<span className="floating"><input ${text(scope, choices)} ${typed(scope, choices)} /><b>Name</b></span>`,
  submit: (scope, choices) =>
    `<input type="${choices.pick('kind', ['submit', 'reset'])}" value={${valueOf(scope, 'flag', choices)} ? 'Go' : undefined} data-click="${choices.label}" />`,
}

export function field(scope, choices) {
  const kind = choices.pick('field', Object.keys(FIELDS), { text: 5, box: 2, area: 2 })
  if (scope.app.hearsClicks && /^(box|radios)$/.test(kind)) return FIELDS.text(scope, choices)
  if (kind === 'labelled') scope.app.rules.add(".floating input:not([value='']) + b { color: crimson }")
  return FIELDS[kind](scope, choices)
}

export function form(scope, choices) {
  const submit = handlerOf(scope, choices, (inside) => `event.preventDefault()\n${actionsOf(inside, choices)}`)
  const fields = choices.parts('fields', 1, 2).map((part) => field(scope, part))
  const more = choices.flag('hasMore', 0.4) ? attributesOf(scope, choices, ['Click', 'Mouse']) : ''
  return `<form onSubmit={${submit}} ${more}>${fields.join('')}<button data-click="${choices.label}">Send</button></form>`
}
