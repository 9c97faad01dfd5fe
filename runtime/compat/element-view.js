// The view of an HTML or SVG element that is named at run time, as by `element('li', props)` or `is={ name }`.
import { setRef } from '../plugins/refs.js'
import { reactVersion } from '../settings.js'
import { setAttributes } from './attributes.js'
import { elementFor } from './dom-nodes.js'
import { Outlet, removedElements } from './outlet.js'

/** @import { Markup, Props, View } from '../hooks/elements.js' */
/** @import { PageElement } from '../plugins/set-attribute.js' */

/** A script that the parser has made for `innerHTML` never runs. */
function inertScript() {
  const holder = document.createElement('div')
  holder.innerHTML = '<script></script>'
  return holder.getElementsByTagName('script')[0]
}

/**
 * @param {string} name
 * @param {Props} props
 * @param {Node | null} parent
 */
function createNode(name, props, parent) {
  if (name !== 'script') return elementFor(parent, name)
  // React 19 loads an async script that has a source, and runs no other.
  const isLoaded = reactVersion >= 19 && props.async && props.src
  return isLoaded ? elementFor(parent, name) : inertScript()
}

/**
 * @param {string} name
 * @param {Props} firstProps
 * @param {ChildNode} before
 * @param {Element} [host] The element that a template has in this place. It is used if it is the right one.
 */
export function createElementView(name, firstProps, before, host) {
  // The HTML parser knows the case of SVG's names, and Riot's compiler does not keep it.
  const usesHost = host?.localName.toLowerCase() === name && !name.includes('-')
  const node = usesHost ? /** @type {PageElement} */ (host) : createNode(name, firstProps, before.parentNode)
  // A custom element has to get its attributes before it enters the page. Until then, a marker holds its place.
  const place = usesHost ? node : new Text()
  if (!usesHost) before.before(place)

  /** @type {Props | undefined} */
  let lastProps
  let hasRef = false
  /** @type {Props | undefined} */
  let attributes
  /** @type {Outlet | undefined} */
  let children

  /** @type {View} */
  const view = {
    start: place,
    end: place,
    /** @param {Markup} markup */
    update({ props }) {
      if (props === lastProps) return
      lastProps = props
      attributes = setAttributes(node, props.ref ? { ...props, ref: undefined } : props, attributes)
      if (props.children != null) children ??= new Outlet(node.appendChild(new Text()))
      children?.update(props.children)
      if (props.ref || hasRef) setRef(node, props.ref)
      hasRef = Boolean(props.ref)
      if (view.start === node) return
      view.start = node
      view.end = node
      place.replaceWith(node)
    },
    unmount() {
      if (hasRef) setRef(node, undefined)
      const countBefore = removedElements.length
      children?.unmount()
      // Those inside it leave with it.
      removedElements.length = countBefore
      if (!usesHost) removedElements.push(node)
    },
  }
  return view
}
