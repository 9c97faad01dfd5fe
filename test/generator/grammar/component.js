// One component while it is being written. Idioms ask it for state, props and refs, which it declares on first use.
import { capitalised, COMPONENT_NAMES, Names } from './names.js'

const lines = (list) => list.join('\n')

export class Component {
  names = new Names()
  /** What a function calls first, or the fields and methods of a class. */
  head = []
  /** What it runs as it renders, before its last `return`. */
  statements = []
  /** The first values of a class's state. */
  state = []
  /** The props that callers have to give, by role. */
  props = new Map()
  /** What `connect` adds, as the entries of its two objects. */
  selected = []
  bound = []
  #declared = new Map()
  #methods = new Map()
  #unpacked = { props: new Set(), state: new Set() }

  constructor(choices, app, isRoot = false) {
    this.choices = choices
    this.app = app
    this.isRoot = isRoot
    this.isClass = choices.flag('isClass', app.version < 18 ? 0.45 : 0.25)
    this.name = isRoot ? 'App' : app.names.choose(choices, 'Part', COMPONENT_NAMES)
    /** Below `connect`, react-redux told components of a change in a later update. So none there reads the store. */
    this.connects = choices.flag('connects', this.isClass ? 0.4 : 0.1)
    this.unpacks = !choices.flag('keepsPropsWhole', 0.35)
  }

  /** What `make` gave when this role was first asked for. */
  declare(role, make) {
    if (!this.#declared.has(role)) this.#declared.set(role, make(this.choices.part(role)))
    return this.#declared.get(role)
  }

  declared(role) {
    return this.#declared.get(role)
  }

  /** Declares a prop that callers give, and returns its name. */
  prop(role, usual) {
    if (!this.props.has(role)) {
      const isFixed = role === 'children' || /^on[A-Z]/.test(usual)
      this.props.set(
        role,
        isFixed ? this.names.take(usual) : this.names.choose(this.choices.part(`prop ${role}`), usual),
      )
    }
    return this.props.get(role)
  }

  /** The code that reads a prop, or the state of a class. A class unpacks them only in `render`. */
  read(holder, name, isInRender) {
    if (!this.unpacks || (this.isClass && !isInRender)) return `${this.isClass ? 'this.' : ''}${holder}.${name}`
    this.#unpacked[holder].add(name)
    return name
  }

  /** The code that reads a ref, which has `current`. */
  ref(role, first = 'null') {
    return this.declare(role, (choices) => {
      const name = this.names.choose(choices, role)
      if (!this.isClass) this.head.push(`const ${name} = useRef(${first})`)
      else this.head.push(`${name} = ${first === 'null' ? 'createRef()' : `{ current: ${first} }`};`)
      return this.isClass ? `this.${name}` : name
    })
  }

  /** Adds to the body of a class's method. */
  addTo(signature, code) {
    this.#methods.set(signature, [...(this.#methods.get(signature) ?? []), code])
  }

  has(signature) {
    return this.#methods.has(signature)
  }

  #printClass(name, markup) {
    const unpacking = Object.entries(this.#unpacked).flatMap(([holder, names]) =>
      names.size ? `const { ${[...names]} } = this.${holder}` : [],
    )
    const mayBePure = !this.has('shouldComponentUpdate(next, nextState)')
    return `class ${name} extends ${mayBePure && this.choices.flag('isPure', 0.15) ? 'PureComponent' : 'Component'} {
      ${this.state.length ? `state = { ${this.state} };` : ''}
      ${lines(this.head)}
      ${lines([...this.#methods].map(([signature, body]) => `${signature} {\n${lines(body)}\n}`))}
      render() {
        ${lines([...unpacking, ...this.statements])}
        return (${markup})
      }
    }`
  }

  #printFunction(name, markup) {
    const { props } = this.#unpacked
    const params = this.unpacks ? (props.size ? `{ ${[...props]} }` : '') : 'props'
    const body = `{\n${lines([...this.head, ...this.statements])}\nreturn (${markup})\n}`
    return this.choices.flag('isArrow', 0.4)
      ? `const ${name} = (${params}) => ${body}`
      : `function ${name}(${params}) ${body}`
  }

  #wrapper() {
    if (!this.selected.length && !this.bound.length)
      return !this.isRoot && this.choices.flag('isMemo', 0.15) ? 'memo' : undefined
    const mapState = this.choices.pick('mapState', {
      state: `(state) => ({ ${this.selected} })`,
      own: `(state, own) => ({ ${this.selected}, ownCount: Object.keys(own).length })`,
      default: `(state, prefix = '') => ({ ${this.selected.map((entry) => entry.replace('state.text', 'prefix + state.text'))} })`,
    })
    return `connect(${this.selected.length ? mapState : 'null'}${this.bound.length ? `, { ${this.bound} }` : ''})`
  }

  print(markup) {
    const wrapper = this.#wrapper()
    const name = wrapper ? this.app.names.take(`Own${capitalised(this.name)}`) : this.name
    const definition = this.isClass ? this.#printClass(name, markup) : this.#printFunction(name, markup)
    const mark = this.choices.flag('isCompat', 0.07) ? '// riot-migrate: compat\n' : ''
    return `${mark}${definition}${wrapper ? `\nconst ${this.name} = ${wrapper}(${name})` : ''}`
  }
}
