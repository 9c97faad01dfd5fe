// Components, and the places that show them.
import { cellOf, TYPES } from './cells.js'
import { Component } from './component.js'
import { addEffects } from './effects.js'
import { changeOf, valueOf } from './values.js'
import { attributesOf } from './attributes.js'

/** A button for each place that the component reads, and the values that are there, so that every change can be seen. */
function controlsOf(scope, choices) {
  const { component } = scope
  const controls = [...scope.cells].map(([place, { type, cell }]) => {
    const own = choices.part(`control of ${place}`)
    const shown = `<small>{${type === 'list' ? `${cell.read(scope)}.length` : `String(${cell.read(scope)})`}}</small>`
    if (!own.flag('hasButton', 0.75)) return own.flag('isShown') ? shown : ''
    return `<button data-click="${own.label}" onClick={() => ${changeOf(scope, type, cell, own)}}>${type}</button>${own.flag('isShown', 0.8) ? shown : ''}`
  })
  const readouts = [...scope.readouts].map((code) => `<small>{String(${code})}</small>`)
  const loose = (role) => component.declared(role) && !scope.attached.has(role)
  if (loose('field')) controls.push(`<input ref={${component.ref('field')}} />`)
  if (loose('box')) controls.push(`<hr ref={${component.ref('box')}} />`)
  return [...controls, ...readouts].join('')
}

const ROOTS = {
  element: (content, attributes) => `<div ${attributes}>${content}</div>`,
  fragment: (content) => `<>${content}</>`,
  section: (content, attributes) => `<section ${attributes}><h4>Part</h4>${content}</section>`,
}

/** An early `return`, with nothing, with something else, or with much the same. */
function addEarlyReturn(scope, choices, content, controls) {
  const early = choices.pick('early', {
    other: () => `<div>${controls}</div>`,
    same: () => `<div className="early">${content}${controls}<i>early</i></div>`,
    nothing: () => (scope.component.isRoot ? `<p>${controls}</p>` : 'null'),
  })
  return (test) => scope.component.statements.push(`if (${test}) return ${early()}`)
}

/** Writes a component into the app. */
export function define(outer, choices, isRoot) {
  const component = new Component(choices, outer.app, isRoot)
  const scope = outer.enter(component)
  const isBare = !isRoot && choices.flag('isBare', 0.15)
  const content = isBare ? scope.markup(choices.part('only')) : scope.children(choices, 1, isRoot ? 3 : 2)
  const root = choices.pick('root', ROOTS, { element: 3 })
  const attributes = isBare || root === ROOTS.fragment ? '' : attributesOf(scope, choices)
  addEffects(scope, choices)
  const early = !isBare && choices.flag('returnsEarly', 0.15) && choices.part('return')
  const test = early && valueOf(scope, 'flag', early)
  const controls = isBare ? '' : controlsOf(scope, choices)
  if (early) addEarlyReturn(scope, early, content, controls)(test)
  outer.app.definitions.push(component.print(isBare ? content : root(content + controls, attributes)))
  return component
}

/** The attribute, or for `children` the content, that a caller gives for a prop. */
function given(scope, choices, role, isWritten) {
  const type = role.replace('on ', '')
  const own = choices.part(`gives ${type}`)
  if (role === 'children') return scope.children(own)
  if (role === 'element') return scope.element(own).replace(' ', ' spellCheck={false} ')
  if (role === 'slot') return scope.markup(own)
  if (role === 'render') return `(handed) => <em>{handed}${scope.children(own, 0, 1)}</em>`
  if (role === type) return isWritten ? cellOf(scope, type, own).read(scope) : valueOf(scope, type, own)
  const cell = cellOf(scope, type, own)
  if (cell.setter && own.flag('givesSetter')) return cell.setter(scope)
  return `(changed) => ${cell.write(scope.with({ isValueOfEvent: true }), () => 'changed', own)}`
}

/** Shows a new component, or one that the app has already. */
export function call(scope, choices, key = '') {
  const { app } = scope
  const mayBeKnown = app.finished.length > 0 && !scope.component.connects && !scope.isBelowConnect
  const isKnown = mayBeKnown && (choices.flag('isKnown', 0.25) || app.isFull)
  const callee = app.calleeAt(choices, () => {
    if (isKnown) return app.finished[choices.below('known', app.finished.length)]
    const component = define(scope, choices.part('component'))
    app.finished.push(component)
    return component
  })
  const code = (role) => given(scope, choices, role, TYPES.includes(role) && callee.props.has(`on ${role}`))
  const props = [...callee.props].filter(([role]) => role !== 'children')
  const isSpread = props.length > 0 && choices.flag('isSpread', 0.08)
  const attributes = isSpread
    ? `{...{ ${props.map(([role, name]) => `${name}: ${code(role)}`)} }}`
    : props.map(([role, name]) => `${name}={${code(role)}}`).join(' ')
  const opening = `${callee.name} ${key} ${attributes}`
  if (!callee.props.has('children')) return `<${opening} />`
  return `<${opening}>${code(callee.declared('inspects') ? 'element' : 'children')}</${callee.name}>`
}
