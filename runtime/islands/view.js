// React inside Riot. An island is the view of an element that only React can show.
import React from 'react'
import ReactDOM from 'react-dom'
import { FunctionInstance, ViewInstance } from '../compat/function-instance.js'
import { element } from '../hooks/elements.js'
import { batch } from '../hooks/scheduler.js'
import { markersBefore } from '../plugins/node-ranges.js'
import { inNextCommit, setup } from './commit.js'
import { createContainer } from './container.js'
import { GuestInstance } from './guest.js'
import { outermost } from './island-portals.js'
import { underOwner } from './owner.js'
import { reactElement, typeInIsland } from './values.js'

/** @import { ElementType, Markup } from '../hooks/elements.js' */
/** @import { Instance } from '../hooks/instance.js' */

/**
 * React's side of an island. It shows the island's latest content, and hands errors to the tags above it.
 * @extends {React.Component<{ island: IslandView }, { hasFailed: boolean }>}
 */
class Shore extends React.Component {
  state = { hasFailed: false }

  static getDerivedStateFromError() {
    return { hasFailed: true }
  }

  /** @param {unknown} error */
  componentDidCatch(error) {
    batch(() => this.props.island.fail(error))
  }

  render() {
    const { island } = this.props
    island.shore = this
    if (this.state.hasFailed) return null
    const { content } = island
    // Whatever waits in here must not hold back the other islands.
    return underOwner(
      island,
      React.Suspense ? React.createElement(React.Suspense, { fallback: null }, content) : content,
    )
  }
}

/**
 * The instances above one, nearest first.
 * @param {Instance} instance
 */
function ancestorsOf(instance) {
  const ancestors = []
  for (let above = instance.parent; above; above = above.parent) ancestors.push(above)
  return ancestors
}

/** Each island's portal needs a key of its own. */
let portalCount = 0

export class IslandView extends ViewInstance {
  /**
   * What it has been given to show.
   * @type {Markup | null}
   */
  markup = null

  /**
   * The same as a React element.
   * @type {unknown}
   */
  content = null

  /**
   * What React renders it into, once React has been asked to.
   * @type {Element | null}
   */
  target = null

  /** @type {Shore | null} */
  shore = null

  /** @param {ChildNode} before */
  constructor(before) {
    super(markersBefore(before))
    const ancestors = ancestorsOf(this)
    const top = ancestors.at(-1)
    /** The element that the whole app is mounted in. */
    this.app = top instanceof ViewInstance ? top.container : null
    /** The nearest React component above it. */
    this.guest = ancestors.find((above) => above instanceof GuestInstance)?.guest
    this.portals = this.guest?.portals ?? outermost
  }

  /** @param {Markup} markup */
  update(markup) {
    this.markup = markup
    // React's own portals have no props.
    this.refresh(markup.props ?? markup)
  }

  render() {
    const content = this.markup && reactElement(this.markup)
    this.content = setup.wrap?.(content) ?? content
    inNextCommit(this.tellReact)
    return false
  }

  /** Has React mount, update or remove it. This is one function for each island, so that a commit calls it once. */
  tellReact = () => {
    if (this.isGone) this.portals.remove(this)
    else if (this.target) this.shore?.forceUpdate()
    else this.mountInReact()
  }

  mountInReact() {
    const shore = React.createElement(Shore, { island: this })
    const target = createContainer(this, this.app)
    this.target = target
    if (ReactDOM.createPortal) {
      const key = portalCount
      portalCount++
      this.portals.add(this, ReactDOM.createPortal(shore, target, key))
      return
    }
    // React 15 has no portals, but a root can inherit the context of a component.
    if (this.guest) ReactDOM.unstable_renderSubtreeIntoContainer(this.guest, shore, target)
    else ReactDOM.render(shore, target)
    if (target.firstChild instanceof Element) target.firstChild.removeAttribute('data-reactroot')
  }

  unmount() {
    super.unmount()
    if (ReactDOM.createPortal) inNextCommit(this.tellReact)
    else if (this.target) ReactDOM.unmountComponentAtNode(this.target)
  }
}

/** React's own complaint, or the browser's about the dispatcher that React has not set. */
const HOOK_OUTSIDE_REACT = /#321|Invalid hook call|null.*use[A-Z]|use[A-Z].*null/

/**
 * A function that nothing has declared as either side's. If it turns out to call React's hooks, React takes it over.
 */
export class UndeclaredInstance extends FunctionInstance {
  needsReact = false

  render() {
    try {
      if (!this.needsReact) return super.render()
    } catch (error) {
      if (!HOOK_OUTSIDE_REACT.test(Object(error).message)) throw error
      this.needsReact = true
    }
    this.outlet.update(element(/** @type {ElementType} */ (typeInIsland(this.type)), this.given))
    return true
  }
}
