// Lists, with keys of every type.
import { cellOf } from './cells.js'
import { valueOf } from './values.js'

const KEYS = {
  rank: (item) => `${item}.rank`,
  // A draft has no id.
  id: (item) => `${item}.id`,
  index: (item) => `${item}At`,
  text: (item) => `\`row-\${${item}.rank}\``,
  date: (item) => `new Date(2024, 0, ${item}.rank)`,
  array: (item) => `[${item}.rank, 'row']`,
  mixed: (item) => `${item}.isDone ? String(${item}.rank) : ${item}.rank`,
  changing: (item) => `${item}.rank + ':' + ${item}.isDone`,
  none: () => undefined,
}

const ROWS = {
  element: (scope, choices, key) => `<div ${key}>${scope.children(choices)}</div>`,
  call: (scope, choices, key) => scope.call(choices, key),
  fragment: (scope, choices, key) => `<Fragment ${key}>${scope.children(choices)}</Fragment>`,
  some: (scope, choices, key) => `${scope.item}.isDone ? null : <div ${key}>${scope.children(choices)}</div>`,
  either: (scope, choices, key) =>
    `${scope.item}.isDone ? <p ${key}>{${scope.item}.name}</p> : <div ${key}>${scope.children(choices)}</div>`,
}

export function list(scope, choices) {
  const item = scope.component.names.choose(choices, 'entry')
  const items = valueOf(scope, 'list', choices)
  const key = choices.pick('key', KEYS, { rank: 4, id: 3 })(item)
  const inside = scope.with({ item, list: cellOf(scope, 'list', choices) })
  const row = choices.pick('row', ROWS, { element: 3, call: 3 })(
    inside,
    choices.part('item'),
    key ? `key={${key}}` : '',
  )
  return `${items}.map((${item}, ${item}At) => ${choices.flag('hasBody', 0.2) ? `{ return ${row} }` : row})`
}
