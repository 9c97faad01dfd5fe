// React inside Riot: the view of an element that only React can show.
import React from 'react'
import ReactDOM from 'react-dom'
import { markers } from '../compat/outlet.js'
import { FunctionInstance } from '../compat/views.js'
import { element } from '../hooks/elements.js'
import { Instance } from '../hooks/instance.js'
import { batch } from '../hooks/scheduler.js'
import { inNextCommit, outermost, setup } from './commit.js'
import { createContainer } from './container.js'
import { OwnerProvider } from './owner.js'
import { reactElement, typeInIsland } from './values.js'

const { createElement } = React
/** React's own complaint, or the browser's about the dispatcher that React has not set. */
const HOOK_OUTSIDE_REACT = /#321|Invalid hook call|null.*use[A-Z]|use[A-Z].*null/
let lastKey = 0

/** Shows an island's latest content, and hands its errors to the tags above it. */
class Shore extends React.Component {
  state = {}

  static getDerivedStateFromError() {
    return { failed: true }
  }

  componentDidCatch(error) {
    batch(() => this.props.view.fail(error))
  }

  render() {
    const { view } = this.props
    view.shore = this
    if (this.state.failed) return null
    const content = React.Suspense ? createElement(React.Suspense, { fallback: null }, view.content) : view.content
    return createElement(OwnerProvider, { owner: view }, content)
  }
}

export class IslandView extends Instance {
  constructor(before) {
    super()
    Object.assign(this, markers(before))
    for (let above = this.parent; above; above = above.parent) {
      this.guest ??= above.shownBy
      this.app = above.container
    }
  }

  update(value) {
    this.value = value
    this.refresh(value.props ?? value)
  }

  render() {
    const content = reactElement(this.value)
    this.content = setup.wrap?.(content) ?? content
    inNextCommit(this.show)
  }

  show = () => {
    if (this.gone) return this.portals.set(this)
    if (this.target) return this.shore?.forceUpdate()
    const shore = createElement(Shore, { view: this })
    this.target = createContainer(this, this.app)
    if (ReactDOM.createPortal) return this.portals.set(this, ReactDOM.createPortal(shore, this.target, lastKey++))
    // React 15 has no portals, but a root can inherit the context of a component.
    if (this.guest) ReactDOM.unstable_renderSubtreeIntoContainer(this.guest, shore, this.target)
    else ReactDOM.render(shore, this.target)
    this.target.firstChild.removeAttribute?.('data-reactroot')
  }

  get portals() {
    return this.guest?.portals ?? outermost
  }

  unmount() {
    super.unmount()
    if (ReactDOM.createPortal) inNextCommit(this.show)
    else if (this.target) ReactDOM.unmountComponentAtNode(this.target)
  }
}

/** A function that nothing has declared as React's. If it turns out to call React's hooks, React takes it over. */
export class UndeclaredInstance extends FunctionInstance {
  render() {
    try {
      if (!this.needsReact) return super.render()
    } catch (error) {
      if (!HOOK_OUTSIDE_REACT.test(error?.message)) throw error
      this.needsReact = true
    }
    this.outlet.update(element(typeInIsland(this.type), this.given))
    return true
  }
}
