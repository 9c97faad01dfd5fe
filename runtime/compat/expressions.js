// The texts and attributes of a compat template. These take the place of Riot's own expressions, to follow React's
// rules.
import { fixedAttributes } from '../plugins/attributes.js'
import { isObject } from '../plugins/equality.js'
import { setRef } from '../plugins/refs.js'
import { setAttribute, setAttributes } from './attributes.js'
import { MARKERS } from './markers.js'
import { Outlet, outletInPlaceOf, textOf } from './outlet.js'
import { isText, nameOf } from './riot-internals.js'
import { readAttributes } from './slots.js'
import { textValue } from './text-holes.js'

/** @import { Props } from '../plugins/plugin-list.js' */
/** @import { PageElement } from '../plugins/set-attribute.js' */
/** @import { Expression, Located, Scope } from './riot-internals.js' */

/**
 * What keeps one node of one mounted template up to date.
 * @typedef {object} Keeper
 * @property {(scope: Scope) => void} update
 * @property {() => void} unmount
 */

/**
 * An expression in the form that Riot runs. Riot copies it for each use, and gives the copy its `node`.
 * @template {Node} Kind
 * @param {(node: Kind) => Keeper} createKeeper
 */
export function customExpression(createKeeper) {
  /** @typedef {{ node: Kind, keeper: Keeper | null }} Copy */

  /** @type {(this: Copy, scope: Scope) => void} */
  function update(scope) {
    this.keeper ??= createKeeper(this.node)
    this.keeper.update(scope)
  }

  /** @this {Copy} */
  function unmount() {
    this.keeper?.unmount()
  }
  return { keeper: null, mount: update, update, unmount }
}

/**
 * A text, which may also come to markup or a list. Those are shown in an outlet just before it.
 * @param {Expression} expression
 * @param {Text} node
 * @returns {Keeper}
 */
function keepText(expression, node) {
  const parentIfAlone = node.previousSibling || node.nextSibling ? null : node.parentNode
  /** @type {string | undefined} */
  let shown
  /** @type {Outlet | undefined} */
  let outlet

  /** @param {string} text */
  function write(text) {
    // An element's only text comes back with its next change, if the app or the user has written over it.
    if (!node.parentNode) parentIfAlone?.replaceChildren(node)
    node.data = text
    shown = text
  }

  return {
    update(scope) {
      const value = textValue(expression, scope)
      const needsOutlet = isObject(value)
      const text = needsOutlet ? '' : textOf(value)
      if (text !== shown) write(text)
      if (needsOutlet) outlet ??= new Outlet(node)
      outlet?.update(needsOutlet ? value : null)
    },
    unmount: () => outlet?.unmount(),
  }
}

/**
 * @param {Expression} expression
 * @param {string} name
 * @param {PageElement} node
 * @returns {Keeper}
 */
function keepAttribute(expression, name, node) {
  /** @type {unknown} */
  let value
  return {
    update(scope) {
      const old = value
      value = expression.evaluate(scope)
      setAttribute(node, name, value, old)
    },
    unmount() {
      if (name === 'ref') setRef(node, undefined)
    },
  }
}

/**
 * Beside a spread, an element's attributes are merged first, so that one which the spread drops falls back.
 * @param {Expression[]} expressions
 * @param {PageElement} node
 * @returns {Keeper}
 */
function keepMerged(expressions, node) {
  const fixed = fixedAttributes(node)
  /** @type {Props} */
  let shown = fixed
  return {
    update(scope) {
      shown = setAttributes(node, readAttributes(expressions, scope, fixed), shown)
    },
    unmount: () => setRef(node, undefined),
  }
}

/** @param {Expression[]} attributes */
function adaptAttributes(attributes) {
  const adapted = []
  for (const expression of attributes) {
    const name = nameOf(expression)
    const isSpread = !name
    if (isSpread) return [customExpression((/** @type {PageElement} */ node) => keepMerged(attributes, node))]
    adapted.push(customExpression((/** @type {PageElement} */ node) => keepAttribute(expression, name, node)))
  }
  return adapted
}

/**
 * It keeps its `type` and its `childNodeIndex`, by which Riot finds its node.
 * @param {Expression} expression
 */
function adaptText(expression) {
  return { ...expression, ...customExpression((/** @type {Text} */ node) => keepText(expression, node)) }
}

/**
 * The expressions of one element.
 * @param {Expression[]} expressions
 */
export function adaptExpressions(expressions) {
  const attributes = expressions.filter((expression) => !isText(expression) && !MARKERS.includes(expression.name ?? ''))
  return [...adaptAttributes(attributes), ...expressions.filter(isText).map(adaptText)]
}

/**
 * A binding that shows a value in the place of its element.
 * @param {Located} binding
 * @param {(scope: Scope, node: Element) => unknown} read Gives the value.
 */
export function outletBinding({ selector, redundantAttribute }, read) {
  /** @type {(node: Element) => Keeper} */
  function keepOutlet(node) {
    const outlet = outletInPlaceOf(node)
    return { update: (scope) => outlet.update(read(scope, node)), unmount: () => outlet.unmount() }
  }
  return { selector, redundantAttribute, expressions: [customExpression(keepOutlet)] }
}
