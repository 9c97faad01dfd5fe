// Riot inside React. A guest is a React component that leaves room for a tag, and adds no element to the page.
// compat/views.js is loaded to show that tag.
import ReactDOM from 'react-dom'
import { listenOn } from '../compat/events.js'
import { FunctionInstance } from '../compat/function-instance.js'
import { removeView } from '../compat/outlet.js'
import '../compat/views.js'
import { isPromise } from '../hooks/promises.js'
import { nodesOf } from '../plugins/node-ranges.js'
import { afterReact } from './commit.js'
import { Portals } from './island-portals.js'
import { OwnedComponent } from './owner.js'

/** @import { Props } from '../hooks/elements.js' */

/** @param {Props} props */
const Content = ({ content }) => content

/** The runtime's side of a guest. */
export class GuestInstance extends FunctionInstance {
  /**
   * @param {Guest} guest
   * @param {CharacterData} anchor The content stands before this node of React's.
   */
  constructor(guest, anchor) {
    super(Content, anchor)
    this.guest = guest
    this.anchor = anchor
    this.parent = guest.owner
    this.catch = guest.rethrow.bind(guest)
  }
}

/**
 * The instance of each guest, by the node that React takes for its first.
 * @type {WeakMap<Node, GuestInstance>}
 */
const instanceAt = new WeakMap()

/**
 * What React keeps on an instance of a class, by its version.
 * @typedef {object} ReactInternals
 * @property {{ _renderedComponent?: { _hostNode: CharacterData } }} [_reactInternalInstance] React 15.
 * @property {Fiber} _reactInternalFiber React 16.
 * @property {Fiber} [_reactInternals] From React 17 on.
 *
 * @typedef {{ child: Fiber, sibling: Fiber, stateNode: CharacterData }} Fiber
 */

/**
 * The nodes by which React knows where a guest is: two texts, or React 15's comment. No ref can point at those.
 * @param {object} guest
 */
function anchorsOf(guest) {
  const internals = /** @type {ReactInternals} */ (guest)
  const comment = internals._reactInternalInstance?._renderedComponent?._hostNode
  if (comment) return { first: comment, last: comment }
  const { child } = internals._reactInternals ?? internals._reactInternalFiber
  return { first: child.stateNode, last: child.sibling.stateNode }
}

/**
 * Shows its prop `content`, which is a value as the runtime knows them.
 * @extends {OwnedComponent<Props>}
 */
export class Guest extends OwnedComponent {
  /** The islands inside its content. */
  portals = new Portals(() => this.forceUpdate())

  /** @type {GuestInstance | null} */
  instance = null

  render() {
    // React makes no node for an empty text, so these two are emptied later. React 15 makes a comment for null.
    return ReactDOM.createPortal ? [' ', ' ', this.portals.render()] : null
  }

  componentDidMount() {
    const { first, last } = anchorsOf(this)
    first.data = ''
    last.data = ''
    this.instance = new GuestInstance(this, last)
    instanceAt.set(first, this.instance)
    // A dialog or a menu may put the tag anywhere in the page.
    listenOn(document.documentElement)
    this.componentDidUpdate()
  }

  componentDidUpdate() {
    const { instance, props } = this
    if (!instance) return
    // In a keyed list, React moves only the nodes that it knows.
    if (instance.end.nextSibling !== instance.anchor) instance.anchor.before(...nodesOf(instance))
    afterReact(() => instance.refresh(props))
  }

  componentWillUnmount() {
    const { instance } = this
    if (instance) afterReact(() => removeView(instance))
  }

  /**
   * An error goes to React's boundaries first. A promise is for the tags above, as is all in React 15, which has none.
   * @param {unknown} error
   */
  rethrow(error) {
    if (isPromise(error) || !ReactDOM.createPortal) return false
    this.setState(() => {
      throw error
    })
    return true
  }
}

// Packages that animate or place their child look for its element, and would find an anchor.
const { findDOMNode } = ReactDOM
if (findDOMNode) {
  ReactDOM.findDOMNode = (component) => {
    const found = findDOMNode(component)
    const instance = found && instanceAt.get(found)
    if (!instance) return found
    return nodesOf(instance).find((node) => node instanceof Element) ?? null
  }
}
