// Effects, and the lifecycle methods that classes have for the same.
import { actionsOf, change } from './actions.js'
import { valueOf } from './values.js'

/** React's idle renders read a list too, so the clock has no place in one. */
const anyValue = (scope, choices) =>
  valueOf(scope.with({ isWatched: true }), choices.pick('type', ['number', 'flag', 'text', 'list']), choices)
const watched = (scope, choices) => anyValue(scope, choices.part('watched'))
const summary = (scope, choices) => valueOf(scope, 'number', choices.part('logged'))

/** Effects that change state could go on for ever, so each run uses up some fuel. */
const work = (scope, choices) =>
  choices.flag('acts', 0.4) ? `if (hasFuel()) {\n${actionsOf(scope.withFrame({ mayWait: false }), choices)}\n}` : ''

/** Each gives the statement that starts something, and the one that ends it. */
const SUBSCRIPTIONS = {
  none: () => ['', ''],
  listener(scope, choices, name) {
    if (scope.app.settlesAtOnce) return ['', '']
    const target = choices.pick('target', ['document', 'window', 'document.body'])
    const type = choices.pick('event', ['keydown', 'mousedown', ...(scope.app.hearsClicks ? ['click'] : [])], {
      click: 3,
    })
    const listener = scope.function(
      '',
      (inside) => `log('heard ${choices.label}')\n${actionsOf(inside, choices.part('heard'))}`,
    )
    return [
      `${name.declared} = ${listener}\n${target}.addEventListener('${type}', ${name.read})`,
      `${target}.removeEventListener('${type}', ${name.read})`,
    ]
  },
  timer(scope, choices, name) {
    const tick = scope.function('', (inside) => `if (!hasFuel()) return\n${actionsOf(inside, choices.part('tick'))}`)
    return [`${name.declared} = setTimeout(${tick}, 60)`, `clearTimeout(${name.read})`]
  },
}
const subscription = (scope, choices, name) =>
  choices.pick('subscription', SUBSCRIPTIONS, { none: 4 })(scope, choices, name)

const DEPENDENCIES = {
  none: () => ', []',
  value: (scope, choices) => `, [${watched(scope, choices)}]`,
  two: (scope, choices) => `, [${watched(scope, choices)}, ${anyValue(scope, choices.part('second'))}]`,
  always: () => '',
  ref: ({ component }) => `, [${component.ref('box')}.current]`,
}

function hook(scope, choices) {
  const { label } = choices
  const name = choices.flag('isLayout', 0.25) ? 'useLayoutEffect' : 'useEffect'
  const value = summary(scope, choices)
  const [start, end] = subscription(scope, choices, { declared: 'const started', read: 'started' })
  const body = [`log('${name} ${label}', ${value}, shown())`, start, work(scope, choices)]
  const ref = choices.flag('readsRef', 0.2) ? `, ${scope.component.ref('box')}.current?.isConnected` : ''
  if (end || choices.flag('cleansUp'))
    body.push(`return () => {\nlogAmong('end of ${name} ${label}', ${value}${ref})\n${end}\n}`)
  const dependencies = choices.pick('dependencies', DEPENDENCIES, { none: 2, value: 4 })(scope, choices)
  scope.component.statements.push(`${name}(() => {\n${body.join('\n')}\n}${dependencies})`)
}

const METHODS = {
  mount(scope, choices) {
    const { component } = scope
    const member = `this.${component.names.take('started')}`
    const [start, end] = subscription(scope, choices, { declared: member, read: member })
    const report = `log('didMount ${choices.label}', ${summary(scope, choices)}, shown())`
    component.addTo('componentDidMount()', [report, start, work(scope, choices)].join('\n'))
    if (end) component.addTo('componentWillUnmount()', end)
  },
  update(scope, choices) {
    const changed = 'Object.keys(this.props).filter((key) => before[key] !== this.props[key]).sort()'
    // Without any state, React has null there.
    scope.component.state.push('isMade: true')
    const report = `log('didUpdate ${choices.label}', ${summary(scope, choices)}, ${changed}, state === this.state, shown())`
    scope.component.addTo('componentDidUpdate(before, state)', `${report}\n${work(scope, choices)}`)
  },
  unmount: (scope, choices) =>
    scope.component.addTo(
      'componentWillUnmount()',
      `logAmong('willUnmount ${choices.label}', ${summary(scope, choices)})\n${choices.flag('acts', 0.4) ? `if (hasFuel()) ${change(scope, choices)}` : ''}`,
    ),
  refuse({ component }) {
    const signature = 'shouldComponentUpdate(next, nextState)'
    if (!component.has(signature)) component.addTo(signature, 'return nextState !== this.state')
  },
  derive({ component }) {
    const signature = 'static getDerivedStateFromProps(props, state)'
    if (component.has(signature) || component.has('UNSAFE_componentWillReceiveProps(next)')) return
    component.state.push('isStarted: true')
    component.addTo(signature, 'return withShortTexts(state)')
  },
  receive(scope, choices) {
    if (scope.component.has('static getDerivedStateFromProps(props, state)')) return
    scope.component.addTo(
      'UNSAFE_componentWillReceiveProps(next)',
      `logAmong('willReceive ${choices.label}', ${summary(scope, choices)})`,
    )
  },
}

export function addEffects(scope, choices) {
  const { isClass } = scope.component
  const inside = scope.atTop({ isInRender: !isClass }).withFrame({ mayWait: false })
  for (const part of choices.parts('effects', 0, scope.app.size > 3 ? 2 : 1)) {
    if (isClass) part.pick('method', METHODS, { mount: 2, update: 2 })(inside, part)
    else hook(inside, part)
  }
}
