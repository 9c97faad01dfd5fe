// Expressions of each type, and the changes that an app makes to them.
import { cellOf } from './cells.js'

const stored = (type) => (scope, choices) => cellOf(scope, type, choices).read(scope)

/** In `render`, a variable for what the component works out. */
const derived = (type) => (scope, choices) => {
  const { component } = scope
  if (!scope.isInRender || scope.item) return stored(type)(scope, choices)
  const outer = scope.atTop()
  const from = stored('number')(outer, choices)
  const code = {
    number: `${from} * 2 + 1`,
    flag: `${from} % 2 === 1`,
    text: `'n' + ${from}`,
    list: `ROWS.slice(${from} % 3)`,
  }[type]
  const name = component.names.choose(choices, 'derived')
  const isKept = !component.isClass && choices.flag('isMemoised', 0.4)
  component.statements.push(`const ${name} = ${isKept ? `useMemo(() => ${code}, [${from}])` : code}`)
  return name
}

/** The clock moves with each step, so this shows when a component last rendered. */
function clock(scope, choices) {
  if (scope.isWatched) return stored('number')(scope, choices)
  const code = choices.pick('clock', [
    'Date.now() % 9973',
    'new Date().getMilliseconds()',
    'stamp()',
    'performance.now()',
  ])
  if (!scope.isInRender || !choices.flag('isVariable')) return code
  const name = scope.component.names.choose(choices, 'drawnAt')
  scope.component.statements.push(`const ${name} = ${code}`)
  return name
}

const ofItem = (type, code) => (scope, choices) => (scope.item ? code(scope.item) : stored(type)(scope, choices))

const VALUES = {
  number: {
    stored: stored('number'),
    item: ofItem('number', (item) => `${item}.rank`),
    derived: derived('number'),
    length: (scope, choices) => `${stored(choices.pick('of', ['list', 'text']))(scope, choices)}.length`,
    counter: ({ component }) => `${component.ref('counter', '0')}.current`,
    clock,
  },
  flag: {
    stored: stored('flag'),
    item: ofItem('flag', (item) => `${item}.isDone`),
    derived: derived('flag'),
    not: (scope, choices) => `!${stored('flag')(scope, choices)}`,
    odd: (scope, choices) => `(${stored('number')(scope, choices)} % 2 === 1)`,
    empty: (scope, choices) => `(${stored('text')(scope, choices)} === '')`,
  },
  text: {
    stored: stored('text'),
    item: ofItem('text', (item) => `${item}.name`),
    derived: derived('text'),
    template: (scope, choices) => `\`t\${${stored('number')(scope, choices)}}\``,
    either: (scope, choices) => `(${stored('flag')(scope, choices)} ? 'yes' : 'no')`,
  },
  list: {
    stored: stored('list'),
    derived: derived('list'),
    filtered: (scope, choices) => `${stored('list')(scope, choices)}.filter((row) => !row.isDone)`,
    copies: (scope, choices) => `${stored('list')(scope, choices)}.map((row) => ({ ...row }))`,
    sorted: (scope, choices) => `[...${stored('list')(scope, choices)}].sort((a, b) => b.name.localeCompare(a.name))`,
  },
}

export function valueOf(scope, type, choices) {
  const weights = { stored: 5, item: scope.item ? 10 : 0 }
  return choices.pick(`${type} from`, VALUES[type], weights)(scope, choices)
}

const isChosen = (scope) => (scope.item ? `row.rank === ${scope.item}.rank` : 'at === 0')

/** Each makes the code of the next value from that of the present one. */
export const CHANGES = {
  number: { next: (old) => `${old} + 1`, fixed: () => '2', cycle: (old) => `(${old} + 1) % 3`, same: (old) => old },
  flag: { toggle: (old) => `!${old}`, on: () => 'true', off: () => 'false' },
  text: { longer: (old) => `${old} + 'x'`, clear: () => "''", fixed: () => "'done'" },
  list: {
    add: (old) => `[...${old}, newRow(${old})]`,
    addFirst: (old) => `[newRow(${old}), ...${old}]`,
    addCounted: (old) => `[...${old}, { ...newRow(${old}), name: 'c' + nextCount() }]`,
    addDraft: (old) => `[...${old}, { rank: newRow(${old}).rank, name: '' }]`,
    remove: (old, scope) => `${old}.filter((row, at) => !(${isChosen(scope)}))`,
    tick: (old, scope) => `${old}.map((row, at) => (${isChosen(scope)} ? { ...row, isDone: !row.isDone } : row))`,
    reverse: (old) => `[...${old}].reverse()`,
    rotate: (old) => `[...${old}.slice(1), ...${old}.slice(0, 1)]`,
    swapAll: (old) => `(${old}.length ? [] : ROWS)`,
  },
}

/** A statement that changes a cell. */
export function changeOf(scope, type, cell, choices) {
  const change = choices.pick(`${type} change`, CHANGES[type], { next: 3, toggle: 4 })
  return cell.write(scope, (old) => change(old, scope), choices)
}
