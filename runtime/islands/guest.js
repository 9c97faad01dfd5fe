// Riot inside React: a component that leaves room for a tag, and adds no element either.
import ReactDOM from 'react-dom'
import { listenOn } from '../compat/events.js'
import { nodesOf, removeView } from '../compat/outlet.js'
import { FunctionInstance } from '../compat/views.js'
import { afterReact, Portals } from './commit.js'
import { OwnedComponent } from './owner.js'

const instanceAt = new WeakMap()

/** The nodes by which React knows where a guest is: two texts, or React 15's comment. No ref can point at those. */
function anchorsOf(guest) {
  if (guest._reactInternalInstance?._renderedComponent)
    return [guest._reactInternalInstance._renderedComponent._hostNode]
  const { child } = guest._reactInternals ?? guest._reactInternalFiber
  return [child.stateNode, child.sibling.stateNode]
}

/** Shows `content`, a value as the runtime knows them. */
export class Guest extends OwnedComponent {
  portals = new Portals(() => this.forceUpdate())

  render() {
    return ReactDOM.createPortal ? [' ', ' ', this.portals.render()] : null
  }

  componentDidMount() {
    const anchors = anchorsOf(this)
    for (const anchor of anchors) anchor.data = ''
    this.anchor = anchors.at(-1)
    this.instance = Object.assign(new FunctionInstance(({ content }) => content, this.anchor), {
      parent: this.owner,
      shownBy: this,
      catch: (error) => this.rethrow(error),
    })
    instanceAt.set(anchors[0], this.instance)
    // A dialog or a menu may put the tag anywhere in the page.
    listenOn(document.documentElement)
    this.componentDidUpdate()
  }

  componentDidUpdate() {
    const { anchor, instance, props } = this
    // In a keyed list, React moves only the nodes that it knows.
    if (instance.end.nextSibling !== anchor) anchor.before(...nodesOf(instance))
    afterReact(() => instance.refresh(props))
  }

  componentWillUnmount() {
    if (this.instance) afterReact(() => removeView(this.instance))
  }

  /** An error goes to React's boundaries first. A promise is for the tags above, as is all in React 15. */
  rethrow(error) {
    if (error?.then || !ReactDOM.createPortal) return false
    this.setState(() => {
      throw error
    })
    return true
  }
}

// Packages that animate or place their child look for its element, and would find an anchor.
const { findDOMNode } = ReactDOM
if (findDOMNode)
  ReactDOM.findDOMNode = (component) => {
    const found = findDOMNode(component)
    return instanceAt.has(found)
      ? (nodesOf(instanceAt.get(found)).find((node) => node instanceof Element) ?? null)
      : found
  }
