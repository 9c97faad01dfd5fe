// Where in an app the grammar stands: in which component, list and function.
import { call } from './calls.js'
import { element, markupOf } from './markup.js'

export class Scope {
  depth = 0
  /** How many actions are around this one. */
  nesting = 0
  isInRender = true
  /** The function that is being written: whether it has an `event`, may wait, and does. */
  frame = {}

  constructor(app) {
    this.app = app
  }

  get hasStore() {
    return !this.isBelowConnect && (this.component.connects || !this.component.isClass)
  }

  with(changes) {
    return Object.assign(new Scope(this.app), this, changes)
  }

  enter(component) {
    return new Scope(this.app).with({
      component,
      depth: this.depth,
      isBelowConnect: this.isBelowConnect || this.component?.connects,
      cells: new Map(),
      readouts: new Set(),
      attached: new Set(),
    })
  }

  /** For code that is declared beside the markup, where no item of a list is in reach. */
  atTop(changes) {
    return this.with({ item: undefined, ...changes })
  }

  deeper() {
    return this.with({ nesting: this.nesting + 1 })
  }

  withFrame(frame) {
    return this.with({ frame: { mayWait: true, ...frame } })
  }

  /** An arrow function, whose statements `body` gives. */
  function(params, body, frame) {
    const inside = this.withFrame(frame)
    const code = body(inside)
    return `${inside.frame.isAsync ? 'async ' : ''}(${params}) => {\n${code}\n}`
  }

  readsOfCells() {
    return [...this.cells.values()].map(({ cell }) => cell.read(this))
  }

  markup(choices) {
    return markupOf(this, choices)
  }

  element(choices) {
    return element(this, choices)
  }

  call(choices, key) {
    return call(this, choices, key)
  }

  children(choices, least = 1, most = 2) {
    const pieces = choices.parts('children', least, most).map((part) => this.markup(part))
    return pieces.map((code) => (code.startsWith('<') ? code : `{${code}}`)).join('')
  }
}
