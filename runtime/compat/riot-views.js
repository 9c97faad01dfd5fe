// A tag that Riot runs, inside a compat one. Riot mounts and updates it; only the content of its slots stays compat.
import { current } from '../hooks/instance.js'
import { attemptRiot, ownerOf, owners, within } from '../hooks/owners.js'
import { markersBefore } from '../plugins/node-ranges.js'
import { blockElement } from './blocks.js'
import { customExpression } from './expressions.js'
import { outletInPlaceOf } from './outlet.js'
import { expressionTypes } from './riot-internals.js'

/** @import { Markup, Props, View } from '../hooks/elements.js' */
/** @import { CreateBlock } from './blocks.js' */
/** @import { Keeper } from './expressions.js' */
/** @import { Expression, Runnable, Scope, TagBinding } from './riot-internals.js' */
/** @import { Reader } from './slots.js' */

/** Marks the element that holds the place of a slot's content. */
const PLACEHOLDER = 'data-slot-content'

/**
 * A slot as Riot takes them, whose content is an outlet.
 * @param {string} id
 * @param {Reader} read Gives what it shows.
 */
export function outletSlot(id, read) {
  /** @type {(node: Element) => Keeper} */
  function keepContent(node) {
    let owner = ownerOf(node)
    const outlet = outletInPlaceOf(node)
    return {
      update(scope) {
        // A pure tag may have mounted its slot outside the page, where no owner could be found.
        owner ??= current
        within(owner, () => outlet.update(read(scope)))
      },
      unmount: () => within(owner, () => outlet.unmount()),
    }
  }
  const binding = { selector: `[${PLACEHOLDER}]`, expressions: [customExpression(keepContent)] }
  return { id, html: `<i ${PLACEHOLDER}=""></i>`, bindings: [binding] }
}

/** @param {Expression} attribute */
function mayGiveChildren({ type, name }) {
  const isSpread = !name && type === expressionTypes.ATTRIBUTE
  return isSpread || name === 'children'
}

/**
 * The slots for a tag that a template names. Its default slot may also come as the attribute `children`.
 * @param {TagBinding} binding
 * @param {CreateBlock} createBlock
 * @param {(scope: Scope) => Props} readProps
 */
export function slotsFor({ slots, attributes }, createBlock, readProps) {
  const all = slots.map(({ id, html, bindings }) => {
    const block = createBlock(html, bindings)
    return outletSlot(id, (scope) => blockElement(block, scope))
  })
  if (attributes.some(mayGiveChildren)) all.push(outletSlot('default', (scope) => readProps(scope).children))
  return all
}

/**
 * A tag or a template of Riot's, with its errors going to the nearest boundary. After one, it is left as it is.
 * @param {Runnable} runnable
 * @returns {Runnable}
 */
export function guarded(runnable) {
  let hasFailed = false

  /** @param {() => unknown} work */
  function attempt(work) {
    if (!hasFailed) hasFailed = !attemptRiot(work)
  }

  return {
    mount(node, scope) {
      owners.set(node, current)
      attempt(() => runnable.mount(node, scope))
    },
    update: (scope) => attempt(() => runnable.update(scope)),
    unmount(...given) {
      try {
        runnable.unmount(...given)
      } catch (error) {
        // Riot cannot always undo what it has only half done, and that error has been reported.
        if (!hasFailed) throw error
      }
    },
  }
}

/** What a tag that is shown as a value is made with: a spread of the element's props, and its children as a slot. */
export const FROM_VALUE = {
  attributes: [{ type: expressionTypes.ATTRIBUTE, evaluate: (/** @type {Scope} */ scope) => scope.props }],
  slots: [outletSlot('default', (scope) => scope.props.children)],
}

/**
 * The view of a tag that has been made with `FROM_VALUE`.
 * @param {Runnable} runnable
 * @param {Element} host
 * @param {ChildNode} before
 * @returns {View}
 */
export function createRiotView(runnable, host, before) {
  const tag = guarded(runnable)
  const { start, end } = markersBefore(before)
  end.before(host)
  /** @type {Props | undefined} */
  let lastProps

  /** @param {Markup} markup */
  function update({ props }) {
    if (props === lastProps) return
    const isFirst = !lastProps
    lastProps = props
    if (isFirst) tag.mount(host, { props })
    else tag.update({ props })
  }

  function unmount() {
    if (lastProps) tag.unmount(null)
  }
  return { start, end, update, unmount }
}
