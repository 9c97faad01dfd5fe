// What handlers and effects do.
import { cellOf, dispatched, storeCell, TYPES } from './cells.js'
import { CHANGES, changeOf, valueOf } from './values.js'

const anyType = (choices) => choices.pick('type', TYPES, { number: 2, flag: 2 })

export function change(scope, choices) {
  const type = anyType(choices)
  return changeOf(scope, type, cellOf(scope, type, choices), choices)
}

function report(scope, choices) {
  const type = choices.pick('type', ['number', 'flag', 'text'])
  return `log('read ${choices.label}', ${valueOf(scope, type, choices)}, shown())`
}

/** The first promise takes time. The others have settled when their handler returns. */
const promiseOf = (scope, choices, all) =>
  scope.app.settlesAtOnce && scope.frame.hasEvent ? choices.pick('promise', all) : all[0]

const inner = (scope, choices) => actionsOf(scope.deeper(), choices)
const callback = (scope, choices) => scope.function('', (inside) => inner(inside, choices))

/** The rest of the function comes after `promise`. An effect may not wait itself. */
function awaiting(make) {
  return (scope, choices) => {
    const wait = (at) => {
      const promise = make(at, choices)
      at.frame.isAsync = true
      at.frame.hasEvent = false
      return `await ${promise}\n${inner(at, choices)}`
    }
    return scope.frame.mayWait ? wait(scope) : `void (${scope.function('', wait)})()`
  }
}

function thunk(scope, choices) {
  if (!scope.hasStore) return 'wait(10)'
  const type = anyType(choices)
  const value = choices.pick(`${type} change`, CHANGES[type])(storeCell(scope, type).read(scope), scope)
  scope.cells.set(`store ${type}`, { type, cell: storeCell(scope, type) })
  return dispatched(scope, 'load', `'${type}', ${value}`)
}

/** The changes inside may not wait, since `wrapper` has to see them. */
const within = (wrapper) => (scope, choices) =>
  `${wrapper}(${scope.function('', (inside) => change(inside, choices), { mayWait: false })})\n${report(scope, choices.part('after'))}`

function transition(scope, choices) {
  const { component, app } = scope
  if (app.version < 19 || component.isClass) return change(scope, choices)
  component.declare('transition', () => component.head.push('const [isPending, startWork] = useTransition()'))
  scope.readouts.add('isPending')
  return `startWork(async () => {\nawait wait(50)\n${change(scope, choices)}\n})`
}

const withEvent = (print) => (scope, choices) => (scope.frame.hasEvent ? print(choices) : change(scope, choices))

function raise(scope, choices) {
  const thrower = `() => { throw new Error('raised ${choices.label}') }`
  const setter = scope.component.isClass ? 'this.setState' : cellOf(scope, 'flag', choices).setter?.(scope)
  // Of two errors in one update, a boundary may show the other.
  const isFirst = !scope.app.raises
  Object.assign(scope.app, { hasBoundary: true, raises: true })
  return isFirst && setter?.match(/^(this\.)?set/) ? `${setter}(${thrower})` : change(scope, choices)
}

/** React ran an updater at once if nothing else waited, and code has come to count on that. */
function peek(scope, choices) {
  const setter = cellOf(scope, 'number', choices).setter?.(scope)
  if (!setter?.startsWith('set')) return change(scope, choices)
  return `{ let seen\n${setter}((old) => { seen = old; return old + 1 })\nlog('seen ${choices.label}', seen) }`
}

