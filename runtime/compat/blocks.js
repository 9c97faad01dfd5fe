// A block is a piece of a template, such as a slot's markup or the body of an `each`, in the form of an element type.
// With a scope it makes an element, which can be passed around like JSX and shown in an outlet.
import { isElement, marked } from '../hooks/elements.js'
import { isObject } from '../plugins/equality.js'
import { markersBefore } from '../plugins/node-ranges.js'
import { elementFor } from './dom-nodes.js'
import { bindingTypes } from './riot-internals.js'

/** @import { Markup, View, ViewType } from '../hooks/elements.js' */
/** @import { Binding, Runnable, Scope } from './riot-internals.js' */

/**
 * @typedef {ViewType & { html: string, bindings: Binding[] }} Block
 * @typedef {(html: string | null, bindings: Binding[] | null | undefined) => Block} CreateBlock
 */

/**
 * @typedef {Markup & BlockFields} BlockElement
 * @typedef {object} BlockFields
 * @property {Block} type
 * @property {Scope} scope
 * @property {Element} [root] The element that had the `if` or `each`. The block fills a copy of it.
 * @property {unknown[]} [unpacked] Its children as values, once something has asked for them.
 */

/**
 * @param {Block} block
 * @param {Scope} scope
 * @param {Element} [root]
 * @param {unknown} [key]
 * @returns {BlockElement}
 */
export const blockElement = (block, scope, root, key) => marked({ type: block, props: {}, key, scope, root })

/** @type {(value: unknown) => value is BlockElement} */
export const isBlockElement = (value) => isElement(value) && isObject(value.type) && 'bindings' in value.type

/**
 * Where a block is mounted.
 * @typedef {object} Place
 * @property {ChildNode} start
 * @property {ChildNode} end
 * @property {Element} node The element for Riot to mount on.
 * @property {boolean} isDetached Whether that stays out of the page, so that its content has to be moved there.
 */

/**
 * @param {Element | undefined} root
 * @param {boolean} isTag Whether the root stands for a tag.
 * @param {ChildNode} before
 * @returns {Place}
 */
function makePlace(root, isTag, before) {
  const hasElement = root !== undefined && root.localName !== 'template'
  if (!hasElement && !isTag) return { ...markersBefore(before), node: elementFor(before.parentNode), isDetached: true }

  // Riot would mount a tag on the parent of a <template>, so that gets another host.
  const node = hasElement ? /** @type {Element} */ (root.cloneNode()) : document.createElement('slot')
  // A tag may leave such a host out of the page, and then only markers can hold the view together.
  const mayLoseHost = isTag && (node.localName === 'slot' || node.localName.includes('-'))
  if (!mayLoseHost) {
    before.before(node)
    return { start: node, end: node, node, isDetached: false }
  }
  const { start, end } = markersBefore(before)
  end.before(node)
  return { start, end, node, isDetached: false }
}

/**
 * @param {string} html
 * @param {Binding[]} bindings
 * @param {(node: Element) => Runnable} copyFor Gives a new copy of the piece, to be mounted on `node`.
 * @returns {Block}
 */
export function defineBlock(html, bindings, copyFor) {
  const [first] = bindings
  const isTag = first?.type === bindingTypes.TAG && !first.selector

  /** @type {(markup: Markup, before: ChildNode) => View} */
  function createView(markup, before) {
    const root = isBlockElement(markup) ? markup.root : undefined
    const { start, end, node, isDetached } = makePlace(root, isTag, before)
    const copy = copyFor(node)
    /** @type {Scope | undefined} */
    let lastScope

    /** @param {BlockElement} element */
    function update({ scope }) {
      // Each update of a template has a scope of its own, so the same scope means the same content.
      if (scope === lastScope) return
      const isFirst = !lastScope
      lastScope = scope
      if (!isFirst) return copy.update(scope)
      copy.mount(node, scope)
      if (isDetached) end.before(...node.childNodes)
    }
    return { start, end, update, unmount: () => copy.unmount(lastScope, null, null) }
  }
  return { html, bindings, createView }
}

/**
 * The blocks that only Riot can run, and that are therefore never opened for a package.
 * @type {WeakSet<Block>}
 */
export const sealedBlocks = new WeakSet()
