// A cell is a place that holds a number, a flag, a text or a list: state, the store, a context, or the state of a parent.
// It has `read(scope)`, and `write(scope, change)`, where `change` makes the code of the new value from that of the old.
import { capitalised } from './names.js'

export const FIRST = { number: '0', flag: 'false', text: "''", list: 'ROWS' }
export const TYPES = Object.keys(FIRST)

const USUAL = { number: 'total', flag: 'isOn', text: 'words', list: 'rows' }
const OTHER_FIRST = { number: '1', flag: 'true', text: "'one two'", list: '[]' }

/** A cell whose setter takes a value, and perhaps also a function of the old one. */
const cellWith = (read, setter, takesUpdater) => ({
  read,
  setter,
  write(scope, change, choices) {
    const isUpdater = takesUpdater && !scope.isValueOfEvent && choices.flag('isUpdater', 0.35)
    return `${setter(scope)}(${isUpdater ? `(old) => ${change('old')}` : change(read(scope))})`
  },
})

function classState(component, name, first) {
  component.state.push(`${name}: ${first}`)
  const read = (scope) => component.read('state', name, scope.isInRender)
  return {
    read,
    write(scope, change, choices) {
      const forms = {
        object: () => `{ ${name}: ${change(read(scope))} }`,
        updater: () => `(state) => ({ ${name}: ${change(`state.${name}`)} })`,
        guarded: () =>
          `(state) => { const next = ${change(`state.${name}`)}; return next === state.${name} ? null : { ${name}: next } }`,
      }
      const given = (scope.isValueOfEvent ? forms.object : choices.pick('setState', forms, { object: 2 }))()
      const done = choices.flag('hasCallback', 0.15)
        ? `, () => log('set ${choices.label}', this.state.${name}, shown())`
        : ''
      return `this.setState(${given}${done})`
    },
  }
}

const HOOKS = {
  useState: (first) => `useState(${first})`,
  lazy: (first) => `useState(() => ${first})`,
  reducer: (first) => `useReducer(applied, ${first})`,
  inlineReducer: (first) =>
    `useReducer((old, change) => (typeof change === 'function' ? change(old) : change), ${first})`,
  custom: (first, app) => `${app.shared('useLogged')}(${first})`,
}

function ownCell({ component, app }, type) {
  return component.declare(type, (choices) => {
    const name = component.names.choose(choices, USUAL[type])
    const first = choices.flag('startsOtherwise', 0.25) ? OTHER_FIRST[type] : FIRST[type]
    if (component.isClass) return classState(component, name, first)
    const setter = component.names.take(`set${capitalised(name)}`)
    component.head.push(
      `const [${name}, ${setter}] = ${choices.pick('hook', HOOKS, { useState: 8, inlineReducer: 1.5 })(first, app)}`,
    )
    return cellWith(
      () => name,
      () => setter,
      true,
    )
  })
}

/** The component shows a prop, and tells its parent of changes. */
function liftedCell(scope, type) {
  const { component } = scope
  if (component.isRoot) return ownCell(scope, type)
  const reader = (role, usual) => (at) => component.read('props', component.prop(role, usual), at.isInRender)
  return cellWith(reader(type, `given${capitalised(type)}`), reader(`on ${type}`, `on${capitalised(type)}`), false)
}

/** The code that dispatches what a creator of the store makes of `values`. */
export function dispatched(scope, creator, values) {
  const { component, app } = scope
  app.hasStore = true
  if (!component.connects) {
    component.declare('dispatch', () => component.head.push('const dispatch = useDispatch()'))
    return `dispatch(${creator}(${values}))`
  }
  component.declare(creator, () => component.bound.push(`${creator}Now: ${creator}`))
  return `${component.read('props', `${creator}Now`, scope.isInRender)}(${values})`
}

export function storeCell({ component, app }, type) {
  app.hasStore = true
  function read(scope) {
    const name = component.declare(`stored ${type}`, (choices) => {
      const name = component.names.choose(choices, `stored${capitalised(type)}`)
      if (component.connects) component.selected.push(`${name}: state.${type}`)
      else component.head.push(`const ${name} = useSelector((state) => state.${type})`)
      return name
    })
    return component.connects ? component.read('props', name, scope.isInRender) : name
  }
  return { read, write: (scope, change) => dispatched(scope, 'put', `'${type}', ${change(read(scope))}`) }
}

function contextCell({ component, app }, type) {
  app.hasContext = true
  const context = component.declare('context', () => {
    component.head.push(component.isClass ? 'static contextType = Shared;' : 'const shared = useContext(Shared)')
    return component.isClass ? 'this.context' : 'shared'
  })
  const read = () => `${context}.${type}`
  return { read, write: (scope, change) => `${context}.put('${type}', ${change(read())})` }
}

const CELLS = { own: ownCell, lifted: liftedCell, store: storeCell, context: contextCell }

/** Each component keeps a type mostly in one place, so that what it writes is also what it shows. */
export function cellOf(scope, type, choices) {
  const { component } = scope
  const chooser = choices.flag('isElsewhere', 0.2) ? choices : component.choices.part(`home of ${type}`)
  const wanted = chooser.pick('place', Object.keys(CELLS), { own: 5, lifted: 3, store: 1.5, context: 0.6 })
  const place = wanted === 'store' && !scope.hasStore ? 'own' : wanted
  const cell = CELLS[place](scope, type)
  scope.cells.set(`${place} ${type}`, { type, cell })
  return cell
}