const LEAVES = {
  change,
  report,
  focus: ({ component }) => `${component.ref('field')}.current?.focus()`,
  measure: ({ component }, { label }) => `log('box ${label}', ${component.ref('box')}.current?.isConnected)`,
  resize: ({ component }) =>
    `if (${component.ref('box')}.current) ${component.ref('box')}.current.style.minHeight = '40px'`,
  count: ({ component }) => `${component.ref('counter', '0')}.current += 1`,
  stop: withEvent(() => 'event.stopPropagation()'),
  stopNative: withEvent(() => 'event.nativeEvent.stopImmediatePropagation()'),
  prevent: withEvent(() => 'event.preventDefault()'),
  target: withEvent(({ label }) => `log('target ${label}', event.target.tagName, event.currentTarget.tagName)`),
  copy: withEvent(({ label }) => `log('copy ${label}', { ...event, row: 1 }.target?.tagName)`),
  thunk,
  flushSync: (scope, choices) => (scope.frame.hasEvent ? within('flushSync') : change)(scope, choices),
  batched: within('unstable_batchedUpdates'),
  transition,
  raise,
  peek,
}

const NESTING = {
  condition: (scope, choices) => `if (${valueOf(scope, 'flag', choices)}) {\n${inner(scope, choices)}\n}`,
  timer: (scope, choices) => `setTimeout(${callback(scope, choices)}, ${choices.pick('delay', [10, 0, 70])})`,
  frame: (scope, choices) => `requestAnimationFrame(${callback(scope, choices)})`,
  promise: (scope, choices) =>
    `${promiseOf(scope, choices, ['wait(10)', 'Promise.resolve()', 'cached()'])}.then(${callback(scope, choices)})`,
  image: (scope, choices) => `{ const image = new Image()\nimage.onload = ${callback(scope, choices)}\narrive(image) }`,
  await: awaiting((scope, choices) => promiseOf(scope, choices, ['wait(10)', 'cached()'])),
  awaitThunk: awaiting(thunk),
  awaitChange: awaiting((scope, choices) => {
    const code = change(scope, choices)
    const isSeen = /^(dispatch\(|set|this\.setState)/.test(code) && scope.app.settlesAtOnce && scope.frame.hasEvent
    return isSeen ? code : `wait(10)\n${code}`
  }),
}

const WEIGHTS = { change: 14, report: 4, raise: 0.3, peek: 0.3, await: 2, awaitThunk: 2, timer: 2 }

/** A few statements. */
export function actionsOf(scope, choices) {
  const table = scope.nesting < 2 ? { ...LEAVES, ...NESTING } : LEAVES
  const statements = choices
    .parts('actions', 1, scope.nesting ? 2 : 3)
    .map((part) => part.pick('action', table, WEIGHTS)(scope, part))
  return statements.map((code) => (/^[[(`]/.test(code) ? `;${code}` : code)).join('\n')
}

/** The value of an `on…` attribute, in one of the ways that people write those. `body` gives its statements. */
export function handlerOf(scope, choices, body = (inside) => actionsOf(inside, choices)) {
  const { component, item } = scope
  const frame = { hasEvent: true }
  const form = choices.pick('handler', ['inline', 'named', 'declared', 'kept'], { inline: 2 })
  if (form === 'inline') return scope.function('event', body, frame)

  const name = component.names.choose(choices, 'handle')
  const outer = scope.atTop({ isInRender: !component.isClass, item })
  const params = item ? `event, ${item}` : 'event'
  const code = outer.function(params, body, frame)
  const declaration = code.replace(/^(async )?\((.*?)\) =>/, `$1${component.isClass ? '' : 'function '}${name}($2)`)
  if (component.isClass) {
    component.head.push(form === 'named' ? `${name} = ${code};` : declaration)
    if (item || form === 'kept') return `(event) => this.${name}(${params})`
    return form === 'named' ? `this.${name}` : `this.${name}.bind(this)`
  }
  // With no dependencies, it goes on seeing the first render's values.
  const kept = `useCallback(${code}, [${choices.flag('isStale', 0.3) ? '' : outer.readsOfCells()}])`
  component.statements.push(form === 'declared' ? declaration : `const ${name} = ${form === 'kept' ? kept : code}`)
  return item ? `(event) => ${name}(${params})` : name
}
